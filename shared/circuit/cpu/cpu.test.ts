import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileCircuit } from '../compile.ts';
import { Simulation } from '../simulation.ts';
import { out, sketch } from '../testing/sketch.ts';
import { assemble } from './assemble.ts';
import { INSTRUCTIONS } from './instructions.ts';

/** The CPU as its manual tells it. Line n has the label `ln`. */
function model(program: string[][], width: number) {
  const cut = (value) => BigInt.asUintN(width, value);
  const r = { acc: 0n, dat: 0n, carry: 0n, out0: 0n, out1: 0n };
  let [pc, enabled, slept] = [0, '', 0n];
  const executed = new Set();
  function tick(in0: bigint, in1: bigint) {
    const skip = program.findIndex((_, at) => ['', enabled].includes(program[(pc + at) % program.length][0]));
    if (skip < 0) return;
    pc = (pc + skip) % program.length;
    const [, op, first, second] = program[pc];
    const read = (name) =>
      name === undefined || op === 'jmp' ? 0n : ({ ...r, in0, in1, null: 0n }[name] ?? cut(BigInt(name)));
    const [x, y, { acc, carry }] = [read(first), read(second), r];
    const exact = { add: acc + x, adc: acc + x + carry, sub: acc - x, sbc: acc - x - carry }[op];
    const plain = {
      mul: acc * x,
      div: x && acc / x,
      mod: x && acc % x,
      and: acc & x,
      or: acc | x,
      xor: acc ^ x,
      not: ~acc,
      shl: x > 64 ? 0n : acc << x,
      shr: acc >> x,
    }[op];
    const passed = { teq: x === y, tne: x !== y, tgt: x > y, tlt: x < y, tcp: x > y }[op];
    r.acc = cut(exact ?? plain ?? acc);
    if (exact !== undefined) r.carry = BigInt(exact !== r.acc);
    if (passed !== undefined) enabled = passed ? '+' : op === 'tcp' && x === y ? '' : '-';
    if (op === 'mov' && second !== 'null') r[second] = second === 'carry' ? BigInt(x !== 0n) : x;
    slept = op === 'slp' && slept + 1n < x ? slept + 1n : 0n;
    if (op === 'jmp') pc = Number(first.slice(1));
    else if (!(slept > 0 || op === 'halt' || (op === 'wait' && x === 0n))) pc++;
    executed.add(op);
  }
  return { r, tick, executed };
}

const LINES = 12;
const OPERANDS = {
  value: fc.constantFrom('acc', 'dat', 'carry', 'null', 'in0', 'in0', 'in1', 'out0', 'out1', '0', '1', '-1'),
  place: fc.constantFrom('acc', 'acc', 'dat', 'carry', 'null', 'out0', 'out1'),
  label: fc.nat(LINES - 1).map((line) => `l${line}`),
};
const anyLine = fc.oneof(
  ...[...INSTRUCTIONS].map(([name, { operands }]) => ({
    weight: name === 'mov' ? 30 : ['halt', 'slp', 'jmp'].includes(name) ? 1 : 4,
    arbitrary: fc.tuple(
      fc.constantFrom('', '', '+', '-'),
      fc.constant(name),
      ...operands.map((kind) => OPERANDS[kind]),
    ),
  })),
);
const anyInput = fc.oneof(fc.bigInt(0n, 3n), fc.bigInt(0n, 2n ** 64n - 1n), fc.constant(-1n));

test.each([1, 8, 33, 64])('at width %i, every instruction does what a plain model does', (width) => {
  const executed = new Set();
  const programs = fc.array(anyLine, { minLength: LINES, maxLength: LINES });
  const rows = fc.array(fc.tuple(anyInput, anyInput), { minLength: 40, maxLength: 40 });
  const property = fc.property(programs, rows, (program, inputs) => {
    const main = sketch();
    const switches = [0, 1].map(() => main.device('Switch', [], { width }));
    const text = program.map((line, at) => `l${at}: ${line.join(' ')}`).join('\n');
    const cpu = main.cpu(text, switches, { width, lines: LINES });
    const [simulation, plain] = [new Simulation(main.compile()), model(program, width)];
    for (const row of inputs) {
      for (const at of [0, 1]) simulation.setSwitch([], switches[at], row[at]);
      plain.tick(...row.map((value) => BigInt.asUintN(width, value)));
      simulation.step();
      const registers = [0, 1, 2].map((index) => simulation.readState([], cpu, index, 0, 1)[0]);
      expect([...registers, ...[0, 1].map((offset) => simulation.wire([], out(cpu, offset)))]).toEqual(
        Object.values(plain.r),
      );
    }
    for (const op of plain.executed) executed.add(op);
  });
  fc.assert(property, { seed: width, numRuns: 120, unbiased: true });
  expect(executed).toEqual(new Set(INSTRUCTIONS.keys()));
});

test('CPUs can be wired in a ring', () => {
  const main = sketch();
  const [a, b] = [0, 1].map(() => main.cpu('mov in0 acc\nadd 1\nmov acc out0'));
  main.feed(a, [b]);
  main.feed(b, [a]);
  const simulation = new Simulation(main.compile());
  simulation.step(30);
  expect(simulation.wire([], out(a))).toBe(10n);
});

const SHAPE = { width: 8, inputs: 2, outputs: 2, lines: 4 };

test('numbers may be written in several ways, among comments and commas', () => {
  const { contents, lines, faults } = assemble(
    "# Hello\r\nMOV 'A', out0 ; a letter\n\nend: +add 0x10\n- sub -1\nxor '#'",
    SHAPE,
  );
  expect([faults, lines, contents.get('first')]).toEqual([[], [2, 4, 5, 6], [65n, 16n, 255n, 35n]]);
});

test.each([
  ['mvo 1 acc', 1, 'Did you mean "mov"?'],
  ['mov 1', 1, 'mov VALUE PLACE'],
  ['not acc', 5, 'is written "not"'],
  ['mov 256 acc', 5, 'too wide'],
  ['mov acc in0', 9, 'Nothing can be written'],
  ['mov in2 acc', 5, 'Raise the CPU\'s "inputs"'],
  ['loop: jmp lop', 11, 'Did you mean "loop"?'],
  ['a: a: nop', 4, 'already on line 1'],
  ['+', 1, 'must follow'],
  ['nop\nnop\nnop\nnop\nnop', 1, 'holds 4 instructions'],
])('%j is faulted at column %i', (program, column, words) => {
  expect(assemble(program, SHAPE).faults).toMatchObject([{ column, message: expect.stringContaining(words) }]);
});

test('a faulty program stops its circuit, naming the line', () => {
  const main = sketch();
  const node = main.cpu('nop\njmp nowhere');
  expect(compileCircuit(main.document, 0, main.region).error).toMatchObject([
    { code: 'bad-program', node, message: expect.stringContaining('line 2') },
  ]);
});
