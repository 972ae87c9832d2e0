/**
 * A builder that also reasons about single bits. Imported designs cut words up and join them again everywhere, and
 * most of that falls away once it is known which bits of each net can be 1.
 */

import { NetlistBuilder } from './builder.ts';
import type { Net, Operator } from './netlist.ts';
import { constantOf, negated } from './round.ts';
import { largestValue, maskOf } from './widths.ts';

/** How far into a join of many parts a rule looks. */
const MOST_PARTS = 16;

export class Simplifier extends NetlistBuilder {
  /** For each cell, the bits that can be 1. */
  private readonly possible: bigint[] = [];

  override operation(op: Operator, operands: readonly Net[], limit = 64): Net {
    const simpler = op === 'mux' ? this.muxRule(operands) : this.rule(op, operands, limit);
    if (simpler !== undefined) return this.cut(simpler, limit);
    const net = super.operation(op, operands, limit);
    return this.bitsOf(net) === 0n ? this.constant(0n) : net;
  }

  /** 1 when the net is not 0. */
  truth(net: Net): Net {
    return this.operation('<', [this.constant(0n), net]);
  }

  private not(net: Net): Net {
    return this.operation('==', [net, this.constant(0n)]);
  }

  private muxRule([condition, a, b]: readonly Net[]): Net | undefined {
    const [tested, opposite] = [this.cells[condition], negated(this.cells, condition)];
    if (tested.op === 'constant') return undefined;
    if (opposite !== undefined) return this.operation('mux', [opposite, b, a]);
    const [whenTrue, whenFalse] = [this.cells[a], this.cells[b]];
    if (whenTrue.op === 'mux' && whenTrue.args[0] === condition)
      return this.operation('mux', [condition, this.armOf(a, 1), b]);
    if (whenFalse.op === 'mux' && whenFalse.args[0] === condition)
      return this.operation('mux', [condition, a, this.armOf(b, 2)]);
    if (whenTrue.width > 1 || whenFalse.width > 1 || a === b) return undefined;
    if (whenTrue.op === 'constant') {
      return whenTrue.value
        ? this.operation('|', [this.truth(condition), b])
        : this.operation('&', [this.not(condition), b]);
    }
    if (whenFalse.op !== 'constant') return undefined;
    return whenFalse.value
      ? this.operation('|', [this.not(condition), a])
      : this.operation('&', [this.truth(condition), a]);
  }

  /** An input of a multiplexer, as it leaves it. */
  private armOf(mux: Net, position: number): Net {
    return this.cut(this.cells[mux].args[position], this.cells[mux].width);
  }

  private rule(op: Operator, [a, b]: readonly Net[], limit: number): Net | undefined {
    const [left, right] = [this.fixed(a), this.fixed(b)];
    if (left !== undefined && right !== undefined) return undefined;
    if (op === '<' && left === 0n) return this.truthRule(b);
    if (left !== undefined) return ['&', '|', '^', '=='].includes(op) ? this.rule(op, [b, a], limit) : undefined;
    if (right === undefined) return this.pairRule(op, a, b);
    switch (op) {
      case '==':
        return this.equalRule(a, right);
      case '&':
        return this.maskRule(a, right & maskOf(limit));
      case '|':
        return (this.bitsOf(a) & ~right) === 0n ? b : undefined;
      case '^':
        return this.cells[a].width === 1 && (right === 1n || (limit === 1 && right & 1n)) ? this.not(a) : undefined;
      case '>>':
        return right < 64n ? this.shiftRule(a, right, limit) : undefined;
      default:
        return undefined;
    }
  }

  private pairRule(op: Operator, a: Net, b: Net): Net | undefined {
    if (a === b && (op === '&' || op === '|')) return a;
    if (a === b && ['^', '-', '<', '=='].includes(op)) return this.constant(op === '==' ? 1n : 0n);
    const areOpposite = negated(this.cells, a) === b || negated(this.cells, b) === a;
    if (areOpposite && op === '&') return this.constant(0n);
    return areOpposite && op === '|' && this.cells[a].width + this.cells[b].width === 2 ? this.constant(1n) : undefined;
  }

  private truthRule(net: Net): Net | undefined {
    const { op, args, width } = this.cells[net];
    if (width === 1) return net;
    if (op === 'mux' && args.slice(1).some((arm) => this.fixed(arm) !== undefined)) {
      return this.operation('mux', [args[0], this.truth(this.armOf(net, 1)), this.truth(this.armOf(net, 2))]);
    }
    const parts = this.partsOf(net);
    if (!parts) return undefined;
    return parts.map(({ net: part }) => this.truth(part)).reduce((any, one) => this.operation('|', [any, one]));
  }

