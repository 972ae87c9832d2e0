/** Whether a path leaves a few siblings and comes back, found without looking at the rest of their region. */

import { deviceOf } from '../../extensions/device/device.ts';
import { NONE, type NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import type { Registry } from '../../hugr/registry.ts';
import { followerAlong } from '../../hugr/schedule.ts';
import { CycleRule } from '../../hugr/validate/cycles.ts';

export class Detours {
  private readonly hugr: Hugr;
  private readonly registry: Registry;
  /** It keeps ranks that rise along every edge, so no path comes back from above the highest of the siblings. */
  private readonly order: CycleRule;
  private readonly ranked = new Set<NodeId>();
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
    let highest = inCircuit || !this.isRanked(region) ? Infinity : 0;
    let waiting = 0;
    for (const node of nodes) {
      marks[node] = inside;
      highest = Math.max(highest, order.rankOf(node));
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
          if (inCircuit ? this.isStateless(next) : order.rankOf(next) < highest) pending[waiting++] = next;
        }
      }
    }
    return false;
  }

  /** Takes in the links that now end at these nodes, in the region or below it. */
  relinked(region: NodeId, targets: readonly NodeId[]): void {
    if (this.ranked.has(region)) this.order.update(targets, []);
  }

  /** Ranks the region if that is still to do. One with a cycle has no ranks. */
  private isRanked(region: NodeId): boolean {
    const { order, ranked } = this;
    if (!ranked.has(region)) {
      order.checkRegion(region);
      ranked.add(region);
    }
    return !order.findings.has(region);
  }

  private isStateless(node: NodeId): boolean {
    return deviceOf(this.hugr.op(node), this.registry)?.device.state.length === 0;
  }
}
