import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkConvex } from './convexity.ts';
import { anyView, isPath, reachable, viewOf } from './testing/views.ts';

test('a refusal gives the path that leaves and returns', () => {
  const view = viewOf(4, [
    [0, 3],
    [0, 1],
    [1, 2],
    [2, 3],
  ]);
  expect(checkConvex(view, new Set([0, 3]))).toEqual({ ok: false, error: { kind: 'not-convex', path: [0, 1, 2, 3] } });
});

test('a set is convex when no outside node lies between two of its own', () => {
  fc.assert(
    fc.property(anyView(), fc.uniqueArray(fc.nat(8)), (view, chosen) => {
      const set = new Set(chosen.filter((node) => view.nodes.includes(node)));
      const between = (node: number) =>
        [...set].some((a) => reachable(view, a).has(node)) && [...set].some((b) => reachable(view, node).has(b));
      const verdict = checkConvex(view, set);
      expect(verdict.ok).toBe(!view.nodes.some((node) => !set.has(node) && between(node)));
      if (verdict.ok) return;
      expect(isPath(view, verdict.error.path)).toBe(true);
      expect(verdict.error.path.map((node) => (set.has(node) ? 'i' : 'o')).join('')).toMatch(/^io+i$/);
    }),
    { seed: 1, numRuns: 500 },
  );
});
