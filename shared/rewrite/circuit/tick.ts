/** One tick of a netlist as HUGR operations. A net is a 64-bit integer, or a boolean where it comes from a comparison. */

import { type Cell, coneOf, type Design, type Net, operandsOf } from '../../circuit/netlist/netlist.ts';
import { fullWidth, largestValue, maskOf } from '../../circuit/netlist/widths.ts';
import type { DataflowBuilder, Wire } from '../../hugr/build/api.ts';
import { boolType } from '../../hugr/types.ts';
import { type Helpers, integer, word } from './helpers.ts';

const PLAIN = {
  '+': 'iadd',
  '-': 'isub',
  '*': 'imul',
  '&': 'iand',
  '|': 'ior',
  '^': 'ixor',
  '==': 'ieq',
  '<': 'ilt_u',
  slt: 'ilt_s',
} as const;
const LOGIC: Readonly<Record<string, string>> = { '&': 'logic.And', '|': 'logic.Or', '^': 'logic.Xor' };

export class Tick {
  private readonly b: DataflowBuilder;
  private readonly helpers: Helpers;
  private readonly design: Design;
  /** What each store holds by now. A memory is linear, so each use gives the next its wire. */
  private readonly held: Wire[];
  private readonly words = new Map<Net, Wire>();
  private readonly truths = new Map<Net, Wire>();
  private readonly constants = new Map<bigint, Wire>();

  /** `held` has a wire for each store of the design. */
  constructor(b: DataflowBuilder, helpers: Helpers, design: Design, held: readonly Wire[]) {
    this.b = b;
    this.helpers = helpers;
    this.design = design;
    this.held = [...held];
  }

  /** Gives the outputs, and what each store holds when the tick has ended. */
  run(): { readonly outputs: Wire[]; readonly held: readonly Wire[] } {
    const { b, helpers, held } = this;
    const { netlist, inputs, outputs } = this.design;
    const given = new Set(inputs.map(({ store }) => store));
    for (const { store, width } of inputs) held[store] = this.cut(held[store], width);
    const writes = netlist.writes.filter(({ store }) => !given.has(store));
    for (const net of coneOf(netlist.cells, [...outputs.map((output) => output.net), ...writes.flatMap(operandsOf)])) {
      const cell = netlist.cells[net];
      const wire = cell.op === 'constant' ? undefined : this.compute(cell);
      if (wire) (wire.type === boolType() ? this.truths : this.words).set(net, wire);
    }
    for (const { store, at, value, when } of writes) {
      const isAlways = netlist.cells[when].op === 'constant' && this.canBe(when, 1n);
      if (this.isMemory(store)) {
        const operands = [this.truthOf(when), held[store], this.wordOf(at), this.wordOf(value)];
        [held[store]] = b.call(helpers.write(netlist.stores[store].size), operands);
      } else {
        const next = isAlways ? this.wordOf(value) : this.choose(when, this.wordOf(value), held[store]);
        held[store] = this.canBe(at, 1n) ? this.choose(at, held[store], next) : next;
      }
    }
    return { outputs: outputs.map(({ net }) => this.wordOf(net)), held };
  }

  private compute(cell: Exclude<Cell, { op: 'constant' }>): Wire {
    if (cell.op === 'load') return this.load(cell.store, cell.args[0]);
    const { op, args, width } = cell;
    if (LOGIC[op] && args.every((arg) => this.design.netlist.cells[arg].width === 1 && this.truths.has(arg))) {
      return this.b.op(
        LOGIC[op],
        args.map((arg) => this.truthOf(arg)),
      )[0];
    }
    const whole = this.uncut(cell.op, args);
    return width < fullWidth(cell.op, args, this.design.netlist.cells) ? this.cut(whole, width) : whole;
  }

  private uncut(op: Exclude<Cell['op'], 'constant' | 'load'>, [first, second, third]: readonly Net[]): Wire {
    const { b, helpers } = this;
    if (op === 'mux') return this.choose(first, this.wordOf(second), this.wordOf(third));
    const [left, right] = [this.wordOf(first), this.wordOf(second)];
    const shift = (name: 'ishl' | 'ishr', value: Wire): Wire =>
      this.canBe(second, 64n) ? b.call(helpers.total(name), [value, right])[0] : integer(b, name, value, right);
    switch (op) {
      case '/':
      case '%':
        return b.call(helpers.total(op === '/' ? 'idiv_u' : 'imod_u'), [left, right])[0];
      case '<<':
      case '>>':
        return shift(op === '<<' ? 'ishl' : 'ishr', left);
      case 'sar': {
        const sign = integer(b, 'ineg', integer(b, 'ishr', left, this.constant(63n)));
        return integer(b, 'ixor', shift('ishr', integer(b, 'ixor', left, sign)), sign);
      }
      default:
        return integer(b, PLAIN[op], left, right);
    }
  }

  private load(store: number, at: Net): Wire {
    const { held } = this;
    if (!this.isMemory(store))
      return this.canBe(at, 1n) ? this.choose(at, this.constant(0n), held[store]) : held[store];
    const read = this.helpers.read(this.design.netlist.stores[store].size);
    const [memory, value] = this.b.call(read, [held[store], this.wordOf(at)]);
    held[store] = memory;
    return value;
  }

  private choose(condition: Net, yes: Wire, no: Wire): Wire {
    return this.b.call(this.helpers.choose(), [this.truthOf(condition), yes, no])[0];
  }

  private cut(wire: Wire, width: number): Wire {
    return width < 64 ? integer(this.b, 'iand', wire, this.constant(maskOf(width))) : wire;
  }

  private wordOf(net: Net): Wire {
    const cell = this.design.netlist.cells[net];
    if (cell.op === 'constant') return this.constant(cell.value);
    const wire = this.words.get(net) ?? this.choose(net, this.constant(1n), this.constant(0n));
    this.words.set(net, wire);
    return wire;
  }

  private truthOf(net: Net): Wire {
    const wire = this.truths.get(net) ?? integer(this.b, 'ine', this.wordOf(net), this.constant(0n));
    this.truths.set(net, wire);
    return wire;
  }

  private constant(value: bigint): Wire {
    const wire = this.constants.get(value) ?? word(this.b, value);
    this.constants.set(value, wire);
    return wire;
  }

  /** Whether the net can be at least this. */
  private canBe(net: Net, least: bigint): boolean {
    return largestValue(this.design.netlist.cells[net]) >= least;
  }

  private isMemory(store: number): boolean {
    return this.design.netlist.stores[store].size > 1;
  }
}
