/**
 * A netlist as WebAssembly. Only state lives in linear memory; wires are locals. A long netlist is cut into functions
 * of bounded size, and the values that cross a cut go through scratch memory.
 */

import { coneOf, type Net, type Netlist, operandsOf, type Write } from '../netlist/netlist.ts';
import { Code, EMPTY, functionBody, I32, moduleOf, OPCODE } from './binary.ts';
import { FunctionWriter } from './function-writer.ts';
import type { Layout } from './layout.ts';

/** What one round of a program does: compute from the state, leave the shown nets in memory, then do the writes. */
export interface Job {
  readonly shown: readonly Net[];
  readonly writes: readonly Write[];
  /** When this is not 0, the program ends before the writes of that round. */
  readonly halt?: Net;
}

export interface Target {
  readonly netlist: Netlist;
  readonly layout: Layout;
  /** The first free address. The memory from there on must be zeros, and stay this program's own. */
  readonly scratch: number;
  readonly stepsPerFunction: number;
}

export interface Program {
  /** Its `main(n)` does n rounds; n is at least 1. */
  readonly bytes: Uint8Array;
  /** Where each shown net is left, as 64 bits. */
  readonly slots: ReadonlyMap<Net, number>;
  /** Where a program that can halt leaves two numbers of 32 bits: 1 if it did, and the rounds that were left. */
  readonly status: number;
  /** The address after its scratch memory. */
  readonly end: number;
}

type Step = Net | Write | { readonly halt: Net };

export function emit({ netlist, layout, scratch, stepsPerFunction }: Target, { shown, writes, halt }: Job): Program {
  const { cells } = netlist;
  // Every read of the state comes before the first write, so all state changes at once.
  const halts = halt === undefined ? [] : [halt];
  const computed = coneOf(cells, [...shown, ...halts, ...writes.flatMap(operandsOf)]);
  const steps: Step[] = [...computed, ...halts.map((net) => ({ halt: net })), ...writes];
  const operands = (step: Step): readonly Net[] =>
    typeof step === 'number' ? cells[step].args : 'halt' in step ? halts : operandsOf(step);
  const [status, firstSlot] = [scratch, scratch + 8];

  const slots = new Map<Net, number>();
  const slotOf = (net: Net): number => {
    const slot = slots.get(net) ?? firstSlot + 8 * slots.size;
    slots.set(net, slot);
    return slot;
  };
  for (const net of shown) slotOf(net);

  // From the last function to the first, so that each knows which of its values a later one fetches.
  const parts: Uint8Array[] = [];
  for (let end = steps.length; end > 0; end -= stepsPerFunction) {
    const writer = new FunctionWriter(netlist, layout);
    for (const step of steps.slice(Math.max(0, end - stepsPerFunction), end)) {
      for (const net of operands(step)) if (!writer.has(net)) writer.fetch(net, slotOf(net));
      if (typeof step === 'number') {
        writer.compute(step);
        if (slots.has(step)) writer.save(step, slotOf(step));
      } else if ('halt' in step) {
        writer.haltIf(step.halt, status);
      } else {
        writer.write(step);
      }
    }
    parts.push(writer.body());
  }
  const main = loopOver(parts.length, halt === undefined ? undefined : status);
  return { bytes: moduleOf(parts.reverse(), main), slots, status, end: firstSlot + 8 * slots.size };
}

/** The loop is a function of its own: an engine swaps in optimised code only between calls. */
function loopOver(partCount: number, status: number | undefined): Uint8Array {
  const code = new Code().byte(OPCODE.block).byte(EMPTY).byte(OPCODE.loop).byte(EMPTY);
  for (let part = 0; part < partCount; part++) {
    code.indexed(OPCODE.call, part);
    if (status !== undefined) code.constant(0, I32).load(2, status).indexed(OPCODE.brIf, 1);
  }
  code.indexed(OPCODE.localGet, 0).constant(1, I32).typed('-', I32).indexed(OPCODE.localTee, 0);
  code.indexed(OPCODE.brIf, 0).byte(OPCODE.end).byte(OPCODE.end);
  if (status !== undefined)
    code
      .constant(0, I32)
      .indexed(OPCODE.localGet, 0)
      .store(2, status + 4);
  return functionBody([], code);
}
