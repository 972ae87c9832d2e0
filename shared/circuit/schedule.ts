/** Orders a circuit's signals so that each follows all that it reads within a tick, or finds the loops that forbid it. */

import type { Link } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import type { Problem } from '../hugr/problem.ts';
import type { Signal } from './elaborate.ts';

export interface Schedule {
  /** Of use only when there is no loop. */
  readonly order: readonly number[];
  /** The wires of each set of signals that all depend on one another. */
  readonly loops: readonly (readonly Link[])[];
}

/** Tarjan's strongly connected components, with its own stack. */
export function schedule(signals: readonly Signal[]): Schedule {
  const order: number[] = [];
  const loops: Link[][] = [];
  const reached = new Int32Array(signals.length);
  const lowest = new Int32Array(signals.length);
  const nextFeed = new Int32Array(signals.length);
  const component = new Int32Array(signals.length).fill(-1);
  const open: number[] = [];
  let clock = 0;

  const close = (root: number): void => {
    const members = open.splice(open.lastIndexOf(root));
    for (const member of members) component[member] = root;
    const links: Link[] = [];
    for (const member of members) {
      order.push(member);
      for (const { signal, link } of signals[member].feeds) if (component[signal] === root) links.push(link);
    }
    if (links.length > 0) loops.push(links.reverse());
  };

  for (let start = 0; start < signals.length; start++) {
    const path = reached[start] ? [] : [start];
    while (path.length > 0) {
      const at = path[path.length - 1];
      if (!reached[at]) {
        reached[at] = ++clock;
        lowest[at] = clock;
        open.push(at);
      }
      const source = signals[at].feeds.at(nextFeed[at])?.signal;
      if (source === undefined) {
        path.pop();
        if (lowest[at] === reached[at]) close(at);
      } else if (reached[source]) {
        if (component[source] < 0) lowest[at] = Math.min(lowest[at], lowest[source]);
        nextFeed[at]++;
      } else {
        path.push(source);
      }
    }
  }
  return { order, loops };
}

const NAMED_NODES = 6;

export function loopProblem(hugr: Hugr, wires: readonly Link[]): Problem {
  // A loop may cross one wire in several uses of a subcircuit. An input has one wire, so it names the wire.
  const links = [...new Map(wires.map((link) => [`${link.to.node}:${link.to.offset}`, link])).values()];
  const nodes = [...new Set(links.flatMap(({ from, to }) => [from.node, to.node]))];
  const named = nodes.filter((node) => !['Input', 'Output'].includes(hugr.op(node).kind));
  const titles = named.slice(0, NAMED_NODES).map((node) => nodeTitle(hugr, node));
  const rest = named.length > NAMED_NODES ? ` and ${named.length - NAMED_NODES} more` : '';
  const message =
    `A combinational loop runs through ${titles.join(', ')}${rest}: a value depends on itself within one tick. ` +
    'Put a register on the loop, or remove one of its wires.';
  return { severity: 'error', code: 'combinational-loop', message, node: named[0] ?? nodes[0], nodes, links };
}
