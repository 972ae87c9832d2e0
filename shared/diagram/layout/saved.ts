/** Places the boxes of a region in which the user has placed some. */

import type { Point } from '../../document/document.ts';
import { boundsOf, freeSpot, GRID, minus, overlaps, plus, type Rect, snapUp } from '../geometry.ts';
import type { Sketch } from './sketch.ts';

const GAP = 2 * GRID;
const WIRE_LENGTH = 6 * GRID;

/** A box with no saved place goes where `suggested` has it, or else beside a neighbour, and in either case in the clear. */
export function placeAmongSaved(
  sketch: Sketch,
  saved: readonly (Point | undefined)[],
  suggested: ReadonlyMap<number, Point>,
): Point[] {
  const { flow, boxes, edges } = sketch;
  const rects = boxes.map((box, index): Rect | undefined => saved[index] && { ...box, ...saved[index] });
  const fixed = rects.filter((rect) => rect !== undefined);
  for (const [index, place] of suggested) {
    const rect = { ...boxes[index], ...place };
    if (!fixed.some((other) => overlaps(rect, other))) rects[index] = rect;
  }
  const taken = rects.filter((rect) => rect !== undefined);
  const stride = flow === 'down' ? { x: 0, y: WIRE_LENGTH } : { x: WIRE_LENGTH, y: 0 };
  const besideNeighbour = (index: number): Point => {
    for (const { from, to } of edges) {
      const [source, target] = [rects[from.box], rects[to.box]];
      if (to.box === index && source) return minus(plus(plus(source, from), stride), to);
      if (from.box === index && target) return minus(minus(plus(target, to), stride), from);
    }
    const { x, y, height } = boundsOf(taken);
    return { x, y: y + height + GAP };
  };
  return boxes.map((box, index) => {
    const placed = rects[index];
    if (placed) return { x: placed.x, y: placed.y };
    const place = freeSpot({ ...box, ...(suggested.get(index) ?? besideNeighbour(index)) }, taken);
    rects[index] = { ...box, ...place };
    taken.push({ ...box, ...place });
    return place;
  });
}

/** Pushes boxes right or down, no further than it takes, out from under those that have been opened. */
export function makeRoom({ boxes }: Sketch, places: readonly Point[], opened: readonly number[]): Point[] {
  const rects = boxes.map((box, index) => ({ ...box, ...places[index] }));
  for (const index of opened.toSorted((a, b) => places[a].x - places[b].x)) {
    const frame = rects[index];
    const others = rects.filter((rect) => rect !== frame);
    const isRightOf = (rect: Rect): boolean => rect.x - frame.x > Math.max(0, rect.y - frame.y);
    const covered = (): Rect[] => others.filter((rect) => overlaps(rect, frame));

    const edge = covered().reduce((least, rect) => (isRightOf(rect) ? Math.min(least, rect.x) : least), Infinity);
    for (const rect of others) if (rect.x >= edge) rect.x += snapUp(frame.x + frame.width + 2 * GAP - edge);
    const top = covered().reduce((least, rect) => Math.min(least, rect.y), Infinity);
    for (const rect of others) if (rect.y >= top) rect.y += snapUp(frame.y + frame.height + GAP - top);
  }
  return rects.map(({ x, y }) => ({ x, y }));
}
