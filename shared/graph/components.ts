/** Strongly connected components, by Tarjan's algorithm with a stack of its own. */

import { NONE } from './ids.ts';
import { shortestPath } from './paths.ts';
import { adjacencyOf, type GraphView } from './view.ts';

/** Every component comes before those that it feeds, and keeps its nodes in the view's order. */
export function stronglyConnectedComponents<N>(view: GraphView<N>): N[][] {
  const { starts, targets } = adjacencyOf(view);
  const count = view.nodes.length;
  const entered = new Array<number>(count).fill(NONE);
  // The earliest open node that each can reach. A node whose component is finished reaches none.
  const lowest = new Array<number>(count).fill(count);
  const nextEdge = starts.slice();
  const path: number[] = [];
  const open: number[] = [];
  const components: N[][] = [];
  let clock = 0;
  const enter = (node: number): void => {
    entered[node] = clock;
    lowest[node] = clock++;
    path.push(node);
    open.push(node);
  };
  for (let root = count - 1; root >= 0; root--) {
    if (entered[root] === NONE) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (nextEdge[node] < starts[node + 1]) {
        const next = targets[nextEdge[node]];
        if (entered[next] === NONE) enter(next);
        else {
          lowest[node] = Math.min(lowest[node], lowest[next]);
          nextEdge[node]++;
        }
        continue;
      }
      path.pop();
      if (lowest[node] !== entered[node]) continue;
      const members = open.splice(open.lastIndexOf(node)).sort((a, b) => a - b);
      for (const member of members) lowest[member] = count;
      components.push(members.map((member) => view.nodes[member]));
    }
  }
  return components.reverse();
}

/** For each component that has a cycle, a shortest one through its first node. Each node feeds the next, round. */
export function cyclesOf<N>(view: GraphView<N>): N[][] {
  return stronglyConnectedComponents(view).flatMap((component) => {
    const [first] = component;
    const members = new Set(component);
    const path = shortestPath(
      view,
      [first],
      (node) => node === first,
      (node) => members.has(node),
    );
    return path ? [path.slice(0, -1)] : [];
  });
}
