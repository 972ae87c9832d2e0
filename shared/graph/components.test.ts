import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cyclesOf, stronglyConnectedComponents } from './components.ts';
import { anyView, longChain, reachable, viewOf } from './testing/views.ts';

test('nodes share a component when they reach each other, and components come before those they feed', () => {
  fc.assert(
    fc.property(anyView(), (view) => {
      const components = stronglyConnectedComponents(view);
      const place = (node: number) => components.findIndex((component) => component.includes(node));
      expect(components.flat().toSorted()).toEqual(view.nodes);
      for (const a of view.nodes) {
        for (const b of view.nodes.filter((node) => node !== a)) {
          const [forth, back] = [reachable(view, a).has(b), reachable(view, b).has(a)];
          expect(place(a) === place(b)).toBe(forth && back);
          if (forth) expect(place(a)).toBeLessThanOrEqual(place(b));
        }
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('each knot gives its shortest cycle, and a node that feeds itself is one', () => {
  const view = viewOf(5, [
    [0, 1],
    [1, 2],
    [2, 0],
    [1, 0],
    [2, 3],
    [3, 4],
    [4, 4],
  ]);
  expect(cyclesOf(view)).toEqual([[0, 1], [4]]);
});

test('a long ring is one cycle', () => {
  const ring = { ...longChain(), successors: (node: number) => [(node + 1) % 100_000] };
  expect(cyclesOf(ring).map((cycle) => cycle.length)).toEqual([100_000]);
});
