/** Starting and steering a program's runs: which function, with what arguments, and with what seed. */

import { create } from 'zustand';
import { type Call, entryOf, startOf } from '../../shared/analysis/runs.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import type { Move } from '../../shared/interpreter/debugger.ts';
import type { Launch } from '../workers/program-protocol.ts';
import { showDialog } from './dialogs.ts';
import { flush, useEditor } from './editor.ts';
import { refuse } from './notices.ts';
import { useProblems } from './problems.ts';
import { choose, controlProgram, currentRun, flushProgramWatch, useProgram } from './program.ts';
import { askEngine } from './simulation.ts';
import { frontTab } from './tabs.ts';
import { type DockTab, showDock, useView } from './view.ts';

interface LaunchState {
  /** By tab. Where there is none, each run draws a new one. */
  readonly seeds: ReadonlyMap<number | undefined, number | undefined>;
  readonly shots: number;
  /** Nodes a second; `Infinity` is flat out. */
  readonly rate: number;
  /** What the form opens on, and the run that is waiting for it. */
  readonly form: { readonly node: NodeId | undefined; readonly of?: Launch['of'] };
}

export const MOST_SHOTS = 1_000_000;
const RUN_TABS: readonly DockTab[] = ['run', 'qubits', 'breakpoints'];

export const useLaunch = create<LaunchState>(() => ({
  seeds: new Map(),
  shots: 1000,
  rate: Infinity,
  form: { node: undefined },
}));

/** The calls that the user has filled in, the latest last, and the entrypoint that there was then. */
const filled = new WeakMap<Hugr, { readonly calls: readonly Call[]; readonly entrypoint: NodeId }>();

export function earlierCall(node: NodeId): Call | undefined {
  return filled.get(useView.getState().hugr)?.calls.find((call) => call.node === node);
}

/** What Run runs in the module in view: the user's last choice, until another entrypoint is set. */
export function chosenNode(): NodeId | undefined {
  const { hugr } = useView.getState();
  const known = filled.get(hugr);
  const node = known?.entrypoint === hugr.entrypoint ? known.calls.at(-1)?.node : undefined;
  return node !== undefined && hugr.has(node) ? node : entryOf(hugr);
}

export function chooseCall(call: Call, seed: number | undefined): void {
  const { hugr } = useView.getState();
  const others = filled.get(hugr)?.calls.filter(({ node }) => node !== call.node) ?? [];
  filled.set(hugr, { calls: [...others, call], entrypoint: hugr.entrypoint });
  chooseSeed(seed);
}

export function chosenSeed(): number | undefined {
  return useLaunch.getState().seeds.get(frontTab()?.id);
}

export function chooseSeed(seed: number | undefined): void {
  useLaunch.setState(({ seeds }) => ({ seeds: new Map(seeds).set(frontTab()?.id, seed) }));
}

export function showRunForm(node: NodeId | undefined = chosenNode(), of?: Launch['of']): void {
  useLaunch.setState({ form: { node, of } });
  showDialog('run');
}

/** Runs the chosen function, first asking for its arguments if those that it has will not do. */
export function launchChosen(of: Launch['of']): void {
  flush();
  const [node, { module }] = [chosenNode(), useView.getState()];
  const call = node === undefined ? undefined : (earlierCall(node) ?? { module, node, typeArgs: [], args: [] });
  if (!call || !startOf(useEditor.getState().document, call).ok) showRunForm(node, of);
  else void launch({ call, seed: chosenSeed() ?? Math.floor(Math.random() * 1e6), of });
}

export async function launch(wanted: Launch): Promise<void> {
  const isBatch = 'shots' in wanted.of;
  if (!isBatch) choose({ depth: undefined });
  flushProgramWatch();
  const answer = await askEngine({ kind: 'launch', ...wanted });
  if (!answer.ok) {
    refuse(answer.error);
    if (useProblems.getState().problems.some(({ severity }) => severity === 'error')) showDock('problems');
  } else if (isBatch) showDock('shots');
  else if (!RUN_TABS.includes(useView.getState().dock)) showDock('run');
}

/** A move forwards starts a new shot if there is none, or if the last has ended. A first step only goes to its beginning. */
export function move(wanted: Move): void {
  flush();
  const [run, { rate }] = [currentRun(), useLaunch.getState()];
  if (run && (run.phase !== 'ended' || wanted.kind.startsWith('back'))) {
    if (useProgram.getState().depth !== undefined) choose({ depth: undefined });
    controlProgram({ kind: 'move', move: wanted, rate });
  } else {
    const runsOn = ['run', 'to', 'measurement'].includes(wanted.kind);
    launchChosen({ shot: 0, move: runsOn ? wanted : undefined, rate });
  }
}

export function toggleProgram(): void {
  if (currentRun()?.phase === 'running') controlProgram({ kind: 'pause' });
  else move({ kind: 'run' });
}

export function setNodeRate(rate: number): void {
  useLaunch.setState({ rate });
  if (currentRun()?.phase === 'running') move({ kind: 'run' });
}

export function resetProgram(): void {
  controlProgram({ kind: 'reset' });
  if (!currentRun()) useView.setState({ withValues: false });
}

export function runShots(): void {
  launchChosen({ shots: useLaunch.getState().shots });
}
