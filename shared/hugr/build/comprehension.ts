/** An array made by a loop that counts, from a body that gives one element at a time. */

import { counted } from '../../base/counted.ts';
import { printTerm } from '../print.ts';
import { intType } from '../std/types.ts';
import { sumOf } from '../types.ts';
import type * as api from './api.ts';
import { described, typeOf } from './arguments.ts';
import { BuildError } from './error.ts';
import { intValue } from './values.ts';

const BORROW = 'collections.borrow_arr';

/**
 * Fills the region that stands for the comprehension. `shared/document/regions/comprehension.ts` finds its parts again
 * by their places here.
 */
export function comprehend(
  outer: api.DataflowBuilder,
  size: api.Argument,
  element: api.Type,
  carried: readonly api.Wire[],
  body: api.Body,
  onBody: (region: api.Handle) => void,
): api.Wire[] {
  const control = sumOf([[intType(6)], []]);
  const [count] = outer.op('arithmetic.conversions.ifromusize', outer.op('prelude.load_nat', [], [size]));
  const empty = outer.op(`${BORROW}.new_all_borrowed`, [], [size, element]);
  const done: api.Body = (b, _, ...kept) => [b.tag(control, 1), ...kept];
  const fillOne: api.Body = (b, index, array, ...kept) => {
    const made = b.nested([index, ...kept], (inner, ...inputs) => checked(body(inner, ...inputs), element, kept));
    onBody(made);
    const [item, ...next] = made;
    const filled = b.op(`${BORROW}.return`, [array, ...b.op('arithmetic.conversions.itousize', [index]), item]);
    return [b.tag(control, 0, b.op('arithmetic.int.iadd', [index, b.load(intValue(6, 1))])), ...filled, ...next];
  };
  const [full, ...last] = outer.loop([outer.load(intValue(6, 0))], [...empty, ...carried], (b, index, ...kept) =>
    b.ifElse(b.op('arithmetic.int.ilt_u', [index, count])[0], [index, ...kept], fillOne, done),
  );
  return [...outer.op(`${BORROW}.to_array`, [full]), ...last];
}

function checked(given: readonly api.Wire[], element: api.Type, carried: readonly api.Wire[]): readonly api.Wire[] {
  const wanted = [element, ...carried.map(({ type }) => type)];
  if (Array.isArray(given) && given.length === wanted.length && given.every((wire, at) => wire?.type === wanted[at])) {
    return given;
  }
  const rest = carried.length > 0 ? ` and then its ${counted(carried.length, 'carried value')}` : '';
  const returned = Array.isArray(given)
    ? `[${given.map((wire) => (wire?.type ? printTerm(typeOf(wire.type)) : described(wire))).join(', ')}]`
    : described(given);
  throw new BuildError(
    `The body of a comprehension must return one ${printTerm(typeOf(element))}${rest}, but returned ${returned}.`,
  );
}
