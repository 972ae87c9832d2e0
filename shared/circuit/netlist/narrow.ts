/** Formulas compute on 64 bits and cut at the end. This pass moves each cut as early as it can go, and drops dead cells. */

import { NetlistBuilder } from './builder.ts';
import type { Design, Net } from './netlist.ts';
import { keepsLowBits } from './widths.ts';

export function narrow(design: Design): Design {
  const { cells, stores, writes } = design.netlist;
  const needed = neededBits(design);
  const builder = new NetlistBuilder();
  for (const store of stores) builder.addStore(store);

  const moved = new Int32Array(cells.length);
  for (const [net, cell] of cells.entries()) {
    if (needed[net] === 0) continue;
    const args = cell.args.map((arg) => moved[arg]);
    if (cell.op === 'constant') moved[net] = builder.constant(BigInt.asUintN(needed[net], cell.value));
    else if (cell.op === 'load') moved[net] = builder.load(cell.store, args[0]);
    else moved[net] = builder.operation(cell.op, args, needed[net]);
  }
  for (const { store, at, value, when } of writes) {
    builder.write({ store, at: moved[at], value: moved[value], when: moved[when] });
  }
  const outputs = design.outputs.map((output) => ({ ...output, net: moved[output.net] }));
  return { netlist: builder.finish(), inputs: design.inputs, outputs };
}

/** For each cell, how many of its low bits anything reads. */
function neededBits({ netlist: { cells, writes }, outputs }: Design): Uint8Array {
  const needed = new Uint8Array(cells.length);
  const need = (net: Net, bits = 64): void => {
    needed[net] = Math.max(needed[net], Math.min(bits, cells[net].width));
  };
  for (const { net } of outputs) need(net);
  for (const { at, value, when } of writes) for (const net of [at, value, when]) need(net);
  for (let net = cells.length - 1; net >= 0; net--) {
    const { op, args } = cells[net];
    if (needed[net] === 0 || op === 'constant') continue;
    for (const [position, arg] of args.entries()) {
      need(arg, op !== 'load' && keepsLowBits(op, position) ? needed[net] : 64);
    }
  }
  return needed;
}
