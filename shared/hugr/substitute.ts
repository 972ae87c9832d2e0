/** Putting arguments in place of a definition's variables. */

import { boundOf } from './extension.ts';
import type { Registry } from './registry.ts';
import { standardRegistry } from './std/registry.ts';
import { childrenOf, extensionType, type Term, withChildren } from './term.ts';
import type { Row, Signature } from './types.ts';

/**
 * Replaces variable `i` with `args[i]`, splicing rows flat; a variable with no argument stays. A type whose bound
 * follows its arguments gets the bound that they now give it, provided that `registry` defines the type.
 */
export function substitute(term: Term, args: readonly Term[], registry: Registry = standardRegistry()): Term {
  if (term.closed) return term;
  // Terms share their parts, so a small file can hold one that is exponentially large as a tree.
  const done = new Map<Term, Term>();
  const visit = (part: Term): Term => {
    if (part.closed) return part;
    if (part.kind === 'variable') return args[part.index] ?? part;
    const known = done.get(part);
    if (known) return known;
    const result = rebuilt(part, childrenOf(part).map(visit), registry);
    done.set(part, result);
    return result;
  };
  return visit(term);
}

export function substituteRow(row: Row, args: readonly Term[], registry?: Registry): Row {
  return row.map((type) => substitute(type, args, registry));
}

export function substituteSignature(signature: Signature, args: readonly Term[], registry?: Registry): Signature {
  return {
    inputs: substituteRow(signature.inputs, args, registry),
    outputs: substituteRow(signature.outputs, args, registry),
  };
}

function rebuilt(term: Term, children: readonly Term[], registry: Registry): Term {
  if (term.kind !== 'extension') return withChildren(term, children);
  const def = registry.type(term);
  return extensionType({ ...term, args: children, bound: def ? boundOf(def, children) : term.bound });
}
