/** What the page and the engine say to each other about a running circuit. */

import type { Result } from '../../shared/base/result.ts';
import type { Judgement } from '../../shared/circuit/judge.ts';
import type { Breakpoint, Probe } from '../../shared/circuit/probes.ts';
import type { SavedRun } from '../../shared/circuit/saved-run.ts';
import type { InstancePath, StateInfo } from '../../shared/circuit/simulation.ts';
import type { Ports } from '../../shared/circuit/vectors/header.ts';
import type { WaveSignal } from '../../shared/circuit/waveform.ts';
import type { Readings, SceneValues } from '../../shared/diagram/values.ts';
import type { NodeId, Port } from '../../shared/graph/ids.ts';

export interface CircuitPlace {
  readonly module: number;
  readonly region: NodeId;
}

export interface StateWatch {
  readonly node: NodeId;
  /** For each piece of state that is an array, by its index: the elements in view. */
  readonly ranges: ReadonlyMap<number, { readonly start: number; readonly count: number }>;
}

export interface WaveWatch {
  readonly probes: readonly Probe[];
  /** How many ticks are in view. */
  readonly span: number;
}

export interface Watch {
  /** The top circuit. */
  readonly circuit: CircuitPlace | undefined;
  /** The use of a subcircuit that is on screen, which the wires, states and controls are about. */
  readonly instance: InstancePath;
  readonly wires: ReadonlyMap<string, Port>;
  readonly states: ReadonlyMap<string, StateWatch>;
  readonly wave: WaveWatch | undefined;
}

export type Control =
  | { readonly kind: 'watch'; readonly watch: Watch }
  | { readonly kind: 'breakpoints'; readonly breakpoints: readonly (Breakpoint & { readonly id: number })[] }
  | { readonly kind: 'step' | 'back' | 'pause' | 'reset' }
  | { readonly kind: 'run'; readonly rate: number }
  /** Both run flat out past the last recorded tick, and stop at breakpoints there. */
  | { readonly kind: 'advance'; readonly ticks: number }
  | { readonly kind: 'seek'; readonly tick: number }
  /** Starts again with a stored test's inputs, and goes to one of its ticks. */
  | { readonly kind: 'replay'; readonly test: number; readonly tick: number }
  /** Moves the first tick of the waveform. */
  | { readonly kind: 'pan'; readonly from: number }
  | { readonly kind: 'switch'; readonly node: NodeId; readonly value: bigint }
  | { readonly kind: 'press'; readonly node: NodeId; readonly isDown: boolean }
  | { readonly kind: 'type'; readonly node: NodeId; readonly text: string }
  /** One of the top function's own inputs. */
  | { readonly kind: 'input'; readonly offset: number; readonly value: bigint }
  | {
      readonly kind: 'write';
      readonly node: NodeId;
      readonly piece: number;
      readonly at: number;
      readonly value: bigint;
    }
  /** Puts a piece of state back to its initial contents. */
  | { readonly kind: 'refill'; readonly node: NodeId; readonly piece: number };

export interface StatePiece extends StateInfo {
  /** The index of `values[0]`. */
  readonly start: number;
  readonly values: BigUint64Array;
}

export interface Wave {
  /** The first tick in view, and the tick of each trace's first value. */
  readonly from: number;
  readonly first: number;
  readonly traces: readonly Result<BigUint64Array, string>[];
}

export interface Frame {
  readonly tick: number;
  /** The ticks that can be gone to. */
  readonly earliest: number;
  readonly latest: number;
  readonly running: boolean;
  /** Ticks a second, as achieved. */
  readonly rate: number | undefined;
  /** Why the circuit cannot run, when it cannot. */
  readonly blocked: string | undefined;
  /** The breakpoints that stopped the run in this tick, and why any other cannot be set. */
  readonly tripped: readonly number[];
  readonly faults: ReadonlyMap<number, string>;
  /** Under the keys that the watch gave them. */
  readonly wires: ReadonlyMap<string, bigint>;
  readonly states: ReadonlyMap<string, readonly StatePiece[]>;
  readonly wave: Wave | undefined;
}

/** For each question: what is asked, and what is answered. */
export interface CircuitQuestions {
  /** Of the entry circuit. */
  readonly tests: [object, Judgement & { readonly ports: Ports }];
  /** The run so far, as the text of a vector file. */
  readonly recording: [object, string];
  readonly run: [object, SavedRun];
  readonly state: [{ readonly node: NodeId }, readonly StatePiece[]];
  /** Of the use of the circuit that is on screen, in the tick now shown. */
  readonly values: [{ readonly readings: Readings }, SceneValues];
  readonly verilog: [{ readonly circuit: CircuitPlace }, string];
  readonly waveform: [
    { readonly format: 'vcd' | 'csv'; readonly probes: readonly Probe[]; readonly signals: readonly WaveSignal[] },
    { readonly text: string; readonly from: number; readonly to: number },
  ];
}
