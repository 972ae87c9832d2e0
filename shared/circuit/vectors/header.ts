/** Finds a vector file's header, and so its delimiter, by the port names in it. */

import type { Design } from '../netlist/netlist.ts';
import { TICK_COLUMN } from '../port-names.ts';
import { eachRow, type Row, unescaped } from './csv.ts';

export type Ports = Pick<Design, 'inputs' | 'outputs'>;

export type Heading =
  | { readonly kind: 'tick' }
  | { readonly kind: 'input' | 'output'; readonly port: number; readonly name: string; readonly width: number };

export interface Header extends Row {
  readonly delimiter: string;
  /** Absent for a cell that names nothing. */
  readonly headings: readonly (Heading | undefined)[];
}

const DELIMITERS = [',', ';', '\t', '|'];
/** How many rows of titles and notes may come before the header. */
const PREAMBLE_ROWS = 50;

/** The row above the values that names the most ports; where none names any, the longest. Absent in an empty file. */
export function findHeader(text: string, ports: Ports): Header | undefined {
  const headingOf = headingFinder(ports);
  const declared = /^\s*"?sep=(.)/i.exec(text)?.[1];
  let best: { readonly header: Header; readonly score: number } | undefined;
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    let [rows, named] = [0, false];
    eachRow(text, delimiter, (row) => {
      if (rows++ === 0 && declared) return true;
      const headings = row.cells.map(headingOf);
      const known = new Set(headings.filter((heading) => heading !== undefined)).size;
      if (named && known === 0 && row.cells.some((cell) => /^[-+]?\d\w*$/.test(cell))) return false;
      named ||= known > 0;
      const filled = row.cells.filter((cell) => cell !== '').length;
      const score = known > 0 ? known : -1 / filled;
      if (!best || score > best.score) best = { header: { ...row, delimiter, headings }, score };
      return rows < PREAMBLE_ROWS;
    });
  }
  return best?.header;
}

/** Letter case matters only where it tells two ports apart. */
function headingFinder({ inputs, outputs }: Ports): (cell: string) => Heading | undefined {
  const exact = new Map<string, Heading>([[TICK_COLUMN, { kind: 'tick' }]]);
  for (const [port, { name, width }] of inputs.entries()) exact.set(name, { kind: 'input', port, name, width });
  for (const [port, { name, width }] of outputs.entries()) exact.set(name, { kind: 'output', port, name, width });
  const fold = (name: string): string => name.normalize().toLowerCase().replace(/\s+/g, ' ');
  const loose = new Map<string, Heading | undefined>();
  for (const [name, heading] of exact) loose.set(fold(name), loose.has(fold(name)) ? undefined : heading);
  return (cell) =>
    exact.get(cell) ?? loose.get(fold(cell)) ?? exact.get(unescaped(cell)) ?? loose.get(fold(unescaped(cell)));
}