  private equalRule(net: Net, value: bigint): Net | undefined {
    const { op, args, width } = this.cells[net];
    if (value & ~this.bitsOf(net)) return this.constant(0n);
    if (width === 1 && value === 1n) return net;
    const inner = negated(this.cells, net);
    if (inner !== undefined) return this.truth(inner);
    if (op === '<' && this.fixed(args[0]) === 0n) return this.not(args[1]);
    const parts = width > 1 ? this.partsOf(net) : undefined;
    return parts
      ?.map(({ net: part, shift }) => this.operation('==', [part, this.constant((value >> shift) & this.bitsOf(part))]))
      .reduce((all, one) => this.operation('&', [all, one]));
  }

  private maskRule(net: Net, mask: bigint): Net | undefined {
    const possible = this.bitsOf(net);
    if ((possible & mask) === 0n) return this.constant(0n);
    if ((possible & ~mask) === 0n) return net;
    const { op, args } = this.cells[net];
    const masked = (inner: Net, bits: bigint): Net => this.operation('&', [inner, this.constant(bits)]);
    const inner = op === '&' ? this.fixed(args[1]) : undefined;
    if (inner !== undefined) return masked(args[0], inner & mask & possible);
    const idle = op === '|' || op === '^' ? args.findIndex((arg) => (this.bitsOf(arg) & mask) === 0n) : -1;
    return idle < 0 ? undefined : masked(args[1 - idle], mask & possible);
  }

  private shiftRule(net: Net, places: bigint, limit: number): Net | undefined {
    const { op, args, width } = this.cells[net];
    const kept = Math.min(limit, width - Number(places));
    if (places === 0n || kept <= 0) return undefined;
    const shifted = (inner: Net, by: bigint): Net =>
      this.operation(by < 0n ? '<<' : '>>', [inner, this.constant(by < 0n ? -by : by)], kept);
    const inner = op === '>>' || op === '<<' ? this.fixed(args[1]) : undefined;
    if (inner !== undefined) return shifted(args[0], op === '>>' ? places + inner : places - inner);
    const idle =
      op === '|' || op === '^' ? args.findIndex((arg) => ((this.bitsOf(arg) >> places) & maskOf(kept)) === 0n) : -1;
    return idle < 0 ? undefined : shifted(args[1 - idle], places);
  }

  /** The net as parts side by side, if it is a join or a whole value moved up. Each part's bits are all in it. */
  private partsOf(whole: Net): { readonly net: Net; readonly shift: bigint }[] | undefined {
    const parts: { net: Net; shift: bigint }[] = [];
    for (const queue = [{ net: whole, shift: 0n }]; queue.length > 0; ) {
      const { net, shift } = queue.pop() ?? { net: whole, shift: 0n };
      const { op, args, width } = this.cells[net];
      const [a, b] = args.map((arg) => this.bitsOf(arg));
      const places = op === '<<' ? this.fixed(args[1]) : undefined;
      if (op === '|' && (a & b) === 0n && (a | b) <= maskOf(width))
        queue.push(...args.map((arg) => ({ net: arg, shift })));
      else if (places !== undefined && places < 64n && a << places <= maskOf(width))
        queue.push({ net: args[0], shift: shift + places });
      else parts.push({ net, shift });
      if (parts.length + queue.length > MOST_PARTS) return undefined;
    }
    return parts[0].net === whole ? undefined : parts;
  }

  private fixed(net: Net): bigint | undefined {
    return constantOf(this.cells[net]);
  }

  private bitsOf(net: Net): bigint {
    const { possible, cells } = this;
    while (possible.length <= net) {
      const cell = cells[possible.length];
      const [a, b, c] = cell.args.map((arg) => possible[arg]);
      const places = cell.op === '<<' || cell.op === '>>' ? this.fixed(cell.args[1]) : undefined;
      let bits = largestValue(cell);
      if (cell.op === '&') bits &= a & b;
      else if (cell.op === '|' || cell.op === '^') bits &= a | b;
      else if (cell.op === 'mux') bits &= b | c;
      else if (places !== undefined && places < 64n) bits &= cell.op === '<<' ? a << places : a >> places;
      possible.push(bits);
    }
    return possible[net];
  }
}
