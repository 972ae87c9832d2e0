import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { unwrap } from '../shared/base/result.ts';
import { judge } from '../shared/circuit/judge.ts';
import { puzzleOf } from '../shared/circuit/puzzle.ts';
import { out, resumeSketch } from '../shared/circuit/testing/sketch.ts';
import { readDocument } from '../shared/formats/read.ts';
import { givenName } from '../shared/hugr/annotations.ts';
import { builtinRegistry } from './builtins.ts';
import { PUZZLES } from './puzzles.ts';

const SOLUTIONS = {
  'Add three': (s, { a, b, c, sum }) => s.feed(sum, [s.device('Adder', [s.device('Adder', [a, b]), c])]),
  'The larger': (s, { a, b, larger }) =>
    s.feed(larger, [s.device('Multiplexer', [s.device('Comparator', [a, b]), a, b])]),
  'One pulse': (s, { press, pulse }) => s.feed(pulse, [s.device('Comparator', [s.device('Delay', [press]), press])]),
  'Running total': (s, { amount, clear, total }) => {
    const kept = s.device('Delay');
    s.feed(kept, [s.device('Multiplexer', [clear, s.device('Adder', [kept, amount])])]);
    s.feed(total, [kept]);
  },
  'Seen before': (s, { number, seen }) => {
    const one = s.device('Constant');
    s.feed(seen, [s.device('Memory', [number, one, number, one])]);
  },
  'Sort three': (s, { a, b, c, low, middle, high }) => {
    const order = s.circuit('Order', ['x', 'y'], ['less', 'more']);
    const [x, y] = [out(order.input, 0), out(order.input, 1)];
    const less = order.device('Comparator', [x, y]);
    order.feed(order.output, [order.device('Multiplexer', [less, y, x]), order.device('Multiplexer', [less, x, y])]);
    const first = s.call(order, [a, b]);
    const second = s.call(order, [out(first, 1), c]);
    const third = s.call(order, [first, second]);
    s.feed(low, [third]);
    s.feed(middle, [out(third, 1)]);
    s.feed(high, [out(second, 1)]);
  },
  Hailstone: (s, { n, next }) => {
    const program = 'mov in0 acc\nand 1\nteq acc 0\nmov in0 acc\n+ shr 1\n- mul 3\n- add 1\nmov acc out0';
    s.feed(next, [s.cpu(program, [n])]);
  },
  'Common divisor': (s, { a, b, start, divisor }) => {
    const program = `wait in2
      mov in0 acc
      mov in1 dat
      again: mod dat
      mov dat out0
      mov acc dat
      mov out0 acc
      tne dat 0
      + jmp again`;
    s.feed(divisor, [s.cpu(program, [a, b, start], { inputs: 3 })]);
  },
};

function open(file) {
  const bytes = readFileSync(new URL(`puzzles/${file}`, import.meta.url));
  const s = resumeSketch(unwrap(readDocument(bytes, { name: file, builtins: builtinRegistry() })).document);
  const ports = Object.fromEntries([...s.hugr.children(s.region)].map((node) => [givenName(s.hugr, node), node]));
  return { s, ports, judged: () => judge(s.document, s.compile(), 5) };
}

it.each(PUZZLES)('$title starts unsolved, and can be solved within its rules', ({ title, file }) => {
  const { s, ports, judged } = open(file);
  expect(puzzleOf(s.document)?.title).toBe(title);
  expect(judged()).toMatchObject({ score: undefined, breaches: [] });
  SOLUTIONS[title](s, ports);
  const { verdicts, breaches, score } = judged();
  expect(verdicts.flatMap((verdict) => unwrap(verdict).mismatches)).toEqual([]);
  expect(breaches).toEqual([]);
  expect(score?.devices).toBeGreaterThan(0);
});

it('scores a CPU as small and slow, and parts as large and quick', () => {
  const cpu = open('common-divisor.portloom');
  SOLUTIONS['Common divisor'](cpu.s, cpu.ports);
  const { s, ports, judged } = open('common-divisor.portloom');
  const [x, y] = [s.device('Register'), s.device('Register')];
  const busy = s.device('Or', [ports.start, y]);
  s.feed(x, [s.device('Multiplexer', [ports.start, y, ports.a]), busy]);
  s.feed(y, [s.device('Multiplexer', [ports.start, out(s.device('Divider', [x, y]), 1), ports.b]), busy]);
  s.feed(ports.divisor, [x]);
  expect(cpu.judged().score).toMatchObject({ devices: 1, lines: 9 });
  expect(judged().score).toMatchObject({ devices: 6, lines: 0 });
  expect(judged().score.ticks).toBeLessThan(cpu.judged().score.ticks / 4);
});

it('does not count a solution that uses a device the puzzle forbids', () => {
  const { s, ports, judged } = open('add-three.portloom');
  s.feed(ports.sum, [s.device('ALU', [s.device('Adder', [ports.a, ports.b]), ports.c])]);
  expect(judged()).toMatchObject({ score: undefined, breaches: ['This puzzle does not allow the device ALU.'] });
});
