import { expect, test } from 'vitest';
import { termMismatch } from './check-term.ts';
import { qubitType } from './std/types.ts';
import {
  list,
  listConcat,
  listKind,
  nat,
  natKind,
  plainKind,
  string,
  tuple,
  tupleConcat,
  tupleKind,
  typeKind,
  variable,
} from './term.ts';
import { boolType } from './types.ts';

const [Q, B, Any, Copyable] = [qubitType(), boolType(), typeKind('linear'), typeKind('copyable')];
const pair = tupleKind(list([natKind(), Any]));

test.each([
  ['a copyable type as any type', B, Any],
  ['the largest number', nat(2n ** 64n - 1n), natKind()],
  ['a narrower variable', variable(0, natKind(4n)), natKind(7n)],
  ['a row with a splice', listConcat([list([Q]), variable(0, listKind(Copyable))]), listKind(Any)],
  ['a tuple', tuple([nat(1), Q]), pair],
  ['an open tuple', tupleConcat([tuple([nat(1)]), variable(0, tupleKind(list([Any])))]), pair],
  ['a kind', natKind(), plainKind('static-kind')],
])('%s fits', (_, term, kind) => {
  expect(termMismatch(term, kind)).toBeUndefined();
});

test.each([
  ['Q is not a copyable type', list([B, Q]), listKind(Copyable)],
  ['7 is not a whole number below 7', nat(7), natKind(7n)],
  ['"6" is not a whole number', string('6'), natKind()],
  ['need not be a copyable type', variable(0, Any), Copyable],
  ['need not be a whole number below 7', variable(0, natKind()), natKind(7n)],
  ['B is not a List(Type)', B, listKind(Any)],
  ['has 1 item, not 2', tuple([nat(1)]), pair],
])('%s', (reason, term, kind) => {
  expect(termMismatch(term, kind)).toContain(reason);
});
