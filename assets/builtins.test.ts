import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { unwrap } from '../shared/base/result.ts';
import { compileDevice } from '../shared/circuit/compile.ts';
import { Machine } from '../shared/circuit/wasm/machine.ts';
import { DEVICES_EXTENSION } from '../shared/extensions/device/device.ts';
import { loadSources } from '../shared/extensions/load.ts';
import { deviceOf, instantiate, run } from '../shared/extensions/testing/load.ts';
import { instantiateOp } from '../shared/hugr/instantiate.ts';
import { bitsType } from '../shared/hugr/std/bits.ts';
import { standardRegistry } from '../shared/hugr/std/registry.ts';
import { builtinRegistry, builtinSources } from './builtins.ts';
import template from './templates/device.yaml?raw';

const operations = builtinRegistry().get(DEVICES_EXTENSION)?.operations ?? new Map();
const B = BigInt;
const bit = (truth) => B(Boolean(truth));

/**
 * Each gives the parameters beside the width, and a function from one tick's inputs to its outputs, before they are
 * cut to width. `holds` gives the first piece of state, for a device that shows it.
 */
function models(width: number) {
  const w = B(width);
  const signed = (x) => B.asIntN(width, x);
  const gate = (join, flip) => ({
    params: { count: 3 },
    tick: (...ins) => [flip ? ~ins.reduce(join) : ins.reduce(join)],
  });
  const [and, or, xor] = [(a, b) => a & b, (a, b) => a | b, (a, b) => a ^ b];
  const remembering = (start, next, params = {}) => {
    const state = { ...start };
    return { params, state, tick: (...ins) => next(state, ...ins) };
  };
  const register = (next) =>
    remembering({ value: 0n }, (s, ...ins) => {
      const { value } = s;
      s.value = B.asUintN(width, next(value, ...ins));
      return [value, value >> (w - 1n)];
    });
  const store = (cells, write, address, value) => write && address < 5 && cells.set(address, value);
  const parts = width % 3 === 0 ? 3 : width % 4 === 0 ? 4 : 1;
  const part = w / B(parts);
  const still = { tick: () => [0n] };
  const shows = { tick: () => [] };
  return {
    ...{ Switch: still, Button: still, Slider: still, Keyboard: still, ROM: still },
    ...{ LED: shows, Number: shows, SevenSegment: shows, Probe: shows },
    ...{
      And: gate(and),
      Or: gate(or),
      Xor: gate(xor),
      Nand: gate(and, true),
      Nor: gate(or, true),
      Xnor: gate(xor, true),
    },
    Not: { tick: (x) => [~x] },
    Constant: { params: { value: 2n ** w - 1n }, tick: () => [-1n] },
    Clock: remembering({ tick: 0 }, (s) => [bit(++s.tick % 3 === 0)], { period: 3 }),
    Random: remembering(
      { x: 7n },
      (s) => {
        s.x = B.asUintN(64, s.x + 0x9e3779b97f4a7c15n);
        let z = B.asUintN(64, (s.x ^ (s.x >> 30n)) * 0xbf58476d1ce4e5b9n);
        z = B.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
        return [(z ^ (z >> 31n)) >> (64n - w)];
      },
      { seed: 7 },
    ),
    Adder: { tick: (a, b) => [a + b, (a + b) >> w] },
    FullAdder: { tick: (a, b, c) => [a + b + bit(c), (a + b + bit(c)) >> w] },
    Subtractor: { tick: (a, b) => [a - b, bit(a - b < 0)] },
    FullSubtractor: { tick: (a, b, c) => [a - b - bit(c), bit(a - b - bit(c) < 0)] },
    Multiplier: { tick: (a, b) => [a * b, (a * b) >> w] },
    Divider: { tick: (a, b) => (b ? [a / b, a % b] : [0n, 0n]) },
    Comparator: { tick: (a, b) => [a < b, a === b, a > b].map(bit) },
    'Comparator signed': {
      params: { signed: 1 },
      tick: (a, b) => [signed(a) < signed(b), a === b, signed(a) > signed(b)].map(bit),
    },
    Shifter: { tick: (x, n) => [n > w ? 0n : x << n, x >> n, signed(x) >> n, (x << (n % w)) | (x >> (w - (n % w)))] },
    ALU: {
      tick(a, b, op) {
        const out = [a + b, a - b, a & b, a | b, a ^ b, b > w ? 0n : a << b, a >> b, b][Number(op % 8n)];
        return [out, bit(op % 8n < 2 && out !== B.asUintN(width, out)), bit(B.asUintN(width, out) === 0n)];
      },
    },
    Splitter: { params: { count: 3 }, tick: (x) => [x, x, x] },
    Multiplexer: { params: { count: 3 }, tick: (select, ...ins) => [ins[Number(select)] ?? 0n] },
    Demultiplexer: { params: { count: 3 }, tick: (select, x) => [0n, 1n, 2n].map((at) => (at === select ? x : 0n)) },
    Decoder: { params: { count: 3 }, tick: (select) => [0n, 1n, 2n].map((at) => bit(at === select)) },
    Encoder: { tick: (...ins) => [B(Math.max(0, ins.findIndex(Boolean))), bit(ins.some(Boolean))] },
    BitSplitter: {
      params: { count: parts },
      tick: (x) => Array.from({ length: parts }, (_, at) => x >> (B(at) * part)),
    },
    BitJoiner: { params: { count: parts }, tick: (...ins) => [ins.reduceRight((all, x) => (all << part) + x)] },
    Extender: { params: { from: 5 }, tick: (x) => [x] },
    'Extender signed': { params: { from: 5, signed: 1 }, tick: (x) => [B.asIntN(5, x)] },
    SegmentDecoder: {
      tick(x) {
        const lit =
          'abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg abcefg cdefg adef bcdeg adefg aefg'.split(' ');
        return [[...lit[Number(x % 16n)]].reduce((all, letter) => all | (1n << B(letter.charCodeAt(0) - 97)), 0n)];
      },
    },
    Register: register((value, x, load) => (load ? x : value)),
    Delay: register((_, x) => x),
    Counter: register((value, enable, load, x) => (load ? x : value + bit(enable))),
    ShiftRegister: register((value, x, shift) => (shift ? value * 2n + bit(x) : value)),
    FIFO: remembering(
      { items: [] },
      ({ items }, push, pop, x) => {
        const shown = [items[0] ?? 0n, bit(items.length === 0), bit(items.length === 3)];
        if (pop) items.shift();
        if (push && items.length < 3) items.push(x);
        return shown;
      },
      { depth: 3 },
    ),
    Stack: remembering(
      { items: [] },
      ({ items }, push, pop, x) => {
        const shown = [items.at(-1) ?? 0n, bit(items.length === 0), bit(items.length === 3)];
        if (pop) items.pop();
        if (push && items.length < 3) items.push(x);
        return shown;
      },
      { depth: 3 },
    ),
    Memory: remembering(
      { cells: new Map() },
      ({ cells }, read, write, address, x) => {
        const shown = [cells.get(read) ?? 0n];
        store(cells, write, address, x);
        return shown;
      },
      { size: 5 },
    ),
    DualPortMemory: remembering(
      { cells: new Map() },
      ({ cells }, a, writeA, x, b, writeB, y) => {
        const shown = [cells.get(a) ?? 0n, cells.get(b) ?? 0n];
        store(cells, writeA, a, x);
        store(cells, writeB, b, y);
        return shown;
      },
      { size: 5 },
    ),
    Pixels: remembering(
      { holds: new Array(6).fill(0n) },
      ({ holds }, x, y, colour, write) => {
        if (write && x < 3 && y < 2) holds[Number(y * 3n + x)] = colour % 256n;
        return [];
      },
      { columns: 3, rows: 2 },
    ),
    Terminal: remembering(
      { holds: new Array(8).fill(0n), printed: 0 },
      (s, character, write) => {
        if (write) s.holds[s.printed++ % 8] = character;
        return [];
      },
      { columns: 3, rows: 2 },
    ),
  };
}

