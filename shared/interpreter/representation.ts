/** Types as a running program has them: with no versions, and with the kinds that share one form made one. */

import { arrayType } from '../hugr/std/types.ts';
import { childrenOf, extensionType, type Term, withChildren } from '../hugr/term.ts';
import { boolType } from '../hugr/types.ts';

const BOOLEANS = ['tket.bool.bool', 'tket.measurement.Measurement'];
const ARRAYS = [
  'collections.array.array',
  'collections.borrow_arr.borrow_array',
  'collections.value_array.value_array',
];

const known = new WeakMap<Term, Term>();

/** Two types have the same representation exactly when a datum of one will do for the other. */
export function representationOf(term: Term): Term {
  let representation = known.get(term);
  if (!representation) {
    representation = rebuilt(term, childrenOf(term).map(representationOf));
    known.set(term, representation);
  }
  return representation;
}

/** Empty unless the type is an extension's. */
export function qualifiedName(type: Term): string {
  return type.kind === 'extension' ? `${type.extension}.${type.name}` : '';
}

function rebuilt(term: Term, children: readonly Term[]): Term {
  if (term.kind !== 'extension') return withChildren(term, children);
  const name = qualifiedName(term);
  if (BOOLEANS.includes(name)) return boolType();
  if (name === 'tket.futures.Future' && children.length === 1) return children[0];
  if (ARRAYS.includes(name) && children.length === 2) return arrayType(children[0], children[1]);
  return extensionType({ ...term, version: undefined, args: children, bound: 'linear' });
}
