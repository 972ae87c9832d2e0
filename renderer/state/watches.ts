/** Breakpoints and traces. They outlast edits, but are no part of the document and never make it dirty. */

import { create } from 'zustand';
import { contentsOf } from '../../shared/circuit/contents.ts';
import type { Assembly } from '../../shared/circuit/cpu/assemble.ts';
import type { Breakpoint } from '../../shared/circuit/probes.ts';
import type { Radix } from '../../shared/circuit/radix.ts';
import { signalOf, type Trace, traceKey, wireTrace } from '../../shared/circuit/traces.ts';
import { deviceOf } from '../../shared/extensions/device/device.ts';
import type { NodeId, Port } from '../../shared/graph/ids.ts';
import { useEditor } from './editor.ts';
import { control, shownCircuit } from './simulation.ts';
import { showDock, useView } from './view.ts';

export type Condition =
  | { readonly mode: 'changes' }
  /** `text` is a value, or an expression over the device's ports and state. */
  | { readonly mode: 'equals' | 'meets'; readonly text: string }
  /** A line of a CPU's program, from 1. */
  | { readonly mode: 'line'; readonly line: number };

export interface Stop {
  readonly id: number;
  readonly trace: Trace;
  readonly condition: Condition;
  readonly isEnabled: boolean;
}

export interface Watches {
  readonly stops: readonly Stop[];
  readonly traces: readonly Trace[];
}

interface WatchState {
  /** By module and top circuit. */
  readonly circuits: ReadonlyMap<string, Watches>;
  /** For single values, and for arrays. */
  readonly radix: Radix;
  readonly arrayRadix: Radix;
}

const NONE: Watches = { stops: [], traces: [] };

export const useWatchState = create<WatchState>(() => ({ circuits: new Map(), radix: 'decimal', arrayRadix: 'hex' }));

let lastId = 0;

function circuitKey(): string {
  const circuit = shownCircuit();
  return `${circuit?.module} ${circuit?.region}`;
}

export function watches(): Watches {
  return useWatchState.getState().circuits.get(circuitKey()) ?? NONE;
}

/** Those of the circuit in view. */
export function useWatches(): Watches {
  const key = useView(circuitKey);
  return useWatchState(({ circuits }) => circuits.get(key) ?? NONE);
}

function change(next: Partial<Watches>): void {
  useWatchState.setState(({ circuits }) => ({
    circuits: new Map(circuits).set(circuitKey(), { ...watches(), ...next }),
  }));
  sendBreakpoints();
}

/** An output of a node in view. */
export function traceOfWire(port: Port): Trace {
  const { hugr, calls } = useView.getState();
  return wireTrace(hugr, useEditor.getState().document.registry, calls, port);
}

export function labelOf(trace: Trace): string {
  const { scope, name } = signalOf(useView.getState().hugr, trace);
  return [...scope, name].join(' › ');
}

export function isSame(a: Trace, b: Trace): boolean {
  return traceKey(a) === traceKey(b);
}

export function toggleTrace(trace: Trace): void {
  const { traces } = watches();
  const others = traces.filter((other) => !isSame(other, trace));
  change({ traces: others.length < traces.length ? others : [...traces, trace] });
  if (others.length === traces.length) showDock('waveform');
}

export function toggleStop(trace: Trace, condition: Condition = { mode: 'changes' }): void {
  const { stops } = watches();
  const lineOf = (one: Condition): number | undefined => (one.mode === 'line' ? one.line : undefined);
  const others = stops.filter((stop) => !isSame(stop.trace, trace) || lineOf(stop.condition) !== lineOf(condition));
  change({
    stops: others.length < stops.length ? others : [...stops, { id: ++lastId, trace, condition, isEnabled: true }],
  });
  if (others.length === stops.length && condition.mode !== 'line') showDock('breakpoints');
}

/** Without a change, removes it. */
export function changeStop(id: number, next?: Partial<Stop>): void {
  change({ stops: watches().stops.flatMap((stop) => (stop.id !== id ? [stop] : next ? [{ ...stop, ...next }] : [])) });
}

/** Absent unless the node is a CPU. */
export function assemblyOf(node: NodeId): Assembly | undefined {
  const { hugr } = useView.getState();
  const found = hugr.has(node) ? deviceOf(hugr.op(node), useEditor.getState().document.registry) : undefined;
  return found?.face === 'cpu' ? contentsOf(hugr, node, found.device, found.face).assembly : undefined;
}

export function sendBreakpoints(): void {
  const stops = watches().stops.filter(({ isEnabled }) => isEnabled);
  control({ kind: 'breakpoints', breakpoints: stops.map((stop) => ({ id: stop.id, ...breakpointOf(stop) })) });
}

function breakpointOf({ trace, condition }: Stop): Breakpoint {
  const holds = (expression: string): Breakpoint => ({ ...trace, expression, when: 'holds' });
  switch (condition.mode) {
    case 'changes':
      return { ...trace, when: 'changes' };
    case 'equals':
      // Only a negative number is cut to width: one that is too large must not stop the run at some other value.
      return holds(
        `${trace.expression} == (${condition.text})${condition.text.startsWith('-') ? ` & (1 << ${trace.width}) - 1` : ''}`,
      );
    case 'meets':
      return holds(condition.text);
    case 'line': {
      const index = assemblyOf(trace.node)?.lines.findIndex((line) => line >= condition.line) ?? -1;
      return holds(index < 0 ? '0' : `pc == ${index}`);
    }
  }
}
