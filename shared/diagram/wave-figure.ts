/** A waveform as a figure: a line for one bit, and for more a band with the value written in it. */

import type { Result } from '../base/result.ts';
import { formatWord, type Radix } from '../circuit/radix.ts';
import { type Figure, titledFigure } from './figure.ts';
import { label, path, type Shape } from './shape.ts';
import { cut, FONTS, textWidth } from './text.ts';

export interface Waveform {
  readonly title: string;
  /** The tick of each trace's first value. */
  readonly first: number;
  readonly ticks: number;
  readonly radix: Radix;
  readonly traces: readonly WaveTrace[];
}

export interface WaveTrace {
  readonly name: string;
  readonly bits: number;
  /** Or why it cannot be read. */
  readonly values: Result<BigUint64Array, string>;
}

/** Ticks in which a trace keeps one value. */
interface Run {
  readonly start: number;
  readonly end: number;
  readonly value: bigint;
}

export const MOST_WAVE_TICKS = 16_384;

const [ROW, RULER, SWING, SLOPE] = [26, 18, 16, 2];
/** Ticks are widened to fill the first, and narrowed to fit the second even if their values then do not. */
const WIDTH = { least: 480, most: 2400 };

/** `title` is as for a diagram. */
export function waveFigure({ title: name, first, ticks, radix, traces }: Waveform, title?: string): Figure {
  const rows = traces.map(({ name, bits, values }) => ({
    name: cut(name, 48),
    bits,
    fault: values.ok ? undefined : cut(values.error, 70),
    runs: values.ok ? runsOf(values.value) : [],
  }));
  const count = Math.max(1, ticks);
  let wanted = WIDTH.least / count;
  for (const { bits, runs } of rows) {
    for (const { start, end, value } of runs) {
      const room = bits === 1 ? 8 : textWidth(formatWord(value, bits, radix), FONTS.code) + 10;
      wanted = Math.max(wanted, room / (end - start));
    }
  }
  const step = Math.min(Math.ceil(wanted), WIDTH.most / count);
  const xOf = (index: number): number => Math.round(index * step * 100) / 100;
  const height = RULER + rows.length * ROW;
  const lastLabel = textWidth((first + count - 1).toLocaleString('en'), FONTS.code);
  const every = roundStep((lastLabel + 12) / step);

  const grid: Shape[] = [];
  for (let tick = Math.ceil(first / every) * every; tick < first + ticks; tick += every) {
    const x = xOf(tick - first);
    grid.push(
      path(`M${x} 0V${height}`, { stroke: 'border' }),
      label(tick.toLocaleString('en'), { x: x + 4, y: 6 }, FONTS.code, 'text-muted'),
    );
  }
  const layers = rows.map(({ name, bits, fault, runs }, row) => ({
    x: 0,
    y: RULER + row * ROW + (ROW - SWING) / 2,
    shapes: [
      label(name, { x: -12, y: SWING / 2 }, FONTS.comment, 'text', 'end'),
      ...(fault ? [label(fault, { x: 4, y: SWING / 2 }, FONTS.code, 'text-muted')] : drawTrace(runs, bits, radix, xOf)),
    ],
  }));
  const names = rows.reduce((widest, { name }) => Math.max(widest, textWidth(name, FONTS.comment)), 0) + 12;
  const width = names + Math.max(xOf(count), xOf(count - 1) + lastLabel + 4);
  const [from, to] = [first, first + count - 1].map((tick) => tick.toLocaleString('en'));
  const aside = `${count === 1 ? `tick ${from}` : `ticks ${from} to ${to}`}${radix === 'decimal' ? '' : `, ${radix}`}`;
  return titledFigure({ name: cut(name, 80), title, aside }, { x: -names, y: 0, width, height }, [
    { x: 0, y: 0, shapes: grid },
    ...layers,
  ]);
}

function runsOf(values: BigUint64Array): Run[] {
  const runs: Run[] = [];
  for (let start = 0, end = 1; start < values.length; start = end++) {
    while (values[end] === values[start]) end++;
    runs.push({ start, end, value: values[start] });
  }
  return runs;
}

/** The least of 1, 2, 5, 10, 20… that is at least `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(least)));
  return ([1, 2, 5].find((lead) => lead * power >= least) ?? 10) * power;
}

function drawTrace(runs: readonly Run[], bits: number, radix: Radix, xOf: (index: number) => number): Shape[] {
  const colour = bits === 1 ? 'wire-bit' : 'wire-number';
  const box = (left: number, right: number): string => `M${left} 0H${right}V${SWING}H${left}Z`;
  const texts: Shape[] = [];
  let [line, tinted] = ['', ''];
  let busyFrom: number | undefined;
  for (const [index, { start, end, value }] of runs.entries()) {
    const [left, right] = [xOf(start), xOf(end)];
    // Changes closer together than can be drawn make one solid stretch.
    const isBusy = right - left < 2 * SLOPE;
    if (isBusy) busyFrom ??= left;
    if (busyFrom !== undefined && (!isBusy || index === runs.length - 1)) {
      const stretch = box(busyFrom, isBusy ? right : left);
      [line, tinted, busyFrom] = [line + stretch, tinted + stretch, undefined];
    }
    if (isBusy) continue;
    if (bits === 1) {
      const level = value ? 0 : SWING;
      line += `M${left} ${start === 0 ? level : SWING - level}V${level}H${right}`;
      if (value) tinted += box(left, right);
      continue;
    }
    const middle = SWING / 2;
    line += `M${left} ${middle}l${SLOPE} ${-middle}H${right - SLOPE}l${SLOPE} ${middle}l${-SLOPE} ${middle}H${left + SLOPE}Z`;
    const text = formatWord(value, bits, radix);
    if (textWidth(text, FONTS.code) + 4 <= right - left) {
      texts.push(label(text, { x: (left + right) / 2, y: middle }, FONTS.code, 'text', 'middle'));
    }
  }
  return [
    // A band is opaque, or the grid would run through its value.
    ...(line ? [path(line, { stroke: colour, strokeWidth: 1.25, ...(bits > 1 && { fill: 'node' }) })] : []),
    ...(tinted ? [path(tinted, { fill: colour, fillOpacity: 0.2 })] : []),
    ...texts,
  ];
}
