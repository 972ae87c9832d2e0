/** Loading and validating large HUGRs, beside the reference implementation. */

import { type Finding, median, round } from './findings.ts';
import { corpusFile, pythonPeer, subject } from './processes.ts';
import type { Figures } from './subjects/validate.ts';

const ROUNDS = 7;

export async function measure(): Promise<Finding[]> {
  const [small, large] = [corpusFile('hugr/scale/10k.hugr'), corpusFile('hugr/scale/100k.hugr')];
  const reference = pythonPeer<Pick<Figures, 'ms' | 'megabytes'>>('validate', 'hugr');
  const portloom = await subject<Figures>('validate');
  // Taking turns spreads a busy spell of the machine over both sides.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    theirs: reference(large),
    ours: portloom(large),
    tenth: portloom(small),
  }));
  const of = (pick: (round: (typeof rounds)[number]) => number): number => median(rounds.map(pick));
  const [ms, theirMs, tenthMs] = [
    of(({ ours }) => ours.ms),
    of(({ theirs }) => theirs.ms),
    of(({ tenth }) => tenth.ms),
  ];
  const [fullMs, editMs] = [of(({ ours }) => ours.fullMs), of(({ ours }) => ours.editMs)];
  return [
    {
      measure: "Load and validate 100,000 nodes, over the reference's time",
      from: `${round(ms)} ms, ${round(of(({ ours }) => ours.readMs))} of them reading; ${round(theirMs)} ms`,
      value: ms / theirMs,
      target: { atMost: 1 },
    },
    {
      measure: 'Peak memory of the process, in MB',
      from: `the reference takes ${round(of(({ theirs }) => theirs.megabytes))}`,
      value: of(({ ours }) => ours.megabytes),
      target: { atMost: 400 },
    },
    {
      measure: 'Time for 100,000 nodes over that for 10,000',
      from: `${round(ms)} ms; ${round(tenthMs)} ms`,
      value: ms / tenthMs,
      target: { atMost: 13 },
    },
    {
      measure: 'A full validation over one after an edit',
      from: `${round(fullMs)} ms; ${round(editMs)} ms`,
      value: fullMs / editMs,
      target: { atLeast: 50 },
    },
  ];
}
