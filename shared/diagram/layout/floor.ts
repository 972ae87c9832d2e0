/** The rectangles that are taken, in a spatial hash, so that a look at one spot does not cost a look at them all. */

import { overlaps, type Rect } from '../geometry.ts';

const CELL = 400;
/** A rectangle over more cells than this is compared with everything instead. */
const MOST_CELLS = 4096;

export class Floor {
  private readonly all: Rect[] = [];
  private readonly huge: Rect[] = [];
  private readonly cells = new Map<string, Rect[]>();

  constructor(rects: Iterable<Rect>) {
    for (const rect of rects) this.add(rect);
  }

  add(rect: Rect): void {
    this.all.push(rect);
    const keys = cellsOf(rect, 0);
    if (!keys) this.huge.push(rect);
    for (const key of keys ?? []) {
      const cell = this.cells.get(key) ?? [];
      cell.push(rect);
      this.cells.set(key, cell);
    }
  }

  /** Those that come closer to `rect` than `gap`. */
  near(rect: Rect, gap = 0): Rect[] {
    const keys = cellsOf(rect, gap);
    const candidates = keys ? new Set(this.huge.concat(...keys.map((key) => this.cells.get(key) ?? []))) : this.all;
    return [...candidates].filter((other) => overlaps(rect, other, gap));
  }
}

function cellsOf({ x, y, width, height }: Rect, gap: number): string[] | undefined {
  const [left, top] = [Math.floor((x - gap) / CELL), Math.floor((y - gap) / CELL)];
  const columns = Math.floor((x + width + gap) / CELL) - left + 1;
  const rows = Math.floor((y + height + gap) / CELL) - top + 1;
  if (columns * rows > MOST_CELLS) return undefined;
  const keys: string[] = [];
  for (let cell = 0; cell < columns * rows; cell++)
    keys.push(`${left + (cell % columns)} ${top + Math.floor(cell / columns)}`);
  return keys;
}
