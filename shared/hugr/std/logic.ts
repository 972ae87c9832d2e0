import { boolType } from '../types.ts';
import { fixed, type OpDeclaration, operations } from './declare.ts';

/** The extension has no type of its own: a boolean is the sum of two empty rows. */
export function logicOperations(): OpDeclaration[] {
  const bool = boolType();
  return [
    ...operations(fixed([bool, bool], [bool]), {
      And: 'True when both inputs are.',
      Or: 'True when either input is.',
      Xor: 'True when the inputs differ.',
      Eq: 'True when the inputs are the same.',
    }),
    ...operations(fixed([bool], [bool]), { Not: 'True when its input is false.' }),
  ];
}
