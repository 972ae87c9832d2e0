/** Places the boxes of a region in which the user has placed some. */

import type { Point } from '../../document/document.ts';
import {
  boundsOf,
  freeSpot,
  GRID,
  minus,
  overlaps,
  plus,
  type Rect,
  type Size,
  snapPoint,
  snapUp,
} from '../geometry.ts';
import { Floor } from './floor.ts';
import type { Sketch, SketchBox, SketchEdge } from './sketch.ts';

const GAP = 2 * GRID;
const WIRE_LENGTH = 6 * GRID;
/** How far round the place that a box wants it looks for room. */
const REACH = 80 * GRID;

/** A box with no saved place goes where `suggested` has it, or else beside a neighbour, and in either case in the clear. */
export function placeAmongSaved(
  sketch: Sketch,
  saved: readonly (Point | undefined)[],
  suggested: ReadonlyMap<number, Point>,
): Point[] {
  const { flow, boxes, edges } = sketch;
  const rects = boxes.map((box, index): Rect | undefined => saved[index] && rectOf(box, saved[index]));
  const floor = new Floor(rects.filter((rect) => rect !== undefined));
  const clear = [...suggested]
    .map(([index, place]) => ({ index, rect: rectOf(boxes[index], place) }))
    .filter(({ rect }) => floor.near(rect).length === 0);
  for (const { index, rect } of clear) {
    rects[index] = rect;
    floor.add(rect);
  }
  let bounds = boundsOf(rects.filter((rect) => rect !== undefined));
  const edgesAt = boxes.map((): SketchEdge[] => []);
  for (const edge of edges) for (const { box } of [edge.from, edge.to]) edgesAt[box].push(edge);
  const stride = flow === 'down' ? { x: 0, y: WIRE_LENGTH } : { x: WIRE_LENGTH, y: 0 };
  const besideNeighbour = (index: number): Point | undefined => {
    for (const { from, to } of edgesAt[index]) {
      const [source, target] = [rects[from.box], rects[to.box]];
      if (to.box === index && source) return minus(plus(plus(source, from), stride), to);
      if (from.box === index && target) return minus(minus(plus(target, to), stride), from);
    }
    return undefined;
  };
  /** A region's Input goes before all that is in it, and its Output after. */
  const atEnd = ({ end, width }: SketchBox): Point | undefined => {
    if (!end || flow === 'down') return undefined;
    return snapPoint({
      x: end === 'first' ? bounds.x - width - WIRE_LENGTH : bounds.x + bounds.width + WIRE_LENGTH,
      y: bounds.y,
    });
  };
  return boxes.map((box, index) => {
    const placed = rects[index];
    if (placed) return { x: placed.x, y: placed.y };
    const wanted = suggested.get(index) ?? besideNeighbour(index) ?? atEnd(box);
    const underAll = snapPoint({ x: bounds.x, y: bounds.y + bounds.height + GAP });
    const place = (wanted && spotNear(rectOf(box, wanted), floor)) ?? underAll;
    const rect = rectOf(box, place);
    rects[index] = rect;
    floor.add(rect);
    bounds = boundsOf([bounds, rect]);
    return place;
  });
}

/** Absent when all is taken as far as `REACH`. */
function spotNear(wanted: Rect, floor: Floor): Point | undefined {
  const spot = freeSpot(wanted, floor.near(wanted, REACH));
  return floor.near(rectOf(wanted, spot), GRID).length === 0 ? spot : undefined;
}

/** Pushes boxes right or down, no further than it takes, out from under those that have been opened. */
export function makeRoom({ boxes }: Sketch, places: readonly Point[], opened: readonly number[]): Point[] {
  const rects = boxes.map((box, index) => rectOf(box, places[index]));
  // It tells which frames cover nothing, until the first push puts it out of date.
  let floor = opened.length > 0 ? new Floor(rects) : undefined;
  for (const index of opened.toSorted((a, b) => places[a].x - places[b].x)) {
    const frame = rects[index];
    // A box that only touches the frame leaves no room for a wire between them.
    const reach = { ...frame, width: frame.width + GRID, height: frame.height + GRID };
    const under = floor?.near(reach) ?? rects.filter((rect) => overlaps(rect, reach));
    if (under.every((rect) => rect === frame)) continue;
    floor = undefined;
    const others = rects.filter((rect) => rect !== frame);
    const isRightOf = (rect: Rect): boolean => rect.x - frame.x > Math.max(0, rect.y - frame.y);
    const covered = (): Rect[] => others.filter((rect) => overlaps(rect, reach));

    const edge = covered().reduce((least, rect) => (isRightOf(rect) ? Math.min(least, rect.x) : least), Infinity);
    for (const rect of others) if (rect.x >= edge) rect.x += snapUp(frame.x + frame.width + 2 * GAP - edge);
    const top = covered().reduce((least, rect) => Math.min(least, rect.y), Infinity);
    for (const rect of others) if (rect.y >= top) rect.y += snapUp(frame.y + frame.height + GAP - top);
  }
  return rects.map(({ x, y }) => ({ x, y }));
}

function rectOf({ width, height }: Size, { x, y }: Point): { x: number; y: number } & Size {
  return { x, y, width, height };
}
