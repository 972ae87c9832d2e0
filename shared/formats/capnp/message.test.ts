import { expect, test } from 'vitest';
import { Message } from './message.ts';
import { unpack } from './packed.ts';

/** Each segment is its words, in halves. */
function message(...segments) {
  const bounds = [0];
  for (const halves of segments) bounds.push(bounds.at(-1) + halves.length / 2);
  return new Message({ bytes: new Uint8Array(Uint32Array.from(segments.flat()).buffer), bounds });
}

test('packed words, runs of zeros and runs of whole words unpack, and the rest is left', () => {
  const whole = [1, 2, 3, 4, 5, 6, 7, 8];
  const { bytes, rest } = unpack(Uint8Array.from([0x10, 5, 0x82, 9, 7, 0, 1, 0xff, ...whole, 1, ...whole, 42]));
  expect([...bytes]).toEqual([0, 9, 0, 0, 0, 0, 0, 7, ...new Array(16).fill(0), ...whole, ...whole]);
  expect([...rest]).toEqual([42]);
});

test.each([
  ['near', [[0, 1, 77, 0]]],
  [
    'far',
    [
      [2, 1],
      [0, 1, 77, 0],
    ],
  ],
  [
    'doubly far',
    [
      [6, 1],
      [2, 2, 0, 1],
      [77, 0],
    ],
  ],
])('a %s pointer leads to its struct, whose absent fields are empty', (_, segments) => {
  const read = message(...segments);
  const root = read.root();
  expect([read.uint32(root, 0), read.uint32(root, 9), read.text(root, 0)]).toEqual([77, 0, '']);
});

test.each([
  [
    'into the next segment',
    [
      [0, 1],
      [77, 0],
    ],
  ],
  ['before the start', [[-8, 1]]],
  ['to a segment that is not there', [[2, 5]]],
])('a pointer %s is refused', (_, segments) => {
  expect(() => message(...segments).root()).toThrow(/outside/);
});

test('a list of countless empty structs is refused', () => {
  const read = message([0, 1 << 16, 1, (1 << 3) | 7, 1 << 30, 0, 0, 0]);
  expect(() => read.structs(read.root(), 0, () => 0)).toThrow(/more items/);
});
