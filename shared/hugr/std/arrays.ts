/** Arrays and borrow arrays, which have most of their operations in common. */

import { LIMITS } from '../../base/limits.ts';
import { fail, ok, type Result } from '../../base/result.ts';
import type { PortNames } from '../extension.ts';
import { type Bound, functionType, nat, type Term, type Type } from '../term.ts';
import { boolType, optionType, type Row, type Signature, sumOf } from '../types.ts';
import { computed, type Form, generic, type OpDeclaration, operations, type Ports, row } from './declare.ts';
import { rowParam, sizeParam, typeParam } from './params.ts';
import { arrayType, borrowArrayType, usizeType } from './types.ts';

type ArrayOf = (size: Term | number, element: Type) => Type;

export function arrayOperations(arrayOf: ArrayOf = arrayType): OpDeclaration[] {
  const index = usizeType();
  const on = formsOn(arrayOf);
  return [
    ...operations(
      sized({ input: [], output: ['array'] }, (size, element) =>
        withPorts(size, element, (inputs) => ({ inputs, outputs: [arrayOf(nat(size), element)] })),
      ),
      { new_array: 'Makes an array of its inputs, in order.' },
    ),
    ...operations(
      sized({ input: ['array'], output: [] }, (size, element) =>
        withPorts(size, element, (outputs) => ({ inputs: [arrayOf(nat(size), element)], outputs })),
      ),
      { unpack: 'Takes an array apart into its elements.' },
    ),
    ...operations(
      sized({ input: ['array'], output: [] }, (size, element) => {
        if (size === 0n) return fail('An empty array has no element to take. Give a size of at least 1.');
        const rest = arrayOf(nat(size - 1n), element);
        return ok({ inputs: [arrayOf(nat(size), element)], outputs: [optionType([element, rest])] });
      }),
      {
        pop_left: 'Splits an array into its first element and the rest.',
        pop_right: 'Splits an array into its last element and the rest.',
      },
    ),
    ...operations(
      on(
        (array, item) => [
          { array, index },
          { element: optionType([item]), array },
        ],
        'copyable',
      ),
      {
        get: 'Copies the element at an index, or gives nothing if the index is past the end.',
      },
    ),
    ...operations(
      on((array, element) => [{ array, index, element }, [failedOrDone([element, array])]]),
      {
        set: 'Replaces an element: variant 1 has the old one and the array. Past the end, variant 0 has the new one.',
      },
    ),
    ...operations(
      on((array) => [{ array, first: index, second: index }, [failedOrDone([array])]]),
      {
        swap: 'Exchanges two elements. The array comes in variant 1, or unchanged in variant 0 for an index past the end.',
      },
    ),
    ...operations(
      on((array) => [[array], [array, array]], 'copyable'),
      { clone: 'Makes two arrays of one.' },
    ),
    ...operations(
      on((array) => [[array], []], 'copyable'),
      { discard: 'Drops an array of copyable elements.' },
    ),
    ...operations(
      generic([typeParam('element')], (element) => [[arrayOf(0, element)], []]),
      {
        discard_empty: 'Drops an array that has no elements.',
      },
    ),
    ...operations(
      on((array, element) => [{ function: functionType(row(), row(element)) }, { array }]),
      {
        repeat: 'Fills an array by calling a function once for each element.',
      },
    ),
    ...operations(
      generic([sizeParam(), typeParam('from'), typeParam('to'), rowParam('state')], (size, from, to, state) => [
        { array: arrayOf(size, from), function: functionType(row(from, state), row(to, state)), state },
        { array: arrayOf(size, to), state },
      ]),
      { scan: 'Passes each element in turn through a function, which also carries state from one to the next.' },
    ),
  ];
}

export function borrowArrayOperations(): OpDeclaration[] {
  const index = usizeType();
  const on = formsOn(borrowArrayType);
  const params = [sizeParam(), typeParam('element')];
  return [
    ...arrayOperations(borrowArrayType),
    ...operations(
      on((array, element) => [
        { array, index },
        { array, element },
      ]),
      {
        borrow: 'Takes an element out and leaves its place empty. Panics if the place is empty or past the end.',
      },
    ),
    ...operations(
      on((array, element) => [{ array, index, element }, { array }]),
      {
        return: 'Puts an element into an empty place. Panics if the place is full or past the end.',
      },
    ),
    ...operations(
      on((array) => [
        { array, index },
        { array, borrowed: boolType() },
      ]),
      {
        is_borrowed: 'Whether the place at an index is empty. Panics if it is past the end.',
      },
    ),
    ...operations(
      on((array) => [[], [array]]),
      { new_all_borrowed: 'Makes an array whose places are all empty.' },
    ),
    ...operations(
      on((array) => [[array], []]),
      {
        discard_all_borrowed: 'Drops an array whose places are all empty, and panics if one is not.',
      },
    ),
    ...operations(
      generic(params, (size, item) => [[arrayType(size, item)], [borrowArrayType(size, item)]]),
      {
        from_array: 'Makes a borrow array of a plain one.',
      },
    ),
    ...operations(
      generic(params, (size, item) => [[borrowArrayType(size, item)], [arrayType(size, item)]]),
      {
        to_array: 'Makes a plain array of a borrow array. Panics if any place is empty.',
      },
    ),
  ];
}

function formsOn(arrayOf: ArrayOf): (ports: (array: Type, element: Type) => [Ports, Ports], bound?: Bound) => Form {
  return (ports, bound) =>
    generic([sizeParam(), typeParam('element', bound)], (size, element) => ports(arrayOf(size, element), element));
}

/** The form of an operation whose signature needs arithmetic on the size. */
function sized(names: PortNames, signature: (size: bigint, element: Type) => Result<Signature, string>): Form {
  const compute = ([size, element, ...extra]: readonly Term[]): Result<Signature, string> => {
    if (extra.length > 0) return fail('It takes two arguments, a size and an element type. Remove the others.');
    if (size.kind !== 'nat') return fail('Its signature is worked out from the size. Give a number, not a variable.');
    return signature(size.value, element);
  };
  return computed([sizeParam(), typeParam('element')], compute, names);
}

function withPorts(size: bigint, element: Type, signature: (elements: Row) => Signature): Result<Signature, string> {
  if (size < LIMITS.portsPerNode) return ok(signature(new Array<Type>(Number(size)).fill(element)));
  return fail(`A node cannot have a port for each of ${size} elements. Give a size below ${LIMITS.portsPerNode}.`);
}

function failedOrDone(values: Row): Type {
  return sumOf([values, values]);
}
