/** The native operations of Quantinuum's machines. Their angles are plain floats, in radians. */

import { boolType, optionType } from '../types.ts';
import { fixed, generic, type OpDeclaration, operations } from './declare.ts';
import { sizeParam } from './params.ts';
import {
  arrayType,
  floatType,
  futureType,
  intType,
  measurementType,
  opaqueBoolType,
  qubitType,
  randomContextType,
} from './types.ts';

export function qsystemOperations(): OpDeclaration[] {
  const [qubit, outcome] = [qubitType(), opaqueBoolType()];
  return [
    ...nativeOperations(),
    ...operations(fixed([qubit], [outcome]), { Measure: 'Measures a qubit and frees it.' }),
    ...operations(fixed({ qubit }, { qubit, outcome }), { MeasureReset: 'Measures a qubit and puts it in state 0.' }),
  ];
}

export function heliosOperations(): OpDeclaration[] {
  return [
    ...nativeOperations(),
    ...operations(fixed([futureType(boolType())], [measurementType()]), {
      FutureToMeasurement: 'Turns the future of a lazy measurement into an outcome that can be copied.',
    }),
  ];
}

export function solOperations(): OpDeclaration[] {
  const [qubit, radians] = [qubitType(), floatType()];
  return [
    ...heliosOperations().filter(({ name }) => name !== 'ZZPhase'),
    ...operations(fixed({ a: qubit, b: qubit, theta: radians, phi: radians }, { a: qubit, b: qubit }), {
      PhasedXX: 'Rotates two qubits by theta about P⊗P, where P is the axis at phi from X towards Y, both in radians.',
    }),
  ];
}

function nativeOperations(): OpDeclaration[] {
  const [qubit, radians, outcome] = [qubitType(), floatType(), futureType(boolType())];
  const barrier = generic([sizeParam()], (size) => [[arrayType(size, qubit)], [arrayType(size, qubit)]]);
  return [
    ...operations(fixed([], [optionType([qubit])]), {
      TryQAlloc: 'A fresh qubit of the machine, or nothing if none is left.',
    }),
    ...operations(fixed([qubit], []), { QFree: 'Gives a qubit back to the machine.' }),
    ...operations(fixed([qubit], [qubit]), { Reset: 'Puts a qubit back in state 0.' }),
    ...operations(fixed({ qubit, radians }, { qubit }), { Rz: 'Rotates a qubit about Z, by an angle in radians.' }),
    ...operations(fixed({ qubit, theta: radians, phi: radians }, { qubit }), {
      PhasedX: 'Rotates a qubit by theta about the axis at phi from X towards Y, both in radians.',
    }),
    ...operations(fixed({ a: qubit, b: qubit, radians }, { a: qubit, b: qubit }), {
      ZZPhase: 'Rotates two qubits about Z⊗Z, by an angle in radians.',
    }),
    ...operations(fixed([qubit], [outcome]), { LazyMeasure: 'Measures a qubit and frees it, without waiting.' }),
    ...operations(fixed({ qubit }, { qubit, outcome }), {
      LazyMeasureReset: 'Measures a qubit and puts it in state 0, without waiting.',
    }),
    ...operations(fixed([qubit], [futureType(intType(6))]), {
      LazyMeasureLeaked: 'Measures a qubit and frees it, without waiting: 0, 1, or 2 if it has leaked out of both.',
    }),
    ...operations(barrier, { RuntimeBarrier: 'Has the machine finish earlier operations on these qubits first.' }),
  ];
}

export function randomOperations(): OpDeclaration[] {
  const [context, word, long] = [randomContextType(), intType(5), intType(6)];
  return [
    ...operations(fixed({ seed: long }, [optionType([context])]), {
      NewRNGContext: 'Seeds the random number generator, which all contexts share.',
    }),
    ...operations(fixed([context], []), { DeleteRNGContext: 'Ends the use of the random number generator.' }),
    ...operations(fixed({ context }, { value: word, context }), { RandomInt: 'Draws 32 random bits.' }),
    ...operations(fixed({ context, bound: word }, { value: word, context }), {
      RandomIntBounded: 'Draws an unsigned integer below the bound.',
    }),
    ...operations(fixed({ context }, { value: floatType(), context }), {
      RandomFloat: 'Draws a float that is at least 0 and less than 1.',
    }),
    ...operations(fixed({ context, steps: long }, { context }), {
      RandomAdvance: 'Skips so many draws, or goes back if the number is negative.',
    }),
  ];
}

export function shotOperations(): OpDeclaration[] {
  return operations(fixed([], [intType(6)]), { GetCurrentShot: 'The number of the shot that is running.' });
}
