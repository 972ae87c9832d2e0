import { expect, test } from 'vitest';
import type { Datum } from '../datum.ts';
import { INT, operation, outcomeOf, plain } from '../testing/run.ts';
import { collectionOf } from './collections.ts';

type Case = [name: string, inputs: (bigint | (bigint | undefined)[])[], expected: unknown];

const _ = undefined;
const HUGE = 2n ** 64n - 1n;
const BORROWED = 'panic 2: Array element is already borrowed';
const PAST_THE_END = 'panic 2: Index out of bounds';

function expectCase(name: string, args: Parameters<typeof operation>[1][], given: Case[1], expected: unknown) {
  const inputs = given.map((input): Datum => (Array.isArray(input) ? collectionOf(input) : input));
  expect(outcomeOf(operation(`collections.${name}`, ...args)(inputs))).toEqual(expected);
  expect(inputs.map(plain), 'what the wires carried').toEqual(given);
}

test.each<Case>([
  ['new_array', [5n, 6n], [[5n, 6n]]],
  ['unpack', [[5n, 6n]], [5n, 6n]],
  ['pop_left', [[5n, 6n]], [{ 1: [5n, [6n]] }]],
  ['pop_right', [[5n, 6n]], [{ 1: [6n, [5n]] }]],
  ['get', [[5n, 6n], 1n], [{ 1: [6n] }, [5n, 6n]]],
  ['get', [[5n, 6n], 2n], [{ 0: [] }, [5n, 6n]]],
  ['set', [[5n, 6n], 0n, 9n], [{ 1: [5n, [9n, 6n]] }]],
  ['set', [[5n, 6n], HUGE, 9n], [{ 0: [9n, [5n, 6n]] }]],
  ['swap', [[5n, 6n], 0n, 1n], [{ 1: [[6n, 5n]] }]],
  ['swap', [[5n, 6n], 1n, 1n], [{ 1: [[5n, 6n]] }]],
  ['swap', [[5n, 6n], 0n, 2n], [{ 0: [[5n, 6n]] }]],
  ['clone', [[5n, 6n]], new Array(2).fill([5n, 6n])],
  ['discard', [[5n, 6n]], []],
])('%s on both kinds of array (%#)', (name, inputs, expected) => {
  for (const kind of ['array', 'borrow_arr']) expectCase(`${kind}.${name}`, [2, INT], inputs, expected);
});

test.each<Case>([
  ['borrow', [[5n, 6n], 0n], [[_, 6n], 5n]],
  ['borrow', [[5n, 6n], 2n], PAST_THE_END],
  ['borrow', [[_, 6n], 0n], BORROWED],
  ['return', [[_, 6n], 0n, 0n], [[0n, 6n]]],
  ['return', [[0n, 6n], 0n, 9n], 'panic 2: Array already contains an element at this index'],
  ['return', [[_, 6n], HUGE, 9n], PAST_THE_END],
  ['is_borrowed', [[_, 6n], 0n], [[_, 6n], { 1: [] }]],
  ['is_borrowed', [[_, 6n], 1n], [[_, 6n], { 0: [] }]],
  ['is_borrowed', [[_, 6n], 2n], PAST_THE_END],
  ['get', [[_, 6n], 0n], BORROWED],
  ['set', [[_, 6n], 0n, 9n], BORROWED],
  ['swap', [[_, 6n], 1n, 0n], BORROWED],
  ['pop_left', [[_, 6n]], BORROWED],
  ['pop_right', [[5n, _]], BORROWED],
  ['pop_right', [[_, 6n]], [{ 1: [6n, [_]] }]],
  ['unpack', [[5n, _]], BORROWED],
  ['clone', [[5n, _]], 'panic 2: Some array elements have been borrowed'],
  ['to_array', [[5n, _]], 'panic 2: Some array elements have been borrowed'],
  ['to_array', [[5n, 6n]], [[5n, 6n]]],
  ['from_array', [[5n, 6n]], [[5n, 6n]]],
  ['new_all_borrowed', [], [[_, _]]],
  ['discard_all_borrowed', [[_, _]], []],
  ['discard_all_borrowed', [[_, 0n]], 'panic 2: Array contains non-borrowed elements and cannot be discarded'],
])('%s on a borrow array (%#)', (name, inputs, expected) =>
  expectCase(`borrow_arr.${name}`, [2, INT], inputs, expected),
);

test.each<Case>([
  ['array.discard_empty', [[]], []],
  ['static_array.get', [[5n, 0n], 1n], [{ 1: [0n] }]],
  ['static_array.get', [[5n], HUGE], [{ 0: [] }]],
  ['static_array.len', [[5n, 6n]], [2n]],
  ['list.push', [[5n], 6n], [[5n, 6n]]],
  ['list.pop', [[5n, 6n]], [[5n], { 1: [6n] }]],
  ['list.pop', [[]], [[], { 0: [] }]],
  ['list.get', [[5n], 0n], [{ 1: [5n] }]],
  ['list.get', [[5n], 1n], [{ 0: [] }]],
  ['list.set', [[5n], 0n, 9n], [[9n], { 1: [5n] }]],
  ['list.set', [[5n], 1n, 9n], [[5n], { 0: [9n] }]],
  ['list.insert', [[5n, 6n], 1n, 9n], [[5n, 9n, 6n], { 1: [{ 0: [] }] }]],
  ['list.insert', [[5n], 2n, 9n], [[5n], { 0: [9n] }]],
  ['list.length', [[5n]], [[5n], 1n]],
])('%s (%#)', (name, inputs, expected) => expectCase(name, [INT], inputs, expected));

test('an array past the limit is refused before it is made', () => {
  expect(outcomeOf(operation('collections.borrow_arr.new_all_borrowed', HUGE, INT)([]))).toMatch(/^fault.*at most/);
});
