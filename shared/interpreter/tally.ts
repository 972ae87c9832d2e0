/** Counts the outcomes of many shots, for a histogram or a table. */

import { headerLine } from '../circuit/vectors/csv.ts';
import type { Row } from '../hugr/types.ts';
import { datumText } from './datum-text.ts';
import { type Reported, reportedText } from './report.ts';
import type { Shot } from './shots.ts';

/** Shots with the same results, outputs and ending. */
interface Outcome {
  /** By column. A tag that was given several times has all its values, in order. */
  readonly cells: ReadonlyMap<string, string>;
  /** The first shot that gave it. */
  readonly shot: number;
  count: number;
}

export interface Bar {
  /** One for each column that was asked for; empty where the shots had nothing. */
  readonly cells: readonly string[];
  readonly count: number;
  readonly shot: number;
}

const STOP_COLUMN = 'stop';

export class Tally {
  /** How many characters the outcomes take. */
  size = 0;
  private readonly outputTypes: Row;
  private readonly outcomes = new Map<string, Outcome>();
  private readonly shots: Outcome[] = [];
  /** Columns are told apart by a first letter for their kind, since a tag may be any text. */
  private readonly seen = new Set<string>();

  constructor(outputTypes: Row) {
    this.outputTypes = outputTypes;
  }

  get count(): number {
    return this.shots.length;
  }

  /** The tags in the order in which they first came, then the function's outputs, then how shots were stopped. */
  get columns(): string[] {
    return this.keys.map((key) => key.slice(1));
  }

  add({ reports, outputs, stop }: Shot): void {
    const cells = new Map<string, string>();
    for (const report of reports) {
      if (report.kind !== 'result') continue;
      const [key, text] = [`a${report.tag}`, cellText(report.value)];
      cells.set(key, cells.has(key) ? `${cells.get(key)} ${text}` : text);
    }
    outputs?.forEach((datum, at) => {
      cells.set(`boutput ${at}`, datumText({ datum, type: this.outputTypes[at] }));
    });
    if (stop) cells.set(`c${STOP_COLUMN}`, `${stop.kind} ${stop.code}: ${stop.message}`);

    const key = JSON.stringify([...cells]);
    let outcome = this.outcomes.get(key);
    if (!outcome) {
      outcome = { cells, shot: this.shots.length, count: 0 };
      this.outcomes.set(key, outcome);
      this.size += key.length;
      for (const column of cells.keys()) this.seen.add(column);
    }
    outcome.count++;
    this.shots.push(outcome);
  }

  /** The `limit` commonest outcomes of one column or of all together, in order of value, and how many there are. */
  bars(column: number | undefined, limit = Infinity): { readonly bars: Bar[]; readonly distinct: number } {
    const keys = column === undefined ? this.keys : this.keys.slice(column, column + 1);
    const merged = new Map<string, Bar>();
    for (const { cells: all, count, shot } of this.outcomes.values()) {
      const cells = keys.map((key) => all.get(key) ?? '');
      const key = JSON.stringify(cells);
      const known = merged.get(key);
      merged.set(key, { cells, count: count + (known?.count ?? 0), shot: known?.shot ?? shot });
    }
    const bars = [...merged.values()].sort((a, b) => b.count - a.count).slice(0, limit);
    return { bars: bars.sort((a, b) => compareCells(a.cells, b.cells)), distinct: merged.size };
  }

  /** CSV with a row for each shot. */
  *shotLines(): Iterable<string> {
    const { keys } = this;
    const rows = new Map(
      [...this.outcomes.values()].map((one) => [one, keys.map((key) => csvCell(one.cells.get(key)))]),
    );
    yield headerLine(['shot', ...this.columns]);
    for (const [index, outcome] of this.shots.entries()) yield [index, ...(rows.get(outcome) ?? [])].join(',');
  }

  /** CSV with a row for each bar. */
  *countLines(column: number | undefined): Iterable<string> {
    yield headerLine([...(column === undefined ? this.columns : this.columns.slice(column, column + 1)), 'count']);
    for (const { cells, count } of this.bars(column).bars) yield [...cells.map(csvCell), count].join(',');
  }

  private get keys(): string[] {
    return [...this.seen].sort((a, b) => a.charCodeAt(0) - b.charCodeAt(0));
  }
}

/** Booleans are bits, and an array of them is in brackets, so that a spreadsheet keeps its leading zeros. */
function cellText(value: Reported): string {
  if (typeof value === 'boolean') return value ? '1' : '0';
  const isBits = typeof value === 'object' && typeof value[0] === 'boolean';
  return isBits ? `[${value.map(Number).join('')}]` : reportedText(value);
}

/** A number stays a number. All else is written as text that a spreadsheet will not run. */
function csvCell(text = ''): string {
  return /^(-?\d[\d.e+-]*)?$/.test(text) ? text : headerLine([text]);
}

/** Numbers come first, by value, and then all else, shortest first. */
function compareCells(a: readonly string[], b: readonly string[]): number {
  const at = a.findIndex((cell, index) => cell !== b[index]);
  if (at < 0) return 0;
  const [x, y] = [numberIn(a[at]), numberIn(b[at])];
  const byText = a[at].length - b[at].length || (a[at] < b[at] ? -1 : 1);
  // Large integers that differ may round to one float.
  if (x === y) return x !== undefined && x < 0 ? -byText : byText;
  return x === undefined ? 1 : y === undefined ? -1 : x - y;
}

function numberIn(cell: string): number | undefined {
  const value = Number(cell.replace('inf', 'Infinity'));
  return cell === '' || Number.isNaN(value) ? undefined : value;
}
