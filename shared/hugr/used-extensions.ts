import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from './hugr.ts';
import { mapOpTerms, type Op } from './op.ts';
import { childrenOf, type Term } from './term.ts';

/** The names of the extensions whose operations or types appear at or below a node, sorted. */
export function usedExtensions(hugr: Hugr, top: NodeId = hugr.root): string[] {
  const names = new Set<string>();
  const ops = new Set(hugr.hierarchy.descendants(top).map((node) => hugr.op(node)));
  for (const op of ops) if (op.kind === 'Extension') names.add(op.extension);
  for (const term of termsIn(ops)) if (term.kind === 'extension') names.add(term.extension);
  return [...names].sort();
}

/** Every term in the operations, at any depth. */
export function termsIn(ops: Iterable<Op>): Set<Term> {
  const terms = new Set<Term>();
  for (const op of ops) {
    mapOpTerms(op, (term) => {
      terms.add(term);
      return term;
    });
  }
  // A set's iterator also reaches what is added along the way.
  for (const term of terms) for (const child of childrenOf(term)) terms.add(child);
  return terms;
}
