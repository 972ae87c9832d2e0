/**
 * A running circuit, addressed as the graph is. An `instance` is the chain of Call nodes from the top circuit.
 * What it shows is the present tick's values, before that tick's changes to the state.
 */

import type { Result } from '../base/result.ts';
import { isControl } from '../extensions/device/face.ts';
import type { NodeId, Port } from '../graph/ids.ts';
import { carryOver, hasLostState, isUnchanged, type Running, storesOf } from './carry-over.ts';
import type { Circuit } from './compile.ts';
import { instanceAt, instancesIn, type Part, signalAt } from './elaborate.ts';
import { NetlistBuilder } from './netlist/builder.ts';
import type { Net, Store } from './netlist/netlist.ts';
import { type Breakpoint, type Probe, probeNet, tripNets } from './probes.ts';
import { type Budget, type Input, Timeline } from './timeline.ts';
import type { Vectors } from './vectors/read.ts';
import { type Guard, Machine } from './wasm/machine.ts';

export type InstancePath = readonly NodeId[];

export interface StateInfo extends Pick<Store, 'name' | 'width' | 'size'> {
  /** Whether the device itself ever changes it. */
  readonly isWritten: boolean;
}

/** Reads some values in the tick that the simulation is in. */
export interface Sampler {
  /** For each value: why it cannot be read, if it cannot. It then reads 0. */
  readonly faults: readonly (string | undefined)[];
  read(index: number): bigint;
}

/** Breakpoints, compiled. */
interface Armed extends Guard {
  /** Of each breakpoint in the list that was given. */
  readonly indices: readonly number[];
  /** The tick that its registers are ready for. */
  tick: number;
  /** The breakpoints that hold now. Tick 0 has none before it, so the compiled run cannot stop there. */
  readonly holding: () => number[];
  hasLeftStart: boolean;
}

/** How many edits that removed devices can be undone with those devices' state. */
const MOST_EARLIER = 4;

export class Simulation {
  readonly circuit: Circuit;
  readonly machine: Machine;
  timeline: Timeline;

  private readonly budget: Budget | undefined;
  private wires: ((net: Net) => bigint) | undefined;
  private guard: Armed | undefined;
  private readonly earlier: readonly (Running & { readonly tick: number })[];

  /**
   * With `previous`, carries on from its tick, and each device that remains keeps its state, as does one that comes back
   * within the same tick. The past is kept only if the circuit computes just what it did.
   */
  constructor(circuit: Circuit, previous?: Simulation, budget?: Budget) {
    this.circuit = circuit;
    this.budget = budget;
    const kept = previous && isUnchanged(circuit, previous.circuit) ? previous : undefined;
    this.machine = kept?.machine ?? new Machine(circuit.netlist);
    this.timeline = kept?.timeline ?? new Timeline(this.machine, undefined, budget);
    this.earlier = previous?.earlier.filter(({ tick }) => tick === previous.tick) ?? [];
    if (!previous || kept) return;
    const last = { circuit: previous.circuit, machine: previous.machine, tick: previous.tick };
    const sources = [...this.earlier, last];
    this.resume(last.tick, () => {
      for (const source of sources) carryOver(this, source, last.tick === 0);
    });
    if (hasLostState(circuit, last.circuit)) this.earlier = sources.slice(-MOST_EARLIER);
  }

  /** The tick now shown. */
  get tick(): number {
    return this.timeline.tick;
  }

  /** Ends the tick now shown, and `count - 1` more, whatever the breakpoints say. */
  step(count = 1): void {
    this.timeline.advance(count);
  }

  /** Like `step`, but stops in a tick in which breakpoints trip, and gives their places in the list. */
  run(count: number): number[] {
    const { guard } = this;
    if (guard && this.tick === 0 && !guard.hasLeftStart) {
      guard.hasLeftStart = true;
      const holding = guard.holding();
      if (holding.length > 0) return holding;
    }
    if (guard && guard.tick !== this.tick) guard.clear();
    const finished = this.timeline.advance(count, guard?.run);
    if (!guard) return [];
    guard.tick = finished ? this.tick : -1;
    return finished ? [] : guard.tripped().map((at) => guard.indices[at]);
  }

  /** Gives for each why it cannot be set, if it cannot. */
  setBreakpoints(breakpoints: readonly Breakpoint[]): (string | undefined)[] {
    this.guard = undefined;
    if (breakpoints.length === 0) return [];
    const builder = new NetlistBuilder(this.circuit.netlist);
    const nets = breakpoints.map((breakpoint) => probeNet(this.circuit, builder, breakpoint));
    const watched = nets.flatMap((net, index) =>
      net.ok ? [{ index, net: net.value, when: breakpoints[index].when }] : [],
    );
    const trips = tripNets(builder, watched);
    const halt = trips.reduce((any, trip) => builder.operation('|', [any, trip]), builder.constant(0n));
    const netlist = builder.finish();
    const holding = (): number[] => {
      const sampler = this.sampler(breakpoints);
      return watched.filter(({ index, when }) => when === 'holds' && sampler.read(index)).map(({ index }) => index);
    };
    this.guard = {
      ...this.machine.guard(netlist, trips, halt),
      holding,
      hasLeftStart: false,
      indices: watched.map(({ index }) => index),
      tick: -1,
    };
    return nets.map(faultOf);
  }

