/** Sorts the boxes of a sketch into layers, along the way that it reads. */

import { postorder } from './postorder.ts';
import type { Sketch } from './sketch.ts';

/**
 * The layer of each box, from 0. An edge that closes a cycle leads to an earlier layer and any other to a later one,
 * so only an edge from a box to itself stays within its layer.
 */
export function layersOf(sketch: Sketch): number[] {
  const { boxes, edges, flow } = sketch;
  const order = readingOrder(sketch);
  const turn = boxes.map(() => 0);
  order.forEach((box, index) => {
    turn[box] = index;
  });
  const [before, after] = [boxes.map((): number[] => []), boxes.map((): number[] => [])];
  for (const { from, to } of edges) {
    if (from.box === to.box) continue;
    const [early, late] = turn[from.box] < turn[to.box] ? [from.box, to.box] : [to.box, from.box];
    after[early].push(late);
    before[late].push(early);
  }
  const layers = boxes.map(() => 0);
  const earliest = (box: number): number => before[box].reduce((most, other) => Math.max(most, layers[other] + 1), 0);
  const latest = (box: number): number =>
    after[box].reduce((least, other) => Math.min(least, layers[other] - 1), Infinity);
  for (const box of order) layers[box] = earliest(box);

  // Each box slides towards the side where it has more wires. The branches of a block stay level, right under it.
  for (const box of order.toReversed()) {
    const slides = flow === 'right' ? after[box].length >= before[box].length : before[box].length === 0;
    if (slides && after[box].length > 0 && boxes[box].end !== 'first') layers[box] = latest(box);
  }
  for (const box of order) if (before[box].length >= after[box].length) layers[box] = earliest(box);

  const isLast = (box: number): boolean => boxes[box].end === 'last' && after[box].length === 0;
  const last = layers.reduce((most, layer, box) => Math.max(most, isLast(box) ? layer : layer + 1), 0);
  return layers.map((layer, box) => (isLast(box) ? last : layer));
}

/** The boxes in reverse postorder from the region's way in, in which only an edge that closes a cycle leads back. */
function readingOrder({ boxes, edges }: Sketch): number[] {
  const next = boxes.map((): number[] => []);
  const fed = boxes.map(() => false);
  for (const { from, to } of edges) {
    next[from.box].push(to.box);
    fed[to.box] = true;
  }
  const all = [...boxes.keys()];
  const roots = [...all.filter((box) => boxes[box].end === 'first'), ...all.filter((box) => !fed[box]), ...all];
  return postorder(roots, (box) => next[box]).reverse();
}
