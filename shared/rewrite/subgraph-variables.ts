/** The type variables of the function that some nodes lie in. */

import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { mapOpTerms, type Op } from '../hugr/op.ts';
import type { Registry } from '../hugr/registry.ts';
import { substitute } from '../hugr/substitute.ts';
import { childrenOf, type Term, type TermOf } from '../hugr/term.ts';

/** The parameters of the function that the node is, or lies in. */
export function paramsAround(hugr: Hugr, node: NodeId): readonly Term[] {
  const around = [node, ...hugr.hierarchy.ancestors(node)].map((one) => hugr.op(one));
  return around.find((op) => op.kind === 'FuncDefn')?.signature.params ?? [];
}

/** Those that the nodes' operations use, by index. A callee's own variables are not among them. */
export function variablesIn(hugr: Hugr, nodes: Iterable<NodeId>): TermOf<'variable'>[] {
  const open = new Set<Term>();
  const note = (term: Term): Term => {
    if (!term.closed) open.add(term);
    return term;
  };
  for (const node of nodes) mapOpTerms(hugr.op(node), note, (term) => term);
  const found = new Map<number, TermOf<'variable'>>();
  for (const term of open) {
    if (term.kind === 'variable') found.set(term.index, term);
    for (const child of childrenOf(term)) note(child);
  }
  return [...found.values()].sort((a, b) => a.index - b.index);
}

export function substituted(op: Op, args: readonly Term[], registry: Registry): Op {
  if (args.length === 0) return op;
  return mapOpTerms(
    op,
    (term) => substitute(term, args, registry),
    (term) => term,
  );
}
