import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from './hugr.ts';
import { mapOpTerms } from './op.ts';
import { childrenOf, type Term } from './term.ts';

/** The names of the extensions whose operations or types appear at or below a node, sorted. */
export function usedExtensions(hugr: Hugr, top: NodeId = hugr.root): string[] {
  const names = new Set<string>();
  const terms = new Set<Term>();
  for (const op of new Set(hugr.hierarchy.descendants(top).map((node) => hugr.op(node)))) {
    if (op.kind === 'Extension') names.add(op.extension);
    mapOpTerms(op, (term) => {
      terms.add(term);
      return term;
    });
  }
  // A set's iterator also reaches what is added along the way.
  for (const term of terms) {
    if (term.kind === 'extension') names.add(term.extension);
    for (const child of childrenOf(term)) terms.add(child);
  }
  return [...names].sort();
}
