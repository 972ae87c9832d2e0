import type { Extension } from '../extension.ts';
import { natKind, typeKind } from '../term.ts';
import { declareExtension } from './declare.ts';

export function collections(): Extension[] {
  const element = typeKind('linear');
  return [
    declareExtension('collections.array', '0.1.2', {
      array: {
        description: 'A fixed number of values of one type. It is linear whatever it holds.',
        params: { size: natKind(), element },
        bound: 'linear',
      },
    }),
    declareExtension('collections.borrow_arr', '0.2.1', {
      borrow_array: {
        description: 'An array whose elements can be taken out and put back one at a time.',
        params: { size: natKind(), element },
        bound: 'linear',
      },
    }),
    declareExtension('collections.list', '0.1.1', {
      List: {
        description: 'A sequence that grows and shrinks. It can be copied when its elements can.',
        params: { element },
        bound: [0],
      },
    }),
    declareExtension('collections.static_array', '0.1.1', {
      static_array: {
        description: 'A read-only array whose contents are fixed before the program runs.',
        params: { element: typeKind('copyable') },
        bound: 'copyable',
      },
    }),
  ];
}
