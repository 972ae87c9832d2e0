/** What a suite reports: each figure against its target. A miss is printed as one, and fails nothing. */

export interface Finding {
  readonly measure: string;
  /** The figures that `value` was worked out from. */
  readonly from: string;
  readonly value: number;
  readonly target: { readonly atMost: number } | { readonly atLeast: number };
}

/** A tool or a file to compare with is not on this machine. The benchmarks install nothing. */
export class MissingPeer extends Error {}

export function printFindings(findings: readonly Finding[]): void {
  console.log('| Measure | Figures | Result | Target | |\n|---|---|---|---|---|');
  for (const { measure, from, value, target } of findings) {
    const [bound, met] =
      'atMost' in target
        ? [`at most ${target.atMost}`, value <= target.atMost]
        : [`at least ${target.atLeast}`, value >= target.atLeast];
    console.log(`| ${measure} | ${from} | ${round(value)} | ${bound} | ${met ? 'met' : 'MISSED'} |`);
  }
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function round(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 });
}
