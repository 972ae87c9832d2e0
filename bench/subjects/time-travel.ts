/** Runs a circuit for a long time, then jumps back and forth in its past. */

import { readFileSync } from 'node:fs';
import { builtinRegistry } from '../../assets/builtins.ts';
import { unwrap } from '../../shared/base/result.ts';
import { compileCircuit } from '../../shared/circuit/compile.ts';
import { Simulation } from '../../shared/circuit/simulation.ts';
import { readDocument } from '../../shared/formats/read.ts';

export interface Figures {
  readonly runMs: number;
  readonly jumpsMs: readonly number[];
  /** The same run with a breakpoint that never trips. */
  readonly guardedMs: number;
}

const JUMPS = 500;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

function timed(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

const [name, ticks] = [process.argv[2], Number(process.argv[3])];
const { document } = unwrap(readDocument(readFileSync(name), { name, builtins: builtinRegistry() }));
const { hugr } = document.modules[0];
const circuit = unwrap(compileCircuit(document, 0, hugr.entrypoint));

const simulation = new Simulation(circuit);
const runMs = timed(() => simulation.run(ticks));
const jumpsMs = Array.from({ length: JUMPS }, (_, jump) => {
  simulation.timeline.seek(ticks);
  const target = Math.floor(((jump * GOLDEN) % 1) * ticks);
  const ms = timed(() => simulation.timeline.seek(target));
  if (simulation.tick !== target) throw new Error(`The jump to tick ${target} ended in ${simulation.tick}.`);
  return ms;
});

const guarded = new Simulation(circuit);
const [node] = [...hugr.children(hugr.entrypoint)].filter((child) => {
  const op = hugr.op(child);
  return op.kind === 'Extension' && op.name === 'Counter';
});
const [fault] = guarded.setBreakpoints([{ instance: [], node, expression: 'count == 200', when: 'holds' }]);
const guardedMs = timed(() => guarded.run(ticks));
if (fault || guarded.tick !== ticks) throw new Error(fault ?? 'The breakpoint tripped.');

console.log(JSON.stringify({ runMs, jumpsMs, guardedMs } satisfies Figures));
