/** Loading YAML in tests, and a plain model of a device's outputs. */

import { expect } from 'vitest';
import { unwrap } from '../../base/result.ts';
import type { OpDef } from '../../hugr/extension.ts';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { nat } from '../../hugr/term.ts';
import { applyBinary, applyFunction, applyUnary, cut } from '../device/arithmetic.ts';
import { type Device, type Formula, isDeviceDef } from '../device/device.ts';
import { loadSources } from '../load.ts';

export function load(text: string) {
  return loadSources([{ name: 'test.yaml', text }], standardRegistry());
}

/** A file of one operation, `f`, with these lines in it. */
export function operation(...lines: string[]): string {
  const body = lines.flatMap((line) => line.split('\n')).map((line) => `        ${line}\n`);
  return `extensions:\n  - name: test\n    operations:\n      - name: f\n${body.join('')}`;
}

/** The first operation of a file that must load cleanly. */
export function defOf(text: string): OpDef {
  const { extensions, problems } = load(text);
  expect(problems).toEqual([]);
  return extensions.flatMap(({ operations }) => [...operations.values()])[0];
}

export function instantiate(def: OpDef | undefined, ...args: (number | bigint)[]) {
  if (!isDeviceDef(def)) throw new Error('Not a device');
  return def.device.instantiate(args.map((arg) => nat(arg)));
}

export function deviceOf(text: string, ...args: number[]): Device {
  return unwrap(instantiate(defOf(text), ...args));
}

/** The file must have one problem for each stretch between ‹ and ›, exactly there, with these words in turn. */
export function expectFaults(marked: string, ...words: string[]): void {
  const position = (offset: number) => {
    const lines = marked.slice(0, offset).replace(/[‹›]/g, '').split('\n');
    return [lines.length, lines[lines.length - 1].length + 1];
  };
  const expected = [...marked.matchAll(/‹[^›]*›/g)].map(({ 0: found, index }, at) => {
    const [[line, column], [endLine, endColumn]] = [position(index), position(index + found.length)];
    return { source: 'test.yaml', line, column, endLine, endColumn, message: expect.stringContaining(words[at]) };
  });
  expect(words).toHaveLength(expected.length);
  const { problems, extensions } = load(marked.replace(/[‹›]/g, ''));
  expect(problems).toMatchObject(expected);
  expect(extensions).toEqual([]);
}

/** The outputs of each tick, given a row of inputs for each. */
export function run(device: Device, ...rows: (number | bigint)[][]): bigint[][] {
  const state = device.state.map(({ size = 1, init }) => Array.from({ length: size }, (_, at) => init[at] ?? 0n));
  return rows.map((inputs) => {
    const lets: bigint[] = [];
    const value = (formula: Formula): bigint => {
      switch (formula.kind) {
        case 'number':
          return formula.value;
        case 'input':
          return BigInt(inputs[formula.index]);
        case 'state':
          return state[formula.index][0];
        case 'let':
          return lets[formula.index];
        case 'element':
          return state[formula.state][Number(value(formula.at))] ?? 0n;
        case 'unary':
          return applyUnary(formula.operator, value(formula.operand));
        case 'binary':
          return applyBinary(formula.operator, value(formula.left), value(formula.right));
        case 'if':
          return value(value(formula.condition) ? formula.whenTrue : formula.whenFalse);
        case 'call':
          return applyFunction(formula.name, formula.args.map(value));
      }
    };
    for (const formula of device.lets) lets.push(value(formula));
    const outputs = device.outputs.map((output) => cut(value(output.value), output.width));
    const writes = device.tick
      .filter(({ when }) => !when || value(when))
      .map((line) => ({ piece: line.state, at: line.at ? Number(value(line.at)) : 0, next: value(line.value) }));
    for (const { piece, at, next } of writes) {
      if (at < state[piece].length) state[piece][at] = cut(next, device.state[piece].width);
    }
    return outputs;
  });
}
