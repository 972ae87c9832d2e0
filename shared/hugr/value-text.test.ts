import { expect, test } from 'vitest';
import { plainValue } from './plain-value.ts';
import { printTerm, printValue } from './print.ts';
import { arrayType, floatType, intType, qubitType, rotationType, stringType, usizeType } from './std/types.ts';
import { optionType } from './types.ts';
import { textFormOf, withItems } from './value-text.ts';

function typed(type, text) {
  const value = textFormOf(plainValue(type)).parse(text);
  return value.ok ? textFormOf(value.value).text : value.error;
}

test('each type takes its own text, and says why it does not take another', () => {
  expect([typed(intType(6), '-0x10'), typed(usizeType(), '18446744073709551615'), typed(stringType(), '"<b>')]).toEqual(
    ['-16', '18446744073709551615', '"<b>'],
  );
  expect([typed(floatType(), '-inf'), typed(rotationType(), '1/4'), typed(rotationType(), '-pi/2')]).toEqual([
    '-inf',
    '0.25',
    '-0.5',
  ]);
  expect(typed(intType(3), '256')).toMatch(/between -128 and 255/);
  expect([typed(intType(3), '1.5'), typed(floatType(), '')]).toEqual([
    expect.stringMatching(/whole/),
    expect.stringMatching(/a number/),
  ]);
});

test('a qubit has no constant, though an option of one has, and an array’s type follows its length', () => {
  expect([plainValue(qubitType()), printValue(plainValue(optionType([qubitType()])))]).toEqual([undefined, 'None']);
  const array = plainValue(arrayType(2, intType(6)));
  expect(printTerm(withItems(array, array.values.slice(1)).type)).toBe('Array<1>(I64)');
});
