/** Lining nodes up: by command, and by the guides that catch a drag. */

import type { Point } from '../document/document.ts';
import { GRID, type Rect, snap } from './geometry.ts';

export type Axis = 'x' | 'y';

/** How far along a rectangle the line lies that it is aligned by: its start, its middle or its end. */
export type Anchor = 0 | 0.5 | 1;

export type Guide = readonly [Point, Point];

const LENGTH = { x: 'width', y: 'height' } as const;
const ANCHORS: readonly Anchor[] = [0, 0.5, 1];

function lineOf(rect: Rect, axis: Axis, anchor: Anchor): number {
  return rect[axis] + anchor * rect[LENGTH[axis]];
}

/** How far each rectangle moves along the axis to lie on that line of `bounds`. */
export function alignment(rects: readonly Rect[], bounds: Rect, axis: Axis, anchor: Anchor): number[] {
  return rects.map((rect) => snap(lineOf(bounds, axis, anchor) - lineOf(rect, axis, anchor)));
}

/** How far each moves for the gaps between them to be even. The outermost stay, unless there is no room. */
export function distribution(rects: readonly Rect[], bounds: Rect, axis: Axis): number[] {
  const filled = rects.reduce((sum, rect) => sum + rect[LENGTH[axis]], 0);
  const gap = Math.max(2 * GRID, (bounds[LENGTH[axis]] - filled) / (rects.length - 1));
  const shifts = new Map<Rect, number>();
  let next = bounds[axis];
  for (const rect of rects.toSorted((a, b) => lineOf(a, axis, 0.5) - lineOf(b, axis, 0.5))) {
    shifts.set(rect, snap(next - rect[axis]));
    next += rect[LENGTH[axis]] + gap;
  }
  return rects.map((rect) => shifts.get(rect) ?? 0);
}

/**
 * Where a drag of `moved` by `wanted` comes to rest: on the grid, and in line with an edge or the middle of one of the
 * `others` if that is within reach.
 */
export function guided(
  moved: Rect,
  wanted: Point,
  others: readonly Rect[],
  reach: number,
): { by: Point; guides: Guide[] } {
  const shift = (axis: Axis): number => {
    let [best, least] = [snap(moved[axis] + wanted[axis]) - moved[axis], reach];
    for (const other of others) {
      for (const anchor of ANCHORS) {
        const by = lineOf(other, axis, anchor) - lineOf(moved, axis, anchor);
        if (Math.abs(by - wanted[axis]) < least && by % GRID === 0) [best, least] = [by, Math.abs(by - wanted[axis])];
      }
    }
    return best;
  };
  const by = { x: shift('x'), y: shift('y') };
  const placed = { ...moved, x: moved.x + by.x, y: moved.y + by.y };
  const guides = (['x', 'y'] as const).flatMap((axis) =>
    ANCHORS.flatMap((anchor): Guide[] => {
      const [line, across] = [lineOf(placed, axis, anchor), axis === 'x' ? 'y' : 'x'] as const;
      const level = others.filter((other) => lineOf(other, axis, anchor) === line);
      const ends = [placed, ...level].flatMap((rect) => [lineOf(rect, across, 0), lineOf(rect, across, 1)]);
      const point = (along: number): Point => (axis === 'x' ? { x: line, y: along } : { x: along, y: line });
      return level.length > 0 ? [[point(Math.min(...ends) - GRID), point(Math.max(...ends) + GRID)]] : [];
    }),
  );
  return { by, guides };
}
