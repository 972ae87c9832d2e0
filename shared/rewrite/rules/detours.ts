/** Whether a path leaves a few siblings and comes back, found without looking at the rest of their region. */

import { deviceOf } from '../../extensions/device/device.ts';
import { NONE, type NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import type { Registry } from '../../hugr/registry.ts';
import { followerAlong } from '../../hugr/schedule.ts';
import { CycleRule } from '../../hugr/validate/cycles.ts';

/**
 * Ranks rise along every edge, so no path comes back from above the highest of the siblings. Compilers number nodes in
 * such an order, and then the `indices` serve until the region changes. A region with a cycle has `none`.
 */
type Ranking = 'indices' | 'kept' | 'none';

export class Detours {
  private readonly hugr: Hugr;
  private readonly registry: Registry;
  private readonly order: CycleRule;
  private readonly rankings = new Map<NodeId, Ranking>();
  /** Each search marks nodes with numbers of its own, so that it need not clear those of the last. */
  private marks = new Uint32Array(0);
  private lastMark = 0;
  private readonly pending: NodeId[] = [];

  constructor(hugr: Hugr, registry: Registry) {
    this.hugr = hugr;
    this.registry = registry;
    this.order = new CycleRule(hugr);
  }

  /** In a circuit, only a path through devices that have no state counts. */
  exists(region: NodeId, nodes: readonly NodeId[], inCircuit: boolean): boolean {
    const { hugr, order, pending } = this;
    const { graph } = hugr;
    if (this.marks.length < graph.nodeCapacity) this.marks = new Uint32Array(2 * graph.nodeCapacity);
    const { marks } = this;
    const inside = ++this.lastMark;
    const seen = ++this.lastMark;
    const ranking = inCircuit ? 'none' : this.rankingOf(region);
    let highest = ranking === 'none' ? Infinity : 0;
    let waiting = 0;
    for (const node of nodes) {
      marks[node] = inside;
      highest = Math.max(highest, ranking === 'kept' ? order.rankOf(node) : node);
      pending[waiting++] = node;
    }
    while (waiting > 0) {
      const node = pending[--waiting];
      for (let port = graph.output(node, 0), end = port + graph.outputCount(node); port < end; port++) {
        for (let link = graph.firstLink(port); link !== NONE; link = graph.nextOutOf(link)) {
          const next = followerAlong(hugr, link);
          if (next === undefined || marks[next] === seen) continue;
          if (marks[next] === inside) {
            if (marks[node] === seen) return true;
            continue;
          }
          marks[next] = seen;
          const rank = ranking === 'kept' ? order.rankOf(next) : next;
          if (inCircuit ? this.isStateless(next) : rank < highest) pending[waiting++] = next;
        }
      }
    }
    return false;
  }

  /** Takes in the links that now end at these nodes, in the region or below it. */
  relinked(region: NodeId, targets: readonly NodeId[]): void {
    const ranking = this.rankings.get(region);
    if (ranking === 'kept') this.order.update(targets, []);
    else if (ranking === 'indices') this.rank(region);
  }

  private rankingOf(region: NodeId): Ranking {
    const known = this.rankings.get(region);
    if (known) return known;
    if (!this.isInOrder(region)) return this.rank(region);
    this.rankings.set(region, 'indices');
    return 'indices';
  }

  private rank(region: NodeId): Ranking {
    this.order.checkRegion(region);
    const ranking = this.order.findings.has(region) ? 'none' : 'kept';
    this.rankings.set(region, ranking);
    return ranking;
  }

  /** Whether every edge leads to a higher index, or to the Output, from which none leads on. */
  private isInOrder(region: NodeId): boolean {
    const { hugr } = this;
    const { graph, hierarchy } = hugr;
    const output = hugr.boundary(region)?.output;
    for (let node = hierarchy.firstChild(region); node !== undefined; node = hierarchy.nextSibling(node)) {
      for (let port = graph.output(node, 0), end = port + graph.outputCount(node); port < end; port++) {
        for (let link = graph.firstLink(port); link !== NONE; link = graph.nextOutOf(link)) {
          const target = graph.owner(graph.target(link));
          const next = hierarchy.parent(target) === region ? target : followerAlong(hugr, link);
          if (next !== undefined && next <= node && next !== output) return false;
        }
      }
    }
    return true;
  }

  private isStateless(node: NodeId): boolean {
    return deviceOf(this.hugr.op(node), this.registry)?.device.state.length === 0;
  }
}
