import { expect, test } from 'vitest';
import { formatWord, parseWord, RADIXES } from './radix.ts';

test('a word reads in each radix, and is typed back the same way', () => {
  const shown = RADIXES.map((radix) => formatWord(0x4820n, 15, radix));
  expect(shown).toEqual(['18464', '-14304', '4820', '100100000100000', 'H␣']);
  expect(RADIXES.map((radix, at) => parseWord(shown[at], 15, radix).value)).toEqual(RADIXES.map(() => 0x4820n));
});

test.each([
  ['100', 'hex', 'too wide'],
  ['AB', 'text', 'too wide'],
  ['é', 'text', 'ASCII'],
  ['zz', 'hex', 'digits 0 to 9 and A to F'],
  ['1z', 'binary', 'digits 0 and 1'],
  ['ten', 'decimal', 'not a number'],
])('%s in %s is refused for a byte', (typed, radix, words) => {
  expect(parseWord(typed, 8, radix).error).toContain(words);
});
