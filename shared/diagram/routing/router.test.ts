import fc from 'fast-check';
import { expect, test } from 'vitest';
import { link, type NodeId } from '../../graph/ids.ts';
import { overlaps } from '../geometry.ts';
import { segmentsOf, shareTrack } from '../testing/scenes.ts';
import { joinNets } from './junctions.ts';
import { routeWires } from './router.ts';

const box = (x: number, y: number, width = 80, height = 60) => ({ x, y, width, height });
const request = (net: string, [x, y]: number[], [toX, toY]: number[]) => ({
  net,
  from: { x, y },
  to: { x: toX, y: toY },
});

test('a wire is straight where it can be, and else has one jog', () => {
  const requests = [request('a', [80, 20], [200, 20]), request('b', [80, 40], [200, 140])];
  const routes = routeWires(requests, { flow: 'right', boxes: [box(0, 0), box(200, 0), box(200, 100)] });
  expect(routes.map((points) => points.length)).toEqual([2, 4]);
});

test('feedback goes round below, clear of the boxes, in four corners', () => {
  const [points] = routeWires([request('a', [280, 40], [0, 40])], { flow: 'right', boxes: [box(0, 0), box(200, 0)] });
  expect(points.map(({ x, y }) => `${x},${y}`).join(' ')).toBe('280,40 300,40 300,80 -20,80 -20,40 0,40');
});

test('control flow leaves and arrives downwards', () => {
  const [points] = routeWires([request('a', [40, 60], [240, 200])], {
    flow: 'down',
    boxes: [box(0, 0), box(200, 200)],
  });
  expect(points.map(({ x }) => x)).toEqual([40, 40, 240, 240]);
});

test('a wire finds its way out of a pocket', () => {
  const boxes = [box(0, 0), box(-100, -80, 300, 40), box(-100, 100, 300, 40), box(160, -80, 40, 220), box(400, 0)];
  const [points] = routeWires([request('a', [80, 30], [400, 30])], { flow: 'right', boxes });
  expect(segmentsOf(points).filter((segment) => boxes.some((other) => overlaps(segment, other)))).toEqual([]);
});

test('among scattered boxes, wires join their ports, avoid the boxes and keep off each other', () => {
  const jitter = fc.array(fc.tuple(fc.nat(6), fc.nat(5)), { minLength: 12, maxLength: 12 });
  const ends = fc.uniqueArray(fc.tuple(fc.nat(23), fc.nat(23)), {
    selector: ([, to]) => to,
    minLength: 8,
    maxLength: 18,
  });
  fc.assert(
    fc.property(jitter, ends, (shifts, pairs) => {
      const boxes = shifts.map(([x, y], index) =>
        box((index % 4) * 220 + x * 10, Math.floor(index / 4) * 150 + y * 10),
      );
      const port = (index: number, x: number) => [boxes[index >> 1].x + x, boxes[index >> 1].y + 20 + 20 * (index % 2)];
      const requests = pairs.map(([from, to]) => request(`${from}`, port(from, 80), port(to, 0)));
      const routes = routeWires(requests, { flow: 'right', boxes });
      routes.forEach((points, index) => {
        const { net, from, to } = requests[index];
        expect([points[0], points.at(-1)]).toEqual([from, to]);
        expect(
          segmentsOf(points).filter((run) => run.width * run.height > 0 || boxes.some((other) => overlaps(run, other))),
        ).toEqual([]);
        expect(routes.filter((other, at) => requests[at].net !== net && shareTrack(points, other))).toEqual([]);
      });
    }),
    { seed: 7, numRuns: 150 },
  );
}, 60_000);

test('a net has a dot where it branches, and none where it only turns', () => {
  const requests = [request('a', [80, 20], [200, 20]), request('a', [80, 20], [200, 120])];
  const source = 0 as NodeId;
  const wires = routeWires(requests, { flow: 'right', boxes: [] }).map((points, index) => ({
    id: `${index}`,
    link: link(source, 0, source, index),
    from: { node: source, port: 'output-0' },
    to: { node: source, port: `input-${index}` },
    stroke: 'value' as const,
    colour: 'wire-bit' as const,
    points,
  }));
  const [straight, branch] = joinNets(wires);
  expect([straight.junctions, branch.junctions]).toEqual([[], [branch.points[1]]]);
  expect([straight.valueAt, branch.valueAt]).toEqual([{ x: 100, y: 20 }, undefined]);
});
