/** What a program tells the outside as it runs, and how that is written. */

import { floatText } from '../hugr/print.ts';
import type { Amplitude } from './quantum/qubits.ts';

export type Scalar = boolean | bigint | number;
export type Reported = Scalar | readonly Scalar[];

export type Report =
  | { readonly kind: 'result'; readonly tag: string; readonly value: Reported }
  | { readonly kind: 'print'; readonly text: string }
  /** `amplitudes` is absent when the qubits are entangled with others, and so have no state of their own. */
  | { readonly kind: 'state'; readonly tag: string; readonly amplitudes: readonly Amplitude[] | undefined };

export function reportedText(value: Reported): string {
  if (typeof value === 'object') return `[${value.map(reportedText).join(', ')}]`;
  return typeof value === 'number' ? floatText(value) : `${value}`;
}

/** All but the tag. */
export function reportText(report: Report): string {
  if (report.kind === 'result') return reportedText(report.value);
  if (report.kind === 'print') return report.text;
  const terms = report.amplitudes?.map(({ bits, re, im }) => `${complexText(re, im, true)}|${bits}⟩`);
  return terms?.join(' + ').replaceAll('+ -', '- ') ?? 'entangled with other qubits';
}

/** To four decimals. `isFactor` puts a sum in brackets. */
export function complexText(re: number, im: number, isFactor = false): string {
  const [real, imaginary] = [re, im].map((part) => Number(part.toFixed(4)) + 0);
  if (imaginary === 0) return `${real}`;
  if (real === 0) return `${imaginary}i`;
  const sum = `${real} ${imaginary < 0 ? '-' : '+'} ${Math.abs(imaginary)}i`;
  return isFactor ? `(${sum})` : sum;
}