  sampler(probes: readonly Probe[]): Sampler {
    const builder = new NetlistBuilder(this.circuit.netlist);
    const found = probes.map((probe) => probeNet(this.circuit, builder, probe));
    const nets = found.map((net) => (net.ok ? net.value : builder.constant(0n)));
    const view = this.machine.view(nets, builder.finish());
    return { faults: found.map(faultOf), read: (index) => view(nets[index]) };
  }

  /** Back to tick 0 and the initial state, with no past. What the user set on the controls stays. */
  reset(): void {
    const { top, inputs } = this.circuit;
    const parts = instancesIn(top).flatMap(({ parts }) => [...parts.values()]);
    const typed = new Set(parts.filter(({ face }) => face === 'keyboard').map(({ firstStore }) => firstStore));
    const stores = [
      ...inputs.map(({ store }) => store),
      ...parts.filter(isSettable).map(({ firstStore }) => firstStore),
    ];
    const settings = stores
      .filter((store) => !typed.has(store))
      .map((store) => ({ store, value: this.machine.read(store, 0) }));
    this.restart();
    for (const { store, value } of settings) this.timeline.set(store, 0, value);
  }

  /** Starts again with the vectors as its recorded inputs, so that any of their ticks can be gone to. */
  replay(vectors: Vectors): void {
    const { inputs, netlist } = this.circuit;
    const written = new Set(netlist.writes.map(({ store }) => store));
    const held = inputs.map(() => 0n);
    const planned: Input[] = [];
    for (let tick = 0; tick < vectors.ticks; tick++) {
      for (const [port, { store }] of inputs.entries()) {
        const value = vectors.inputs[port]?.at(tick) ?? held[port];
        if (tick === 0 || value !== held[port] || written.has(store)) planned.push({ tick, store, at: 0, value });
        held[port] = value;
      }
    }
    this.restart();
    this.timeline.plan(planned, Math.max(0, vectors.ticks - 1));
  }

  /** Carries on from `tick`, with no past, in the state that `fill` writes to the machine. */
  resume(tick: number, fill: () => void): void {
    fill();
    this.timeline = new Timeline(this.machine, tick, this.budget);
  }

  /** Shows on the wires at once. Does nothing to a node that is not a control. */
  setSwitch(instance: InstancePath, node: NodeId, value: bigint): void {
    const part = this.partAt(instance, node);
    if (part && isSettable(part)) this.timeline.set(part.firstStore, 0, value);
  }

  /** Absent for a port that is not in this circuit. */
  wire(instance: InstancePath, { node, offset }: Port): bigint | undefined {
    const found = instanceAt(this.circuit.top, instance);
    const signal = found && signalAt(found, node, offset);
    if (signal === undefined) return undefined;
    this.wires ??= this.machine.view([...this.circuit.nets]);
    return this.wires(this.circuit.nets[signal]);
  }

  /** A device's pieces of state, in order; one that is not an array has size 1. Empty for any other node. */
  state(instance: InstancePath, node: NodeId): StateInfo[] {
    const part = this.partAt(instance, node);
    return (part ? storesOf(this.circuit, part) : []).map(({ name, width, size }, index) => {
      return {
        name,
        width,
        size,
        isWritten: part?.device.netlist.writes.some(({ store }) => store === index) === true,
      };
    });
  }

  /** Up to `count` elements of the piece of state at `index`: fewer where it ends. */
  readState(instance: InstancePath, node: NodeId, index: number, start: number, count: number): BigUint64Array {
    const store = this.storeAt(instance, node, index);
    if (store === undefined) return new BigUint64Array(0);
    const length = Math.max(0, Math.min(count, this.circuit.netlist.stores[store].size - start));
    return new BigUint64Array(length).map((_, at) => this.machine.read(store, start + at));
  }

  /** Cuts the value to width, and does nothing where there is no such element. */
  writeState(instance: InstancePath, node: NodeId, index: number, at: number, value: bigint): void {
    const store = this.storeAt(instance, node, index);
    if (store !== undefined) this.timeline.set(store, at, value);
  }

  /** Puts a piece of state back to its initial contents, in every use of the device. The past is forgotten. */
  refill(node: NodeId, index: number): void {
    const parts = instancesIn(this.circuit.top).flatMap(({ parts }) => parts.get(node) ?? []);
    for (const part of parts.filter(({ device }) => index < device.stateCount)) {
      const { size, init } = storesOf(this.circuit, part)[index];
      this.resume(this.tick, () => {
        for (let at = 0; at < size; at++) this.machine.write(part.firstStore + index, at, init[at] ?? 0n);
      });
    }
  }

  private restart(): void {
    this.machine.reset();
    this.timeline = new Timeline(this.machine, undefined, this.budget);
    if (this.guard) Object.assign(this.guard, { tick: -1, hasLeftStart: false });
  }

  private storeAt(instance: InstancePath, node: NodeId, index: number): number | undefined {
    const part = this.partAt(instance, node);
    return part && index >= 0 && index < part.device.stateCount ? part.firstStore + index : undefined;
  }

  private partAt(instance: InstancePath, node: NodeId): Part | undefined {
    return instanceAt(this.circuit.top, instance)?.parts.get(node);
  }
}

function isSettable({ face, device }: Part): boolean {
  return isControl(face) && device.stateCount > 0;
}

function faultOf(net: Result<Net, string>): string | undefined {
  return net.ok ? undefined : net.error;
}
