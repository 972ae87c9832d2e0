/** Gathers the ports that share each link index in one scope, and wires them when the scope ends. */

import type { Direction, NodeId, PortId } from '../../graph/ids.ts';
import type { PortGraph } from '../../graph/port-graph.ts';
import { malformed } from '../fault.ts';

export class LinkScope {
  private readonly graph: PortGraph;
  private readonly blame: (node: NodeId) => void;
  private readonly sources: (PortId | undefined)[] = [];
  /** Every output of each link that has several, as branches into one block do. */
  private readonly joins = new Map<number, PortId[]>();
  private readonly targetLinks: number[] = [];
  private readonly targets: PortId[] = [];

  /** `blame` is told which node a fault is about to be laid to. */
  constructor(graph: PortGraph, blame: (node: NodeId) => void) {
    this.blame = blame;
    this.graph = graph;
  }

  /** Links past the node's last port are ignored, as the reference ignores them. */
  add(node: NodeId, direction: Direction, links: readonly number[]): void {
    const { graph } = this;
    const count = Math.min(links.length, direction === 'input' ? graph.inputCount(node) : graph.outputCount(node));
    for (let offset = 0; offset < count; offset++) {
      if (direction === 'output') this.addSource(links[offset], graph.output(node, offset));
      else {
        this.targetLinks.push(links[offset]);
        this.targets.push(graph.input(node, offset));
      }
    }
  }

  close(): void {
    const { graph, joins, targets, targetLinks } = this;
    const joined = new Set<number>();
    for (let at = 0; at < targets.length; at++) {
      const link = targetLinks[at];
      const several = joins.size > 0 ? joins.get(link) : undefined;
      if (several) {
        if (joined.has(link)) throw this.tangle(several, 'several inputs');
        joined.add(link);
        for (const source of several) graph.linkPorts(source, targets[at]);
      } else {
        const source = this.sources[link];
        if (source !== undefined) graph.linkPorts(source, targets[at]);
      }
    }
    for (const [link, several] of joins) if (!joined.has(link)) throw this.tangle(several, 'no input');
  }

  private addSource(link: number, port: PortId): void {
    const first = this.sources[link];
    if (first === undefined) this.sources[link] = port;
    else if (!this.joins.get(link)?.push(port)) this.joins.set(link, [first, port]);
  }

  private tangle(sources: readonly PortId[], targets: string): Error {
    const [a, b] = sources.slice(0, 2).map((port) => this.graph.owner(port));
    this.blame(b);
    return malformed(
      `One link joins outputs of nodes ${a} and ${b} to ${targets}, which no set of wires can stand for.`,
    );
  }
}
