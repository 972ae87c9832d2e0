import { nodeTitle } from '../../shared/hugr/naming.ts';
import type { Machine } from '../../shared/interpreter/machine.ts';
import { machineFor, type Shot, type Start, shotsOf } from '../../shared/interpreter/shots.ts';
import { CommandFailure } from '../failure.ts';
import { printLines } from '../output.ts';
import { printable } from '../printable.ts';
import { shotJson } from '../program/json.ts';
import { loadStart, type StartOptions } from '../program/start.ts';
import { outputLines, reportLine, tallyLines } from '../program/text.ts';

interface RunOptions extends StartOptions {
  readonly shots: number;
  readonly seed?: number;
  readonly qubits?: number;
  readonly json?: boolean;
  readonly csv?: boolean;
}

type Shots = Iterable<Shot | undefined>;

const PROGRESS_MS = 200;

export async function run(path: string, options: RunOptions): Promise<number> {
  const start = await loadStart(path, options);
  const { seed = Math.floor(Math.random() * 2 ** 32), shots: count } = options;
  const machine = machineFor(start, { seed, qubits: options.qubits });
  if (!machine.ok) throw new CommandFailure(1, printable(`${path}: ${machine.error}`));

  let [done, stop] = [0, undefined as Shot['stop']];
  const progress = progressOf(count, options.json === true);
  function* shots(from: Machine): Shots {
    for (const shot of shotsOf(from, count)) {
      if (shot) [done, stop] = [done + 1, shot.stop];
      progress(done);
      yield shot;
    }
    progress(undefined);
  }
  if (options.json) await printLines(jsonLines(shots(machine.value), start, seed));
  else if (count === 1 && !options.csv) await printAsItRuns(shots(machine.value), start, machine.value);
  else {
    const tally = new (await import('../../shared/interpreter/tally.ts')).Tally(start.outputTypes);
    for (const shot of shots(machine.value)) if (shot) tally.add(shot);
    await printLines(options.csv ? tally.shotLines() : tallyLines(tally));
  }

  if (!stop || (stop.kind === 'exit' && (count > 1 || options.json))) return 0;
  const { hugr } = start.entry;
  const place = `${start.module ? `module ${start.module}, ` : ''}node ${stop.node}`;
  const within = nodeTitle(hugr, hugr.hierarchy.ancestors(stop.node).at(-2) ?? stop.node);
  const what = stop.kind === 'fault' ? 'error' : `${stop.kind} with code ${stop.code}`;
  const when = count > 1 ? `, in shot ${done - 1} with seed ${seed}` : '';
  console.error(printable(`${path}: ${place}: ${what} in ${within}${when}: ${stop.message}`));
  return stop.kind === 'exit' ? 0 : 1;
}

function* jsonLines(shots: Shots, { outputTypes }: Start, seed: number): Iterable<string> {
  let held = `{"seed": ${seed}, "shots": [`;
  let separator = '';
  for (const shot of shots) {
    if (!shot) continue;
    yield held + separator;
    [held, separator] = [shotJson(shot, outputTypes), ','];
  }
  yield `${held}\n]}`;
}

/** A program that never ends still shows what it has given. */
async function printAsItRuns(shots: Shots, { outputTypes }: Start, { world }: Machine): Promise<void> {
  let printed = 0;
  for (const shot of shots) {
    const lines: string[] = [];
    for (; printed < world.reports.length; printed++) lines.push(reportLine(world.reports.at(printed)));
    if (lines.length > 0 || shot) await printLines([...lines, ...(shot ? outputLines(shot, outputTypes) : [])]);
  }
}

/** Counts shots on a terminal, unless they are being printed there. With no number, clears the line. */
function progressOf(count: number, isPrinting: boolean): (done: number | undefined) => void {
  if (count < 2 || !process.stderr.isTTY || (isPrinting && process.stdout.isTTY)) return () => undefined;
  let shownAt = performance.now();
  return (done) => {
    if (done !== undefined && performance.now() - shownAt < PROGRESS_MS) return;
    shownAt = performance.now();
    process.stderr.write(`\r\x1b[K${done === undefined ? '' : `shot ${done} of ${count}`}`);
  };
}
