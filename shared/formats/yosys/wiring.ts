/** Turns a list of bits into one wire, with as few slices and joins as it takes. Those that it makes are shared. */

import type { Port } from '../../graph/ids.ts';
import { type Bits, numberOf, pieces } from './bits.ts';
import type { Sources, Word } from './body.ts';

export interface Workbench {
  /** Absent for a word that reads 0. */
  portOf(word: Word): Port | undefined;
  /** Adds a device that gives `bits`. */
  device(name: string, args: readonly (number | bigint)[], inputs: readonly Port[], bits: Bits): Port;
}

const JOINS = ['Join', 'Join3', 'Join4'];

export class Wiring {
  private readonly sources: Sources;
  private readonly bench: Workbench;
  private readonly made = new Map<string, Port>();

  constructor(sources: Sources, bench: Workbench) {
    this.sources = sources;
    this.bench = bench;
  }

  /** The bits are resolved, and fit a wire. A constant is made anew for each use, so that it lies beside its user. */
  wire(given: Bits): Port {
    const whole = this.sources.wordOf(given[0]);
    const port = whole && this.bench.portOf(whole);
    if (port && given.length === whole.bits.length && given.every((bit, at) => bit === whole.bits[at])) return port;

    const bits = given.map((bit) => (bit < 2 || this.isDriven(bit) ? bit : 0));
    if (bits.every((bit) => bit < 2)) return this.bench.device('Constant', [bits.length, numberOf(bits)], [], bits);
    const key = bits.join();
    const made = this.made.get(key) ?? this.build(bits);
    this.made.set(key, made);
    return made;
  }

  /** Stretches that are each a constant, or neighbouring bits of one word with any repeats of the last. */
  runs(bits: Bits): Bits[] {
    const runs: Bits[] = [];
    for (let start = 0, end = 1; start < bits.length; start = end++) {
      const word = this.sources.wordOf(bits[start]);
      if (word) {
        while (bits[end] === bits[end - 1] + 1 && this.sources.wordOf(bits[end]) === word) end++;
        while (bits[end] === bits[end - 1]) end++;
      } else while (end < bits.length && !this.sources.wordOf(bits[end])) end++;
      runs.push(bits.slice(start, end));
    }
    return runs;
  }

  private isDriven(bit: number): boolean {
    const word = this.sources.wordOf(bit);
    return word !== undefined && this.bench.portOf(word) !== undefined;
  }

  private build(bits: Bits): Port {
    const width = bits.length;
    const extend = (from: number, signed: number): Port =>
      this.bench.device('Extender', [width, from, signed], [this.wire(bits.slice(0, from))], bits);
    if (bits[width - 1] === 0) return extend(bits.findLastIndex((bit) => bit !== 0) + 1, 0);

    let runs = this.runs(bits);
    const word = this.sources.wordOf(bits[0]);
    if (runs.length === 1 && word) {
      const distinct = bits[width - 1] - bits[0] + 1;
      if (distinct < width) return extend(distinct, 1);
      return this.bench.device(
        'Slice',
        [width, word.bits.length, bits[0] - word.bits[0]],
        [this.wire(word.bits)],
        bits,
      );
    }
    const isEven = runs.every(({ length }) => length === runs[0].length);
    while (!isEven && runs.length > JOINS.length + 1) runs = pieces(runs, JOINS.length + 1).map((some) => some.flat());
    const inputs = runs.map((run) => this.wire(run));
    if (runs.length > JOINS.length + 1) return this.bench.device('BitJoiner', [width, runs.length], inputs, bits);
    return this.bench.device(
      JOINS[runs.length - 2],
      runs.map(({ length }) => length),
      inputs,
      bits,
    );
  }
}
