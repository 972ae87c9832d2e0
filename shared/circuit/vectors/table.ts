/** A vector file as a table of text, for editing. Cells are kept as they were typed, sound or not. */

import { TICK_COLUMN } from '../port-names.ts';
import { eachRow, headerLine, unescaped } from './csv.ts';
import { findHeader, type Ports } from './header.ts';

export interface Table {
  /** The ports in their order, and then any column that names none. */
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export function tableOf(text: string, ports: Ports): Table {
  const header = findHeader(text, ports);
  const columns = [...ports.inputs, ...ports.outputs].map(({ name }) => name);
  const sources: (number | undefined)[] = columns.map(() => undefined);
  for (const [at, cell] of header?.cells.entries() ?? []) {
    const heading = header?.headings[at];
    if (heading?.kind === 'tick' || cell === '') continue;
    const place = heading ? columns.indexOf(heading.name) : -1;
    if (place >= 0 && sources[place] === undefined) sources[place] = at;
    else sources[columns.push(unescaped(cell)) - 1] = at;
  }
  const rows: string[][] = [];
  eachRow(text, header?.delimiter ?? ',', ({ line, cells }) => {
    if (line > (header?.line ?? 0)) rows.push(sources.map((at) => (at === undefined ? '' : (cells[at] ?? ''))));
    return true;
  });
  return { columns, rows };
}

/** Each row begins with its tick, or one with nothing else in it would be skipped. */
export function tableText({ columns, rows }: Table): string {
  const cell = (text: string): string => (/[",;\t|\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return [headerLine([TICK_COLUMN, ...columns]), ...rows.map((row, tick) => [tick, ...row.map(cell)].join()), ''].join(
    '\n',
  );
}

/**
 * The text of a table that has been edited. The ports may be those from just before a rename: the new name is then a
 * column past them, and the old one an empty column that must not be written.
 */
export function editedText(table: Table, portCount: number): string {
  const { columns, rows } = table;
  if (columns.length <= portCount) return tableText(table);
  const kept = [...columns.keys()].filter((at) => at >= portCount || rows.some((row) => row[at] !== ''));
  return tableText({ columns: kept.map((at) => columns[at]), rows: rows.map((row) => kept.map((at) => row[at])) });
}

/** Lays cells copied from a spreadsheet over the rows, from one cell on. Rows are added as needed, and columns are not. */
export function withPasted({ columns, rows }: Table, tick: number, column: number, text: string): Table['rows'] {
  const pasted = text
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  return Array.from({ length: Math.max(rows.length, tick + pasted.length) }, (_, row) =>
    columns.map((_, at) => pasted[row - tick]?.[at - column]?.trim() ?? rows[row]?.[at] ?? ''),
  );
}
