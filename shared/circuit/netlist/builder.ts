/** Builds a netlist in normal form: equal cells are one cell, constants are folded, and no cell is wider than needed. */

import { CellTable } from './cell-table.ts';
import { evaluate } from './evaluate.ts';
import type { Cell, Net, Netlist, Operator, Store, Write } from './netlist.ts';
import { bitLength, fullWidth, largestValue, maskOf } from './widths.ts';

const COMMUTATIVE: readonly Operator[] = ['+', '*', '&', '|', '^', '=='];

export class NetlistBuilder implements Netlist {
  readonly cells: Cell[];
  readonly stores: Store[];
  readonly writes: Write[];

  private readonly constants = new Map<bigint, Net>();
  private readonly table: CellTable;

  /** What is added to `base` leaves its nets and stores where they are. */
  constructor(base?: Netlist) {
    this.cells = base?.cells.slice() ?? [];
    this.stores = base?.stores.slice() ?? [];
    this.writes = base?.writes.slice() ?? [];
    this.table = new CellTable(this.cells);
  }

  /** The netlist without the tables that building it needed. */
  finish(): Netlist {
    return { cells: this.cells, stores: this.stores, writes: this.writes };
  }

  addStore(store: Store): number {
    return this.stores.push(store) - 1;
  }

  constant(value: bigint): Net {
    let net = this.constants.get(value);
    if (net === undefined) {
      net = this.cells.push({ op: 'constant', width: bitLength(value), args: [], value }) - 1;
      this.constants.set(value, net);
    }
    return net;
  }

  load(store: number, at: Net = this.constant(0n)): Net {
    if (this.isPastEnd(store, at)) return this.constant(0n);
    return this.table.intern({ op: 'load', width: this.stores[store].width, args: [at], store });
  }

  write({ store, at, value, when }: Write): void {
    if (this.constantAt(when) === 0n || this.isPastEnd(store, at)) return;
    this.writes.push({ store, at, value: this.cut(value, this.stores[store].width), when });
  }

  cut(net: Net, width: number): Net {
    return this.cells[net].width <= width ? net : this.operation('&', [net, this.constant(maskOf(width))]);
  }

  /** The operator's result, cut to `limit` bits. */
  operation(op: Operator, operands: readonly Net[], limit = 64): Net {
    const args = COMMUTATIVE.includes(op) ? this.inOrder(operands) : operands;
    const a = this.cells[args[0]];
    const b = this.cells[args[1]];
    if (op !== 'mux' && a.op === 'constant' && b.op === 'constant') {
      return this.constant(BigInt.asUintN(limit, evaluate(op, [a.value, b.value])));
    }
    const simpler = op === 'mux' ? this.simplerMux(args) : this.simplerBinary(op, args, limit);
    if (simpler !== undefined) return this.cut(simpler, limit);
    const width = Math.min(limit, fullWidth(op, args, this.cells));
    return this.table.intern({ op, width, args });
  }

  private simplerMux([condition, whenTrue, whenFalse]: readonly Net[]): Net | undefined {
    const fixed = this.constantAt(condition);
    if (fixed !== undefined) return fixed === 0n ? whenFalse : whenTrue;
    return whenTrue === whenFalse ? whenTrue : undefined;
  }

  private simplerBinary(op: Operator, args: readonly Net[], limit: number): Net | undefined {
    const a = args[0];
    const b = args[1];
    const left = this.cells[a];
    const right = this.cells[b];
    // Below 64 bits, no value is negative.
    if (op === 'sar' && left.width < 64) return this.operation('>>', args, limit);
    if (op === 'slt' && left.width < 64 && right.width < 64) return this.operation('<', args);
    if (right.op !== 'constant') return undefined;

    const { value } = right;
    const exponent = value === 1n << BigInt(right.width - 1) ? right.width - 1 : undefined;
    const largest = largestValue(left);
    switch (op) {
      case '+':
      case '-':
      case '|':
      case '^':
      case 'sar':
        return value === 0n ? a : undefined;
      case '*':
      case '/':
        if (exponent === undefined) return value === 0n ? b : undefined;
        return this.operation(op === '*' ? '<<' : '>>', [a, this.constant(BigInt(exponent))], limit);
      case '%':
        if (exponent === undefined) return value === 0n ? b : undefined;
        return this.operation('&', [a, this.constant(value - 1n)], limit);
      case '&':
        if ((value & largest) === 0n) return this.constant(0n);
        return (value & largest) === largest ? a : undefined;
      case '<<':
      case '>>':
        if (value >= (op === '<<' ? limit : left.width)) return this.constant(0n);
        return value === 0n ? a : undefined;
      case '==':
        return value > largest ? this.constant(0n) : undefined;
      case '<':
        if (value === 0n) return b;
        return value > largest ? this.constant(1n) : undefined;
      default:
        return undefined;
    }
  }

  /** A constant goes last; otherwise the earlier net goes first. */
  private inOrder(args: readonly Net[]): readonly Net[] {
    const a = args[0];
    const b = args[1];
    const swap = this.constantAt(b) === undefined && (this.constantAt(a) !== undefined || b < a);
    return swap ? [b, a] : args;
  }

  private isPastEnd(store: number, at: Net): boolean {
    return (this.constantAt(at) ?? 0n) >= this.stores[store].size;
  }

  private constantAt(net: Net): bigint | undefined {
    const cell = this.cells[net];
    return cell.op === 'constant' ? cell.value : undefined;
  }
}
