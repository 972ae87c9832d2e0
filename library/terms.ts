/** Types, kinds and constants, and how they are printed. */

import type { Type, Value } from '../shared/hugr/build/api.ts';
import { arrayOf, constantOf, isTerm, namedType, rowOf, termOf } from '../shared/hugr/build/arguments.ts';
import { BuildError } from '../shared/hugr/build/error.ts';
import * as constants from '../shared/hugr/build/values.ts';
import { termMismatch } from '../shared/hugr/check-term.ts';
import { printTerm, printValue } from '../shared/hugr/print.ts';
import { standardRegistry } from '../shared/hugr/std/registry.ts';
import {
  functionType,
  list,
  listConcat,
  listKind,
  natKind,
  plainKind,
  type Term,
  typeKind,
  variable,
} from '../shared/hugr/term.ts';
import { boolType, optionType, sumOf, tupleType } from '../shared/hugr/types.ts';

/** A number, or a type variable that stands for one. */
type Size = number | bigint | Type;

interface Types {
  readonly bool: Type;
  readonly qubit: Type;
  readonly usize: Type;
  readonly float: Type;
  readonly string: Type;
  readonly error: Type;
  readonly rotation: Type;
  /** An integer of 2^`logWidth` bits, so `int(6)` has 64. */
  int(logWidth: Size): Type;
  tuple(items: readonly Type[]): Type;
  /** Variant 0 is empty, and variant 1 holds the items. */
  option(items: readonly Type[]): Type;
  sum(variants: readonly (readonly Type[])[]): Type;
  /** A variable of the kind `kinds.list(…)` stands for any number of types. */
  func(inputs: readonly Type[], outputs: readonly Type[]): Type;
  array(size: Size, item: Type): Type;
  borrowArray(size: Size, item: Type): Type;
  staticArray(item: Type): Type;
  list(item: Type): Type;
  /** Stands for a function's parameter at `index`. By default it may be any type. */
  variable(index: number, kind?: Type): Type;
}

interface Kinds {
  readonly type: Type;
  readonly copyable: Type;
  readonly string: Type;
  readonly float: Type;
  readonly bytes: Type;
  /** Whole numbers below `limit`, or any of 64 bits. */
  nat(limit?: number | bigint): Type;
  list(item: Type): Type;
}

interface Values {
  bool(value: boolean): Value;
  /** An integer of 2^`logWidth` bits, signed or unsigned. */
  int(logWidth: number, value: number | bigint): Value;
  usize(value: number | bigint): Value;
  float(value: number): Value;
  string(value: string): Value;
  error(signal: number, message: string): Value;
  rotation(halfTurns: number): Value;
  tuple(items: readonly Value[]): Value;
  some(items: readonly Value[]): Value;
  none(types: readonly Type[]): Value;
  sum(type: Type, tag: number, items?: readonly Value[]): Value;
  /** In each collection, the type of the items is needed only when there are none. */
  array(items: readonly Value[], of?: Type): Value;
  borrowArray(items: readonly Value[], of?: Type): Value;
  staticArray(name: string, items: readonly Value[], of?: Type): Value;
  list(items: readonly Value[], of?: Type): Value;
}

const standard = (name: string, ...args: Size[]): Type => namedType(standardRegistry(), name, args);

export const types: Types = Object.freeze<Types>({
  bool: boolType(),
  qubit: standard('prelude.qubit'),
  usize: standard('prelude.usize'),
  float: standard('arithmetic.float.types.float64'),
  string: standard('prelude.string'),
  error: standard('prelude.error'),
  rotation: standard('tket.rotation.rotation'),
  int: (logWidth) =>
    standard('arithmetic.int.types.int', isTerm(logWidth) ? logWidth : constants.checkedLogWidth(Number(logWidth))),
  tuple: (items) => tupleType(rowOf(items)),
  option: (items) => optionType(rowOf(items)),
  sum: (variants) => sumOf(arrayOf(variants, 'variants').map(rowOf)),
  func: (inputs, outputs) => functionType(openRowOf(inputs), openRowOf(outputs)),
  array: (size, item) => standard('collections.array.array', size, item),
  borrowArray: (size, item) => standard('collections.borrow_arr.borrow_array', size, item),
  staticArray: (item) => standard('collections.static_array.static_array', item),
  list: (item) => standard('collections.list.List', item),
  variable: (index, kind = kinds.type) => {
    if (!Number.isInteger(index) || index < 0) throw new BuildError(`A variable's index cannot be ${index}.`);
    return variable(index, kindOf(kind));
  },
});

export const kinds: Kinds = Object.freeze<Kinds>({
  type: typeKind('linear'),
  copyable: typeKind('copyable'),
  string: plainKind('string-kind'),
  float: plainKind('float-kind'),
  bytes: plainKind('bytes-kind'),
  nat: (limit) => {
    if (limit !== undefined && !(limit > 0)) throw new BuildError(`There is no whole number below ${limit}.`);
    return natKind(limit === undefined ? undefined : BigInt(limit));
  },
  list: (item) => listKind(kindOf(item)),
});

export const values: Values = Object.freeze<Values>({
  bool: constants.boolValue,
  int: constants.intValue,
  usize: constants.usizeValue,
  float: constants.floatValue,
  string: constants.stringValue,
  error: constants.errorValue,
  rotation: constants.rotationValue,
  tuple: constants.tupleValue,
  some: constants.someValue,
  none: (row) => constants.sumValue(types.option(row), 0),
  sum: constants.sumValue,
  array: (items, of) => constants.collectionValue('ArrayValue', items, of),
  borrowArray: (items, of) => constants.collectionValue('BArrayValue', items, of),
  staticArray: (name, items, of) => constants.collectionValue('StaticArrayValue', items, of, name),
  list: (items, of) => constants.collectionValue('ListValue', items, of),
});

/** A type or a constant for people to read. Long text is cut, and the wording may change. */
export function print(item: Type | Value): string {
  return isTerm(item) ? printTerm(item) : printValue(constantOf(item as Value));
}

function openRowOf(given: readonly Type[]): Term {
  const isRow = (item: Type): boolean => isTerm(item) && item.kind === 'variable' && item.of.kind === 'list-kind';
  return listConcat(arrayOf(given, 'types').map((item) => (isRow(item) ? termOf(item) : list(rowOf([item])))));
}

function kindOf(given: Type): Term {
  const mismatch = termMismatch(termOf(given), plainKind('static-kind'));
  if (mismatch) throw new BuildError(`${mismatch}.`);
  return termOf(given);
}
