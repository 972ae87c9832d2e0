/** Matching and applying rules over 100,000 nodes, beside validating them. */

import { type Finding, median, round } from './findings.ts';
import { subject } from './processes.ts';
import type { Figures } from './subjects/rules.ts';

const ROUNDS = 7;

export async function measure(): Promise<Finding[]> {
  const run = await subject<Figures>('rules');
  const rounds = Array.from({ length: ROUNDS }, () => ({
    line: run('line'),
    fork: run('fork'),
    cascade: run('cascade', '100000'),
    tenth: run('cascade', '10000'),
  }));
  const of = (graph: keyof (typeof rounds)[number], figure: keyof Figures): number =>
    median(rounds.map((one) => one[graph][figure]));
  const ratios = (graph: 'line' | 'fork', rule: string): Finding[] =>
    (['cold', 'warm'] as const).map((code) => {
      const [ms, validateMs] = [of(graph, `${code}Ms`), of(graph, `${code}ValidateMs`)];
      return {
        measure: `Matching ${rule} over validating, with ${code} code`,
        from: `${round(ms)} ms for ${of(graph, 'count').toLocaleString('en')} matches; ${round(validateMs)} ms`,
        value: ms / validateMs,
        target: { atMost: 1 },
      };
    });
  return [
    ...ratios('line', 'H Z H'),
    ...ratios('fork', 'CX H CX'),
    {
      measure: 'Cancelling 100,000 nested gates, over 10,000',
      from: `${round(of('cascade', 'coldMs'))} ms; ${round(of('tenth', 'coldMs'))} ms`,
      value: of('cascade', 'coldMs') / of('tenth', 'coldMs'),
      target: { atMost: 13 },
    },
  ];
}
