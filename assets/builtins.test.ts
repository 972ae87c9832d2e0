import { expect, test } from 'vitest';
import { unwrap } from '../shared/base/result.ts';
import { deviceOf, instantiate, run } from '../shared/extensions/testing/load.ts';
import { instantiateOp } from '../shared/hugr/instantiate.ts';
import { bitsType } from '../shared/hugr/std/bits.ts';
import { builtinRegistry, DEVICES_EXTENSION } from './builtins.ts';
import template from './templates/device.yaml?raw';

const operations = builtinRegistry().get(DEVICES_EXTENSION)?.operations ?? new Map();
const device = (name: string, ...args: number[]) => unwrap(instantiate(operations.get(name), ...args));

test('with default parameters, every port of every device carries a byte', () => {
  const types = [...operations.values()].flatMap((def) => {
    const defaults = def.params.map((param) => param.default);
    const { inputs, outputs } = unwrap(instantiateOp(def, defaults)).signature;
    return [...inputs, ...outputs];
  });
  expect([...new Set(types)]).toEqual([bitsType(8)]);
});

test.each([1, 8, 33, 64])('the adder carries at %i bits', (width) => {
  const most = 2n ** BigInt(width) - 1n;
  const rows = run(device('Adder', width), [most, 0], [most, 1], [most, most]);
  expect(rows.flat()).toEqual([most, 0n, 0n, 1n, most - 1n, 1n]);
});

test('a register loads when told to, and a delay always', () => {
  expect(run(device('Register', 8), [5, 0], [6, 2], [7, 0], [8, 0]).flat()).toEqual([0n, 0n, 6n, 6n]);
  expect(run(device('Delay', 8), [5], [6], [7]).flat()).toEqual([0n, 5n, 6n]);
});

test('a memory shows a write in the next tick, and can address all its words', () => {
  expect(run(device('Memory', 8, 256), [3, 1, 3, 9], [3, 0, 3, 1], [3, 0, 0, 0]).flat()).toEqual([0n, 9n, 9n]);
  expect(device('Memory', 8, 1024).inputs.map(({ width }) => width)).toEqual([10, 8, 10, 8]);
});

test('a splitter copies, and a constant must fit its width', () => {
  expect(run(device('Splitter', 8, 3), [7])).toEqual([[7n, 7n, 7n]]);
  expect(run(device('Constant', 4, 15), [])).toEqual([[15n]]);
  expect(instantiate(operations.get('Constant'), 4, 16)).toEqual({
    ok: false,
    error: 'The value does not fit in the width.',
  });
});

test('the template for a new file is a working counter', () => {
  expect(run(deviceOf(template, 8), [1, 0], [1, 0], [1, 1], [0, 0]).flat()).toEqual([0n, 1n, 2n, 0n]);
});
