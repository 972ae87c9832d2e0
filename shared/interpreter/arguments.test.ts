import { expect, test } from 'vitest';
import { type Below, seeded } from '../analysis/testing/mutations.ts';
import { unwrap } from '../base/result.ts';
import { buildModule } from '../hugr/build/module.ts';
import { standardRegistry } from '../hugr/std/registry.ts';
import * as std from '../hugr/std/types.ts';
import type { Type } from '../hugr/term.ts';
import { boolType, functionOf, optionType, sumOf, tupleType } from '../hugr/types.ts';
import { exampleOf, parseInput } from './arguments.ts';
import { bool, type Datum, Failure, type Qubit, Sum } from './datum.ts';
import { datumText, partCount, partOf, readingsOf } from './datum-text.ts';
import { collectionOf } from './ops/collections.ts';
import { Program } from './program.ts';
import { fitsRow, INT, plain } from './testing/run.ts';
import { World } from './world.ts';

const hugr = buildModule((m) => {
  for (const name of ['same', 'same[int, (2)]']) m.func(name, { inputs: [INT] }, (_, x) => [x]);
});
const program = new Program(hugr, standardRegistry());
const UNARY = functionOf({ inputs: [INT], outputs: [INT] });

const read = (text: string, type: Type, world = new World({ seed: 1 })) =>
  unwrap(parseInput(text, type, program))(world);

function randomValue(below: Below, depth: number): { type: Type; datum: Datum } {
  const pick = <T>(...choices: T[]) => choices[below(choices.length)];
  const text = () => pick('', ' a ', '"(,]\\', 'θ\n\u2028');
  const float = () => pick(0, -2.5, 1e-7, 1e21, 0.1 + 0.2, 5e-324);
  const row = () => Array.from({ length: below(3) }, () => randomValue(below, depth - 1));
  const logWidth = below(7);
  switch (below(depth > 0 ? 12 : 7)) {
    case 0:
      return { type: std.intType(logWidth), datum: BigInt.asUintN(2 ** logWidth, pick(0n, 1n, -1n, 1n << 63n)) };
    case 1:
      return { type: std.usizeType(), datum: pick(0n, 2n ** 64n - 1n) };
    case 2:
      return { type: std.floatType(), datum: pick(float(), -0, Number.NaN, -Infinity) };
    case 3:
      return { type: std.rotationType(), datum: float() };
    case 4:
      return { type: std.stringType(), datum: text() };
    case 5:
      return { type: std.errorType(), datum: new Failure(pick(0, 1, 2 ** 32 - 1), text()) };
    case 6:
      return { type: pick(boolType(), std.opaqueBoolType(), std.measurementType()), datum: bool(pick(false, true)) };
    case 7:
    case 8: {
      const [{ type, datum }, size] = [randomValue(below, depth - 1), below(3)];
      const types = [std.arrayType(size, type), std.borrowArrayType(size, type), std.listType(type)];
      return { type: pick(...types), datum: collectionOf(new Array(size).fill(datum)) };
    }
    default: {
      const rows = Array.from({ length: 1 + below(3) }, row);
      const [tag, type] = [below(rows.length), sumOf(rows.map((items) => items.map((item) => item.type)))];
      const values = rows[tag].map(({ datum }) => datum);
      return { type, datum: new Sum(tag, values) };
    }
  }
}

test.each([1, 2, 3])('what is shown of a value, and the example of its type, can be read back (seed %i)', (seed) => {
  const below = seeded(seed);
  for (let round = 0; round < 400; round++) {
    const { type, datum } = randomValue(below, 3);
    const text = datumText({ type, datum });
    expect(parseInput(text, type, program), text).toMatchObject({ ok: true });
    expect(plain(read(text, type)), text).toEqual(plain(datum));
    expect(fitsRow([read(exampleOf(type), type)], [type])).toBe(true);
  }
});

test.each<[string, Type, string]>([
  ['0xFF', std.intType(3), '255'],
  ['-1', std.intType(3), '255'],
  ['1_000', INT, '1000'],
  ['π/2', std.rotationType(), '0.5π'],
  ['1/4', std.floatType(), '0.25'],
  ['no "quotes", (here)', std.stringType(), '"no \\"quotes\\", (here)"'],
  ['"oops"', std.errorType(), 'error 1: "oops"'],
  [' some( 1 , TRUE, ) ', optionType([INT, boolType()]), 'Some(1, true)'],
  ['[same]', std.listType(UNARY), '[same]'],
  ['same[int, (2)]', UNARY, 'same[int, (2)]'],
])('%j is understood', (text, type, shown) => expect(datumText({ type, datum: read(text, type) })).toBe(shown));

test.each(
  Object.entries({ 0: '0,0,1', '|1>': '0,0,-1', '+': '1,0,0', '|-⟩': '-1,0,0', '+i': '0,1,0', '-i': '0,-1,0' }),
)('the qubit %s points at %s', (text, vector) => {
  const world = new World({ seed: 1 });
  const { id } = read(text, std.qubitType(), world) as Qubit;
  expect(world.qubits.bloch(id).map(Math.round).join()).toBe(vector);
});

test.each<[string, Type, string]>([
  ['', INT, 'whole number'],
  ['256', std.intType(3), 'between -128 and 255'],
  ['-1', std.usizeType(), 'between 0 and'],
  ['1, 2', INT, 'left over'],
  ['inf', std.rotationType(), 'finite'],
  ['2', boolType(), 'true or false'],
  ['5', optionType([INT]), 'None'],
  ['variant 2', sumOf([[INT], []]), 'one of the 2 variants'],
  ['(1)', tupleType([INT, INT]), '2 values'],
  ['(1, 2, 3)', tupleType([INT, INT]), '2 values'],
  ['[1]', std.arrayType(2, INT), '2 elements, not 1'],
  ['[1,', std.listType(INT), 'closing ]'],
  ['1', std.listType(INT), 'square brackets'],
  ['"open', std.stringType(), 'double quotes'],
  ['error 4294967296: "x"', std.errorType(), 'between 0 and'],
  ['2', std.qubitType(), "qubit's state"],
  ['other', UNARY, 'same'],
  ['0', std.pointerType(INT), 'cannot be typed in'],
])('%j is refused with advice (%#)', (text, type, words) => {
  expect(parseInput(text, type, program)).toEqual({ ok: false, error: expect.stringContaining(words) });
});

test.each<[string, Type]>([
  ['a function', UNARY],
  ['a pointer', std.pointerType(INT)],
  ['a tuple with a function in it', tupleType([UNARY, INT])],
  ['an array of functions', std.arrayType(2, UNARY)],
  ['a sum with no variants', sumOf([])],
  ['a long array', std.arrayType(2 ** 40, INT)],
  ['arrays of arrays', [1, 2, 3, 4].reduce((type) => std.arrayType(256, type), INT)],
  ['tuples of tuples', new Array(60).fill(0).reduce((type) => tupleType([type, type]), INT)],
])('there is no example of %s', (_, type) => expect(exampleOf(type)).toBe(''));

test('a value opens a level at a time, and its text is cut between characters', () => {
  const array = { type: std.borrowArrayType(2, INT), datum: collectionOf([undefined, 2n ** 64n - 1n]) };
  expect([datumText(array), partCount(array)]).toEqual(['[borrowed, -1]', 2]);
  expect(readingsOf(partOf(array, 1))).toEqual(['signed -1', 'unsigned 18446744073709551615', '0xFFFFFFFFFFFFFFFF']);
  expect(datumText({ type: std.stringType(), datum: 'a😀😀' }, 4)).toBe('"a…');
});
