/** One circuit's run, kept while the user looks elsewhere or has broken the circuit for a moment. */

import { fail, ok } from '../../shared/base/result.ts';
import { compileCircuit } from '../../shared/circuit/compile.ts';
import type { Breakpoint, Probe } from '../../shared/circuit/probes.ts';
import { resumeRun } from '../../shared/circuit/saved-run.ts';
import { type InstancePath, type Sampler, Simulation } from '../../shared/circuit/simulation.ts';
import { traceKey } from '../../shared/circuit/traces.ts';
import type { Document } from '../../shared/document/document.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { CircuitPlace, Wave, WaveWatch } from './circuit-protocol.ts';

/** Values that a control is yet to take: a keyboard's characters, each when it is empty, or a button's release. */
interface Waiting {
  readonly instance: InstancePath;
  readonly node: NodeId;
  readonly values: bigint[];
  readonly isRelease: boolean;
}

/** While something waits, ticks are taken one at a time, but no more than this many in a slice. */
const ATTENDED_TICKS = 2000;

export class CircuitRun {
  simulation: Simulation | undefined;
  blocked: string | undefined;
  stale = true;
  /** By the page's numbers for the breakpoints. */
  tripped: readonly number[] = [];
  faults: ReadonlyMap<number, string> = new Map();
  waveFrom = 0;

  private breakpoints: readonly (Breakpoint & { readonly id: number })[] = [];
  private isArmed = false;
  private sampler: (Sampler & { readonly key: string }) | undefined;
  private waveTick = -1;
  private waveSpan = 0;
  private pressedAt = -1;
  private waiting: Waiting[] = [];

  /** Compiles if the document has changed. Gives the simulation if it can run. */
  refresh(document: Document, { module, region }: CircuitPlace): Simulation | undefined {
    if (this.stale) {
      const compiled = compileCircuit(document, module, region);
      if (compiled.ok) {
        const isFirst = !this.simulation;
        this.simulation = new Simulation(compiled.value, this.simulation);
        if (isFirst) resumeRun(this.simulation, document.modules[module].hugr);
      }
      this.blocked = compiled.ok ? undefined : compiled.error[0].message;
      [this.stale, this.isArmed, this.sampler] = [false, false, undefined];
    }
    const simulation = this.blocked === undefined ? this.simulation : undefined;
    if (simulation && !this.isArmed) {
      const faults = simulation.setBreakpoints(this.breakpoints);
      this.faults = new Map(
        faults.flatMap((fault, at) => (fault === undefined ? [] : [[this.breakpoints[at].id, fault]])),
      );
      this.isArmed = true;
    }
    return simulation;
  }

  setBreakpoints(breakpoints: CircuitRun['breakpoints']): void {
    if (JSON.stringify(breakpoints) === JSON.stringify(this.breakpoints)) return;
    this.breakpoints = breakpoints;
    this.isArmed = false;
    this.tripped = [];
  }

  /** Gives false when a breakpoint stopped it. */
  advance(simulation: Simulation, ticks: number, breaks: boolean): boolean {
    const end = simulation.tick + ticks;
    this.tripped = [];
    for (let taken = 0; simulation.tick < end && this.tripped.length === 0; taken++) {
      const count = this.waiting.length > 0 && taken < ATTENDED_TICKS ? 1 : end - simulation.tick;
      if (breaks) this.tripped = simulation.run(count).map((at) => this.breakpoints[at].id);
      else simulation.step(count);
      if (this.tripped.length === 0) this.attend(simulation, true);
    }
    return this.tripped.length === 0;
  }

  /** A press lasts until the tick that shows it has ended, however short the click. */
  press(simulation: Simulation, instance: InstancePath, node: NodeId, isDown: boolean): void {
    this.waiting = this.waiting.filter((other) => other.node !== node);
    if (isDown) this.pressedAt = simulation.tick;
    if (isDown || simulation.tick !== this.pressedAt) simulation.setSwitch(instance, node, BigInt(isDown));
    else this.waiting.push({ instance, node, values: [0n], isRelease: true });
  }

  type(simulation: Simulation, instance: InstancePath, node: NodeId, text: string): void {
    const values = [...text].map((character) => BigInt(character.codePointAt(0) ?? 0));
    const queue = this.waiting.find((other) => other.node === node && `${other.instance}` === `${instance}`);
    if (queue) for (const value of values) queue.values.push(value);
    else this.waiting.push({ instance, node, values, isRelease: false });
    this.attend(simulation, false);
  }

  /** For when the run starts again. */
  forget(simulation: Simulation): void {
    for (const { instance, node, isRelease } of this.waiting) if (isRelease) simulation.setSwitch(instance, node, 0n);
    this.waiting = [];
  }

  samplerOf(simulation: Simulation, probes: readonly Probe[]): Sampler {
    const key = probes.map(traceKey).join('\n');
    if (this.sampler?.key !== key) this.sampler = { ...simulation.sampler(probes), key };
    return this.sampler;
  }

  /** The window stays where it is until the present tick leaves it. */
  wave(simulation: Simulation, { probes, span }: WaveWatch): Wave {
    const { tick, timeline } = simulation;
    if (tick !== this.waveTick && tick >= this.waveFrom + span) this.waveFrom = tick - span + 1;
    if (tick !== this.waveTick && tick < this.waveFrom) this.waveFrom = Math.max(0, tick - (span >> 2));
    // A window that has grown takes in more of the past, not ticks that have yet to be run.
    if (span > this.waveSpan) this.waveFrom = Math.max(0, Math.min(this.waveFrom, timeline.latest - span + 1));
    [this.waveTick, this.waveSpan] = [tick, span];
    const from = this.waveFrom;
    const [first, end] = [Math.max(from, timeline.earliest), Math.min(from + span, timeline.latest + 1)];
    const sampler = this.samplerOf(simulation, probes);
    const columns = probes.map(() => new BigUint64Array(Math.max(0, end - first)));
    if (end > first) {
      timeline.visit(first, end, (at) => {
        for (let index = 0; index < columns.length; index++) columns[index][at - first] = sampler.read(index);
      });
    }
    return {
      from,
      first,
      traces: sampler.faults.map((fault, at) => (fault === undefined ? ok(columns[at]) : fail(fault))),
    };
  }

  private attend(simulation: Simulation, hasTicked: boolean): void {
    if (this.waiting.length === 0) return;
    for (const { instance, node, values, isRelease } of this.waiting) {
      const isDue = isRelease ? hasTicked : !simulation.readState(instance, node, 0, 0, 1)[0];
      if (isDue) simulation.setSwitch(instance, node, values.shift() ?? 0n);
    }
    this.waiting = this.waiting.filter(({ values }) => values.length > 0);
  }
}
