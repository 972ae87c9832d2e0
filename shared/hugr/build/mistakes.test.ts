import { expect, test } from 'vitest';
import { standardRegistry } from '../std/registry.ts';
import { intType, qubitType } from '../std/types.ts';
import { typeKind, variable } from '../term.ts';
import { boolType, optionType } from '../types.ts';
import { Validator } from '../validate/validator.ts';
import type { Body, DataflowBuilder, ModuleBuilder, Wire } from './api.ts';
import { BuildError } from './error.ts';
import { buildModule } from './module.ts';
import { boolValue, collectionValue, floatValue, intValue, sumValue, usizeValue } from './values.ts';

const [Q, B, T] = [qubitType(), boolType(), variable(0, typeKind('copyable'))];
const H = 'tket.quantum.H';
const same: Body = (_, ...wires) => wires;

type Mistake = (given: { m: ModuleBuilder; f: DataflowBuilder; q: Wire; b: Wire }) => unknown;

const mistakes: [string, Mistake][] = [
  [`${H} needs Q at input 0, but was given B.`, ({ f, b }) => f.op(H, [b])],
  ['tket.quantum.CX has 2 inputs (Q, Q), but was given 1.', ({ f, q }) => f.op('tket.quantum.CX', [q])],
  ['The Q at input 0 of main (node 1) is already used by CX', ({ f, q }) => f.op('tket.quantum.CX', [q, q])],
  [`There is no operation H. Did you mean ${H}?`, ({ f, q }) => f.op('H', [q])],
  ['Did you mean logic.Not?', ({ f, b }) => f.op('logic.not', [b])],
  ['arithmetic.int.ineg takes Int<', ({ f, b }) => f.op('arithmetic.int.ineg', [b])],
  ['The wires do not settle', ({ f, b }) => f.op('tket.result.result_bool', [b])],
  ['new_array needs B at input 1, but was given Q.', ({ f, b, q }) => f.op('collections.array.new_array', [b, q])],
  ['it takes 0 arguments, not 1', ({ f, q }) => f.op(H, [q], [1])],
  ['Expected a wire, but got an array.', ({ f, b }) => f.op('logic.Not', [[b] as never])],
  ['Expected a wire, but got nothing.', ({ f }) => f.op(H, [undefined as never])],
  ['Expected a constant, but got a number.', ({ f }) => f.load(1 as never)],
  ['is never used, and cannot be dropped', ({ f, q }) => f.nested([q], () => [])],
  ['must return an array of wires', ({ f }) => f.nested([], (() => {}) as never)],
  ['cannot be read from another region', ({ f, q }) => f.nested([], () => [q])],
  ['cannot be seen from here', ({ m, b }) => m.func('other', {}, () => [b])],
  ['belongs to another module', ({ b }) => buildModule((m) => m.func('other', {}, () => [b]))],
  ['B has 2 variants, but the conditional has 1 case.', ({ f, b }) => f.conditional(b, [], [same])],
  ['Case 1, to agree with case 0, has 0 outputs', ({ f, b }) => f.ifElse(b, [], () => [b])],
  ['A condition must be a boolean, not Q.', ({ f, q }) => f.ifElse(q, [], same)],
  ['of which the first holds B', ({ f, b }) => f.loop([b], [], same)],
  ['so it has no tag 2', ({ f }) => f.tag(B, 2)],
  ["#0 is not among the function's params", ({ f }) => f.tag(optionType([T]), 0)],
  ['B is not a tuple.', ({ f, b }) => f.untuple(b)],
  ['can be called, not B', ({ f, b }) => f.callIndirect(b)],
  ['Q is not a copyable type', ({ m, f, q }) => f.call(m.declare('copy', { params: [T], inputs: [T] }), [q])],
  ['already a public function main', ({ m }) => m.declare('main', {})],
  ['other needs Q at output 0, but was given B.', ({ m }) => m.func('other', { inputs: [B], outputs: [Q] }, same)],
  ['To use main in its own body, give its outputs.', ({ f }) => f.call(f as never)],
  ['that would make a cycle', ({ f, b }) => f.order(f.op('logic.Not', [b]), b)],
  [
    'An order edge stays in its region',
    ({ f, b }) => f.nested([], (g) => [g.order(b, g.load(boolValue(true)))] as never),
  ],
  ['The entrypoint must have contents', ({ m, b }) => m.setEntrypoint(b)],
  ['cannot be written as JSON', ({ m }) => m.setMetadata(m, 'odd', Symbol())],
  ['was never defined', ({ f }) => f.cfg([], [], () => {})],
  ['No block branches to the exit.', ({ f }) => f.cfg([], [], (c) => c.define(c.entry, () => ({ to: c.entry })))],
  ['has 1 input (B), but was given 0.', ({ f }) => f.cfg([], [B], (c) => c.define(c.entry, () => ({ to: c.exit })))],
  [
    'the branch goes to 1 block',
    ({ f, b }) => f.cfg([], [], (c) => c.define(c.entry, () => ({ on: b, to: [c.exit] }))),
  ],
  [
    'can be reached without going through',
    ({ f, b }) =>
      f.cfg([], [B], (c) => {
        const [side, join] = [c.block(), c.block()];
        const values: Wire[] = [];
        c.define(c.entry, () => ({ on: b, to: [side, join] }));
        c.define(side, (g) => {
          values.push(g.load(boolValue(true)));
          return { to: join };
        });
        c.define(join, () => ({ to: c.exit, values }));
      }),
  ],
  [
    'This region is finished.',
    ({ f }) => {
      const kept: DataflowBuilder[] = [];
      f.nested([], (g) => {
        kept.push(g);
        return [];
      });
      kept[0].load(boolValue(true));
    },
  ],
  ['lies between -128 and 255', () => intValue(3, 256)],
  ['from 0 to 6 (64 bits), not as 64', () => intValue(64, 0)],
  ['a bigint past 2^53', () => usizeValue(2 ** 60)],
  ['must be a finite number', () => floatValue(Number.NaN)],
  ['but was given B', () => sumValue(optionType([intType(6)]), 1, [boolValue(true)])],
  ['Item 1 is USize, not B.', () => collectionValue('ListValue', [boolValue(true), usizeValue(1)])],
];

test.each(mistakes)('%s, and building can go on', (message, mistake) => {
  const hugr = buildModule((m) =>
    m.func('main', { inputs: [Q, B] }, (f, q, b) => {
      const attempt = (): unknown => mistake({ m, f, q, b });
      expect(attempt).toThrow(
        expect.objectContaining({ name: BuildError.name, message: expect.stringContaining(message) }),
      );
      return f.op(H, [q]);
    }),
  );
  expect(new Validator(hugr, standardRegistry()).problems()).toEqual([]);
});

test('a failed insertion leaves a declaration as it was', () => {
  const signature = { inputs: [Q], outputs: [Q] };
  const library = buildModule((m) => m.setEntrypoint(m.func('pass', signature, same)));
  const hugr = buildModule((m) => {
    m.declare('pass', signature);
    m.func('main', signature, (f, q) => {
      const outputs = f.op(H, [q]);
      expect(() => f.insert(library, [q])).toThrow('already used');
      return outputs;
    });
  });
  expect(new Validator(hugr, standardRegistry()).problems()).toEqual([]);
});
