import { expect, test } from 'vitest';
import { fail, ok } from '../base/result.ts';
import type { OpDef } from './extension.ts';
import { instantiateOp, instantiateType } from './instantiate.ts';
import { standardRegistry } from './std/registry.ts';
import { listType, qubitType } from './std/types.ts';
import { functionType, list, listKind, nat, natKind, typeKind, variable } from './term.ts';
import { boolType } from './types.ts';

const [Q, B] = [qubitType(), boolType()];
const ROW = variable(0, listKind(typeKind('linear')));
const NAMED = { extension: 'demo', version: '1.0.0', name: 'op', description: '' };
const barrier: OpDef = {
  ...NAMED,
  params: [{ name: 'row', kind: ROW.of }],
  signature: { kind: 'scheme', body: functionType(ROW, ROW) },
};
const refusal = (text: string) => fail(expect.stringContaining(text));

test('a row argument gives an operation its ports', () => {
  expect(instantiateOp(barrier, [list([Q, B])])).toMatchObject(ok({ signature: { inputs: [Q, B], outputs: [Q, B] } }));
});

test('a refusal says which argument is wrong and why', () => {
  expect(instantiateOp(barrier, [])).toEqual(refusal('1 argument, not 0'));
  expect(instantiateOp(barrier, [Q])).toEqual(refusal('parameter row, Q is not'));
  expect(instantiateOp(barrier, [ROW])).toEqual(refusal('ports open'));
});

test('a computed signature sees only arguments that fit, and may take more than are declared', () => {
  const compute = (args: readonly (typeof Q)[]) => ok({ inputs: args.slice(1), outputs: [] });
  const def: OpDef = { ...NAMED, params: [{ name: 'n', kind: natKind(2n) }], signature: { kind: 'computed', compute } };
  expect(instantiateOp(def, [nat(1), Q])).toMatchObject(ok({ signature: { inputs: [Q] } }));
  expect(instantiateOp(def, [nat(2), Q])).toEqual(refusal('below 2'));
});

test('a type takes its bound from its arguments', () => {
  const def = standardRegistry().type({ extension: 'collections.list', name: 'List' });
  expect([Q, B].map((element) => def && instantiateType(def, [element]))).toEqual([ok(listType(Q)), ok(listType(B))]);
  expect([listType(Q).copyable, listType(B).copyable]).toEqual([false, true]);
});
