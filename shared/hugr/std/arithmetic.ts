import type { Extension } from '../extension.ts';
import { natKind } from '../term.ts';
import { declareExtension } from './declare.ts';

export function arithmetic(): Extension[] {
  return [
    declareExtension('arithmetic.int.types', '0.1.0', {
      int: {
        description: 'An integer of 2^log_width bits. Each operation says whether it reads it as signed.',
        params: { log_width: natKind(7n) },
        bound: 'copyable',
      },
    }),
    declareExtension('arithmetic.float.types', '0.1.0', {
      float64: { description: 'An IEEE 754 number of double precision.', bound: 'copyable' },
    }),
    declareExtension('arithmetic.int', '0.1.1'),
    declareExtension('arithmetic.float', '0.1.2'),
    declareExtension('arithmetic.conversions', '0.1.1'),
    declareExtension('arithmetic.math', '0.1.0'),
  ];
}
