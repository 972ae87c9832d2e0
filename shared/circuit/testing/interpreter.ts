/** The compiled engine's slow twin: a netlist ticked by its definition, one BigInt at a time. */

import { evaluate } from '../netlist/evaluate.ts';
import type { Netlist } from '../netlist/netlist.ts';

export class Interpreter {
  readonly state: bigint[][];
  private readonly netlist: Netlist;

  constructor(netlist: Netlist) {
    this.netlist = netlist;
    this.state = netlist.stores.map(({ size, init }) => Array.from({ length: size }, (_, at) => init[at] ?? 0n));
  }

  /** Every net's value in the present tick. */
  values(): bigint[] {
    const values: bigint[] = [];
    for (const cell of this.netlist.cells) {
      const args = cell.args.map((net) => values[net]);
      if (cell.op === 'constant') values.push(cell.value);
      else if (cell.op === 'load') values.push(this.state[cell.store][Number(args[0])] ?? 0n);
      else values.push(BigInt.asUintN(cell.width, evaluate(cell.op, args)));
    }
    return values;
  }

  step(): void {
    const values = this.values();
    for (const { store, at, value, when } of this.netlist.writes) {
      const words = this.state[store];
      if (values[when] !== 0n && values[at] < words.length) words[Number(values[at])] = values[value];
    }
  }
}
