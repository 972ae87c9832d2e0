import { expect, test } from 'vitest';
import { ok } from './result.ts';
import { decodeText, decodeUtf8, encodeText } from './text.ts';

const text = 'name: π😀\nnext\n';
const littleEndian = (source) => Buffer.from(source, 'utf16le');

test.each([
  ['UTF-8', encodeText(text)],
  ['a byte-order mark', encodeText(`\uFEFF${text}`)],
  ['CRLF', encodeText(text.replaceAll('\n', '\r\n'))],
  ['UTF-16 LE', littleEndian(`\uFEFF${text}`)],
  ['UTF-16 BE', littleEndian(`\uFEFF${text}`).swap16()],
  ['UTF-16 with no mark', littleEndian(text)],
])('text in %s reads the same', (_, bytes) => {
  expect(decodeText(bytes)).toEqual(ok(text));
});

test('a refusal names the cause', () => {
  expect(decodeText(Buffer.from('a\nb\xe9\n', 'latin1'))).toMatchObject({ error: expect.stringContaining('Line 2') });
  expect(decodeText(Uint8Array.of(1, 2, 0, 0))).toMatchObject({ error: expect.stringContaining('binary') });
});

test('a string inside a binary format is left as it is', () => {
  expect(decodeUtf8(encodeText('\uFEFFa\r\n\0'))).toBe('\uFEFFa\r\n\0');
});
