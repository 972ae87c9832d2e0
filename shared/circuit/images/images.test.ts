import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unwrap } from '../../base/result.ts';
import { encodeText } from '../../base/text.ts';
import { readImage } from './read.ts';
import { IMAGE_FORMATS, writeImage } from './write.ts';

const read = (text: string, width = 8) => readImage('a.hex', encodeText(text), { width, size: 8 });

test.each([
  ['v2.0 raw\n# A note\n1 3*ff # more\n2', 8, [1, 255, 255, 255, 2]],
  ['\ufeffv2.0 raw\r\n\r\n1 2\r\n', 8, [1, 2]],
  ['v3.0 hex words plain\n0102 0304', 16, [0x102, 0x304]],
  ['v3.0 hex addressed words\n2: 0a 0b  text\n6: 01', 8, [0, 0, 10, 11, 0, 0, 1]],
  ['v3.0 hex bytes plain big-endian\n01020304', 16, [0x102, 0x304]],
  ['v3.0 hex little-endian bytes addressed\n02: 0102', 16, [0, 0x201]],
  [':020001000A0BE8\n\n:0400000500000000F7\n:00000001FF\nanything', 8, [0, 10, 11]],
  ['// A note\n1_0 /* a\nb */ @4 f x1 //2', 8, [16, 0, 0, 0, 15, 1]],
])('%j is read', (text, width, words) => {
  expect([...unwrap(read(text, width))].map(Number)).toEqual([...words, ...new Array(8 - words.length).fill(0)]);
});

test.each([
  ['v2.0 raw\n99999999999*1', 'Line 2: The image reaches address 99999999998'],
  ['v2.0 raw\n100', 'does not fit in 8 bits'],
  ['v9.0 odd\n1', 'not a header'],
  ['@ffffffffff 1', 'the memory ends at 7'],
  [':020000040001F9\n:0100000001FE', 'address 65536'],
  [':020001000A0BE9', 'checksum'],
  [':030001000A0BE8', 'not as long'],
  ['12 hello', '"hello" is not a word in hex'],
  ['', 'empty'],
])('%j is refused', (text, words) => {
  expect(read(text).error).toContain(words);
});

test.each(Object.entries(IMAGE_FORMATS))('%s is read back as it was written', (format, { ending }) => {
  const anyWord = fc.oneof(fc.constant(0n), fc.bigInt(0n, 2n ** 64n - 1n));
  const property = fc.property(
    fc.constantFrom(1, 8, 12, 33, 64),
    fc.array(anyWord, { minLength: 1, maxLength: 50 }),
    (width, given) => {
      const words = BigUint64Array.from(given, (word) => BigInt.asUintN(width, word));
      expect(unwrap(readImage(`a.${ending}`, writeImage(words, width, format), { width, size: words.length }))).toEqual(
        words,
      );
    },
  );
  fc.assert(property, { seed: 1 });
});

test('Intel HEX reaches past 64 KiB', () => {
  const words = new BigUint64Array(70_000).map((_, at) => BigInt(at % 251));
  const back = unwrap(readImage('a.hex', writeImage(words, 8, 'intel'), { width: 8, size: words.length }));
  expect(back.every((word, at) => word === words[at])).toBe(true);
});
