/**
 * Orthogonal wires between boxes that already have their places. A wire takes the cheapest of the shapes that people
 * draw, one jog or one detour, and only when each of those is blocked does it search for a way.
 */

import type { Point } from '../../document/document.ts';
import { corners, type Flow, GRID, type Rect, samePoint, snap, transpose, transposeSize } from '../geometry.ts';
import { searchMaze } from './maze.ts';
import { BEND, ON_TRACK, THROUGH_BOX, Tracks } from './tracks.ts';

/** The ends lie on the edges of boxes. A wire leaves and arrives in the direction of the flow. */
export interface RouteRequest {
  readonly net: string;
  readonly from: Point;
  readonly to: Point;
  /** A path to keep, if it still joins the ends and is clear of the surroundings. */
  readonly before?: readonly Point[] | undefined;
}

export interface Surroundings {
  readonly flow: Flow;
  readonly boxes: readonly Rect[];
  /** Wires that stay as they are. */
  readonly wires?: readonly { readonly net: string; readonly points: readonly Point[] }[];
}

interface Candidate {
  readonly price: number;
  readonly points: readonly Point[];
}

/** The work that one call may share among its wires. */
const BUDGET = 6e6;
/** What one wire may have of it, at least and at most. */
const LEAST_WORK = 600;
const MOST_WORK = 1e6;
const JOG_LANES = 24;
const SIDE_LANES = 12;
const DETOUR_LANES = 120;

/** One path for each request, in the same order. */
export function routeWires(requests: readonly RouteRequest[], { flow, boxes, wires = [] }: Surroundings): Point[][] {
  if (requests.length === 0) return [];
  const turn = flow === 'down' ? transpose : ({ x, y }: Point): Point => ({ x, y });
  const tracks = new Tracks();
  for (const box of boxes) tracks.addBox(flow === 'down' ? { ...transpose(box), ...transposeSize(box) } : box);
  for (const { net, points } of wires) tracks.addWire(net, points.map(turn));
  const routes = new Array<Point[]>(requests.length);
  const jobs: (RouteRequest & { readonly index: number })[] = [];
  requests.forEach(({ net, from, to, before }, index) => {
    const job = { net, from: turn(from), to: turn(to), index };
    if (before && stillFits(tracks, job, before.map(turn))) routes[index] = [...before];
    else jobs.push(job);
  });
  if (jobs.length === 0) return routes;
  for (const [index, { net }] of requests.entries()) if (routes[index]) tracks.addWire(net, routes[index].map(turn));
  tracks.work = 0;
  // The way out of each port is kept for its own wire.
  for (const { net, from, to } of jobs) {
    tracks.addWire(net, [from, along(from, GRID)]);
    tracks.addWire(net, [along(to, -GRID), to]);
  }
  // Short wires go first and get the straight ways; feedback goes last, round the rest.
  jobs.sort((a, b) => Number(a.to.x <= a.from.x) - Number(b.to.x <= b.from.x) || span(a) - span(b));
  jobs.forEach(({ net, from, to, index }, done) => {
    const share = (4 * (BUDGET - tracks.work)) / (jobs.length - done + 3);
    const until = tracks.work + Math.max(LEAST_WORK, Math.min(MOST_WORK, share));
    const middle = findWay(tracks, { net, from: along(from, GRID), to: along(to, -GRID) }, until);
    const points = corners([from, ...middle, to]);
    tracks.addWire(net, points);
    routes[index] = points.map(turn);
  });
  return routes;
}

function stillFits(tracks: Tracks, { net, from, to }: RouteRequest, path: readonly Point[]): boolean {
  if (path.length < 2 || !samePoint(path[0], from) || !samePoint(path[path.length - 1], to)) return false;
  // The first and last steps lie in the clearance of the wire's own boxes.
  const inner = [along(from, GRID), ...path.slice(1, -1), along(to, -GRID)];
  return inner.slice(1).every((end, index) => {
    const start = inner[index];
    const isStraight = start.x === end.x || start.y === end.y;
    return isStraight && tracks.price(net, start, end, ON_TRACK) < span({ net, from: start, to: end }) + ON_TRACK;
  });
}

