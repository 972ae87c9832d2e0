import { expect, test } from 'vitest';
import { unwrap } from '../../base/result.ts';
import { newOperation } from '../../hugr/default-args.ts';
import type { OpOf } from '../../hugr/op.ts';
import { isStandardName } from '../../hugr/std/catalogue.ts';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { borrowArrayType, errorType, floatType, usizeType } from '../../hugr/std/types.ts';
import { nat } from '../../hugr/term.ts';
import { boolType, functionOf, type Row } from '../../hugr/types.ts';
import { bool, Failure, type Token } from '../datum.ts';
import { Composite, type Data } from '../semantics.ts';
import { INT, operation, outcomeOf, plain } from '../testing/run.ts';
import { World } from '../world.ts';
import { collectionOf } from './collections.ts';
import { semanticsOf } from './table.ts';

const registry = standardRegistry();

function opOf(name: string, inputs: Row, outputs: Row, args: Row = []): OpOf<'Extension'> {
  const dot = name.lastIndexOf('.');
  const op = { kind: 'Extension', extension: name.slice(0, dot), name: name.slice(dot + 1) } as const;
  return { ...op, version: undefined, args, signature: { inputs, outputs } };
}

function runGeneral(op: OpOf<'Extension'>, inputs: Data): Data {
  const semantics = unwrap(semanticsOf(op));
  return semantics.kind === 'general' ? semantics.run(inputs, new World({ seed: 1 })) : [];
}

test('every operation of every built-in extension has semantics, but for a symbolic angle', () => {
  const defs = registry.all().flatMap(({ name, operations }) => (isStandardName(name) ? [...operations.values()] : []));
  const lacking = defs.filter((def) => !semanticsOf(unwrap(newOperation(def, registry))).ok);
  expect(defs.length).toBeGreaterThan(200);
  expect(lacking.map(({ name }) => name)).toEqual(['symbolic_angle']);
});

test.each([
  [opOf('logic.constructor', [], []), 'does not know'],
  [opOf('logic.Not', [INT], [boolType()]), 'has the signature'],
  [opOf('logic.Not', [boolType()], [INT]), 'has the signature'],
  [opOf('arithmetic.int.ineg', [INT], [INT]), 'its arguments'],
  [opOf('guppylang.partial', [INT], [functionOf({ inputs: [], outputs: [] })]), 'does not know'],
])('a node that only resembles a known operation has none (%#)', (op, words) => {
  expect(semanticsOf(op)).toEqual({ ok: false, error: expect.stringContaining(words) });
});

test('an earlier version may give its outputs in another order', () => {
  const array = borrowArrayType(1, INT);
  const op = opOf('collections.borrow_arr.borrow', [array, usizeType()], [INT, array], [nat(1), INT]);
  expect(runGeneral(op, [collectionOf([4n]), 0n]).map(plain)).toEqual([4n, [undefined]]);
});

test('a closure gives its function what it holds, and then its own inputs', () => {
  const [whole, rest] = [[INT, floatType()], [floatType()]].map((inputs) => functionOf({ inputs, outputs: [] }));
  const callee = new Composite('f', (inputs) => inputs);
  const [closure] = runGeneral(opOf('guppylang.partial', [whole, INT], [rest]), [callee, 4n]);
  expect((closure as Composite).run([0.5], new World({ seed: 1 }))).toEqual({ callee, args: [4n, 0.5] });
});

test.each(Object.entries({ And: '0001', Or: '0111', Xor: '0110', Eq: '1001', Not: '10' }))('%s is %s', (name, bits) => {
  for (const full of [`logic.${name}`, `tket.bool.${name.toLowerCase()}`]) {
    const rows = [...bits].map((_, row) =>
      [row & 2, row & 1].slice(bits.length === 2 ? 1 : 0).map((bit) => bool(bit > 0)),
    );
    expect(rows.map((row) => operation(full)(row).outputs)).toEqual([...bits].map((bit) => [bool(bit === '1')]));
  }
});

test('the prelude packs, unpacks, prints and stops', () => {
  const tuple = operation('prelude.MakeTuple', [INT, floatType()])([1n, 0.5]).outputs ?? [];
  expect(operation('prelude.UnpackTuple', [INT, floatType()])(tuple).outputs).toEqual([1n, 0.5]);
  expect(operation('prelude.Barrier', [INT, errorType()])([1n, 'e']).outputs).toEqual([1n, 'e']);
  expect(operation('prelude.load_nat', 9)([]).outputs).toEqual([9n]);
  expect(operation('prelude.print')(['hello']).reports).toEqual([{ kind: 'print', text: 'hello' }]);
  const error = operation('prelude.MakeError')([7n, 'no']).outputs ?? [];
  expect(error).toEqual([new Failure(7, 'no')]);
  expect(outcomeOf(operation('prelude.panic', [], [INT])(error))).toBe('panic 7: no');
  expect(outcomeOf(operation('prelude.exit', [], [INT])(error))).toBe('exit 7: no');
});

test('a future can be doubled, read and dropped', () => {
  const outputs = ['Dup', 'Read', 'Free'].map((name) => operation(`tket.futures.${name}`, INT)([3n]).outputs);
  expect(outputs).toEqual([[3n, 3n], [3n], []]);
});

test('each pointer has its own cell, which a snapshot keeps', () => {
  const world = new World({ seed: 1 });
  const apply = (name: string, ...inputs: Data) => operation(`ptr.${name}`, INT)(inputs, world).outputs ?? [];
  const [a, b] = [...apply('New', 1n), ...apply('New', 2n)] as Token[];
  const before = world.snapshot();
  apply('Write', a, 9n);
  expect([apply('Read', a), apply('Read', b)]).toEqual([[9n], [2n]]);
  world.restore(before);
  expect(apply('Read', a)).toEqual([1n]);
});

test('the operation decides the sign of a result', () => {
  const value = (name: string, args: number[], input: Data[number]) =>
    operation(`tket.result.result_${name}`, 'tag', ...args)([input]).reports;
  const result = (reported: unknown) => [{ kind: 'result', tag: 'tag', value: reported }];
  expect(value('int', [6], 2n ** 64n - 1n)).toEqual(result(-1n));
  expect(value('uint', [6], 2n ** 64n - 1n)).toEqual(result(2n ** 64n - 1n));
  expect(value('array_int', [2, 3], collectionOf([127n, 128n]))).toEqual(result([127n, -128n]));
  expect(value('array_bool', [0], collectionOf([]))).toEqual(result([]));
});

test('random numbers are those of Selene, whatever the seed of the run', () => {
  const world = new World({ seed: 77 });
  const apply = (name: string, ...inputs: Data) => operation(`tket.qsystem.random.${name}`)(inputs, world);
  apply('NewRNGContext', 0n);
  expect(apply('RandomInt', 'context').outputs?.[0]).toBe(565663470n);
  apply('RandomAdvance', 'context', 3n);
  expect(apply('RandomFloat', 'context').outputs?.[0]).toBe(0.9376081398222595);
  apply('RandomAdvance', 'context', 2n ** 64n - 5n);
  expect(apply('RandomIntBounded', 'context', 1000n).outputs?.[0]).toBe(470n);
  expect(outcomeOf(apply('RandomIntBounded', 'context', 0n))).toMatch(/^fault.*bound of 0/);
});
