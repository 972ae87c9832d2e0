/** TKET's operations on classical values: reporting results, waiting for them, and dropping what is left. */

import type { Type } from '../term.ts';
import { boolType } from '../types.ts';
import { type Form, fixed, generic, type OpDeclaration, operations } from './declare.ts';
import { sizeParam, textParam, typeParam, widthParam } from './params.ts';
import { arrayType, floatType, futureType, intType, opaqueBoolType, qubitType } from './types.ts';

export function resultOperations(): OpDeclaration[] {
  const tag = textParam('tag', 'result');
  const one = (type: Type): Form => generic([tag], () => [[type], []]);
  const many = (type: Type): Form => generic([tag, sizeParam()], (_, size) => [[arrayType(size, type)], []]);
  return [
    ...operations(one(boolType()), { result_bool: 'Reports a boolean under a tag.' }),
    ...operations(one(floatType()), { result_f64: 'Reports a float under a tag.' }),
    ...operations(
      generic([tag, widthParam()], (_, width) => [[intType(width)], []]),
      {
        result_int: 'Reports a signed integer under a tag.',
        result_uint: 'Reports an unsigned integer under a tag.',
      },
    ),
    ...operations(many(boolType()), { result_array_bool: 'Reports an array of booleans under a tag.' }),
    ...operations(many(floatType()), { result_array_f64: 'Reports an array of floats under a tag.' }),
    ...operations(
      generic([tag, sizeParam(), widthParam()], (_, size, width) => [[arrayType(size, intType(width))], []]),
      {
        result_array_int: 'Reports an array of signed integers under a tag.',
        result_array_uint: 'Reports an array of unsigned integers under a tag.',
      },
    ),
  ];
}

export function debugOperations(): OpDeclaration[] {
  const form = generic([textParam('tag', 'state'), sizeParam()], (_, size) => {
    const qubits = arrayType(size, qubitType());
    return [[qubits], [qubits]];
  });
  return operations(form, { StateResult: 'Has a simulator report the state of some qubits, without disturbing it.' });
}

export function futureOperations(): OpDeclaration[] {
  const params = [typeParam('content', 'linear', boolType())];
  return [
    ...operations(
      generic(params, (value) => [[futureType(value)], [value]]),
      { Read: 'Waits for the value.' },
    ),
    ...operations(
      generic(params, (value) => [[futureType(value)], [futureType(value), futureType(value)]]),
      {
        Dup: 'Makes two futures of the same value.',
      },
    ),
    ...operations(
      generic(params, (value) => [[futureType(value)], []]),
      { Free: 'Drops a future unread.' },
    ),
  ];
}

export function guppyOperations(): OpDeclaration[] {
  return operations(
    generic([typeParam('type')], (type) => [[type], []]),
    {
      drop: 'Drops a value that may be left unused though it cannot be copied, such as an array of numbers.',
    },
  );
}

export function opaqueBoolOperations(): OpDeclaration[] {
  const bool = opaqueBoolType();
  return [
    ...operations(fixed([boolType()], [bool]), { make_opaque: 'Makes an opaque boolean of an ordinary one.' }),
    ...operations(fixed([bool], [boolType()]), { read: 'Gives an ordinary boolean, which a program can branch on.' }),
    ...operations(fixed([bool], [bool]), { not: 'True when its opaque input is false.' }),
    ...operations(fixed([bool, bool], [bool]), {
      and: 'True when both opaque inputs are.',
      or: 'True when either opaque input is.',
      xor: 'True when the opaque inputs differ.',
      eq: 'True when the opaque inputs are the same.',
    }),
  ];
}