/** Small values, where ports mean addresses and flags, and values from all over and the very top. */
const anyValue = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(0n, 0n, 0n, 1n, 1n, 2n, 3n, 4n, 5n, 6n, 7n) },
  { weight: 1, arbitrary: fc.bigInt(0n, 2n ** 64n - 1n) },
  { weight: 1, arbitrary: fc.constantFrom(-1n, -2n, 2n ** 32n, 2n ** 63n, 33n, 64n) },
);
const ROWS = fc.sample(fc.noBias(fc.array(anyValue, { minLength: 6, maxLength: 6 })), { seed: 1, numRuns: 1500 });

test('every device has a model here, but the CPU, which has its own tests', () => {
  const modelled = Object.keys(models(8)).map((name) => name.split(' ')[0]);
  expect(new Set([...modelled, 'CPU'])).toEqual(new Set(operations.keys()));
});

describe.each([1, 8, 32, 33, 64])('compiled at width %i', (width) => {
  test.each(Object.entries(models(width)))('%s agrees with its model', (name, { params = {}, state, tick }) => {
    const def = operations.get(name.split(' ')[0]);
    const args = def.params.map((param) => ({ width, ...params })[param.name] ?? param.default.value);
    const { netlist, inputs, outputs } = unwrap(compileDevice(unwrap(instantiate(def, ...args)), name));
    const machine = new Machine(netlist);
    const view = machine.view(outputs.map(({ net }) => net));
    for (const row of ROWS) {
      const given = inputs.map((input, at) => B.asUintN(input.width, row[at]));
      for (const [at, { store }] of inputs.entries()) machine.write(store, 0, given[at]);
      const expected = tick(...given);
      const wrong = outputs.filter((output, at) => view(output.net) !== B.asUintN(output.width, expected[at]));
      machine.step(1);
      const held = state?.holds?.every((value, at) => machine.read(0, at) === value) ?? true;
      if (wrong.length > 0 || !held)
        expect.fail(`With ${given}: ${wrong.map((output) => output.name).join() || 'the state'} is wrong`);
    }
  });
});

