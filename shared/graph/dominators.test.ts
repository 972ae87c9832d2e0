import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dominatorsOf } from './dominators.ts';
import { anyView, longChain, reachable } from './testing/views.ts';

test('a node dominates those that cannot be reached without it', () => {
  fc.assert(
    fc.property(anyView(), (view) => {
      const { dominates, immediate } = dominatorsOf(view, 0);
      const live = reachable(view, 0).add(0);
      for (const node of view.nodes) {
        const above = view.nodes.filter(
          (top) => live.has(node) && (top === 0 || top === node || !reachable(view, 0, top).add(0).has(node)),
        );
        expect(view.nodes.filter((top) => dominates(top, node))).toEqual(above);
        const strict = above.filter((top) => top !== node);
        expect(immediate(node)).toBe(strict.find((top) => strict.every((other) => dominates(other, top))));
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a long chain has dominators', () => {
  expect(dominatorsOf(longChain(), 0).immediate(99_999)).toBe(99_998);
});
