import { expect, test } from 'vitest';
import { editedText, tableOf, tableText } from './table.ts';

const ports = { inputs: [{ name: 'a' }, { name: 'b' }], outputs: [{ name: 'sum' }] };

test('a table has every port in order, keeps what names none, and survives being written', () => {
  const table = tableOf('My sums\nSum;old;A\n3;"x,y";1\n;;oops\n', ports);
  expect(table).toEqual({
    columns: ['a', 'b', 'sum', 'old'],
    rows: [
      ['1', '', '3', 'x,y'],
      ['oops', '', '', ''],
    ],
  });
  const withBlank = { ...table, rows: [...table.rows, ['', '', '', '']] };
  expect(tableOf(tableText(withBlank), ports)).toEqual(withBlank);
});

test('an edit made before a rename is known does not bring the old name back', () => {
  const table = tableOf('tick,a,b,total\n0,1,2,3\n', ports);
  expect(table.columns).toEqual(['a', 'b', 'sum', 'total']);
  expect(editedText(table, 3)).toBe('tick,a,b,total\n0,1,2,3\n');
  expect(editedText(tableOf('tick,a\n0,1\n', ports), 3)).toBe('tick,a,b,sum\n0,1,,\n');
});
