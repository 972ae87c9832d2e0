import { expect, test } from 'vitest';
import { unwrap } from '../base/result.ts';
import { standardRegistry } from '../hugr/std/registry.ts';
import { argumentText, parseArgument } from './argument.ts';
import { loadSources } from './load.ts';

const text = `extensions: [{ name: a, types: [{ name: Lamp }], operations: [{ name: op, params: {
  n: USize, small: Below<4>, t: Type, c: Copyable, s: String, f: Float, b: Bytes, l: List(Type), p: "Tuple(USize, String)" } }] }]`;
const loaded = loadSources([{ name: 'a.yaml', text }], standardRegistry());
const kindOf = (name) => loaded.extensions[0].operations.get('op').params.find((param) => param.name === name).kind;

test.each([
  ['n', '1_000 + 0x10', '1016'],
  ['t', 'Array<2>( a.Lamp )', 'Array<2>(Lamp)'],
  ['t', 'List(Q)', 'List(Q)'],
  ['s', ' "as typed" ', ' "as typed" '],
  ['f', '-2', '-2.0'],
  ['b', `0x${'ab'.repeat(500)}`, `0x${'ab'.repeat(500)}`],
  ['l', '[Q,B]', '[Q, B]'],
  ['l', 'Q, B', '[Q, B]'],
  ['p', '(1,"x")', '(1, "x")'],
])('an argument for %s is read, and its text reads back', (name, typed, shown) => {
  const term = unwrap(parseArgument(typed, kindOf(name), loaded));
  expect(argumentText(term)).toBe(shown);
  expect(unwrap(parseArgument(shown, kindOf(name), loaded))).toBe(term);
});

test.each([
  ['n', 'eight', 'whole number'],
  ['n', '-1', 'whole number'],
  ['b', '0xf', 'two hex digits'],
  ['p', '(2, hi)', 'quotes'],
  ['small', '4', 'Below<4>'],
  ['c', 'Q', 'Copyable'],
  ['t', 'Lmap', 'Did you mean "Lamp"?'],
])('for %s, %s is refused', (name, typed, words) => {
  expect(parseArgument(typed, kindOf(name), loaded).error).toContain(words);
});
