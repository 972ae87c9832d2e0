/** Puts the nodes that rules make where the old ones were. Room is made once, after the last rewrite. */

import { boxOf } from '../../diagram/box.ts';
import { GRID, snapUp } from '../../diagram/geometry.ts';
import type { Point } from '../../document/document.ts';
import type { Draft } from '../../document/draft.ts';
import type { NodeId } from '../../graph/ids.ts';
import { topologicalOrder } from '../../hugr/schedule.ts';

/** Where a node was before the first rewrite, and how wide. */
export interface Slot extends Point {
  readonly width: number;
}

const GAP = 3 * GRID;

export class Places {
  private readonly draft: Draft;
  private readonly slots = new Map<NodeId, Slot>();

  constructor(draft: Draft) {
    this.draft = draft;
  }

  /** The slots of nodes that are about to go, from left to right. One that was never placed has none. */
  vacate(nodes: readonly NodeId[]): Slot[] {
    const { positions } = this.draft.document.modules[this.draft.module];
    const slots = nodes.flatMap((node) => {
      const place = positions.get(node);
      const slot = this.slots.get(node) ?? (place && { ...place, width: this.widthOf(node) });
      this.slots.delete(node);
      return slot ?? [];
    });
    return slots.sort((a, b) => a.x - b.x || a.y - b.y);
  }

  /** Each node takes the next slot, and those that are left over share the last. */
  fill(slots: readonly Slot[], nodes: readonly NodeId[]): void {
    if (slots.length === 0) return;
    for (const [at, node] of nodes.entries()) this.slots.set(node, slots[Math.min(at, slots.length - 1)]);
  }

  /** Saves the places. Nodes that share a slot stand in a row, and all that lies further right moves on. */
  settle(): void {
    const { hugr } = this.draft;
    for (const region of new Set([...this.slots.keys()].flatMap((node) => hugr.parent(node) ?? []))) {
      const order = topologicalOrder(hugr, region);
      this.settleAmong(order.ok ? order.value : hugr.children(region));
    }
  }

  private settleAmong(siblings: readonly NodeId[]): void {
    const { positions } = this.draft.document.modules[this.draft.module];
    const filled = new Map<Slot, number>();
    const placed = siblings.flatMap((node) => {
      const slot = this.slots.get(node);
      const place = slot ?? positions.get(node);
      if (!slot) return place ? [{ node, place, indent: 0, overhang: 0 }] : [];
      const [indent, width] = [filled.get(slot) ?? 0, this.widthOf(node)];
      filled.set(slot, indent + snapUp(width + GAP));
      return [{ node, place: slot, indent, overhang: snapUp(indent + width - slot.width) }];
    });
    let [column, shift, widest] = [-Infinity, 0, 0];
    for (const { node, place, indent, overhang } of placed.sort((a, b) => a.place.x - b.place.x)) {
      if (place.x > column) [column, shift, widest] = [place.x, shift + widest, 0];
      widest = Math.max(widest, overhang);
      this.draft.move(node, { x: place.x + shift + indent, y: place.y });
    }
  }

  private widthOf(node: NodeId): number {
    return boxOf(this.draft.hugr, this.draft.document.registry, node, undefined).width;
  }
}
