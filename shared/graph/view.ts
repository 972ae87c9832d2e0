/** What the graph algorithms see: some nodes and the edges between them, whether those are links or only implied. */

export interface GraphView<N> {
  /** Each once. Their order breaks every tie, so equal views give equal answers. */
  readonly nodes: readonly N[];
  /** Repeats are harmless, and a successor that is not among `nodes` is ignored. */
  readonly successors: (node: N) => Iterable<N>;
}

/** A view with its nodes numbered by position. The edges of `i` are `targets[starts[i]]` up to `starts[i + 1]`. */
export interface Adjacency<N> {
  readonly positions: ReadonlyMap<N, number>;
  readonly starts: readonly number[];
  readonly targets: readonly number[];
}

/** Plain arrays, because most regions are tiny and a typed array costs more to make than they do to search. */
export function adjacencyOf<N>({ nodes, successors }: GraphView<N>): Adjacency<N> {
  const positions = new Map<N, number>();
  for (const node of nodes) positions.set(node, positions.size);
  const starts = [0];
  const targets: number[] = [];
  for (const node of nodes) {
    for (const successor of successors(node)) {
      const position = positions.get(successor);
      if (position !== undefined) targets.push(position);
    }
    starts.push(targets.length);
  }
  return { positions, starts, targets };
}
