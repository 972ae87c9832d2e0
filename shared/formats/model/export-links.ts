/** Numbers the links of one scope. The model has no wires: ports that are wired together share a link. */

import { type Direction, NONE, type NodeId, type PortId } from '../../graph/ids.ts';
import type { PortGraph } from '../../graph/port-graph.ts';

export class LinkNumbers {
  private readonly graph: PortGraph;
  private readonly numbers = new Map<PortId, number>();
  private ports = 0;

  constructor(graph: PortGraph) {
    this.graph = graph;
  }

  get scope(): { readonly links: number; readonly ports: number } {
    return { links: this.numbers.size, ports: this.ports };
  }

  /** The links at a node's first `count` ports on one side. */
  at(node: NodeId, direction: Direction, count: number): number[] {
    const links = new Array<number>(count);
    for (let offset = 0; offset < count; offset++) {
      const hub = this.hub(this.graph[direction](node, offset), direction);
      links[offset] = this.numbers.get(hub) ?? this.numbers.size;
      this.numbers.set(hub, links[offset]);
    }
    this.ports += count;
    return links;
  }

  /** The port that stands for a link: the input where several branches meet, and otherwise the one output. */
  private hub(port: PortId, direction: Direction): PortId {
    const { graph } = this;
    const link = graph.firstLink(port);
    if (link === NONE) return port;
    const input = direction === 'input' ? port : graph.target(link);
    return graph.nextInto(graph.firstLink(input)) === NONE ? graph.source(link) : input;
  }
}
