/** Finds the cell that equals another. A `Map` would need a string for each, which doubles the time to compile. */

import type { Cell, Net } from './netlist.ts';

const EMPTY = -1;

export class CellTable {
  private readonly cells: Cell[];
  private slots = new Int32Array(64).fill(EMPTY);
  private count = 0;

  /** The cells that the list has by now are never found. */
  constructor(cells: Cell[]) {
    this.cells = cells;
  }

  /** Adds the cell to the list, unless its like is there. Not for constants. */
  intern(cell: Cell): Net {
    const slot = this.slotOf(cell);
    if (this.slots[slot] !== EMPTY) return this.slots[slot];
    const net = this.cells.push(cell) - 1;
    this.slots[slot] = net;
    if (++this.count > this.slots.length / 2) this.grow();
    return net;
  }

  private slotOf(cell: Cell): number {
    const { slots, cells } = this;
    let hash = (cell.op === 'load' ? cell.store : cell.op.charCodeAt(0)) * 64 + cell.width;
    for (let at = 0; at < cell.args.length; at++) hash = Math.imul(hash ^ (hash >>> 15), 0x9e37_79b1) + cell.args[at];
    hash = Math.imul(hash, 0x85eb_ca6b);
    let slot = (hash ^ (hash >>> 14)) & (slots.length - 1);
    while (slots[slot] !== EMPTY && !isSame(cells[slots[slot]], cell)) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(4 * old.length).fill(EMPTY);
    for (let at = 0; at < old.length; at++)
      if (old[at] !== EMPTY) this.slots[this.slotOf(this.cells[old[at]])] = old[at];
  }
}

function isSame(a: Cell, b: Cell): boolean {
  if (a.op !== b.op || a.width !== b.width || (a.op === 'load' && b.op === 'load' && a.store !== b.store)) return false;
  for (let at = 0; at < a.args.length; at++) if (a.args[at] !== b.args[at]) return false;
  return true;
}
