/** A netlist's cells as Verilog expressions, each with only the low bits that something reads. */

import type { Cell, Net, Netlist } from '../../circuit/netlist/netlist.ts';
import { bitLength, keepsLowBits } from '../../circuit/netlist/widths.ts';
import { LABEL_RANKS, type Label } from './body.ts';
import type { Expression } from './expressions.ts';
import { Operators } from './operators.ts';

/** A net that is declared whatever reads it. */
export interface Wire {
  readonly name: string;
  readonly width: number;
}

export interface Naming {
  /** The identifier of each store. */
  readonly stores: readonly string[];
  readonly wires: ReadonlyMap<Net, Wire>;
  readonly labels: ReadonlyMap<Net, Label>;
}

/** A word of a store, and whether the index that chose it is in range. */
export interface Place {
  readonly word: Expression;
  readonly exists: Expression;
}

export class Translation {
  readonly make = new Operators();
  /** What to call an expression, should it get a wire. */
  readonly hints = new Map<Expression, Label>();
  private readonly netlist: Netlist;
  private readonly naming: Naming;
  private readonly values: Expression[] = [];

  constructor(netlist: Netlist, naming: Naming, roots: readonly Net[]) {
    this.netlist = netlist;
    this.naming = naming;
    const { make } = this;
    for (const [net, width] of this.neededBits(roots).entries()) {
      if (width === 0) continue;
      const first = make.all.length;
      const value = this.translate(netlist.cells[net], width);
      const [wire, label] = [naming.wires.get(net), naming.labels.get(net)];
      this.values[net] = wire
        ? make.resize(
            make.make({ kind: 'signal', name: wire.name }, wire.width, [make.resize(value, wire.width)]),
            width,
          )
        : value;
      if (!label) continue;
      const inner: Label = label.from === 'device' ? label : { text: `${label.text}_t`, from: 'device' };
      if (!wire) this.hint(make.trimmed(value), label.from === 'given' ? { ...label, from: 'let' } : label);
      for (const made of make.all.slice(first)) this.hint(made, inner);
    }
  }

  /** A net among the roots, or one whose low `width` bits they read. */
  value(net: Net, width = this.netlist.cells[net].width): Expression {
    return this.make.resize(this.values[net], width);
  }

  place(store: number, at: Net): Place {
    const { make } = this;
    const { size, width } = this.netlist.stores[store];
    const name = this.naming.stores[store];
    const index = this.value(at);
    const word =
      size === 1
        ? make.make({ kind: 'signal', name }, width)
        : make.make({ kind: 'word', name }, width, [make.resize(index, bitLength(BigInt(size - 1)))]);
    return { word, exists: make.less(index, make.constant(BigInt(size), 64)) };
  }

  private translate(cell: Cell, width: number): Expression {
    const { make } = this;
    const [a, b, c] = cell.args;
    switch (cell.op) {
      case 'constant':
        return make.constant(cell.value, width);
      case 'load': {
        const { word, exists } = this.place(cell.store, a);
        return make.resize(make.mux(exists, word, make.constant(0n, word.width)), width);
      }
      case '+':
      case '-':
      case '*': {
        const flipped = cell.op === '-' ? this.withSignFlipped(a) : undefined;
        if (flipped?.sign !== b) return make.sum(cell.op, this.value(a, width), this.value(b, width));
        return make.resizeSigned(this.value(flipped.net, Math.min(width, flipped.width)), width);
      }
      case '/':
      case '%':
        return make.resize(make.divide(cell.op, this.value(a), this.value(b)), width);
      case '&':
      case '|':
      case '^':
        return make.bitwise(cell.op, this.value(a, width), this.value(b, width));
      case '<<':
        return make.shiftLeft(this.value(a, width), this.value(b));
      case '>>':
        return make.shiftRight(this.values[a], this.value(b), width);
      case 'sar':
        return make.shiftSigned(this.value(a, 64), this.value(b), width);
      case '==':
        return make.resize(make.equal(this.value(a), this.value(b)), width);
      case '<':
        return make.resize(this.less(a, b), width);
      case 'slt':
        return make.resize(make.lessSigned(this.value(a, 64), this.value(b, 64)), width);
      case 'mux':
        return make.mux(make.truth(this.value(a)), this.value(b, width), this.value(c, width));
    }
  }

  private less(a: Net, b: Net): Expression {
    const [left, right] = [this.withSignFlipped(a), this.withSignFlipped(b)];
    if (!left || left.sign !== right?.sign) return this.make.less(this.value(a), this.value(b));
    return this.make.lessSigned(this.value(left.net, left.width), this.value(right.net, left.width));
  }

  /** Matches `x ^ sign`, from which formulas make both `sext` and signed comparisons. */
  private withSignFlipped(net: Net): { readonly net: Net; readonly sign: Net; readonly width: number } | undefined {
    const { cells } = this.netlist;
    const { op, args, width } = cells[net];
    if (op !== '^' || this.naming.wires.has(net)) return undefined;
    const sign = cells[args[1]];
    const matches = sign.op === 'constant' && sign.value === 1n << BigInt(width - 1);
    return matches ? { net: args[0], sign: args[1], width } : undefined;
  }

  /** For each cell, how many of its low bits the roots read. A declared wire that they read at all is whole. */
  private neededBits(roots: readonly Net[]): Uint8Array {
    const { cells } = this.netlist;
    const needed = new Uint8Array(cells.length);
    const need = (net: Net, bits: number): void => {
      needed[net] = Math.max(needed[net], Math.min(this.naming.wires.has(net) ? 64 : bits, cells[net].width));
    };
    for (const net of roots) need(net, 64);
    for (let net = cells.length - 1; net >= 0; net--) {
      const { op, args } = cells[net];
      if (needed[net] === 0 || op === 'constant') continue;
      const amount = op === '>>' || op === '<<' ? cells[args[1]] : undefined;
      const by = amount?.op === 'constant' ? Number(amount.value) : undefined;
      for (const [position, arg] of args.entries()) {
        if (by !== undefined && position === 0) need(arg, Math.max(1, needed[net] + (op === '>>' ? by : -by)));
        else need(arg, op !== 'load' && keepsLowBits(op, position) ? needed[net] : 64);
      }
    }
    return needed;
  }

  private hint(expression: Expression, label: Label): void {
    const earlier = this.hints.get(expression);
    if (!earlier || LABEL_RANKS[label.from] > LABEL_RANKS[earlier.from]) this.hints.set(expression, label);
  }
}
