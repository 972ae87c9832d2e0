/** Dominators, by the iteration of Cooper, Harvey and Kennedy. */

import { NONE } from './ids.ts';
import { type Adjacency, adjacencyOf, type GraphView } from './view.ts';

export interface Dominators<N> {
  /** The nearest dominator other than the node itself. The entry and unreachable nodes have none. */
  readonly immediate: (node: N) => N | undefined;
  /** Whether `node` can be reached, and only by way of `above`. A reachable node dominates itself. */
  readonly dominates: (above: N, node: N) => boolean;
}

export function dominatorsOf<N>(view: GraphView<N>, entry: N): Dominators<N> {
  const adjacency = adjacencyOf(view);
  const order = reversePostorder(adjacency, entry);
  // From here on a node goes by its rank in that order, where its dominators all come before it.
  const ranks = new Map(order.map((position, rank) => [view.nodes[position], rank]));
  const predecessors = order.map((): number[] => []);
  for (const [rank, position] of order.entries()) {
    for (let edge = adjacency.starts[position]; edge < adjacency.starts[position + 1]; edge++) {
      const target = ranks.get(view.nodes[adjacency.targets[edge]]);
      if (target !== undefined) predecessors[target].push(rank);
    }
  }
  const parents = immediateDominators(predecessors);
  const { first, size } = subtreeRanges(parents);
  return {
    immediate: (node) => {
      const rank = ranks.get(node);
      return rank === undefined || rank === 0 ? undefined : view.nodes[order[parents[rank]]];
    },
    dominates: (above, node) => {
      const [top, rank] = [ranks.get(above), ranks.get(node)];
      return (
        top !== undefined && rank !== undefined && first[top] <= first[rank] && first[rank] < first[top] + size[top]
      );
    },
  };
}

function reversePostorder<N>({ positions, starts, targets }: Adjacency<N>, entry: N): number[] {
  const root = positions.get(entry);
  const path = root === undefined ? [] : [root];
  const seen = new Set(path);
  const nextEdge = starts.slice();
  const finished: number[] = [];
  while (path.length > 0) {
    const node = path[path.length - 1];
    if (nextEdge[node] === starts[node + 1]) {
      finished.push(node);
      path.pop();
      continue;
    }
    const next = targets[nextEdge[node]++];
    if (!seen.has(next)) path.push(next);
    seen.add(next);
  }
  return finished.reverse();
}

function immediateDominators(predecessors: readonly (readonly number[])[]): number[] {
  const parents = predecessors.map((_, rank): number => (rank === 0 ? 0 : NONE));
  const commonAncestor = (left: number, right: number): number => {
    let [a, b] = [left, right];
    while (a !== b) {
      if (a > b) a = parents[a];
      else b = parents[b];
    }
    return a;
  };
  for (let changed = true; changed; ) {
    changed = false;
    for (let rank = 1; rank < parents.length; rank++) {
      const parent = predecessors[rank].filter((from) => parents[from] !== NONE).reduceRight(commonAncestor);
      changed ||= parent !== parents[rank];
      parents[rank] = parent;
    }
  }
  return parents;
}

/** Numbers the tree so that each subtree is one range, which makes a query two comparisons. */
function subtreeRanges(parents: readonly number[]): { first: number[]; size: number[] } {
  const size = parents.map(() => 1);
  for (let rank = parents.length - 1; rank > 0; rank--) size[parents[rank]] += size[rank];
  const first = [0];
  const free = [1];
  for (let rank = 1; rank < parents.length; rank++) {
    first[rank] = free[parents[rank]];
    free[parents[rank]] += size[rank];
    free[rank] = first[rank] + 1;
  }
  return { first, size };
}
