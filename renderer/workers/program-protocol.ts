/** What the page and the engine say to each other about a running program. */

import type { Call } from '../../shared/analysis/runs.ts';
import type { NodeId, Port } from '../../shared/graph/ids.ts';
import type { Measurement, Move } from '../../shared/interpreter/debugger.ts';
import type { Amplitude } from '../../shared/interpreter/quantum/qubits.ts';
import type { Shot } from '../../shared/interpreter/shots.ts';
import type { Bar } from '../../shared/interpreter/tally.ts';

export interface TreeWatch {
  readonly port: Port;
  /** For each part that is open, by its path, how many of its own parts are shown. The whole value's path is empty. */
  readonly open: ReadonlyMap<string, number>;
}

/** What is on screen. Values are read only while the module in view is the one that runs. */
export interface ProgramWatch {
  readonly module: number;
  readonly wires: ReadonlyMap<string, Port>;
  readonly trees: ReadonlyMap<string, TreeWatch>;
  /** The call whose values are shown, by its depth; otherwise the innermost. */
  readonly depth: number | undefined;
  readonly showsQubits: boolean;
  /** Which nodes the canvas leaves out. */
  readonly raw: boolean;
  readonly foldTuples: boolean;
  /** The column that the histogram counts, or else all of them together. */
  readonly column: string | undefined;
}

export type ProgramControl =
  | { readonly kind: 'watch'; readonly watch: ProgramWatch }
  | { readonly kind: 'breakpoints'; readonly module: number; readonly nodes: ReadonlySet<NodeId> }
  /** `rate` is in nodes a second, and holds back only a run. */
  | { readonly kind: 'move'; readonly move: Move; readonly rate: number }
  /** An outcome is also taken, with a step. Without one, the measurement is left to chance again. */
  | { readonly kind: 'force'; readonly outcome: 0 | 1 | undefined }
  | { readonly kind: 'pause' | 'reset' | 'cancel-shots' };

export interface Launch {
  readonly call: Call;
  readonly seed: number;
  /** One shot to step, with the move that it begins with; or many to count. */
  readonly of:
    | { readonly shot: number; readonly move: Move | undefined; readonly rate: number }
    | { readonly shots: number };
}

/** For each question: what is asked, and what is answered. */
export interface ProgramQuestions {
  launch: [Launch, undefined];
  'shots-csv': [{ readonly of: 'shots' | 'counts' }, string];
}

export interface CallEntry {
  readonly depth: number;
  readonly name: string;
  /** What it was given, in short. */
  readonly args: string;
  /** The node that runs next in it, or that it is waiting at. */
  readonly node: NodeId;
}

export interface TreeRow {
  readonly path: string;
  readonly level: number;
  readonly label: string;
  readonly text: string;
  readonly type: string;
  /** How many parts it has, and how many of them follow as rows. */
  readonly parts: number;
  readonly shown: number;
  readonly readings: readonly string[];
  /** Of a qubit that is live. */
  readonly bloch: Bloch | undefined;
}

export type Bloch = readonly [x: number, y: number, z: number];

export interface QubitsView {
  readonly ids: readonly number[];
  /** Of the first few. */
  readonly blochs: readonly Bloch[];
  readonly amplitudes: readonly Amplitude[];
  /** The chance of all the states that are left out. */
  readonly rest: number;
}

export interface OutputLine {
  readonly index: number;
  readonly tag: string;
  readonly text: string;
}

/** One shot under the debugger. */
export interface RunView {
  /** Differs from one launch to the next. */
  readonly serial: number;
  readonly call: Call;
  readonly seed: number;
  readonly shot: number;
  readonly phase: 'running' | 'paused' | 'ended';
  /** While it is, all else here is still of the step that it left. */
  readonly isGoingBack?: true;
  readonly steps: number;
  readonly hasPast: boolean;
  readonly isAtBreakpoint: boolean;
  readonly stop: Shot['stop'];
  readonly measurement: Measurement | undefined;
  /** How many outcomes have been forced so far. */
  readonly forced: number;
  /** The innermost calls and the outermost, innermost first. */
  readonly calls: readonly CallEntry[];
  /** How often each region has been entered in the present pass of the one around it. */
  readonly visits: ReadonlyMap<NodeId, number>;
  /** Under the keys that the watch gave them. */
  readonly wires: ReadonlyMap<string, string>;
  readonly trees: ReadonlyMap<string, readonly TreeRow[]>;
  /** Absent unless asked for, and while a large state is changing. */
  readonly qubits: QubitsView | undefined;
  /** The latest results, and at the end the function's outputs. */
  readonly output: readonly OutputLine[];
}

export interface ShotsView {
  readonly call: Call;
  readonly seed: number;
  readonly done: number;
  readonly wanted: number;
  readonly isRunning: boolean;
  /** Whether the program has been edited since. */
  readonly isStale: boolean;
  /** Why there are fewer shots than were wanted, unless the user stopped them. */
  readonly cutShort: string | undefined;
  readonly columns: readonly string[];
  readonly bars: readonly Bar[];
  readonly distinct: number;
}

export interface ProgramFrame {
  readonly run: RunView | undefined;
  readonly shots: ShotsView | undefined;
}
