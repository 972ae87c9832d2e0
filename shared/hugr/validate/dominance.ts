import { type Dominators, dominatorsOf } from '../../graph/dominators.ts';
import type { NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../hugr.ts';
import { scheduleOf } from '../schedule.ts';
import type { Dominates } from './links.ts';

/** The dominators of each CFG, worked out when first needed, with the nodes whose verdicts rest on them. */
export class Dominance {
  private readonly hugr: Hugr;
  private readonly known = new Map<NodeId, { readonly tree: Dominators<NodeId>; readonly readers: Set<NodeId> }>();

  constructor(hugr: Hugr) {
    this.hugr = hugr;
  }

  readonly dominates: Dominates = (cfg, above, block, reader) => {
    let entry = this.known.get(cfg);
    if (!entry) {
      const view = scheduleOf(this.hugr, cfg);
      const first = view.nodes.find((child) => this.hugr.op(child).kind === 'DataflowBlock') ?? above;
      entry = { tree: dominatorsOf(view, first), readers: new Set() };
      this.known.set(cfg, entry);
    }
    entry.readers.add(reader);
    return entry.tree.dominates(above, block);
  };

  /** Drops what is known of a region whose blocks or branches changed, and gives the nodes to check again. */
  forget(region: NodeId): Iterable<NodeId> {
    const readers = this.known.get(region)?.readers ?? [];
    this.known.delete(region);
    return readers;
  }
}
