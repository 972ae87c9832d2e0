import { expect, test } from 'vitest';
import { unwrap } from '../../base/result.ts';
import type { Design } from '../netlist/netlist.ts';
import { out, sketch } from '../testing/sketch.ts';
import { readVectors } from './read.ts';
import { checkVectors, outputLines } from './run.ts';

function adder(sum = 'sum'): Design {
  const main = sketch(['a', 'b'], [sum]);
  main.feed(main.output, [main.device('Adder', [out(main.input, 0), out(main.input, 1)])]);
  return main.compile();
}

function table(text: string, design = adder()) {
  const { ticks, inputs, outputs } = unwrap(readVectors(text, design, 'all'));
  return Array.from({ length: ticks }, (_, tick) => [...inputs, ...outputs].map((column) => column?.at(tick)));
}

const CLEAN = 'a,b,sum\n10,255,9\n0,1,1\n';

test.each([
  ['semicolons', CLEAN.replaceAll(',', ';')],
  ['tabs', CLEAN.replaceAll(',', '\t')],
  ['a sep= line', `sep=:\n${CLEAN.replaceAll(',', ':')}`],
  ['spaces and quotes', ' "a" , "b" , "sum"\n "10" ,"255", 9\n="0",1,1'],
  ['capitals', CLEAN.toUpperCase()],
  ['titles', `Run 3; of 4,,\n2024\nsum\n,,\n${CLEAN}`],
  ['empty rows and columns', '\n,a,b,,sum,\n\n,10,255,,9,\n,,,,,\n,0,1,,1,\n\n'],
  ['a tick column and another order', 'sum,Tick,b,a\n9,first,255,10\n1,,1,0'],
  ['other ways to write numbers', 'a,b,sum\n010,-1,0X9\n-0,0b1,+1.00'],
])('a file with %s reads as the clean one', (_, text) => {
  expect(table(text)).toEqual([
    [10n, 255n, 9n],
    [0n, 1n, 1n],
  ]);
});

test.each([
  ['a,stray\n1,2', 1, 2, '"stray"'],
  ['p;q\n1;2', 1, 1, '"p"'],
  ['a,b,A\n1,2,3', 1, 3, 'column 1'],
  ['"Two\nlines"\na,b\n\n1,256', 5, 2, '"256" for "b" is too wide', { tick: 0, port: 'b' }],
  ['a\n-129', 2, 1, '-128', { tick: 0, port: 'a' }],
  ['a\n1\nmany\n2', 3, 1, '"many"', { tick: 1, port: 'a' }],
  ['a\nx', 2, 1, '"x"', { tick: 0, port: 'a' }],
  ['a;b\n1;1,8E+19', 2, 2, 'rounded', { tick: 0, port: 'b' }],
  ['a\n1.000', 2, 1, 'separators', { tick: 0, port: 'a' }],
  ['a\n1,5', 2, 2, 'no name'],
  ['a\n"1\n2', 2, undefined, 'quote'],
  [' \n', 1, undefined, 'nothing'],
])('%j is refused at its place', (text, line, column, words, cell = undefined) => {
  expect(readVectors(text, adder(), 'all')).toEqual({
    ok: false,
    error: { line, column, message: expect.stringContaining(words), cell },
  });
});

test('an empty input keeps its value, an absent one is 0, and the last row holds', () => {
  const main = sketch(['unused']);
  main.named('total', main.device('LED', [main.counter(main.named('step', main.device('Switch')))]));
  main.named('zero', main.device('Number', [main.input]));
  const design = main.compile();
  const vectors = unwrap(readVectors('tick,step,total\n0,2,ignored\n1,,\n2,3,', design, 'inputs'));
  const lines = (from: number, ticks: number) => [...outputLines(design, vectors, { from, ticks })];
  expect(lines(0, 5)).toEqual(['tick,total,zero', '0,0,0', '1,2,0', '2,4,0', '3,7,0', '4,10,0']);
  expect(lines(9_999_999, 10_000_000)[1]).toBe(`9999999,${(4 + 3 * 9_999_997) % 256},0`);
});

test('a check skips x and empty cells, and counts past its limit', () => {
  const design = adder();
  const vectors = unwrap(readVectors('a,sum\n1,x\n2,\n3,3\n4,0\n5,0', design, 'all'));
  expect(checkVectors(design, vectors, 1)).toEqual({
    compared: 3,
    waited: 0,
    failed: 2,
    mismatches: [{ tick: 3, port: 'sum', expected: 0n, actual: 4n }],
  });
});

test.each([
  ['=1+2', `"'=1+2"`],
  ['a, "b"\nc', '"a, ""b""\nc"'],
  ['A', 'A'],
  ['constructor', 'constructor'],
])('the port name %j is written as text and read back', (name, cell) => {
  const design = adder(name);
  const lines = [...outputLines(design, undefined, { from: 0, ticks: 1 })];
  expect(lines[0]).toBe(`tick,${cell}`);
  expect(table(lines.join('\n'), design)).toEqual([[undefined, undefined, 0n]]);
});
