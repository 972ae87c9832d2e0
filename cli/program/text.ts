/** Shots as people read them in a terminal. */

import { counted } from '../../shared/base/counted.ts';
import type { Row } from '../../shared/hugr/types.ts';
import { datumText } from '../../shared/interpreter/datum-text.ts';
import { type Report, reportText } from '../../shared/interpreter/report.ts';
import type { Shot } from '../../shared/interpreter/shots.ts';
import type { Tally } from '../../shared/interpreter/tally.ts';
import { printable } from '../printable.ts';

/** A longer cell runs on past its column. */
const WIDEST_COLUMN = 40;

export function reportLine(report: Report): string {
  if (report.kind === 'print') return report.text.split('\n').map(printable).join('\n');
  return printable(`${report.tag}: ${reportText(report)}`);
}

export function outputLines({ outputs = [] }: Shot, types: Row): string[] {
  return outputs.map((datum, at) => printable(`output ${at}: ${datumText({ datum, type: types[at] })}`));
}

/** A row for each outcome, with how often it came. */
export function tallyLines(tally: Tally): string[] {
  if (tally.columns.length === 0) return [`${counted(tally.count, 'shot')} gave no results.`];
  const rows = [
    ['count', 'share', ...tally.columns],
    ...tally
      .bars(undefined)
      .bars.map(({ cells, count }) => [`${count}`, `${((100 * count) / tally.count).toFixed(1)}%`, ...cells]),
  ].map((row) => row.map(printable));
  const widths = rows[0].map((_, at) =>
    rows.reduce((most, row) => Math.max(most, Math.min(row[at].length, WIDEST_COLUMN)), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, at) => (at < 2 ? cell.padStart(widths[at]) : cell.padEnd(widths[at])))
      .join('  ')
      .trimEnd(),
  );
}
