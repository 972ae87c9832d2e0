/** Whether a path leaves a few siblings and comes back, found without looking at the rest of their region. */

import { deviceOf } from '../../extensions/device/device.ts';
import type { NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import type { Registry } from '../../hugr/registry.ts';
import { followersOf } from '../../hugr/schedule.ts';
import { CycleRule } from '../../hugr/validate/cycles.ts';

export class Detours {
  private readonly hugr: Hugr;
  private readonly registry: Registry;
  /** It keeps ranks that rise along every edge, so no path comes back from above the highest of the siblings. */
  private readonly order: CycleRule;
  private readonly ranked = new Set<NodeId>();

  constructor(hugr: Hugr, registry: Registry) {
    this.hugr = hugr;
    this.registry = registry;
    this.order = new CycleRule(hugr);
  }

  /** In a circuit, only a path through devices that have no state counts. */
  exists(region: NodeId, nodes: readonly NodeId[], inCircuit: boolean): boolean {
    const { hugr } = this;
    const leadsOn = inCircuit ? (node: NodeId): boolean => this.isStateless(node) : this.below(region, nodes);
    const inside = new Set(nodes);
    const outside = new Set(nodes.flatMap((node) => followersOf(hugr, node)).filter((node) => !inside.has(node)));
    for (const node of outside) {
      if (!leadsOn(node)) continue;
      for (const next of followersOf(hugr, node)) {
        if (inside.has(next)) return true;
        outside.add(next);
      }
    }
    return false;
  }

  /** Takes in the links that now end at these nodes, in the region or below it. */
  relinked(region: NodeId, targets: readonly NodeId[]): void {
    if (this.ranked.has(region)) this.order.update(targets, []);
  }

  private below(region: NodeId, nodes: readonly NodeId[]): (node: NodeId) => boolean {
    const { order, ranked } = this;
    if (!ranked.has(region)) order.checkRegion(region);
    ranked.add(region);
    if (order.findings.has(region)) return () => true;
    const highest = nodes.reduce((rank, node) => Math.max(rank, order.rankOf(node)), 0);
    return (node) => order.rankOf(node) < highest;
  }

  private isStateless(node: NodeId): boolean {
    return deviceOf(this.hugr.op(node), this.registry)?.device.state.length === 0;
  }
}
