/** Lays out the parts of a sketch that no wire joins one by one, so that many loose ones do not make a tall column. */

import type { Point } from '../../document/document.ts';
import { boundsOf, GRID, minus, plus, snapUp } from '../geometry.ts';
import { type Arrangement, partOf, type Sketch } from './sketch.ts';

/** Indices into a sketch. */
interface Island {
  readonly boxes: number[];
  readonly edges: number[];
}

const GAP = 4 * GRID;

/** The island with the region's way in and way out comes first, and the others fill rows under it, largest first. */
export function arrangeByIslands(sketch: Sketch, arrange: (island: Sketch) => Arrangement): Arrangement {
  const islands = islandsOf(sketch);
  if (islands.length < 2) return arrange(sketch);
  const drawn = islands.map((island) => {
    const part = cutOut(sketch, island);
    const { places, routes } = arrange(part);
    const bounds = boundsOf([...places.map((place, box) => ({ ...part.boxes[box], ...place })), ...routes.flat()]);
    return { island, places, routes, bounds };
  });
  const area = drawn.reduce((sum, { bounds }) => sum + (bounds.width + GAP) * (bounds.height + GAP), 0);
  const width = Math.max(drawn[0].bounds.width, Math.sqrt(area));
  const places = new Array<Point>(sketch.boxes.length);
  const routes = new Array<Point[]>(sketch.edges.length);
  let [x, y, bottom] = [0, 0, 0];
  drawn.forEach(({ island, bounds, ...own }, index) => {
    if (index === 1 || (x > 0 && x + bounds.width > width)) [x, y] = [0, bottom + GAP / 2];
    const shift = minus({ x, y }, bounds);
    for (const [at, box] of island.boxes.entries()) places[box] = plus(own.places[at], shift);
    for (const [at, edge] of island.edges.entries()) routes[edge] = own.routes[at].map((point) => plus(point, shift));
    x += snapUp(bounds.width) + GAP;
    bottom = Math.max(bottom, y + snapUp(bounds.height));
  });
  return { places, routes };
}

function islandsOf({ boxes, edges }: Sketch): Island[] {
  const leaders = [...boxes.keys()];
  const leaderOf = (box: number): number => {
    let at = box;
    for (; leaders[at] !== at; at = leaders[at]) leaders[at] = leaders[leaders[at]];
    return at;
  };
  const ends = leaders.filter((box) => boxes[box].end);
  for (const box of ends) leaders[box] = ends[0];
  for (const { from, to } of edges) leaders[leaderOf(to.box)] = leaderOf(from.box);
  const islands = new Map<number, Island>();
  for (const box of boxes.keys()) {
    const island = islands.get(leaderOf(box)) ?? { boxes: [], edges: [] };
    island.boxes.push(box);
    islands.set(leaderOf(box), island);
  }
  for (const [edge, { from }] of edges.entries()) islands.get(leaderOf(from.box))?.edges.push(edge);
  const main = ends.length > 0 ? islands.get(leaderOf(ends[0])) : undefined;
  return [...islands.values()].sort(
    (a, b) => Number(b === main) - Number(a === main) || b.boxes.length - a.boxes.length,
  );
}

function cutOut(sketch: Sketch, { boxes, edges }: Island): Sketch {
  return partOf({ ...sketch, edges: edges.map((edge) => sketch.edges[edge]) }, boxes);
}
