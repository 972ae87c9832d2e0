/** Ticks a lowered circuit in the program interpreter. */

import { expect } from 'vitest';
import type { Design } from '../../../circuit/netlist/netlist.ts';
import { Machine as Simulator } from '../../../circuit/wasm/machine.ts';
import type { Hugr } from '../../../hugr/hugr.ts';
import { opTitle } from '../../../hugr/naming.ts';
import { standardRegistry } from '../../../hugr/std/registry.ts';
import { Machine } from '../../../interpreter/machine.ts';
import { Program } from '../../../interpreter/program.ts';
import type { Data } from '../../../interpreter/semantics.ts';
import { finish } from '../../../interpreter/testing/run.ts';
import { World } from '../../../interpreter/world.ts';

/** The lowered function is the entrypoint. `inputAt` may give values too wide for their ports. */
export function expectSameTicks(
  hugr: Hugr,
  design: Design,
  ticks: number,
  inputAt: (tick: number, port: number) => bigint,
): void {
  const program = new Program(hugr, standardRegistry());
  const caller = (name: string): ((inputs: Data) => Data) => {
    const [node] = hugr.children(hugr.root).filter((one) => opTitle(hugr.op(one)) === name);
    const entry = program.instance(hugr, node, []);
    return (inputs) => finish(new Machine(entry, inputs, new World({ seed: 1 }))).outputs ?? [];
  };
  const name = opTitle(hugr.op(hugr.entrypoint));
  const step = caller(name);
  const simulator = new Simulator(design.netlist);
  const value = simulator.view(design.outputs.map(({ net }) => net));
  let [state] = caller(`${name}.initial`)([]);
  for (let tick = 0; tick < ticks; tick++) {
    const inputs = design.inputs.map((_, port) => inputAt(tick, port));
    for (const [port, { store }] of design.inputs.entries()) simulator.write(store, 0, inputs[port]);
    const [next, ...outputs] = step([state, ...inputs]);
    expect(outputs, `tick ${tick}`).toEqual(design.outputs.map(({ net }) => value(net)));
    state = next;
    simulator.step(1);
  }
}

/** Bits that look random, and are the same in every run. */
export function noise(tick: number, port: number): bigint {
  return BigInt.asUintN(64, (BigInt(tick * 97 + port + 1) * 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835n) >> 61n);
}
