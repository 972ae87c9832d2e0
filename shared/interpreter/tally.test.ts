import Papa from 'papaparse';
import { expect, test } from 'vitest';
import type { NodeId } from '../graph/ids.ts';
import type { Reported } from './report.ts';
import type { Shot } from './shots.ts';
import { Tally } from './tally.ts';
import { INT } from './testing/run.ts';

function shot(...results: [string, Reported][]): Shot {
  return { reports: results.map(([tag, value]) => ({ kind: 'result', tag, value })), outputs: [], stop: undefined };
}

function tallyOf(...shots: Shot[]): Tally {
  const tally = new Tally([INT]);
  for (const one of shots) tally.add(one);
  return tally;
}

const table = (lines: Iterable<string>) =>
  Papa.parse<string[]>([...lines].join('\n'), { delimiter: ',', newline: '\n' }).data;

test('columns are the tags, then outputs, then stops, with a row for each shot', () => {
  const tally = tallyOf(
    { ...shot(), outputs: undefined, stop: { kind: 'exit', code: 3, message: 'a, b', node: 0 as NodeId } },
    { ...shot(['bits', [false, true]], ['n', 1n], ['n', 2n]), outputs: [2n ** 64n - 1n] },
    shot(['n', -0.5], ['bits', true]),
  );
  expect([...tally.shotLines()]).toEqual([
    'shot,bits,n,output 0,stop',
    '0,,,,"exit 3: a, b"',
    '1,[01],1 2,-1,',
    '2,1,-0.5,,',
  ]);
});

test('bars are the commonest outcomes, in order of value, of one column or of all', () => {
  const tally = tallyOf(...[10n, 9n, -1n, 10n, 9n, 10n].map((n, at) => shot(['n', n], ['odd', at % 2 === 1])));
  expect(tally.bars(0, 2)).toEqual({
    distinct: 3,
    bars: [
      { cells: ['9'], count: 2, shot: 1 },
      { cells: ['10'], count: 3, shot: 0 },
    ],
  });
  expect([...tally.countLines(undefined)]).toEqual(['n,odd,count', '-1,0,1', '9,0,1', '9,1,1', '10,0,1', '10,1,2']);
});

test.each<[Reported[]]>([
  [[-(2n ** 63n), -(2n ** 63n) + 1n, -1n, 2n ** 63n - 2n, 2n ** 63n - 1n]],
  [[-Infinity, -1e21, -0.25, 0.125, 10, 1e21, Infinity, Number.NaN]],
])('numbers keep their order at the edges: %s', (values) => {
  const tally = tallyOf(...values.toReversed().map((value) => shot(['x', value])));
  expect(tally.bars(0).bars.map((bar) => values.length - 1 - bar.shot)).toEqual([...values.keys()]);
});

test.each(['=SUM(A1)', '+1', '-x', '@x', '\t=1', '=a\nb', 'a,"b"\nc', 'a;=1', '__proto__', ''])(
  'the tag %j stays one cell of text',
  (tag) => {
    const tally = tallyOf(shot([tag, -1n]));
    const cell = /^[=+\-@\t]/.test(tag) ? `'${tag}` : tag;
    expect(table(tally.shotLines()).flat()).toEqual(['shot', cell, '0', '-1']);
    expect(table(tally.countLines(0)).flat()).toEqual([cell, 'count', '-1', '1']);
  },
);

test('a tag is kept apart from a column of the same name', () => {
  const tally = tallyOf({ ...shot(['output 0', 1n]), outputs: [2n] });
  expect(tally.bars(undefined).bars[0].cells).toEqual(['1', '2']);
});
