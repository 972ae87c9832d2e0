/**
 * A running circuit, addressed as the graph is. An `instance` is the chain of Call nodes from the top circuit.
 * What it shows is the present tick's values, before that tick's changes to the state.
 */

import type { NodeId, Port } from '../graph/ids.ts';
import type { Circuit } from './compile.ts';
import { type Instance, type Part, signalAt } from './elaborate.ts';
import type { Net, Store } from './netlist/netlist.ts';
import { Machine } from './wasm/machine.ts';

export type InstancePath = readonly NodeId[];
export type StateInfo = Pick<Store, 'name' | 'width' | 'size'>;

export class Simulation {
  /** The tick now shown. */
  tick = 0;

  private readonly circuit: Circuit;
  private readonly machine: Machine;
  private wires: ((net: Net) => bigint) | undefined;

  /**
   * With `previous`, carries on from its tick, and each device that remains keeps its state. A piece of state whose
   * initial contents were edited takes the new ones, so that the edit shows.
   */
  constructor(circuit: Circuit, previous?: Simulation) {
    this.circuit = circuit;
    this.machine = new Machine(circuit.netlist);
    if (previous) this.carryOver(previous);
  }

  /** Ends the tick now shown, and `count - 1` more. */
  step(count = 1): void {
    this.machine.step(count);
    this.tick += count;
  }

  /** Back to tick 0 and the initial state. Switches stay as they are. */
  reset(): void {
    const switches: { readonly store: number; readonly value: bigint }[] = [];
    const instances = [this.circuit.top];
    for (const { parts, calls } of instances) {
      for (const part of parts.values()) {
        if (isSwitch(part)) switches.push({ store: part.firstStore, value: this.machine.read(part.firstStore, 0) });
      }
      for (const inner of calls.values()) instances.push(inner);
    }
    this.machine.reset();
    for (const { store, value } of switches) this.machine.write(store, 0, value);
    this.tick = 0;
  }

  /** Shows on the wires at once. Does nothing to a node that is not a switch. */
  setSwitch(instance: InstancePath, node: NodeId, value: bigint): void {
    const part = this.instanceAt(instance)?.parts.get(node);
    if (part && isSwitch(part)) this.machine.write(part.firstStore, 0, value);
  }

  /** Absent for a port that is not in this circuit. */
  wire(instance: InstancePath, { node, offset }: Port): bigint | undefined {
    const found = this.instanceAt(instance);
    const signal = found && signalAt(found, node, offset);
    if (signal === undefined) return undefined;
    this.wires ??= this.machine.view([...this.circuit.nets]);
    return this.wires(this.circuit.nets[signal]);
  }

  /** A device's pieces of state, in order; one that is not an array has size 1. Empty for any other node. */
  state(instance: InstancePath, node: NodeId): StateInfo[] {
    const part = this.instanceAt(instance)?.parts.get(node);
    return part ? storesOf(part).map(({ name, width, size }) => ({ name, width, size })) : [];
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
    if (store !== undefined) this.machine.write(store, at, value);
  }

  private carryOver(previous: Simulation): void {
    this.tick = previous.tick;
    const pairs: (readonly [Instance, Instance])[] = [[this.circuit.top, previous.circuit.top]];
    for (const [now, before] of pairs) {
      for (const [node, inner] of now.calls) {
        const old = before.calls.get(node);
        if (old) pairs.push([inner, old]);
      }
      for (const [node, part] of now.parts) {
        const old = before.parts.get(node);
        if (!old) continue;
        const oldStores = storesOf(old);
        for (const [index, store] of storesOf(part).entries()) {
          const match = oldStores.findIndex((other) => other.name === store.name && startAlike(store, other));
          if (match >= 0) this.machine.copyStore(part.firstStore + index, previous.machine, old.firstStore + match);
        }
      }
    }
  }

  private storeAt(instance: InstancePath, node: NodeId, index: number): number | undefined {
    const part = this.instanceAt(instance)?.parts.get(node);
    return part && index >= 0 && index < part.device.stateCount ? part.firstStore + index : undefined;
  }

  private instanceAt(path: InstancePath): Instance | undefined {
    return path.reduce<Instance | undefined>((instance, call) => instance?.calls.get(call), this.circuit.top);
  }
}

function isSwitch({ face, device }: Part): boolean {
  return face === 'switch' && device.stateCount > 0;
}

function storesOf({ device }: Part): readonly Store[] {
  return device.netlist.stores.slice(0, device.stateCount);
}

function startAlike({ init: a }: Store, { init: b }: Store): boolean {
  return a.every((value, at) => value === (b[at] ?? 0n)) && b.every((value, at) => value === (a[at] ?? 0n));
}
