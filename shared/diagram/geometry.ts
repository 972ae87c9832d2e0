/** Rectangles and orthogonal paths. Boxes, ports and wires all lie on one grid, so wires between them run straight. */

import type { Point } from '../document/document.ts';

export const GRID = 10;

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Rect = Point & Size;

/** The way that a region reads: dataflow to the right, control flow down. */
export type Flow = 'right' | 'down';

export function snap(value: number): number {
  // Adding 0 turns -0 into 0.
  return Math.round(value / GRID) * GRID + 0;
}

export function snapUp(value: number): number {
  return Math.ceil(value / GRID) * GRID;
}

export function snapPoint({ x, y }: Point): Point {
  return { x: snap(x), y: snap(y) };
}

export function plus(a: Point, b: Point): Point {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function minus(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function samePoint(a: Point, b: Point): boolean {
  return a.x === b.x && a.y === b.y;
}

/** Mirrors across the diagonal, which turns a problem that reads down into one that reads to the right. */
export function transpose({ x, y }: Point): Point {
  return { x: y, y: x };
}

export function transposeSize({ width, height }: Size): Size {
  return { width: height, height: width };
}

/** Whether two rectangles come closer than `gap`. */
export function overlaps(a: Rect, b: Rect, gap = 0): boolean {
  return (
    a.x < b.x + b.width + gap && b.x < a.x + a.width + gap && a.y < b.y + b.height + gap && b.y < a.y + a.height + gap
  );
}

export function contains(rect: Rect, { x, y }: Point): boolean {
  return x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;
}

export function encloses(outer: Rect, inner: Rect): boolean {
  return contains(outer, inner) && contains(outer, { x: inner.x + inner.width, y: inner.y + inner.height });
}

/** Larger on each side by a part of its size. */
export function grown({ x, y, width, height }: Rect, part: number): Rect {
  return { x: x - part * width, y: y - part * height, width: (1 + 2 * part) * width, height: (1 + 2 * part) * height };
}

/** The least rectangle round points and rectangles; an empty one at the origin when there are none. */
export function boundsOf(items: readonly (Point & Partial<Size>)[]): Rect {
  if (items.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = 0, height = 0 } of items) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The same path with only its ends and corners. */
export function corners(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    const [a, b] = [kept.at(-2), kept.at(-1)];
    if (a && b && ((a.x === b.x && b.x === point.x) || (a.y === b.y && b.y === point.y))) kept.pop();
    const last = kept.at(-1);
    if (!last || !samePoint(last, point)) kept.push(point);
  }
  return kept;
}

/** The place nearest to `wanted` where it keeps clear of everything in `taken`. */
export function freeSpot(wanted: Rect, taken: readonly Rect[]): Point {
  const gap = 2 * GRID;
  for (let reach = 20 * GRID; ; reach *= 2) {
    const near = taken.filter((rect) => overlaps(wanted, rect, reach + gap));
    const xs = near.flatMap((rect) => [rect.x - wanted.width - 2 * gap, rect.x + rect.width + 2 * gap]);
    const ys = near.flatMap((rect) => [rect.y - wanted.height - gap, rect.y + rect.height + gap]);
    const distance = ({ x, y }: Point): number => Math.abs(x - wanted.x) + Math.abs(y - wanted.y);
    const spot = [wanted, ...ys.map((y) => ({ x: wanted.x, y })), ...xs.map((x) => ({ x, y: wanted.y }))]
      .map(snapPoint)
      .filter((point) => distance(point) <= reach)
      .sort((a, b) => distance(a) - distance(b))
      .find((point) => !near.some((rect) => overlaps({ ...wanted, ...point }, rect, GRID)));
    if (spot) return spot;
  }
}
