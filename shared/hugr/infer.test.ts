import { expect, test } from 'vitest';
import { lookUp } from './build/arguments.ts';
import { inferArguments, type Known, matchScheme } from './infer.ts';
import { standardRegistry } from './std/registry.ts';
import { arrayType, intType, qubitType } from './std/types.ts';
import { functionType, list, listConcat, listKind, nat, typeKind, variable } from './term.ts';
import { boolType, functionOf, tupleType } from './types.ts';

const [Q, B] = [qubitType(), boolType()];
const infer = (name: string, known: Known) => inferArguments(lookUp(standardRegistry(), name, 'operation'), known);

test('one port, on either side, is enough for what it shows', () => {
  expect(infer('arithmetic.int.iadd', { inputs: [undefined, intType(5)] })).toEqual([nat(5)]);
  expect(infer('arithmetic.int.iadd', { outputs: [intType(3)] })).toEqual([nat(3)]);
  expect(infer('arithmetic.int.iadd', {})).toEqual([undefined]);
  expect(infer('arithmetic.int.iwiden_u', { inputs: [intType(3)] })).toEqual([nat(3), undefined]);
});

test('ports that disagree with each other, the scheme or a given argument fit nothing', () => {
  expect(infer('arithmetic.int.iadd', { inputs: [intType(4), intType(5)] })).toBeUndefined();
  expect(infer('arithmetic.int.iadd', { inputs: [B, undefined] })).toBeUndefined();
  expect(infer('arithmetic.int.iadd', { inputs: [intType(4)] })).toBeUndefined();
  expect(infer('arithmetic.int.iadd', { outputs: [intType(4)], args: [nat(5)] })).toBeUndefined();
});

test('a computed signature is inferred only as far as the ports settle it', () => {
  expect(infer('collections.array.new_array', { inputs: [Q, undefined, Q] })).toEqual([nat(3), Q]);
  expect(infer('collections.array.new_array', { inputs: [] })).toEqual([nat(0), undefined]);
  expect(infer('collections.array.pop_left', { inputs: [arrayType(4, B)] })).toEqual([nat(4), B]);
  expect(infer('collections.array.unpack', { inputs: [arrayType(2, Q)] })).toEqual([nat(2), Q]);
});

test('a row variable takes what the others leave, once all of it is known', () => {
  expect(infer('prelude.MakeTuple', { inputs: [Q, B] })).toEqual([list([Q, B])]);
  expect(infer('prelude.MakeTuple', { inputs: [Q, undefined] })).toEqual([undefined]);
  expect(infer('prelude.MakeTuple', { inputs: [Q, undefined], outputs: [tupleType([Q, B])] })).toEqual([list([Q, B])]);
  expect(infer('prelude.MakeTuple', { inputs: [B, undefined], outputs: [tupleType([Q, B])] })).toBeUndefined();
});

test('two row variables in one row wait for another port to split them', () => {
  const [R, S] = [0, 1].map((index) => variable(index, listKind(typeKind('linear'))));
  const scheme = functionType(listConcat([R, list([B]), S]), S);
  expect(matchScheme(scheme, 2, { inputs: [Q, B, B, Q] })).toEqual([undefined, undefined]);
  expect(matchScheme(scheme, 2, { inputs: [Q, B, B, Q], outputs: [Q] })).toEqual([list([Q, B]), list([Q])]);
});

test("the caller's own variables are types like any other", () => {
  const [T, U] = [0, 1].map((index) => variable(index, typeKind('linear')));
  expect(matchScheme(functionOf({ inputs: [T, U], outputs: [] }), 2, { inputs: [U, T] })).toEqual([U, T]);
  expect(matchScheme(functionOf({ inputs: [T, T], outputs: [] }), 1, { inputs: [T, B] })).toBeUndefined();
});
