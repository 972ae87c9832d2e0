/** Values over time, as VCD and as CSV. Both are made a piece at a time, for a run may be long. */

import { TICK_COLUMN, uniqueNames } from './port-names.ts';
import { headerLine } from './vectors/csv.ts';

export interface WaveSignal {
  /** The subcircuits that it lies in, outermost first. */
  readonly scope: readonly string[];
  readonly name: string;
  readonly width: number;
}

export interface WaveWriter {
  readonly head: string;
  /** Ticks must come in order. `read` gives a signal's value by its place. */
  tick(tick: number, read: (index: number) => bigint): string;
  /** `tick` is the one after the last. */
  end(tick: number): string;
}

export function csvWriter(signals: readonly WaveSignal[]): WaveWriter {
  const names = uniqueNames(
    signals.map(({ scope, name }) => ({ given: [...scope, name].join('.'), fallback: 'value' })),
  );
  return {
    head: `${headerLine([TICK_COLUMN, ...names])}\n`,
    tick: (tick, read) => `${[tick, ...signals.map((_, index) => read(index))].join()}\n`,
    end: () => '',
  };
}

/** A tick is written as a nanosecond. */
export function vcdWriter(signals: readonly WaveSignal[]): WaveWriter {
  const codes = signals.map((_, index) => codeOf(index));
  const last: (bigint | undefined)[] = [];
  const declarations = declared('circuit', [...signals.keys()], 0, signals, codes);
  return {
    head: ['$version Portloom $end', '$timescale 1ns $end', ...declarations, '$enddefinitions $end', ''].join('\n'),
    tick(tick, read) {
      const isFirst = last.length === 0;
      let changes = '';
      for (const [index, { width }] of signals.entries()) {
        const value = read(index);
        if (value === last[index]) continue;
        last[index] = value;
        changes += width === 1 ? `${value}${codes[index]}\n` : `b${value.toString(2)} ${codes[index]}\n`;
      }
      return isFirst && changes ? `#${tick}\n$dumpvars\n${changes}$end\n` : changes && `#${tick}\n${changes}`;
    },
    end: (tick) => `#${tick}\n`,
  };
}

function declared(
  name: string,
  members: readonly number[],
  depth: number,
  signals: readonly WaveSignal[],
  codes: readonly string[],
): string[] {
  const own = members.filter((index) => signals[index].scope.length === depth);
  const inner = new Map<string, number[]>();
  for (const index of members) {
    const scope = signals[index].scope.at(depth);
    if (scope !== undefined && !inner.get(scope)?.push(index)) inner.set(scope, [index]);
  }
  const wanted = [...own.map((index) => signals[index].name), ...inner.keys()];
  const names = uniqueNames(wanted.map((text) => ({ given: legal(text), fallback: 'value' })));
  return [
    `$scope module ${name} $end`,
    ...own.map((index, at) => {
      const { width } = signals[index];
      return `$var wire ${width} ${codes[index]} ${names[at]}${width > 1 ? ` [${width - 1}:0]` : ''} $end`;
    }),
    ...[...inner.values()].flatMap((group, at) => declared(names[own.length + at], group, depth + 1, signals, codes)),
    '$upscope $end',
  ];
}

/** A name in VCD is one word, in which a reader gives meaning to `$`, brackets and dots. */
function legal(name: string): string {
  return name.replace(/[^\p{L}\p{M}\p{N}_]+/gu, '_').replace(/^(.{200}).+/u, '$1');
}

/** In letters alone, so that no code reads as a keyword, a time or a value. */
function codeOf(index: number): string {
  return [...index.toString(26)].map((digit) => String.fromCharCode(65 + Number.parseInt(digit, 26))).join('');
}
