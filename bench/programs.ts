/** Running the programs that Guppy compiled, beside the Selene emulator. */

import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Finding, median, round } from './findings.ts';
import { builtCommand, corpusFile, pythonPeer, subject } from './processes.ts';
import type { Figures } from './subjects/shot.ts';

/** Runs one shot of a file, and says how long the shot alone took. */
type Selene = (file: string) => { readonly shot: number };

const FOLDER = 'hugr/guppy';
const COMMAND_ROUNDS = 3;
const SHOT_ROUNDS = 3;

export async function measure(): Promise<Finding[]> {
  const peer = pythonPeer<ReturnType<Selene>>('selene', 'selene_sim');
  const selene: Selene = (file) => peer(file, qubitsOf(file));
  const command = builtCommand();
  const portloom = await subject<Figures>('shot');
  const shotsOf = (name: string): Figures & { readonly theirMs: number } => {
    const file = corpusFile(`${FOLDER}/${name}.hugr`);
    const rounds = Array.from({ length: SHOT_ROUNDS }, () => ({ theirMs: selene(file).shot, ...portloom(file) }));
    const [ms, theirMs] = [median(rounds.map(({ ms }) => ms)), median(rounds.map(({ theirMs }) => theirMs))];
    return { ms, theirMs, steps: rounds[0].steps };
  };

  // Selene's first build compiles its own runtime, which later ones find in a cache.
  selene(corpusFile(`${FOLDER}/bell.hugr`));
  const whole = wholeCommand(command, selene);
  const [dense, loop] = [shotsOf('dense-20-qubits'), shotsOf('million-loop')];
  return [
    whole,
    {
      measure: "One shot of dense-20-qubits: Quest's time over ours",
      from: `${round(dense.theirMs)} ms; ${round(dense.ms)} ms`,
      value: dense.theirMs / dense.ms,
      target: { atLeast: 3 },
    },
    {
      measure: 'Millions of nodes a second in million-loop',
      from:
        `${loop.steps.toLocaleString('en')} nodes in ${round(loop.ms)} ms, ` +
        `${round(loop.ms / loop.theirMs)} times the ${round(loop.theirMs)} ms of Selene's native code`,
      value: loop.steps / loop.ms / 1000,
      target: { atLeast: 20 },
    },
  ];
}

function wholeCommand(command: string, selene: Selene): Finding {
  const folder = corpusFile(FOLDER);
  const names = readdirSync(folder).filter((name) => name.endsWith('.hugr'));
  // Taking turns spreads a busy spell of the machine over both sides.
  const times = names.map((name) => {
    const file = join(folder, name);
    return {
      theirs: timed(() => selene(file)),
      ours: median(Array.from({ length: COMMAND_ROUNDS }, () => timed(() => runCommand(command, file)))),
      bare: timed(() => spawnSync(process.execPath, ['-e', '0'])),
    };
  });
  const of = (pick: (time: (typeof times)[number]) => number): number => median(times.map(pick));
  return {
    measure: `Selene's whole process over that of portloom run, median of ${names.length} programs`,
    from:
      `${round(of(({ theirs }) => theirs))} ms; ${round(of(({ ours }) => ours))} ms, ` +
      `of which Node alone takes ${round(of(({ bare }) => bare))}`,
    value: of(({ theirs, ours }) => theirs / ours),
    target: { atLeast: 5 },
  };
}

/** A run that fails is no measure, though several of the programs are meant to end in a panic. */
function runCommand(command: string, file: string): void {
  const { status, stderr } = spawnSync(process.execPath, [command, 'run', file, '--seed', '1'], { encoding: 'utf8' });
  if (status !== 0 && !stderr.includes(': panic with code'))
    throw new Error(`portloom run failed on ${file}: ${stderr}`);
}

/** Selene must be told how many qubits to simulate. The program's source says, unless one will do. */
function qubitsOf(file: string): string {
  return /^QUBITS = (\d+)/m.exec(readFileSync(file.replace(/\.hugr$/, '.py'), 'utf8'))?.[1] ?? '1';
}

function timed(work: () => unknown): number {
  const before = performance.now();
  work();
  return performance.now() - before;
}
