/** Vector files: a header of port names, then one row a tick. */

import { fail, ok, type Result } from '../../base/result.ts';
import { eachRow, type Row } from './csv.ts';
import { findHeader, type Header, type Ports } from './header.ts';
import { readNumber } from './number.ts';

export interface Vectors {
  readonly ticks: number;
  /** By port; absent where the file has no such column. */
  readonly inputs: readonly (Column | undefined)[];
  readonly outputs: readonly (Column | undefined)[];
}

/** A port's value in each tick, packed, since files run to millions of rows. */
export class Column {
  private values = new BigUint64Array(64);
  private given = new Uint8Array(64);

  /** Absent for an empty cell or an `x`. */
  at(tick: number): bigint | undefined {
    return this.given[tick] ? this.values[tick] : undefined;
  }

  set(tick: number, value: bigint): void {
    if (tick >= this.values.length) {
      const { values, given } = this;
      this.values = new BigUint64Array(2 * tick);
      this.given = new Uint8Array(2 * tick);
      this.values.set(values);
      this.given.set(given);
    }
    this.values[tick] = value;
    this.given[tick] = 1;
  }
}

export interface VectorError {
  readonly line: number;
  /** The cell's place in its row, from 1. */
  readonly column: number | undefined;
  readonly message: string;
  /** Where a table of the vectors has it, if the fault is in a port's value. */
  readonly cell?: { readonly tick: number; readonly port: string };
}

const QUOTED_LETTERS = 80;
const LISTED_PORTS = 20;

/** Reads decoded text, stopping at the first fault. For `inputs` alone, the cells of outputs are not even checked. */
export function readVectors(text: string, ports: Ports, wanted: 'inputs' | 'all'): Result<Vectors, VectorError> {
  const header = findHeader(text, ports);
  if (!header) {
    const message = `There is nothing in it. Start with a header of port names. ${portList(ports)}`;
    return fail({ line: 1, column: undefined, message });
  }
  let error = quoteFault(header) ?? headerFault(header, ports);
  if (error) return fail(error);

  const inputs: (Column | undefined)[] = ports.inputs.map(() => undefined);
  const outputs: (Column | undefined)[] = ports.outputs.map(() => undefined);
  const columns = header.headings.map((heading) => {
    if (!heading || heading.kind === 'tick' || (heading.kind === 'output' && wanted === 'inputs')) return undefined;
    const column = new Column();
    (heading.kind === 'input' ? inputs : outputs)[heading.port] = column;
    return { ...heading, column };
  });

  let ticks = 0;
  const readRow = ({ line, cells }: Row): VectorError | undefined => {
    for (const [index, cell] of cells.entries()) {
      const target = columns[index];
      if (cell === '' || (target?.kind === 'output' && (cell === 'x' || cell === 'X'))) continue;
      if (target) {
        const value = readNumber(cell, target.width);
        if (!value.ok) {
          const message = `${quote(cell)} for ${quote(target.name)} ${value.error}`;
          return { line, column: index + 1, message, cell: { tick: ticks, port: target.name } };
        }
        target.column.set(ticks, value.value);
      } else if (!header.headings[index]) {
        const message = `${quote(cell)} is in a column that the header on line ${header.line} gives no name.`;
        return { line, column: index + 1, message };
      }
    }
    ticks++;
    return undefined;
  };
  eachRow(text, header.delimiter, (row) => {
    if (row.line > header.line) error = quoteFault(row) ?? readRow(row);
    return !error;
  });
  return error ? fail(error) : ok({ ticks, inputs, outputs });
}

function headerFault({ line, cells, headings }: Header, ports: Ports): VectorError | undefined {
  for (const [index, cell] of cells.entries()) {
    const heading = headings[index];
    const first = headings.indexOf(heading);
    if (heading ? first === index : cell === '') continue;
    const message = heading
      ? `${quote(cell)} is already the name of column ${first + 1}. Remove one of the two.`
      : `The header has ${quote(cell)}, which is not the name of a port. ${portList(ports)}`;
    return { line, column: index + 1, message };
  }
  return undefined;
}

function quoteFault({ line, misquoted }: Row): VectorError | undefined {
  return misquoted ? { line, column: undefined, message: 'A quote is not closed at the end of its cell.' } : undefined;
}

function portList({ inputs, outputs }: Ports): string {
  const names = [...inputs, ...outputs].map(({ name }) => quote(name));
  if (names.length === 0) return 'The circuit has no ports.';
  return `The ports are ${names.slice(0, LISTED_PORTS).join(', ')}${names.length > LISTED_PORTS ? ' and more' : ''}.`;
}

function quote(text: string): string {
  return JSON.stringify(text.length > QUOTED_LETTERS ? `${text.slice(0, QUOTED_LETTERS)}…` : text);
}
