/** What stepping back and breakpoints cost, on the example computer. */

import { join } from 'node:path';
import { projectRoot } from '../scripts/targets.ts';
import { type Finding, median, round } from './findings.ts';
import { subject } from './processes.ts';
import type { Figures } from './subjects/time-travel.ts';

const ROUNDS = 5;
const TICKS = 10_000_000;

export async function measure(): Promise<Finding[]> {
  const travel = await subject<Figures>('time-travel');
  const file = join(projectRoot, 'assets/examples/computer.portloom');
  const rounds = Array.from({ length: ROUNDS }, () => travel(file, `${TICKS}`));
  const jumps = rounds.flatMap(({ jumpsMs }) => jumpsMs);
  const [runMs, guardedMs] = [median(rounds.map((one) => one.runMs)), median(rounds.map((one) => one.guardedMs))];
  return [
    {
      measure: 'The slowest jump back in ten million ticks, in ms',
      from: `${jumps.length} jumps with a median of ${round(median(jumps))} ms; the whole run takes ${round(runMs)} ms`,
      value: Math.max(...jumps),
      target: { atMost: 100 },
    },
    {
      measure: 'A run with a breakpoint over one without',
      from: `${round(guardedMs)} ms; ${round(runMs)} ms`,
      value: guardedMs / runMs,
      target: { atMost: 1.5 },
    },
  ];
}
