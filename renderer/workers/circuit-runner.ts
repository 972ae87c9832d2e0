/** Runs the circuit that the page is looking at, and sends back frames with just the values that it has on screen. */

import { compileCircuit } from '../../shared/circuit/compile.ts';
import { Simulation, type StateInfo } from '../../shared/circuit/simulation.ts';
import type { Document } from '../../shared/document/document.ts';
import type { Edit } from '../../shared/document/edit.ts';
import type { NodeId, Port } from '../../shared/graph/ids.ts';
import { Clock } from './clock.ts';

export interface CircuitPlace {
  readonly module: number;
  readonly region: NodeId;
}

export interface StateWatch {
  readonly node: NodeId;
  /** For each piece of state that is an array, by its index: the elements in view. */
  readonly ranges: ReadonlyMap<number, { readonly start: number; readonly count: number }>;
}

export interface Watch {
  readonly circuit: CircuitPlace | undefined;
  readonly wires: ReadonlyMap<string, Port>;
  readonly state: StateWatch | undefined;
}

export type Control =
  | { readonly kind: 'watch'; readonly watch: Watch }
  | { readonly kind: 'step' | 'pause' | 'reset' }
  | { readonly kind: 'run'; readonly rate: number }
  | { readonly kind: 'switch'; readonly node: NodeId; readonly value: bigint };

export interface StatePiece extends StateInfo {
  /** The index of `values[0]`. */
  readonly start: number;
  readonly values: BigUint64Array;
}

export interface Frame {
  readonly tick: number;
  readonly running: boolean;
  /** Ticks a second, as achieved. */
  readonly rate: number | undefined;
  /** Why the circuit cannot run, when it cannot. */
  readonly blocked: string | undefined;
  /** Under the keys that the watch gave them. */
  readonly wires: ReadonlyMap<string, bigint>;
  readonly state: { readonly node: NodeId; readonly pieces: readonly StatePiece[] } | undefined;
}

const FRAME_MS = 33;

/** One circuit's run, kept while the user looks elsewhere or has broken the circuit for a moment. */
interface Run {
  simulation: Simulation | undefined;
  stale: boolean;
  blocked: string | undefined;
}

export class CircuitRunner {
  private readonly document: Document;
  private readonly send: (frame: Frame) => void;
  private readonly runs = new Map<string, Run>();
  private readonly clock = new Clock((ticks) => this.advance(ticks));
  private watch: Watch = { circuit: undefined, wires: new Map(), state: undefined };
  private frameTimer: ReturnType<typeof setTimeout> | undefined;
  private lastFrame = 0;

  constructor(document: Document, send: (frame: Frame) => void) {
    this.document = document;
    this.send = send;
  }

  handle(control: Control): void {
    switch (control.kind) {
      case 'watch':
        if (keyOf(control.watch.circuit) !== keyOf(this.watch.circuit)) this.clock.stop();
        this.watch = control.watch;
        break;
      case 'run':
        this.clock.start(control.rate);
        break;
      case 'pause':
        this.clock.stop();
        break;
      case 'step':
        this.clock.stop();
        this.advance(1);
        break;
      case 'reset':
        this.clock.stop();
        this.currentRun()?.simulation?.reset();
        break;
      case 'switch':
        this.currentRun()?.simulation?.setSwitch([], control.node, control.value);
        break;
    }
    this.frameSoon();
  }

  edited(edits: readonly Edit[]): void {
    if (edits.some((edit) => edit.kind !== 'set-position')) for (const run of this.runs.values()) run.stale = true;
    this.frameSoon();
  }

  stop(): void {
    this.clock.stop();
    clearTimeout(this.frameTimer);
  }

  private advance(ticks: number): void {
    const simulation = this.runnable();
    if (simulation) simulation.step(ticks);
    else this.clock.stop();
    this.frameSoon();
  }

  private runnable(): Simulation | undefined {
    const run = this.currentRun();
    return run?.blocked === undefined ? run?.simulation : undefined;
  }

  private currentRun(): Run | undefined {
    const { circuit } = this.watch;
    if (!circuit || !this.document.modules[circuit.module]?.hugr.has(circuit.region)) return undefined;
    const run = this.runs.get(keyOf(circuit)) ?? { simulation: undefined, stale: true, blocked: undefined };
    this.runs.set(keyOf(circuit), run);
    if (run.stale) {
      const compiled = compileCircuit(this.document, circuit.module, circuit.region);
      if (compiled.ok) run.simulation = new Simulation(compiled.value, run.simulation);
      run.blocked = compiled.ok ? undefined : compiled.error[0].message;
      run.stale = false;
    }
    return run;
  }

  private frameSoon(): void {
    this.frameTimer ??= setTimeout(
      () => {
        this.frameTimer = undefined;
        this.lastFrame = performance.now();
        this.send(this.frame());
      },
      this.clock.running ? this.lastFrame + FRAME_MS - performance.now() : 0,
    );
  }

  private frame(): Frame {
    const [run, simulation] = [this.currentRun(), this.runnable()];
    const wires = new Map<string, bigint>();
    for (const [key, port] of this.watch.wires) {
      const value = simulation?.wire([], port);
      if (value !== undefined) wires.set(key, value);
    }
    return {
      tick: run?.simulation?.tick ?? 0,
      running: this.clock.running,
      rate: this.clock.achieved,
      blocked: run?.blocked,
      wires,
      state: simulation && this.watch.state && readState(simulation, this.watch.state),
    };
  }
}

function keyOf(circuit: CircuitPlace | undefined): string {
  return `${circuit?.module} ${circuit?.region}`;
}

function readState(simulation: Simulation, { node, ranges }: StateWatch): Frame['state'] {
  const pieces = simulation.state([], node).map(({ name, width, size }, index): StatePiece => {
    const { start, count } = ranges.get(index) ?? { start: 0, count: 1 };
    return { name, width, size, start, values: simulation.readState([], node, index, start, count) };
  });
  return { node, pieces };
}
