/** Finds where nets branch, whoever routed them. */

import type { Point } from '../../document/document.ts';
import { type Connection, netOf, type SceneWire } from '../scene.ts';

export type RoutedWire = Connection & { readonly points: readonly Point[] };

const VALUE_ROOM = 40;

export function joinNets(wires: readonly RoutedWire[]): SceneWire[] {
  const nets = new Map<string, RoutedWire[]>();
  for (const wire of wires) {
    const net = nets.get(netOf(wire));
    if (net) net.push(wire);
    else nets.set(netOf(wire), [wire]);
  }
  return [...nets.values()].flatMap((net) => {
    const branchesAt = net.length > 1 ? branchTest(net) : (): boolean => false;
    const junctions = net.map(({ points }) => points.slice(1, -1).filter(branchesAt));
    const valueAt = valueSpot(net[0].points, junctions.flat());
    return net.map((wire, index) => ({
      ...wire,
      junctions: junctions[index],
      valueAt: index === 0 ? valueAt : undefined,
    }));
  });
}

/** The first place along a wire where a value hides no corner and no junction, or else just past its output. */
function valueSpot(points: readonly Point[], junctions: readonly Point[]): Point {
  for (let index = 1; index < points.length; index++) {
    const [{ x: start, y }, { x: end }] = [points[index - 1], points[index]];
    const way = Math.sign(end - start);
    const dots = junctions.filter((dot) => dot.y === y).map(({ x }) => (x - start) * way);
    const from = [0, ...dots.filter((dot) => dot > 0).sort((a, b) => a - b)].find(
      (at) => at + VALUE_ROOM <= Math.abs(end - start) && !dots.some((dot) => dot > at && dot < at + VALUE_ROOM),
    );
    if (from !== undefined) return { x: start + way * (from + VALUE_ROOM / 2), y };
  }
  return { x: points[0].x, y: points[0].y };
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
