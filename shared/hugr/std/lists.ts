/** Lists and static arrays: the collections whose type does not give their length. */

import type { Type } from '../term.ts';
import { optionType, sumOf, tupleType } from '../types.ts';
import { type Form, generic, type OpDeclaration, operations, type Ports } from './declare.ts';
import { typeParam } from './params.ts';
import { listType, staticArrayType, usizeType } from './types.ts';

export function listOperations(): OpDeclaration[] {
  const index = usizeType();
  const on = (ports: (list: Type, element: Type) => [Ports, Ports]): Form =>
    generic([typeParam('element')], (element) => ports(listType(element), element));
  return [
    ...operations(
      on((list, element) => [{ list, element }, { list }]),
      { push: 'Adds an element at the end.' },
    ),
    ...operations(
      on((list, element) => [{ list }, { list, element: optionType([element]) }]),
      {
        pop: 'Takes the last element off, or gives nothing if the list is empty.',
      },
    ),
    ...operations(
      on((list, element) => [{ list, index }, { element: optionType([element]) }]),
      {
        get: 'The element at an index, or nothing if the index is past the end.',
      },
    ),
    ...operations(
      on((list, element) => [
        { list, index, element },
        { list, outcome: sumOf([[element], [element]]) },
      ]),
      {
        set: 'Replaces an element, and gives the old one in variant 1. Past the end, variant 0 has the new one.',
      },
    ),
    ...operations(
      on((list, element) => [
        { list, index, element },
        { list, outcome: sumOf([[element], [tupleType([])]]) },
      ]),
      { insert: 'Inserts an element before an index. Past the end, the element comes back in variant 0.' },
    ),
    ...operations(
      on((list) => [{ list }, { list, length: index }]),
      { length: 'Counts the elements of a list.' },
    ),
  ];
}

export function staticArrayOperations(): OpDeclaration[] {
  const index = usizeType();
  const params = [typeParam('element', 'copyable')];
  return [
    ...operations(
      generic(params, (item) => [{ array: staticArrayType(item), index }, { element: optionType([item]) }]),
      {
        get: 'The element at an index, or nothing if the index is past the end.',
      },
    ),
    ...operations(
      generic(params, (item) => [{ array: staticArrayType(item) }, { length: index }]),
      {
        len: 'Counts the elements of a static array.',
      },
    ),
  ];
}
