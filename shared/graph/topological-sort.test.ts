import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unwrap } from '../base/result.ts';
import { anyView, isPath, longChain, reachable, viewOf } from './testing/views.ts';
import { topologicalSort } from './topological-sort.ts';

test('every node follows those that reach it, or a true cycle is given', () => {
  fc.assert(
    fc.property(anyView(), (view) => {
      const sorted = topologicalSort(view);
      expect(sorted.ok).toBe(view.nodes.every((node) => !reachable(view, node).has(node)));
      if (!sorted.ok) {
        const { through } = sorted.error;
        expect(isPath(view, [...through, through[0]])).toBe(true);
        expect(new Set(through).size).toBe(through.length);
        return;
      }
      expect(sorted.value.toSorted()).toEqual(view.nodes);
      for (const [index, node] of sorted.value.entries()) {
        for (const later of reachable(view, node)) expect(sorted.value.indexOf(later)).toBeGreaterThan(index);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('sources keep the order of the view', () => {
  expect(unwrap(topologicalSort({ ...viewOf(4, [[3, 2]]), nodes: [2, 3, 0, 1] }))).toEqual([3, 0, 1, 2]);
});

test('a long chain sorts', () => {
  expect(unwrap(topologicalSort(longChain())).at(-1)).toBe(99_999);
});
