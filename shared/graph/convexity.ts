import { fail, ok, type Result } from '../base/result.ts';
import { shortestPath } from './paths.ts';
import type { GraphView } from './view.ts';

export interface Detour<N> {
  readonly kind: 'not-convex';
  /** Starts and ends in the set; every node between lies outside it. */
  readonly path: readonly N[];
}

/** A set is convex when no path leaves it and comes back, so that one node can take its place without a cycle. */
export function checkConvex<N>(view: GraphView<N>, set: ReadonlySet<N>): Result<void, Detour<N>> {
  const outside = new Set(view.nodes.filter((node) => !set.has(node)));
  const path = shortestPath(
    view,
    view.nodes.filter((node) => set.has(node)),
    (node, previous) => set.has(node) && outside.has(previous),
    (node) => outside.has(node),
  );
  return path ? fail({ kind: 'not-convex', path }) : ok(undefined);
}
