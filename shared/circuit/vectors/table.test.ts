import { expect, test } from 'vitest';
import { tableOf, tableText } from './table.ts';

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
