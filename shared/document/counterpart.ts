/** Finding a node again in another version of its program, where the numbers have changed. */

import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { opTitle } from '../hugr/naming.ts';

/** The node with the same place among siblings of its title, in the counterpart of its parent. */
export function counterpart(old: Hugr, node: NodeId, now: Hugr): NodeId | undefined {
  let at: NodeId | undefined = now.root;
  for (const step of [node, ...old.hierarchy.ancestors(node)].reverse().slice(1)) {
    const title = opTitle(old.op(step));
    const alike = (hugr: Hugr, parent: NodeId): NodeId[] =>
      hugr.children(parent).filter((child) => opTitle(hugr.op(child)) === title);
    at = at === undefined ? undefined : alike(now, at).at(alike(old, old.parent(step) ?? step).indexOf(step));
  }
  return at;
}
