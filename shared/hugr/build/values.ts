/** Constants, checked as they are made. */

import { counted } from '../../base/counted.ts';
import { type JsonText, jsonText } from '../../base/json-text.ts';
import { printTerm } from '../print.ts';
import { standardRegistry } from '../std/registry.ts';
import { errorType, floatType, intType, rotationType, stringType, usizeType } from '../std/types.ts';
import type { Type } from '../term.ts';
import { boolType, optionType, type Row, tupleType } from '../types.ts';
import type { Value } from '../value.ts';
import type * as api from './api.ts';
import { arrayOf, constantOf, described, namedType, typeOf } from './arguments.ts';
import { BuildError } from './error.ts';
import { checkRow } from './region.ts';

export function boolValue(value: boolean): Value {
  return { kind: 'sum', type: boolType(), tag: value ? 1 : 0, values: [] };
}

/** An integer of 2^`logWidth` bits, signed or unsigned. */
export function intValue(logWidth: number, value: number | bigint): Value {
  const bits = 2 ** checkedLogWidth(logWidth);
  const whole = wholeIn(
    value,
    -(2n ** BigInt(bits - 1)),
    2n ** BigInt(bits) - 1n,
    `An integer of ${counted(bits, 'bit')}`,
  );
  return { kind: 'int', type: intType(logWidth), logWidth, value: BigInt.asUintN(bits, whole) };
}

export function checkedLogWidth(logWidth: number): number {
  if (Number.isInteger(logWidth) && logWidth >= 0 && logWidth <= 6) return logWidth;
  throw new BuildError(`An integer's width is given as a power of two, from 0 to 6 (64 bits), not as ${logWidth}.`);
}

export function floatValue(value: number): Value {
  return { kind: 'float', type: floatType(), value: finite(value, 'A float') };
}

export function usizeValue(value: number | bigint): Value {
  const json = `${wholeIn(value, 0n, 2n ** 64n - 1n, 'A usize')}` as JsonText;
  return { kind: 'custom', type: usizeType(), tag: 'ConstUsize', json };
}

export function stringValue(value: string): Value {
  if (typeof value !== 'string') throw new BuildError(`Expected a string, but got ${described(value)}.`);
  return { kind: 'custom', type: stringType(), tag: 'ConstString', json: jsonText(value) };
}

export function errorValue(signal: number, message: string): Value {
  const json = jsonText({ signal: Number(wholeIn(signal, 0n, 2n ** 32n - 1n, 'A signal')), message: `${message}` });
  return { kind: 'custom', type: errorType(), tag: 'ConstError', json };
}

export function rotationValue(halfTurns: number): Value {
  const json = jsonText({ half_turns: finite(halfTurns, 'A rotation') });
  return { kind: 'custom', type: rotationType(), tag: 'ConstRotation', json };
}

export function sumValue(type: api.Type, tag: number, items: readonly api.Value[] = []): Value {
  const [sum, values] = [closed(typeOf(type)), valuesOf(items)];
  checkRow(`Variant ${tag} of ${printTerm(sum)}`, 'input', variantsOf(sum, tag)[tag], typesIn(values));
  return { kind: 'sum', type: sum, tag, values };
}

export function tupleValue(items: readonly api.Value[]): Value {
  return sumValue(tupleType(typesIn(valuesOf(items))), 0, items);
}

export function someValue(items: readonly api.Value[]): Value {
  return sumValue(optionType(typesIn(valuesOf(items))), 1, items);
}

const COLLECTIONS = {
  ArrayValue: 'collections.array.array',
  BArrayValue: 'collections.borrow_arr.borrow_array',
  ListValue: 'collections.list.List',
  StaticArrayValue: 'collections.static_array.static_array',
} as const;

/** `of` is needed only when there are no items. Only a static array has a name. */
export function collectionValue(
  tag: keyof typeof COLLECTIONS,
  items: readonly api.Value[],
  of?: api.Type,
  name?: string,
): Value {
  const values = valuesOf(items);
  if (!of && values.length === 0) throw new BuildError('Give the type of the items, since there are none to show it.');
  const element = closed(of ? typeOf(of) : values[0].type);
  const stray = values.findIndex(({ type }) => type !== element);
  if (stray >= 0) throw new BuildError(`Item ${stray} is ${printTerm(values[stray].type)}, not ${printTerm(element)}.`);
  const isSized = tag === 'ArrayValue' || tag === 'BArrayValue';
  if (isSized && !element.copyable)
    throw new BuildError(`A constant array cannot hold ${printTerm(element)}, which cannot be copied.`);
  const type = namedType(standardRegistry(), COLLECTIONS[tag], isSized ? [values.length, element] : [element]);
  return { kind: 'collection', type, tag, element, values, ...(name === undefined ? {} : { name }) };
}

/** The rows of a sum type, which must have the variant `tag` if that is given. */
export function variantsOf(type: Type, tag?: number): Row[] {
  if (type.kind !== 'sum') throw new BuildError(`${printTerm(type)} is not a sum, such as a boolean or an option.`);
  if (tag !== undefined && !type.rows[tag]) {
    throw new BuildError(`${printTerm(type)} has ${counted(type.rows.length, 'variant')}, so it has no tag ${tag}.`);
  }
  return type.rows.map((row) => {
    if (row.kind !== 'list') throw new BuildError(`A row variable leaves the size of ${printTerm(type)} open.`);
    return row.items;
  });
}

function valuesOf(items: readonly api.Value[]): Value[] {
  return arrayOf(items, 'constants').map(constantOf);
}

function typesIn(values: readonly Value[]): Row {
  return values.map((value) => value.type);
}

function closed(type: Type): Type {
  if (!type.closed)
    throw new BuildError(`The type of a constant cannot have a variable in it, as ${printTerm(type)} does.`);
  return type;
}

function finite(value: number, what: string): number {
  if (!Number.isFinite(value)) throw new BuildError(`${what} must be a finite number, not ${value}.`);
  return value;
}

function wholeIn(value: number | bigint, least: bigint, most: bigint, what: string): bigint {
  if (typeof value !== 'bigint' && !Number.isSafeInteger(value)) {
    throw new BuildError(`${what} must be a whole number, and a bigint past 2^53. ${value} is not.`);
  }
  if (value < least || value > most)
    throw new BuildError(`${what} lies between ${least} and ${most}. ${value} does not.`);
  return BigInt(value);
}
