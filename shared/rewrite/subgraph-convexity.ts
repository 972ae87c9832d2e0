/** Finding a path that leaves a set of siblings and comes back, without walking the region where that can be helped. */

import type { NodeId } from '../graph/ids.ts';
import { shortestPath } from '../graph/paths.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { followersOf } from '../hugr/schedule.ts';

/** The shortcut takes time in the square of the set's size. */
const MOST_FOR_SHORTCUT = 32;

/** A shortest such path along wires, order edges and non-local edges. `within` has the nodes and their contents. */
export function detourOf(
  hugr: Hugr,
  parent: NodeId,
  nodes: readonly NodeId[],
  within: ReadonlySet<NodeId>,
): NodeId[] | undefined {
  const set = new Set(nodes);
  if (nodes.length <= MOST_FOR_SHORTCUT && entriesReachExits(hugr, parent, set, within)) return undefined;
  return shortestPath(
    { successors: (node) => followersOf(hugr, node) },
    nodes,
    (node, previous) => set.has(node) && !set.has(previous),
    (node) => !set.has(node),
  );
}

/** Then a path from an exit back to an entry would close a cycle, and a dataflow region has none. */
function entriesReachExits(hugr: Hugr, parent: NodeId, set: ReadonlySet<NodeId>, within: ReadonlySet<NodeId>): boolean {
  const followers = new Map([...set].map((node) => [node, followersOf(hugr, node)]));
  const leadsOn = (next: NodeId): boolean => !set.has(next) && hugr.op(next).kind !== 'Output';
  const exits = [...set].filter((node) => followers.get(node)?.some(leadsOn));
  const isUpstream = (source: NodeId): boolean =>
    !within.has(source) && hugr.parent(source) === parent && !['Const', 'Input'].includes(hugr.op(source).kind);
  return [...set].every((node) => {
    if (!hugr.hierarchy.descendants(node).some((inner) => hugr.graph.neighbours(inner, 'input').some(isUpstream)))
      return true;
    const reached = new Set([node]);
    for (const at of reached) for (const next of followers.get(at) ?? []) if (set.has(next)) reached.add(next);
    return exits.every((exit) => reached.has(exit));
  });
}
