import { expect, test } from 'vitest';
import { listType, qubitType } from './std/types.ts';
import { substitute } from './substitute.ts';
import { functionType, list, listConcat, listKind, type Term, typeKind, variable } from './term.ts';
import { boolType, functionOf, tupleType } from './types.ts';

const [Q, B, T] = [qubitType(), boolType(), variable(0, typeKind('linear'))];

test('several row variables in one row are spliced flat', () => {
  const [a, b] = [0, 1].map((index) => variable(index, listKind(typeKind('linear'))));
  const scheme = functionType(listConcat([a, list([B]), b]), b);
  expect(substitute(scheme, [list([Q, Q]), list([])])).toBe(functionOf({ inputs: [Q, Q, B], outputs: [] }));
});

test('a bound that follows the arguments is worked out again', () => {
  expect([T, B, Q].map((arg) => substitute(tupleType([listType(T)]), [arg]).copyable)).toEqual([false, true, false]);
});

test('arguments are not themselves substituted into', () => {
  const other = variable(1, typeKind('linear'));
  expect(substitute(tupleType([T, other]), [other, T])).toBe(tupleType([other, T]));
});

test('a term of shared parts is not walked as a tree', () => {
  const doubled = (leaf: Term) => Array.from({ length: 100 }).reduce<Term>((part) => tupleType([part, part]), leaf);
  expect(substitute(doubled(T), [B]).uid).toBe(doubled(B).uid);
});
