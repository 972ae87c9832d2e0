import { expect, test } from 'vitest';
import { jsonText } from '../base/json-text.ts';
import { rotationValue } from './build/values.ts';
import { printSignature, printTerm, printValue } from './print.ts';
import { bitsType } from './std/bits.ts';
import { arrayType, floatType, intType, listType, qubitType, stringType } from './std/types.ts';
import { list, listConcat, listKind, natKind, string, sumType, type Term, typeKind, variable } from './term.ts';
import { boolType, functionOf, optionType, sumOf, tupleType } from './types.ts';
import type { Value } from './value.ts';

const [Q, B] = [qubitType(), boolType()];

test.each([
  ['I64', intType(6)],
  ['Int<2>', intType(2)],
  ['Bits<n>', bitsType(variable(0, natKind()))],
  ['Array<3>(Q)', arrayType(3, Q)],
  ['List(F64)', listType(floatType())],
  ['Option(Q)', optionType([Q])],
  ['Either(Q, B)', sumOf([[Q], [B]])],
  ['Sum([Q, B], [], [B])', sumOf([[Q, B], [], [B]])],
  ['Function(Q, B -> Q)', functionOf({ inputs: [Q, B], outputs: [Q] })],
  ['Function(->)', functionOf({ inputs: [], outputs: [] })],
  ['Tuple(Q, ...#1)', sumType([listConcat([list([Q]), variable(1, listKind(typeKind('linear')))])])],
  ['List(Below<7>)', listKind(natKind(7n))],
])('%s', (text, term) => {
  expect(printTerm(term, ['n'])).toBe(text);
});

test('an empty side of a signature is shown', () => {
  expect(printSignature({ inputs: [], outputs: [Q, B] })).toBe('() -> Q, B');
});

test.each<[string, Value]>([
  ['255', { kind: 'int', type: intType(3), logWidth: 3, value: 255n }],
  ['-1', { kind: 'int', type: intType(6), logWidth: 6, value: 2n ** 64n - 1n }],
  ['-0.0', { kind: 'float', type: floatType(), value: -0 }],
  ['0.25π', rotationValue(0.25)],
  ['true', { kind: 'sum', type: B, tag: 1, values: [] }],
  ['None', { kind: 'sum', type: optionType([B]), tag: 0, values: [] }],
  ['"text"', { kind: 'custom', type: stringType(), tag: 'ConstString', json: jsonText('text') }],
])('the value %s', (text, value) => {
  expect(printValue(value)).toBe(text);
});

test('long output is cut between characters, without visiting the rest', () => {
  const huge = Array.from({ length: 100 }).reduce<Term>((part) => tupleType([part, part]), Q);
  expect(printTerm(huge)).toMatch(/^Tuple.{394}…$/);
  for (const lead of ['', 'x']) expect(printTerm(string(lead + '😀'.repeat(500)))).toMatch(/😀…$/u);
});