test('with default parameters every port carries a byte, but on the devices that change widths', () => {
  const others = [...operations.values()].filter((def) => {
    const defaults = def.params.map((param) => param.default);
    const { inputs, outputs } = unwrap(instantiateOp(def, defaults)).signature;
    return [...inputs, ...outputs].some((type) => type !== bitsType(8));
  });
  expect(others.map(({ name }) => name)).toEqual(['BitSplitter', 'BitJoiner', 'Extender']);
});

test('a memory can address all its words, and a constant must fit its width', () => {
  expect(unwrap(instantiate(operations.get('Memory'), 8, 1024)).inputs.map(({ width }) => width)).toEqual([
    10, 8, 10, 8,
  ]);
  expect(instantiate(operations.get('Constant'), 4, 16).error).toBe('The value does not fit in the width.');
});

test('the template for a new file is a working counter', () => {
  expect(run(deviceOf(template, 8), [1, 0], [1, 0], [1, 1], [0, 0]).flat()).toEqual([0n, 1n, 2n, 0n]);
});

test.each(builtinSources)('$name passes the checks that a project’s own file does', (source) => {
  const { extensions, problems } = loadSources([source], standardRegistry());
  expect(problems).toEqual([]);
  for (const { name, operations: checked } of extensions) {
    for (const def of checked.values()) {
      expect(builtinRegistry().operation({ extension: name, name: def.name })?.params).toEqual(def.params);
    }
  }
});
