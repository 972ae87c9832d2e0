import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boundsOf, type Flow, GRID } from '../../geometry.ts';
import { faultsOf, sceneOf, tanglesOf } from '../../testing/scenes.ts';
import type { Sketch, SketchBox } from '../sketch.ts';
import { arrangeInLayers } from './arrange.ts';

type Wire = readonly [from: number, output: number, to: number, input: number];

/** Boxes with the given numbers of ports a side. */
function sketchOf(ports: readonly number[], wires: readonly Wire[], flow: Flow = 'right'): Sketch {
  const boxes = ports.map((count, box): SketchBox => {
    const [along, across] = [40 + (box % 3) * 30, 20 * (count + 1)];
    return flow === 'right' ? { width: along, height: across } : { width: across, height: along };
  });
  const port = (box: number, index: number, isOutput: boolean) => {
    const [{ width, height }, at] = [boxes[box], 20 * (index + 1)];
    return flow === 'right' ? { box, x: isOutput ? width : 0, y: at } : { box, x: at, y: isOutput ? height : 0 };
  };
  const edges = wires.map(([from, output, to, input]) => ({
    from: port(from, output, true),
    to: port(to, input, false),
  }));
  return { flow, boxes, edges };
}

function times<Item>(length: number, make: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => make(index));
}

function expectSound(sketch: Sketch) {
  const arrangement = arrangeInLayers(sketch);
  const scene = sceneOf(sketch, arrangement);
  expect([...faultsOf(scene), ...tanglesOf(scene)]).toEqual([]);
  expect([...arrangement.places, ...arrangement.routes.flat()].filter(({ x, y }) => x % GRID || y % GRID)).toEqual([]);
  return arrangement;
}

test('any sketch is drawn on the grid, with no wire through a box or along another', () => {
  const boxesOf = fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), fc.nat(12)), {
    minLength: 1,
    maxLength: 25,
    size: 'max',
  });
  const wiresOf = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.nat()), { maxLength: 50, size: 'max' });
  fc.assert(
    fc.property(boxesOf, wiresOf, fc.constantFrom<Flow>('right', 'down'), (boxes, picks, flow) => {
      const ports = boxes.map(([count]) => count);
      const wires = picks.map(([a, output, b, input]): Wire => {
        const [from, to] = [a % ports.length, b % ports.length];
        return [from, output % ports[from], to, input % ports[to]];
      });
      const sketch = sketchOf(ports, wires, flow);
      const ends = [{ end: 'first' }, { end: 'last' }] as const;
      expectSound({ ...sketch, boxes: sketch.boxes.map((box, index) => ({ ...box, ...ends.at(boxes[index][1]) })) });
    }),
    { seed: 7, numRuns: 300 },
  );
}, 60_000);

test('an empty sketch has an empty arrangement', () => {
  expect(arrangeInLayers(sketchOf([], []))).toEqual({ places: [], routes: [] });
});

describe('wires', () => {
  test('along a chain are straight, however long it is', () => {
    const { routes } = arrangeInLayers(
      sketchOf(
        times(20_000, () => 1),
        times(19_999, (box) => [box, 0, box + 1, 0]),
      ),
    );
    expect(routes.filter((route) => route.length > 2)).toEqual([]);
  });

  test('that change places between two boxes keep off each other', () => {
    expectSound(
      sketchOf(
        [6, 6],
        times(6, (port) => [0, port, 1, 5 - port]),
      ),
    );
  });

  test('of a tree do not cross, whatever order its boxes come in', () => {
    const { places } = expectSound(
      sketchOf(
        times(7, () => 2),
        [
          [0, 0, 2, 0],
          [0, 1, 1, 0],
          [1, 0, 6, 0],
          [1, 1, 3, 0],
          [2, 0, 5, 0],
          [2, 1, 4, 0],
        ],
      ),
    );
    expect([3, 4, 5, 6].sort((a, b) => places[a].y - places[b].y)).toEqual([5, 4, 6, 3]);
  });

  test('of one net share a trunk', () => {
    const { routes } = expectSound(
      sketchOf(
        times(201, () => 1),
        times(200, (box) => [0, 0, box + 1, 0]),
      ),
    );
    expect(new Set(routes.filter((route) => route.length > 2).map(([, corner]) => corner.x)).size).toBe(1);
  });

  test('too many and too long to thread between the boxes run above them', () => {
    const length = 260;
    const chain = times(length - 1, (box): Wire => [box, 0, box + 1, 0]);
    const taps = times(length, (box): Wire => [box, 1, length, box]);
    const { places, routes } = expectSound(sketchOf([...times(length, () => 2), length], [...chain, ...taps]));
    expect(boundsOf(routes[chain.length]).y).toBeLessThan(boundsOf(places).y);
  });
});

describe('the picture', () => {
  test('of a long circuit is about as tall as that of a short one', () => {
    const heightOf = (gates: number): number => {
      const lines = times(6, (line): [number, number] => [0, line]);
      const wires = times(gates, (gate) =>
        [gate % 6, (gate + 1 + ((gate * gate) % 5)) % 6].map((line, port): Wire => {
          const last = lines[line];
          lines[line] = [gate + 1, port];
          return [...last, gate + 1, port];
        }),
      );
      return boundsOf(arrangeInLayers(sketchOf([6, ...times(gates, () => 2)], wires.flat())).places).height;
    };
    expect(heightOf(3000)).toBeLessThan(1.5 * heightOf(150));
  });

  test('of many loose parts is not one tall column', () => {
    const { places } = expectSound(
      sketchOf(
        times(200, () => 1),
        times(100, (pair) => [2 * pair, 0, 2 * pair + 1, 0]),
      ),
    );
    const { width, height } = boundsOf(places);
    expect(height).toBeLessThan(2 * width);
  });
});
