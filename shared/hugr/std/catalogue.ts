/** Every built-in extension's version and types. Their operations are apart, so that naming a type builds none. */

import { natKind, typeKind } from '../term.ts';
import type { TypeDeclaration } from './declare.ts';

interface Entry {
  readonly version: string;
  readonly types?: () => Readonly<Record<string, TypeDeclaration>>;
}

export const CATALOGUE = {
  prelude: {
    version: '0.2.2',
    types: () => ({
      qubit: { description: 'One qubit. It can be neither copied nor dropped.', bound: 'linear' },
      usize: { description: 'An unsigned size or index.', bound: 'copyable' },
      string: { description: 'A piece of text.', bound: 'copyable' },
      error: { description: 'A failure: a numeric signal with a message.', bound: 'copyable' },
    }),
  },
  logic: { version: '0.1.0' },
  ptr: {
    version: '0.1.1',
    types: () => ({
      ptr: {
        description: 'The address of a cell that can be read and overwritten.',
        params: { content: typeKind('copyable') },
        bound: 'copyable',
      },
    }),
  },
  'arithmetic.int.types': {
    version: '0.1.0',
    types: () => ({
      int: {
        description: 'An integer of 2^log_width bits. Each operation says whether it reads it as signed.',
        params: { log_width: natKind(7n) },
        bound: 'copyable',
      },
    }),
  },
  'arithmetic.float.types': {
    version: '0.1.0',
    types: () => ({ float64: { description: 'An IEEE 754 number of double precision.', bound: 'copyable' } }),
  },
  'arithmetic.int': { version: '0.1.1' },
  'arithmetic.float': { version: '0.1.2' },
  'arithmetic.conversions': { version: '0.1.1' },
  'arithmetic.math': { version: '0.1.0' },
  'collections.array': {
    version: '0.1.2',
    types: () => ({
      array: {
        description: 'A fixed number of values of one type. It is linear whatever it holds.',
        params: { size: natKind(), element: typeKind('linear') },
        bound: 'linear',
      },
    }),
  },
  'collections.borrow_arr': {
    version: '0.2.1',
    types: () => ({
      borrow_array: {
        description: 'An array whose elements can be taken out and put back one at a time.',
        params: { size: natKind(), element: typeKind('linear') },
        bound: 'linear',
      },
    }),
  },
  'collections.list': {
    version: '0.1.1',
    types: () => ({
      List: {
        description: 'A sequence that grows and shrinks. It can be copied when its elements can.',
        params: { element: typeKind('linear') },
        bound: [0],
      },
    }),
  },
  'collections.static_array': {
    version: '0.1.1',
    types: () => ({
      static_array: {
        description: 'A read-only array whose contents are fixed before the program runs.',
        params: { element: typeKind('copyable') },
        bound: 'copyable',
      },
    }),
  },
  'tket.quantum': { version: '0.3.0' },
  'tket.rotation': {
    version: '0.2.0',
    types: () => ({ rotation: { description: 'An angle, counted in half turns.', bound: 'copyable' } }),
  },
  'tket.measurement': {
    version: '0.1.0',
    types: () => ({
      Measurement: { description: 'The outcome of a measurement, which may not be ready yet.', bound: 'copyable' },
    }),
  },
  'tket.futures': {
    version: '0.2.0',
    types: () => ({
      Future: {
        description: 'A value that will be ready later.',
        params: { content: typeKind('linear') },
        bound: 'linear',
      },
    }),
  },
  'tket.bool': {
    version: '0.2.0',
    types: () => ({
      bool: { description: 'A truth value that must be read before a program can branch on it.', bound: 'copyable' },
    }),
  },
  'tket.result': { version: '0.2.0' },
  'tket.debug': { version: '0.2.0' },
  'tket.guppy': { version: '0.2.0' },
  'tket.modifier': { version: '0.1.0' },
  'tket.global_phase': { version: '0.1.0' },
  'tket.qsystem': { version: '0.5.0' },
  'tket.qsystem.helios': { version: '0.6.0' },
  'tket.qsystem.sol': { version: '0.6.0' },
  'tket.qsystem.random': {
    version: '0.2.1',
    types: () => ({ context: { description: 'The state of the random number generator.', bound: 'linear' } }),
  },
  'tket.qsystem.utils': { version: '0.3.0' },
} satisfies Record<string, Entry>;

export type StandardName = keyof typeof CATALOGUE;

export function isStandardName(name: string): name is StandardName {
  return Object.hasOwn(CATALOGUE, name);
}

export function declaredTypes(name: StandardName): Readonly<Record<string, TypeDeclaration>> {
  const entry: Entry = CATALOGUE[name];
  return entry.types?.() ?? {};
}
