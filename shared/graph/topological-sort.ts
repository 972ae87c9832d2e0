import { fail, ok, type Result } from '../base/result.ts';
import { cyclesOf } from './components.ts';
import { adjacencyOf, type GraphView } from './view.ts';

export interface Cycle<N> {
  readonly kind: 'cycle';
  /** Each feeds the next, and the last the first. */
  readonly through: readonly N[];
}

/** Orders the nodes so that each follows all that feed it. Sources come first, in the view's order. */
export function topologicalSort<N>(view: GraphView<N>): Result<N[], Cycle<N>> {
  const { starts, targets } = adjacencyOf(view);
  const waiting = new Array<number>(view.nodes.length).fill(0);
  for (const target of targets) waiting[target]++;
  const order: number[] = [];
  for (let node = 0; node < waiting.length; node++) if (waiting[node] === 0) order.push(node);
  for (const node of order) {
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      if (--waiting[targets[edge]] === 0) order.push(targets[edge]);
    }
  }
  if (order.length < waiting.length) return fail({ kind: 'cycle', through: cyclesOf(view)[0] });
  return ok(order.map((node) => view.nodes[node]));
}
