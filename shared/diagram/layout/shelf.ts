/** Boxes with no wire go on a shelf under the rest, where they do not pull the graph apart. */

import type { Point } from '../../document/document.ts';
import type { Size } from '../geometry.ts';
import { boundsOf, GRID } from '../geometry.ts';
import type { Arrangement, Sketch } from './sketch.ts';
import { partOf } from './sketch.ts';

const GAP = 2 * GRID;
const LEAST_WIDTH = 600;

/** `arrange` is given the sketch without those boxes. */
export async function withShelf(
  sketch: Sketch,
  arrange: (wired: Sketch) => Promise<Arrangement>,
): Promise<Arrangement> {
  const { boxes, edges } = sketch;
  const ends = new Set(edges.flatMap(({ from, to }) => [from.box, to.box]));
  const kept = [...boxes.keys()].filter((box) => ends.has(box) || boxes[box].end);
  // A block with no branch yet is about to get some, and belongs before the exit.
  if (sketch.flow === 'down' || edges.length === 0 || kept.length === boxes.length) return arrange(sketch);
  const { places, routes } = await arrange(partOf(sketch, kept));
  const bounds = boundsOf([...kept.map((box, at) => ({ ...boxes[box], ...places[at] })), ...routes.flat()]);
  const placed = new Map(kept.map((box, at) => [box, places[at]]));
  let [x, y, rowHeight] = [0, bounds.y + bounds.height + 2 * GAP, 0];
  const shelve = ({ width, height }: Size): Point => {
    if (x > 0 && x + width > Math.max(LEAST_WIDTH, bounds.width)) [x, y, rowHeight] = [0, y + rowHeight + GAP, 0];
    rowHeight = Math.max(rowHeight, height);
    x += width + GAP;
    return { x: bounds.x + x - width - GAP, y };
  };
  return { places: boxes.map((box, at) => placed.get(at) ?? shelve(box)), routes };
}
