/** Joins copies of the devices' netlists into one, folding across their borders. */

import type { Elaboration, Feed, Part } from './elaborate.ts';
import { NetlistBuilder } from './netlist/builder.ts';
import type { Net, Netlist } from './netlist/netlist.ts';

export interface Flattened {
  /** Its stores are the elaboration's, and then one for each driven signal. */
  readonly netlist: Netlist;
  /** The net of each signal. */
  readonly nets: Int32Array;
  /** What an open input reads. */
  readonly zero: Net;
}

/** A signal that is set from outside the circuit. */
export interface Driven {
  readonly signal: number;
  readonly name: string;
  readonly width: number;
}

const UNSET = -1;

export function flatten(elaboration: Elaboration, order: readonly number[], driven: readonly Driven[]): Flattened {
  const builder = new NetlistBuilder();
  const zero = builder.constant(0n);
  const nets = new Int32Array(elaboration.signals.length).fill(UNSET);
  const read = (feed: Feed | undefined): Net => (feed ? nets[feed.signal] : zero);
  const copies = new Map<Part, Net[]>();

  /** The circuit's net for one of a device's own, copying first whatever that reads. */
  const copy = (part: Part, root: Net): Net => {
    const { netlist, stateCount } = part.device;
    const copied = copies.get(part) ?? new Array<Net>(netlist.cells.length).fill(UNSET);
    copies.set(part, copied);
    for (const pending = [root]; copied[root] === UNSET; ) {
      const net = pending[pending.length - 1];
      const cell = netlist.cells[net];
      const missing = cell.args.find((arg) => copied[arg] === UNSET);
      if (missing !== undefined) {
        pending.push(missing);
        continue;
      }
      const args = cell.args.map((arg) => copied[arg]);
      if (cell.op === 'constant') copied[net] = builder.constant(cell.value);
      else if (cell.op !== 'load') copied[net] = builder.operation(cell.op, args, cell.width);
      else if (cell.store < stateCount) copied[net] = builder.load(part.firstStore + cell.store, args[0]);
      else copied[net] = read(part.inputs[cell.store - stateCount]);
      pending.pop();
    }
    return copied[root];
  };

  for (const store of elaboration.stores) builder.addStore(store);
  for (const { signal, name, width } of driven) {
    nets[signal] = builder.load(builder.addStore({ name, width, size: 1, init: [] }));
  }
  for (const signal of order) {
    const { part, offset, feeds } = elaboration.signals[signal];
    if (nets[signal] === UNSET) nets[signal] = part ? copy(part, part.device.outputs[offset].net) : read(feeds.at(0));
  }
  for (const part of elaboration.parts) {
    for (const { store, at, value, when } of part.device.netlist.writes) {
      builder.write({
        store: part.firstStore + store,
        at: copy(part, at),
        value: copy(part, value),
        when: copy(part, when),
      });
    }
  }
  return { netlist: builder.finish(), nets, zero };
}
