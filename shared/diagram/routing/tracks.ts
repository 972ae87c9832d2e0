/** What is already in a wire's way: boxes and other wires, in a spatial hash that prices a straight run. */

import type { Point } from '../../document/document.ts';
import type { Rect } from '../geometry.ts';

/** Prices, in pixels of wire. */
export const THROUGH_BOX = 1e7;
export const ON_TRACK = 1e4;
export const BEND = 25;
const CROSSING = 20;
/** The part of its length that a run saves by following its own net. */
const SHARING = 0.3;

const CELL = 160;
const CLEARANCE = 8;
/** Parallel wires closer than this read as one. */
const TRACK_WIDTH = 6;

/** A straight piece: at `across` on one axis, from `low` to `high` on the other. */
interface Run {
  readonly horizontal: boolean;
  readonly across: number;
  readonly low: number;
  readonly high: number;
}

interface Cell {
  readonly boxes: Rect[];
  readonly runs: (Run & { readonly net: string })[];
}

export class Tracks {
  /** How much has been looked at so far, which lets a caller bound its effort without a clock. */
  work = 0;
  private readonly cells = new Map<number, Cell>();

  addBox({ x, y, width, height }: Rect): void {
    const box = { x: x - CLEARANCE, y: y - CLEARANCE, width: width + 2 * CLEARANCE, height: height + 2 * CLEARANCE };
    for (let column = cellOf(box.x); column <= cellOf(box.x + box.width); column++) {
      for (let row = cellOf(box.y); row <= cellOf(box.y + box.height); row++) this.cellAt(column, row).boxes.push(box);
    }
  }

  addWire(net: string, points: readonly Point[]): void {
    for (let index = 1; index < points.length; index++) {
      const run = { ...runOf(points[index - 1], points[index]), net };
      for (let lane = cellOf(run.across - TRACK_WIDTH); lane <= cellOf(run.across + TRACK_WIDTH); lane++) {
        for (let step = cellOf(run.low); step <= cellOf(run.high); step++) {
          (run.horizontal ? this.cellAt(step, lane) : this.cellAt(lane, step)).runs.push(run);
        }
      }
    }
  }

  /** The price of a straight run. It stops counting once it has passed `limit`. */
  price(net: string, from: Point, to: Point, limit: number): number {
    const run = runOf(from, to);
    const lane = cellOf(run.across);
    const length = run.high - run.low;
    let [fines, shared] = [0, 0];
    for (let step = cellOf(run.low); step <= cellOf(run.high) && fines <= limit; step++) {
      const cell = this.cells.get(run.horizontal ? keyOf(step, lane) : keyOf(lane, step));
      this.work += 1 + (cell ? cell.boxes.length + cell.runs.length : 0);
      if (!cell) continue;
      const [low, high] = [Math.max(run.low, step * CELL), Math.min(run.high, (step + 1) * CELL)];
      for (const box of cell.boxes) if (passesThrough(run, box)) fines += THROUGH_BOX;
      let sharedHere = 0;
      for (const other of cell.runs) {
        if (other.horizontal !== run.horizontal) {
          const meets =
            other.across >= low && other.across <= high && run.across >= other.low && run.across <= other.high;
          if (meets && other.net !== net) fines += CROSSING;
        } else if (Math.abs(other.across - run.across) < TRACK_WIDTH) {
          const common = Math.min(high, other.high) - Math.max(low, other.low);
          if (other.net === net) sharedHere = Math.max(sharedHere, common);
          else if (common >= 0) fines += ON_TRACK + common;
        }
      }
      shared += sharedHere;
    }
    return length + fines - shared * SHARING;
  }

  private cellAt(column: number, row: number): Cell {
    const cell = this.cells.get(keyOf(column, row)) ?? { boxes: [], runs: [] };
    this.cells.set(keyOf(column, row), cell);
    return cell;
  }
}

function runOf(a: Point, b: Point): Run {
  const horizontal = a.y === b.y;
  const [start, end] = horizontal ? [a.x, b.x] : [a.y, b.y];
  const low = Math.min(start, end);
  return { horizontal, across: horizontal ? a.y : a.x, low, high: Math.max(start, end) };
}

function passesThrough({ horizontal, across, low, high }: Run, { x, y, width, height }: Rect): boolean {
  return horizontal
    ? across > y && across < y + height && high > x && low < x + width
    : across > x && across < x + width && high > y && low < y + height;
}

/** Everything beyond the outermost cells shares them, so a node saved absurdly far away costs a bounded walk. */
const REACH = 2 ** 13;

function cellOf(coordinate: number): number {
  return Math.max(-REACH, Math.min(REACH, Math.floor(coordinate / CELL)));
}

function keyOf(column: number, row: number): number {
  return column * (2 * REACH + 1) + row;
}
