import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printJson } from './json.ts';
import { parseJson } from './parse.ts';

test('numbers and keys come back as they were written', () => {
  const text = '{"__proto__":[18446744073709551615,9007199254740992,2.0,-0.0,1E5,0.1,-3],"constructor":"\\u0000"}';
  expect(printJson(parseJson(text))).toBe(text);
});

test('any JSON means what it does to JSON.parse', () => {
  const property = fc.property(fc.json({ stringUnit: 'binary' }), (text) => {
    expect(JSON.parse(printJson(parseJson(text)))).toEqual(JSON.parse(text));
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['[1,\n 2,\n]', 'invalid-json', 3, 1],
  ['{"a": 1\n "b": 2}', 'invalid-json', 2, 2],
  ['["a\n"]', 'invalid-json', 1, 4],
  ['["\\q"]', 'invalid-json', 1, 2],
  ['[01]', 'invalid-json', 1, 3],
  ['[tr', 'truncated', 1, 2],
  ['{"a": "b', 'truncated', 1, 9],
])('%j is refused at its place', (text, code, line, column) => {
  expect(() => parseJson(text)).toThrow(expect.objectContaining({ code, place: { line, column } }));
});
