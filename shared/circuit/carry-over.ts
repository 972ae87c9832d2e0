/** What an edit of a running circuit keeps. */

import type { Circuit } from './compile.ts';
import type { Assembly } from './cpu/assemble.ts';
import { type Instance, instancesIn, type Part } from './elaborate.ts';
import { type Store, sameNetlist } from './netlist/netlist.ts';
import type { Machine } from './wasm/machine.ts';

export interface Running {
  readonly circuit: Circuit;
  readonly machine: Machine;
}

/**
 * Each device that both have keeps its state. New initial contents replace it only if `isAtStart`, or if the device
 * never writes that piece, as a ROM does not.
 */
export function carryOver({ circuit, machine }: Running, previous: Running, isAtStart: boolean): void {
  for (const { name, store } of circuit.inputs) {
    const old = previous.circuit.inputs.find((input) => input.name === name)?.store;
    const isAlike =
      old !== undefined && startAlike(circuit.netlist.stores[store], previous.circuit.netlist.stores[old]);
    if (isAlike) machine.copyStore(store, previous.machine, old);
  }
  for (const [part, old] of pairedParts(circuit.top, previous.circuit.top)) {
    const oldStores = storesOf(previous.circuit, old);
    for (const [index, store] of storesOf(circuit, part).entries()) {
      const isLive = !isAtStart && part.device.netlist.writes.some((write) => write.store === index);
      const match = oldStores.findIndex((other) => other.name === store.name && (isLive || startAlike(store, other)));
      if (match < 0) continue;
      const at = part.firstStore + index;
      machine.copyStore(at, previous.machine, old.firstStore + match);
      if (isLive && store.name === 'pc' && part.assembly && old.assembly) {
        machine.write(at, 0, BigInt(followInstruction(Number(machine.read(at, 0)), old.assembly, part.assembly)));
      }
    }
  }
}

export function hasLostState(circuit: Circuit, old: Circuit): boolean {
  const kept = new Set(pairedParts(circuit.top, old.top).map(([, part]) => part));
  return statefulParts(old).some((part) => !kept.has(part));
}

export function storesOf({ netlist }: Circuit, { device, firstStore }: Part): readonly Store[] {
  return netlist.stores.slice(firstStore, firstStore + device.stateCount);
}

/** Each use of a device that both have. */
function pairedParts(top: Instance, oldTop: Instance): (readonly [Part, Part])[] {
  const parts: (readonly [Part, Part])[] = [];
  const pairs: (readonly [Instance, Instance])[] = [[top, oldTop]];
  for (const [now, before] of pairs) {
    for (const [node, inner] of now.calls) {
      const old = before.calls.get(node);
      if (old) pairs.push([inner, old]);
    }
    for (const [node, part] of now.parts) {
      const old = before.parts.get(node);
      if (old) parts.push([part, old]);
    }
  }
  return parts;
}

/** Whether the two compute the same, with the same state belonging to the same nodes. */
export function isUnchanged(circuit: Circuit, old: Circuit): boolean {
  if (!sameNetlist(circuit.netlist, old.netlist)) return false;
  const placed = new Set(
    pairedParts(circuit.top, old.top).flatMap(([a, b]) => (a.firstStore === b.firstStore ? [a] : [])),
  );
  return statefulParts(circuit).every((part) => placed.has(part));
}

function statefulParts({ top }: Circuit): Part[] {
  return instancesIn(top).flatMap(({ parts }) => [...parts.values()].filter(({ device }) => device.stateCount > 0));
}

/** Where an instruction is once lines have been added or removed. One that was itself replaced keeps its place. */
function followInstruction(index: number, { texts: before }: Assembly, { texts: after }: Assembly): number {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (index < head) return index;
  return index >= before.length - tail ? index + after.length - before.length : Math.min(index, after.length - tail);
}

function startAlike({ init: a }: Store, { init: b }: Store): boolean {
  return (
    a === b || (a.every((value, at) => value === (b[at] ?? 0n)) && b.every((value, at) => value === (a[at] ?? 0n)))
  );
}
