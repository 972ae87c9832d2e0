/** Paints traces on a canvas: a line for one bit, and for more a band with the value written in it. */

import { formatWord, type Radix } from '../../../shared/circuit/radix.ts';
import { FONT_STACKS } from '../../../shared/diagram/text.ts';
import type { Theme } from '../../../shared/diagram/theme.ts';
import type { Wave } from '../../workers/circuit-protocol.ts';

export const ROW_PX = 24;
export const RULER_PX = 22;

export interface Picture {
  readonly wave: Wave;
  readonly widths: readonly number[];
  readonly span: number;
  readonly tick: number;
  /** The first tick that the run still has. */
  readonly earliest: number;
  readonly radix: Radix;
  readonly theme: Theme;
}

const LABEL_PX = 80;
const SLOPE_PX = 2;

export function drawWave(pen: CanvasRenderingContext2D, width: number, height: number, picture: Picture): void {
  const { wave, widths, span, tick, earliest, theme } = picture;
  const xOf = (at: number): number => ((at - wave.from) * width) / span;
  pen.font = `11px ${FONT_STACKS.mono}`;
  pen.textBaseline = 'middle';
  const room = Math.max(LABEL_PX, pen.measureText((wave.from + span).toLocaleString('en')).width + 16);
  const least = (room * span) / width;
  const step = Math.max(
    1,
    [1, 2, 5, 10].map((lead) => lead * 10 ** Math.floor(Math.log10(least))).find((size) => size >= least) ?? 1,
  );
  for (let at = Math.ceil(wave.from / step) * step; at < wave.from + span; at += step) {
    pen.fillStyle = theme.border;
    pen.fillRect(Math.round(xOf(at)), 4, 1, height);
    pen.fillStyle = theme['text-muted'];
    pen.fillText(at.toLocaleString('en'), xOf(at) + 4, RULER_PX / 2);
  }
  pen.fillStyle = `${theme.accent}30`;
  pen.fillRect(xOf(tick), 0, width / span, height);
  pen.fillStyle = theme.accent;
  pen.fillRect(Math.round(xOf(tick)), 0, 1, height);

  const note = `The run is recorded from tick ${earliest.toLocaleString('en')}. Reset starts it from 0.`;
  if (pen.measureText(note).width + 16 < xOf(earliest)) {
    pen.fillStyle = theme['text-muted'];
    pen.fillText(note, 8, RULER_PX + ROW_PX / 2);
  }

  for (const [row, trace] of wave.traces.entries()) {
    const top = RULER_PX + row * ROW_PX + 4.5;
    if (trace.ok) drawTrace(pen, trace.value, widths[row], top, (index) => xOf(wave.first + index), picture);
    else {
      pen.fillStyle = theme['text-muted'];
      pen.fillText(trace.error, 8, top + ROW_PX / 2 - 4);
    }
  }
}

function drawTrace(
  pen: CanvasRenderingContext2D,
  values: BigUint64Array,
  bits: number,
  top: number,
  xOf: (index: number) => number,
  { radix, theme }: Picture,
): void {
  const bottom = top + ROW_PX - 9;
  const middle = (top + bottom) / 2;
  const colour = theme[bits === 1 ? 'wire-bit' : 'wire-number'];
  const [line, filled] = [new Path2D(), new Path2D()];
  pen.fillStyle = theme.text;
  let busyFrom: number | undefined;
  for (let start = 0, end = 1; start < values.length; start = end++) {
    const value = values[start];
    while (values[end] === value) end++;
    const [left, right] = [xOf(start), xOf(end)];
    // Changes closer together than can be drawn make one solid stretch.
    const isBusy = right - left < 2 * SLOPE_PX;
    if (isBusy) busyFrom ??= left;
    if (busyFrom !== undefined && (!isBusy || end === values.length)) {
      const stretch = [busyFrom, top, (isBusy ? right : left) - busyFrom, bottom - top] as const;
      for (const path of [filled, line]) path.rect(...stretch);
      busyFrom = undefined;
    }
    if (isBusy) continue;
    if (bits === 1) {
      line.moveTo(left, (start === 0) === Boolean(value) ? top : bottom);
      line.lineTo(left, value ? top : bottom);
      line.lineTo(right, value ? top : bottom);
      if (value) filled.rect(left, top, right - left, bottom - top);
      continue;
    }
    line.moveTo(left, middle);
    for (const [x, y] of [
      [left + SLOPE_PX, top],
      [right - SLOPE_PX, top],
      [right, middle],
      [right - SLOPE_PX, bottom],
      [left + SLOPE_PX, bottom],
    ])
      line.lineTo(x, y);
    line.closePath();
    const text = formatWord(value, bits, radix);
    const room = right - left - pen.measureText(text).width;
    if (room >= 3) pen.fillText(text, left + Math.min(6, room / 2), middle + 0.5);
  }
  pen.fillStyle = `${colour}38`;
  pen.fill(filled);
  pen.strokeStyle = colour;
  pen.stroke(line);
}
