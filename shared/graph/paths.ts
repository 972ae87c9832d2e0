import type { GraphView } from './view.ts';

/**
 * A shortest path of at least one edge from one of `sources` to a node that `isGoal`, both ends included. Every node
 * between the ends satisfies `mayCross`, and `isGoal` is also told the node that the last edge comes from.
 */
export function shortestPath<N>(
  { successors }: Pick<GraphView<N>, 'successors'>,
  sources: readonly N[],
  isGoal: (node: N, previous: N) => boolean,
  mayCross: (node: N) => boolean,
): N[] | undefined {
  // A map is iterated in order of insertion, later entries included, so it is the queue as well.
  const cameFrom = new Map<N, N | undefined>(sources.map((source) => [source, undefined]));
  for (const node of cameFrom.keys()) {
    for (const next of successors(node)) {
      if (isGoal(next, node)) {
        const path = [next];
        for (let at: N | undefined = node; at !== undefined; at = cameFrom.get(at)) path.push(at);
        return path.reverse();
      }
      if (!cameFrom.has(next) && mayCross(next)) cameFrom.set(next, node);
    }
  }
  return undefined;
}
