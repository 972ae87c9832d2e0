/** Builds a netlist in normal form: equal cells are one cell, constants are folded, and no cell is wider than needed. */

import { evaluate } from './evaluate.ts';
import type { Cell, Net, Netlist, Operator, Store, Write } from './netlist.ts';
import { bitLength, fullWidth, largestValue, maskOf } from './widths.ts';

const COMMUTATIVE: readonly Operator[] = ['+', '*', '&', '|', '^', '=='];

export class NetlistBuilder implements Netlist {
  readonly cells: Cell[];
  readonly stores: Store[];
  readonly writes: Write[];

  private readonly known = new Map<string, Net>();

  /** What is added to `base` leaves its nets and stores where they are. */
  constructor(base?: Netlist) {
    this.cells = base?.cells.slice() ?? [];
    this.stores = base?.stores.slice() ?? [];
    this.writes = base?.writes.slice() ?? [];
  }

  /** The netlist without the tables that building it needed. */
  finish(): Netlist {
    return { cells: this.cells, stores: this.stores, writes: this.writes };
  }

  addStore(store: Store): number {
    return this.stores.push(store) - 1;
  }

  constant(value: bigint): Net {
    return this.intern(`${value}`, { op: 'constant', width: bitLength(value), args: [], value });
  }

  load(store: number, at: Net = this.constant(0n)): Net {
    if (this.isPastEnd(store, at)) return this.constant(0n);
    return this.intern(`load ${store} ${at}`, { op: 'load', width: this.stores[store].width, args: [at], store });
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
    const cells = args.map((net) => this.cells[net]);
    if (cells.every((cell) => cell.op === 'constant')) {
      return this.constant(BigInt.asUintN(limit, evaluate(op, cells.map(largestValue))));
    }
    const simpler = op === 'mux' ? this.simplerMux(args) : this.simplerBinary(op, args, limit);
    if (simpler !== undefined) return this.cut(simpler, limit);
    const width = Math.min(limit, fullWidth(op, cells));
    return this.intern(`${op} ${width} ${args.join()}`, { op, width, args });
  }

  private simplerMux([condition, whenTrue, whenFalse]: readonly Net[]): Net | undefined {
    const fixed = this.constantAt(condition);
    if (fixed !== undefined) return fixed === 0n ? whenFalse : whenTrue;
    return whenTrue === whenFalse ? whenTrue : undefined;
  }

  private simplerBinary(op: Operator, args: readonly Net[], limit: number): Net | undefined {
    const [a, b] = args;
    const [left, right] = [this.cells[a], this.cells[b]];
    // Below 64 bits, no value is negative.
    if (op === 'sar' && left.width < 64) return this.operation('>>', args, limit);
    if (op === 'slt' && left.width < 64 && right.width < 64) return this.operation('<', args);
    if (right.op !== 'constant') return undefined;

    const { value } = right;
    const exponent = value > 0n && (value & (value - 1n)) === 0n ? bitLength(value) - 1 : undefined;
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
  private inOrder([a, b]: readonly Net[]): Net[] {
    const swap = this.constantAt(b) === undefined && (this.constantAt(a) !== undefined || b < a);
    return swap ? [b, a] : [a, b];
  }

  private isPastEnd(store: number, at: Net): boolean {
    return (this.constantAt(at) ?? 0n) >= this.stores[store].size;
  }

  private constantAt(net: Net): bigint | undefined {
    const cell = this.cells[net];
    return cell.op === 'constant' ? cell.value : undefined;
  }

  private intern(key: string, cell: Cell): Net {
    let net = this.known.get(key);
    if (net === undefined) {
      net = this.cells.push(cell) - 1;
      this.known.set(key, net);
    }
    return net;
  }
}
