/** Finds where nets branch, whoever routed them. */

import type { Point } from '../../document/document.ts';
import { GRID } from '../geometry.ts';
import { type Connection, netOf, type SceneWire } from '../scene.ts';

export type RoutedWire = Connection & { readonly points: readonly Point[] };

const VALUE_ROOM = 40;
/** How far along its wire a value may move to get off a crossing. */
const SLIDES = [0, 1, 2, 3, 4, 5, 6].map((steps) => steps * GRID);

export function joinNets(wires: readonly RoutedWire[]): SceneWire[] {
  const nets = new Map<string, RoutedWire[]>();
  for (const wire of wires) {
    const net = nets.get(netOf(wire));
    if (net) net.push(wire);
    else nets.set(netOf(wire), [wire]);
  }
  const isCrossed = crossingTest(wires);
  return [...nets.values()].flatMap((net) => {
    const branchesAt = net.length > 1 ? branchTest(net) : (): boolean => false;
    const junctions = net.map(({ points }) => points.slice(1, -1).filter(branchesAt));
    const valueAt = valueSpot(net[0].points, junctions.flat(), isCrossed);
    return net.map((wire, index) => ({
      ...wire,
      junctions: junctions[index],
      valueAt: index === 0 ? valueAt : undefined,
    }));
  });
}

/** The first place along a wire where a value hides no corner and no junction, or else just past its output. */
function valueSpot(points: readonly Point[], junctions: readonly Point[], isCrossed: (spot: Point) => boolean): Point {
  for (let index = 1; index < points.length; index++) {
    const [{ x: start, y }, { x: end }] = [points[index - 1], points[index]];
    const way = Math.sign(end - start);
    const dots = junctions.filter((dot) => dot.y === y).map(({ x }) => (x - start) * way);
    const fits = (at: number): boolean =>
      at + VALUE_ROOM <= Math.abs(end - start) && !dots.some((dot) => dot > at && dot < at + VALUE_ROOM);
    const from = [0, ...dots.filter((dot) => dot > 0).sort((a, b) => a - b)].find(fits);
    if (from === undefined) continue;
    const spotAt = (at: number): Point => ({ x: start + way * (at + VALUE_ROOM / 2), y });
    return spotAt(from + (SLIDES.find((slide) => fits(from + slide) && !isCrossed(spotAt(from + slide))) ?? 0));
  }
  return { x: points[0].x, y: points[0].y };
}

/** Tells whether an upright wire passes under a value at a point, where it could be taken for that wire's. */
function crossingTest(wires: readonly RoutedWire[]): (spot: Point) => boolean {
  const uprights = new Map<number, [number, number][]>();
  for (const { points } of wires) {
    for (let index = 1; index < points.length; index++) {
      const [a, b] = [points[index - 1], points[index]];
      if (a.x !== b.x) continue;
      const span: [number, number] = [Math.min(a.y, b.y), Math.max(a.y, b.y)];
      if (!uprights.get(a.x)?.push(span)) uprights.set(a.x, [span]);
    }
  }
  return ({ x, y }) =>
    [x - GRID, x, x + GRID].some((at) => uprights.get(at)?.some(([low, high]) => low < y && y < high));
}

/** Tells whether the net leaves a point in three directions or more. */
function branchTest(net: readonly RoutedWire[]): (point: Point) => boolean {
  const lines = new Map<string, [number, number][]>();
  for (const { points } of net) {
    for (let index = 1; index < points.length; index++) {
      const [a, b] = [points[index - 1], points[index]];
      const [line, start, end] = a.y === b.y ? [`y${a.y}`, a.x, b.x] : [`x${a.x}`, a.y, b.y];
      const spans = lines.get(line) ?? [];
      spans.push([Math.min(start, end), Math.max(start, end)]);
      lines.set(line, spans);
    }
  }
  const ways = (line: string, at: number): number => {
    const spans = lines.get(line) ?? [];
    const back = spans.some(([low, high]) => low < at && at <= high);
    return Number(back) + Number(spans.some(([low, high]) => low <= at && at < high));
  };
  return ({ x, y }) => ways(`y${y}`, x) + ways(`x${x}`, y) >= 3;
}
