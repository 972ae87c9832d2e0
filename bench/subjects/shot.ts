/** Runs one shot of a program with cold code, as `portloom run` does. Reading and checking the file are not timed. */

import { loadStart } from '../../cli/program/start.ts';
import { unwrap } from '../../shared/base/result.ts';
import { machineFor, shotsOf } from '../../shared/interpreter/shots.ts';

export interface Figures {
  readonly ms: number;
  /** How many nodes were run. */
  readonly steps: number;
}

const start = await loadStart(process.argv[2], { extension: [], arg: [], typeArg: [] });
const before = performance.now();
const machine = unwrap(machineFor(start, { seed: 1 }));
for (const shot of shotsOf(machine, 1)) if (shot?.stop) throw new Error(shot.stop.message);
const ms = performance.now() - before;

console.log(JSON.stringify({ ms, steps: machine.steps } satisfies Figures));
