/** The order that control flow asks of its blocks: the branches of each one lie left to right as its ports do. */

import type { Point } from '../../document/document.ts';
import { layersOf } from './layers.ts';
import { postorder } from './postorder.ts';
import type { Sketch } from './sketch.ts';

/** For each box, the indices of its edges to later layers, in the order of its ports. Dataflow has no branches. */
export function branchesOf({ flow, boxes, edges }: Sketch, layers: readonly number[]): number[][] {
  if (flow !== 'down') return [];
  const branches = boxes.map((): number[] => []);
  for (const [edge, { from, to }] of edges.entries())
    if (layers[to.box] > layers[from.box]) branches[from.box].push(edge);
  return branches.map((row) => row.sort((a, b) => edges[a].from.x - edges[b].from.x));
}

/** All the boxes, in an order from left to right that keeps that of each one's successors, unless those conflict. */
export function leftToRight(sketch: Sketch, layers: readonly number[]): number[] {
  const rows = successorsOf(sketch, layers);
  const all = [...sketch.boxes.keys()];
  if (rows.length === 0) return all;
  const roots = all.toSorted((a, b) => layers[a] - layers[b]);
  const left = leftNeighbours(rows, () => 0);
  return postorder(postorder(roots, (box) => rows[box].toReversed()).reverse(), (box) => left.get(box) ?? []);
}

/** How many successors lie left of one that their block names just before them. */
export function swappedBranches(sketch: Sketch, places: readonly Point[]): number {
  const middleOf = (box: number): number => places[box].x + sketch.boxes[box].width / 2;
  return [...leftNeighbours(successorsOf(sketch, layersOf(sketch)), () => 0)].flatMap(([box, earlier]) =>
    earlier.filter((other) => middleOf(box) < middleOf(other)),
  ).length;
}

function successorsOf(sketch: Sketch, layers: readonly number[]): number[][] {
  return branchesOf(sketch, layers).map((row) => row.map((edge) => sketch.edges[edge].to.box));
}

/** For each item, those that come just before it in one of `rows` among the items of its layer. */
export function leftNeighbours<Item>(
  rows: readonly (readonly Item[])[],
  layerOf: (item: Item) => number,
): Map<Item, Item[]> {
  const neighbours = new Map<Item, Item[]>();
  for (const row of rows) {
    const latest = new Map<number, Item>();
    for (const item of new Set(row)) {
      const left = latest.get(layerOf(item));
      latest.set(layerOf(item), item);
      if (left === undefined) continue;
      const known = neighbours.get(item) ?? [];
      known.push(left);
      neighbours.set(item, known);
    }
  }
  return neighbours;
}