function findWay(tracks: Tracks, request: RouteRequest, until: number): readonly Point[] {
  const { from, to } = request;
  // Between boxes too close for a way out of each, the two ways are one.
  const x = (from.x + to.x) / 2;
  if (to.x < from.x && from.x - to.x < 2 * GRID)
    return [
      { x, y: from.y },
      { x, y: to.y },
    ];
  const jog = bestJog(tracks, request, until);
  if (jog && jog.price < ON_TRACK) return jog.points;
  const detour = bestDetour(tracks, request, until);
  const best = jog && jog.price <= detour.price ? jog : detour;
  if (best.price < span(request) * 2 + ON_TRACK) return best.points;
  return searchMaze(tracks, request, best.price, until) ?? best.points;
}

/** Across, up or down once, and across again. Absent when the wire must go backwards. */
function bestJog(tracks: Tracks, { net, from, to }: RouteRequest, until: number): Candidate | undefined {
  if (to.x < from.x) return undefined;
  if (from.y === to.y) return { price: tracks.price(net, from, to, Infinity), points: [from, to] };
  const middle = snap((from.x + to.x) / 2);
  const lanes = [middle];
  for (let lane = 0; lane < JOG_LANES / 2; lane++) {
    lanes.push(middle + (lane + 1) * GRID, middle - (lane + 1) * GRID, to.x - lane * GRID, from.x + lane * GRID);
  }
  let best: Candidate | undefined;
  for (const x of new Set(lanes.map((lane) => Math.max(from.x, Math.min(to.x, lane))))) {
    const points = [from, { x, y: from.y }, { x, y: to.y }, to];
    const price = priceOf(tracks, net, points, best?.price ?? Infinity) + (x === from.x || x === to.x ? GRID : 0);
    if (!best || price < best.price) best = { price, points };
    if (tracks.work > until - LEAST_WORK / 2) break;
  }
  return best;
}

/** Out to a clear line above, below or between the ends, along it, and in again. */
function bestDetour(tracks: Tracks, { net, from, to }: RouteRequest, until: number): Candidate {
  const middle = snap((from.y + to.y) / 2);
  let best: Candidate = { price: Infinity, points: [] };
  for (let lane = 0; lane < 2 * DETOUR_LANES; lane++) {
    const y = middle + (lane % 2 ? 1 : -1) * Math.ceil(lane / 2) * GRID;
    const shortest = Math.abs(from.y - y) + Math.abs(to.y - y) + Math.abs(to.x - from.x);
    if (best.price < Infinity && (shortest > best.price || tracks.work > until)) break;
    const reach = Math.min(SIDE_LANES * GRID, Math.max(0, (to.x - from.x) / 2));
    if (tracks.price(net, { x: from.x + reach, y }, { x: to.x - reach, y }, best.price) >= best.price) continue;
    const out = bestSide(tracks, net, from, y, 1);
    const back = bestSide(tracks, net, to, y, -1);
    const points = [from, { x: out, y: from.y }, { x: out, y }, { x: back, y }, { x: back, y: to.y }, to];
    // A line that runs tight along a box reads as its border, so one with room on both sides is worth a little more.
    const cramped = [-GRID, GRID].some(
      (dy) => tracks.price(net, { x: out, y: y + dy }, { x: back, y: y + dy }, THROUGH_BOX) >= THROUGH_BOX,
    );
    const price = priceOf(tracks, net, points, best.price) + (cramped ? 3 * GRID : 0);
    if (price < best.price) best = { price, points };
  }
  return best;
}

/** The x at which a wire best turns from a port to the line `y`. */
function bestSide(tracks: Tracks, net: string, port: Point, y: number, outward: 1 | -1): number {
  let best = { x: port.x, price: Infinity };
  for (let step = 0; step < SIDE_LANES; step++) {
    // The second lane comes first: it leaves room for the corner.
    const x = port.x + outward * (step < 2 ? 1 - step : step) * GRID;
    const price = priceOf(tracks, net, [port, { x, y: port.y }, { x, y }], best.price);
    if (price < best.price) best = { x, price };
    if (price < ON_TRACK) break;
  }
  return best.x;
}

function priceOf(tracks: Tracks, net: string, points: readonly Point[], limit: number): number {
  let price = BEND * (points.length - 2);
  for (let index = 1; index < points.length && price < limit; index++) {
    price += tracks.price(net, points[index - 1], points[index], limit - price);
  }
  return price;
}

function along({ x, y }: Point, distance: number): Point {
  return { x: x + distance, y };
}

function span({ from, to }: RouteRequest): number {
  return Math.abs(to.x - from.x) + Math.abs(to.y - from.y);
}
