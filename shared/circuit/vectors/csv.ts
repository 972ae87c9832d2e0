/** CSV as spreadsheets read and write it. */

/// <reference path="./papaparse.d.ts" />
import Papa from 'papaparse';

export interface Row {
  /** Where it starts, from 1. */
  readonly line: number;
  readonly cells: readonly string[];
  /** Whether a quote in it is never closed, or is closed in the middle of a cell. */
  readonly misquoted: boolean;
}

/** A spreadsheet runs a cell that starts with one of these as a formula, unless an apostrophe comes first. */
const FORMULA = /^[=+\-@\t\r]/;

/** Visits each row that has something in it, with its cells trimmed, until `visit` gives false. */
export function eachRow(text: string, delimiter: string, visit: (row: Row) => boolean): void {
  let line = 1;
  let lineEnd = text.indexOf('\n');
  Papa.parse(text, {
    delimiter,
    newline: '\n',
    // The fast mode splits the whole text before it gives the first row.
    fastMode: false,
    step: ({ data, errors, meta }, parser) => {
      const cells = data.map(bare);
      const filled = cells.some((cell) => cell !== '');
      if (filled && !visit({ line, cells, misquoted: errors.length > 0 })) parser.abort();
      for (; lineEnd >= 0 && lineEnd < meta.cursor; lineEnd = text.indexOf('\n', lineEnd + 1)) line++;
    },
  });
}

/** One line of names, which a spreadsheet will show as text whatever they are. */
export function headerLine(names: readonly string[]): string {
  return Papa.unparse([names], { escapeFormulae: FORMULA, quotes: names.map((name) => /[;\t]/.test(name)) });
}

/** The name that `headerLine` wrote as this cell. */
export function unescaped(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
}

/** Without spaces, the quotes that a space before them hid from the parser, or the `="…"` that keeps digits as text. */
function bare(cell: string): string {
  const trimmed = cell.trim();
  return trimmed.endsWith('"') ? trimmed.replace(/^=?"([^"]*)"$/, '$1').trim() : trimmed;
}
