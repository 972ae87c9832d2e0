import fc from 'fast-check';
import type { GraphView } from '../view.ts';

export function viewOf(count: number, edges: readonly (readonly [number, number])[]): GraphView<number> {
  return {
    nodes: Array.from({ length: count }, (_, node) => node),
    successors: (node) => edges.filter(([from]) => from === node).map(([, to]) => to),
  };
}

/** 0 feeds 1, which feeds 2, and so on: too long for anything that recurses. */
export function longChain(): GraphView<number> {
  return { ...viewOf(100_000, []), successors: (node) => [node + 1] };
}

/** Small graphs with loops, repeated edges and edges that leave the view. */
export function anyView(): fc.Arbitrary<GraphView<number>> {
  return fc
    .integer({ min: 1, max: 9 })
    .chain((count) =>
      fc.array(fc.tuple(fc.nat(count), fc.nat(count)), { maxLength: 2 * count }).map((edges) => viewOf(count, edges)),
    );
}

/** The slow twin of the algorithms: the nodes at the end of a path of at least one edge that keeps off `avoided`. */
export function reachable(view: GraphView<number>, from: number, avoided?: number): Set<number> {
  const step = (node: number): number[] =>
    [...view.successors(node)].filter((next) => next !== avoided && view.nodes.includes(next));
  const found = new Set(step(from));
  for (const node of found) for (const next of step(node)) found.add(next);
  return found;
}

export function isPath(view: GraphView<number>, path: readonly number[]): boolean {
  return path.slice(1).every((node, index) => [...view.successors(path[index])].includes(node));
}
