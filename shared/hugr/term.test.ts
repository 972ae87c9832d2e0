import fc from 'fast-check';
import { expect, test } from 'vitest';
import { qubitType } from './std/types.ts';
import {
  bytes,
  childrenOf,
  float,
  list,
  listConcat,
  listKind,
  nat,
  string,
  type Term,
  tuple,
  tupleConcat,
  typeKind,
  variable,
  withChildren,
} from './term.ts';
import { boolType, functionOf, optionType, sumOf, unitSum } from './types.ts';

const [Q, B] = [qubitType(), boolType()];
const row = (index: number) => variable(index, listKind(typeKind('linear')));

test('equal terms are one object, and terms that only look alike are not', () => {
  expect(sumOf([[], []])).toBe(unitSum(2));
  expect(nat(3)).toBe(nat(3n));
  expect(float(Number.NaN)).toBe(float(Number.NaN));
  const alike = [float(0), float(-0), nat(0), string('0'), bytes(Uint8Array.of(0)), list([]), tuple([]), unitSum(0)];
  expect(new Set(alike).size).toBe(alike.length);
  expect(nat(2n ** 64n - 1n)).not.toBe(nat(2n ** 64n - 2n));
});

test('a sum is as linear as its parts, and a function never is', () => {
  const types = [optionType([Q]), optionType([B]), functionOf({ inputs: [Q], outputs: [Q] }), row(0)];
  expect(types.map((type) => type.copyable)).toEqual([false, true, true, false]);
});

test('concatenations are spliced flat', () => {
  expect(listConcat([list([Q]), listConcat([list([]), list([B])])])).toBe(list([Q, B]));
  expect(listConcat([list([]), row(0)])).toBe(row(0));
  expect(tupleConcat([tuple([Q]), tuple([B])])).toBe(tuple([Q, B]));
});

test('how a concatenation is grouped makes no difference, and a term is its children put back', () => {
  const parts = fc.array(fc.constantFrom<Term>(list([]), list([Q]), list([B, Q]), row(0), row(1)));
  fc.assert(
    fc.property(parts, parts, (left, right) => {
      const whole = listConcat([...left, ...right]);
      expect(listConcat([listConcat(left), listConcat(right)])).toBe(whole);
      expect(withChildren(whole, childrenOf(whole))).toBe(whole);
    }),
    { seed: 1 },
  );
});
