/** A* over the grid, for the wire that no simple shape can carry. */

import TinyQueue from 'tinyqueue';
import type { Point } from '../../document/document.ts';
import { GRID } from '../geometry.ts';
import type { RouteRequest } from './router.ts';
import { BEND, type Tracks } from './tracks.ts';

interface Step extends Point {
  readonly heading: number;
  readonly price: number;
  readonly estimate: number;
  readonly previous: Step | undefined;
}

/** Right, down, left, up. */
const HEADINGS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;
/** Above 1, the search hurries towards its goal and may miss the very shortest way. */
const HASTE = 1.4;
/** What one step costs beside its look at the tracks, in their units of work. */
const STEP_WORK = 30;

/** A path cheaper than `limit`, if one is found before the tracks' work reaches `until`. */
export function searchMaze(tracks: Tracks, request: RouteRequest, limit: number, until: number): Point[] | undefined {
  const { net, from, to } = request;
  const start: Step = { ...from, heading: 0, price: 0, estimate: 0, previous: undefined };
  const queue = new TinyQueue([start], (a, b) => a.estimate - b.estimate);
  const seen = new Set<string>();
  for (let step = queue.pop(); step && tracks.work < until; step = queue.pop()) {
    if (step.x === to.x && step.y === to.y) return pathTo(step);
    const key = `${step.x} ${step.y} ${step.heading}`;
    if (seen.has(key)) continue;
    seen.add(key);
    tracks.work += STEP_WORK;
    for (const heading of [step.heading, (step.heading + 1) % 4, (step.heading + 3) % 4]) {
      const [dx, dy] = HEADINGS[heading];
      const next = { x: advance(step.x, dx, to.x), y: advance(step.y, dy, to.y) };
      const price = step.price + tracks.price(net, step, next, limit) + (heading === step.heading ? 0 : BEND);
      const estimate = price + HASTE * (Math.abs(to.x - next.x) + Math.abs(to.y - next.y));
      if (price < limit) queue.push({ ...next, heading, price, estimate, previous: step });
    }
  }
  return undefined;
}

/** The next grid line in a direction, or the goal's own line if that comes first. */
function advance(at: number, direction: number, goal: number): number {
  if (direction === 0) return at;
  const next = direction * (Math.floor((direction * at) / GRID) + 1) * GRID;
  return (goal - at) * (next - goal) > 0 ? goal : next;
}

function pathTo(last: Step): Point[] {
  const points: Point[] = [];
  for (let step: Step | undefined = last; step; step = step.previous) points.push({ x: step.x, y: step.y });
  return points.reverse();
}
