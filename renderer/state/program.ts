/** The running program, as the page sees it. As with a circuit, the worker sends only the values that are on screen. */

import { useEffect, useId } from 'react';
import { create } from 'zustand';
import type { Port } from '../../shared/graph/ids.ts';
import type {
  CallEntry,
  ProgramControl,
  ProgramFrame,
  QubitsView,
  RunView,
  TreeRow,
  TreeWatch,
} from '../workers/program-protocol.ts';
import { notify } from './notices.ts';
import { useView } from './view.ts';

interface ProgramState extends ProgramFrame {
  /** The depth of the call that the user chose in the stack. Any move goes back to the innermost. */
  readonly depth: number | undefined;
  /** The column that the histogram counts. */
  readonly column: string | undefined;
}

const IDLE: ProgramState = { run: undefined, shots: undefined, depth: undefined, column: undefined };

export const useProgram = create<ProgramState>(() => IDLE);

let send: ((control: ProgramControl) => void) | undefined;
const wires = new Map<string, Port>();
const trees = new Map<string, TreeWatch>();
let showsQubits = false;
let watchDue = false;
let isResetting = false;

/** Starts over with an engine that has just been given a document or brought to the front, or with none. */
export function attachProgram(sender: typeof send): void {
  send = sender;
  useProgram.setState(IDLE);
  sendProgramWatch();
}

export function showProgramFrame(frame: ProgramFrame): void {
  if (currentRun()?.phase !== 'ended' && currentRun() && !frame.run && !isResetting)
    notify('info', 'The edit ended the run.');
  // After an edit the room for values stays, so that the nodes do not move under the user's hand.
  if (!frame.run && isResetting) useView.setState({ withValues: false });
  if (!frame.run) isResetting = false;
  useProgram.setState(frame);
}

/** Tells the worker what is on screen, once for all that mounts in one go. */
export function sendProgramWatch(): void {
  if (watchDue) return;
  watchDue = true;
  queueMicrotask(flushProgramWatch);
}

export function flushProgramWatch(): void {
  if (!watchDue) return;
  watchDue = false;
  const { module, raw, foldTuples } = useView.getState();
  const { depth, column } = useProgram.getState();
  send?.({ kind: 'watch', watch: { module, wires, trees, depth, showsQubits, raw, foldTuples, column } });
}

export function controlProgram(control: ProgramControl): void {
  flushProgramWatch();
  if (control.kind === 'reset') isResetting = currentRun() !== undefined;
  send?.(control);
}

export function choose(choice: Partial<Pick<ProgramState, 'depth' | 'column'>>): void {
  useProgram.setState(choice);
  sendProgramWatch();
}

export function currentRun(): RunView | undefined {
  return useProgram.getState().run;
}

/** The call whose values are shown. A shot that has finished is at no node, but one that was stopped is. */
export function shownCall({ run, depth }: ProgramState): CallEntry | undefined {
  if (!run || (run.phase === 'ended' && !run.stop)) return undefined;
  return run.calls.find((call) => call.depth === depth) ?? run.calls[0];
}

/** Whether a shot is being stepped in the module in view. */
export function useIsDebugging(): boolean {
  const module = useView((view) => view.module);
  return useProgram(({ run }) => run?.call.module === module);
}

/** What an output has given in the present pass, as text. */
export function useDatum({ node, offset }: Port): string | undefined {
  const key = `${useId()} ${node} ${offset}`;
  useEffect(() => watching(wires, key, { node, offset }), [key, node, offset]);
  return useProgram(({ run }) => run?.wires.get(key));
}

/** `open` must keep its identity between renders. */
export function useDatumTree({ node, offset }: Port, open: TreeWatch['open']): readonly TreeRow[] | undefined {
  const key = `${useId()} ${node} ${offset}`;
  useEffect(() => watching(trees, key, { port: { node, offset }, open }), [key, node, offset, open]);
  return useProgram(({ run }) => run?.trees.get(key));
}

export function useQubits(): QubitsView | undefined {
  useEffect(() => {
    const show = (isShown: boolean): void => {
      showsQubits = isShown;
      sendProgramWatch();
    };
    show(true);
    return () => show(false);
  }, []);
  return useProgram(({ run }) => run?.qubits);
}

function watching<Watch>(watches: Map<string, Watch>, key: string, watch: Watch): () => void {
  watches.set(key, watch);
  sendProgramWatch();
  return () => {
    watches.delete(key);
    sendProgramWatch();
  };
}
