/** The netlist's operators as a person would write them in Verilog, each on no more bits than it needs. */

import { maskOf } from '../../circuit/netlist/widths.ts';
import { applyBinary } from '../../extensions/device/arithmetic.ts';
import {
  type Bitwise,
  type Comparison,
  constantOf,
  type Expression,
  Expressions,
  partsOf,
  unsignedWidth,
} from './expressions.ts';

const OPPOSITES: readonly (readonly [Comparison, Comparison])[] = [
  ['==', '!='],
  ['<', '>='],
  ['>', '<='],
  ['signed <', 'signed >='],
];

export class Operators extends Expressions {
  not(value: Expression): Expression {
    if (value.kind === 'constant') return this.constant(~value.value, value.width);
    if (value.kind === 'not') return value.args[0];
    for (const [one, other] of OPPOSITES) {
      if (value.kind === one) return this.make({ kind: other }, 1, value.args);
      if (value.kind === other) return this.make({ kind: one }, 1, value.args);
    }
    return this.make({ kind: 'not' }, value.width, [value]);
  }

  /** One bit: whether the value is not 0. */
  truth(value: Expression): Expression {
    return this.not(this.equal(value, this.constant(0n, 1)));
  }

  /** Of two values of one width, as are those of `sum` and the arms of `mux`. */
  bitwise(kind: Bitwise, a: Expression, b: Expression): Expression {
    const edges = new Set([...edgesOf(a), ...edgesOf(b)]);
    const parts: Expression[] = [];
    let low = 0;
    for (const edge of [...edges].sort((x, y) => x - y)) {
      const [left, right] = [this.slice(a, low, edge - low), this.slice(b, low, edge - low)];
      const part = this.withConstant(kind, left, right) ?? this.withConstant(kind, right, left);
      if (!part) return this.make({ kind }, a.width, [a, b]);
      parts.push(part);
      low = edge;
    }
    return this.concat(parts);
  }

  sum(kind: '+' | '-' | '*', a: Expression, b: Expression): Expression {
    const { width } = a;
    if (kind === '-' && constantOf(a) === 0n) {
      return unsignedWidth(b) === 1 ? this.repeat(this.trimmed(b), width) : this.make({ kind: 'negate' }, width, [b]);
    }
    if (constantOf(b) === 0n) return kind === '*' ? b : a;
    // A formula's difference has 64 bits, however narrow its operands, but most of those only repeat the sign.
    const [left, right] = [this.signedWidth(a), this.signedWidth(b)];
    const enough =
      kind === '-' ? Math.min(Math.max(left, right), Math.max(unsignedWidth(a), unsignedWidth(b))) + 1 : 64;
    if (width < 64 || enough > 33) return this.make({ kind }, width, [a, b]);
    return this.resizeSigned(this.make({ kind }, enough, [this.resize(a, enough), this.resize(b, enough)]), width);
  }

  /** By 0 it gives 0, where Verilog gives x. */
  divide(kind: '/' | '%', a: Expression, b: Expression): Expression {
    const width = Math.max(unsignedWidth(a), unsignedWidth(b));
    const result = this.make({ kind }, width, [this.resize(a, width), this.resize(b, width)]);
    return this.mux(this.not(this.truth(b)), this.constant(0n, width), result);
  }

  /** Gives as many bits as `value` has. */
  shiftLeft(value: Expression, amount: Expression): Expression {
    const { width } = value;
    if (amount.kind !== 'constant') return this.make({ kind: '<<' }, width, [value, this.trimmed(amount)]);
    if (amount.value === 0n) return value;
    if (amount.value >= width) return this.constant(0n, width);
    const by = Number(amount.value);
    return this.concat([this.constant(0n, by), this.resize(value, width - by)]);
  }

  shiftRight(value: Expression, amount: Expression, width: number): Expression {
    if (amount.kind === 'constant') return this.slice(value, Number(amount.value), width);
    const shifted = this.resize(value, Math.max(width, unsignedWidth(value)));
    return this.resize(this.make({ kind: '>>' }, shifted.width, [shifted, this.trimmed(amount)]), width);
  }

  shiftSigned(value: Expression, amount: Expression, width: number): Expression {
    const shifted = this.resize(value, this.signedWidth(value));
    if (amount.kind !== 'constant') {
      return this.resizeSigned(this.make({ kind: '>>>' }, shifted.width, [shifted, this.trimmed(amount)]), width);
    }
    const by = Math.min(Number(amount.value), shifted.width - 1);
    return this.resizeSigned(this.slice(shifted, by, shifted.width - by), width);
  }

  equal(left: Expression, right: Expression): Expression {
    const [a, b] = this.comparable(left, right);
    if (a.kind === 'constant') return b.kind === 'constant' ? this.bit(a === b) : this.equal(b, a);
    if (b.kind === 'constant' && a.width === 1) return b.value === 0n ? this.not(a) : a;
    return this.make({ kind: '==' }, 1, [a, b]);
  }

  less(left: Expression, right: Expression): Expression {
    const [a, b] = this.comparable(left, right);
    const [least, most] = [constantOf(a) ?? 0n, constantOf(b) ?? maskOf(unsignedWidth(b))];
    if (least >= most) return this.bit(false);
    if ((constantOf(a) ?? maskOf(unsignedWidth(a))) < (constantOf(b) ?? 0n)) return this.bit(true);
    if (constantOf(b) === 1n) return this.not(this.truth(a));
    if (a.kind !== 'constant') return this.make({ kind: '<' }, 1, [a, b]);
    return a.value === 0n ? this.truth(b) : this.make({ kind: '>' }, 1, [b, a]);
  }

  /** Of two values of one width, in two's complement. */
  lessSigned(a: Expression, b: Expression): Expression {
    if (constantOf(b) === 0n) return this.slice(a, a.width - 1, 1);
    const width = Math.max(this.signedWidth(a), this.signedWidth(b));
    return this.make({ kind: 'signed <' }, 1, [this.resize(a, width), this.resize(b, width)]);
  }

  mux(condition: Expression, whenTrue: Expression, whenFalse: Expression): Expression {
    if (condition.kind === 'constant') return condition.value === 0n ? whenFalse : whenTrue;
    if (whenTrue === whenFalse) return whenTrue;
    if (condition.kind === 'not' && whenFalse.kind !== 'mux') return this.mux(condition.args[0], whenFalse, whenTrue);
    if (whenTrue.width === 1 && whenTrue.kind === 'constant') {
      return whenTrue.value === 0n
        ? this.bitwise('&', this.not(condition), whenFalse)
        : this.bitwise('|', condition, whenFalse);
    }
    if (whenFalse.width === 1 && whenFalse.kind === 'constant') {
      return whenFalse.value === 0n
        ? this.bitwise('&', condition, whenTrue)
        : this.bitwise('|', this.not(condition), whenTrue);
    }
    return this.make({ kind: 'mux' }, whenTrue.width, [condition, whenTrue, whenFalse]);
  }

  private bit(value: boolean): Expression {
    return this.constant(BigInt(value), 1);
  }

  /** At the least width that keeps their order. Filling both with their top bit keeps it, as filling with 0 does. */
  private comparable(left: Expression, right: Expression): [Expression, Expression] {
    const full = Math.max(unsignedWidth(left), unsignedWidth(right));
    const [a, b] = [this.resize(left, full), this.resize(right, full)];
    const width = Math.max(this.signedWidth(a), this.signedWidth(b));
    return [this.resize(a, width), this.resize(b, width)];
  }

  /** The result where a constant `b` makes the operator needless. */
  private withConstant(kind: Bitwise, a: Expression, b: Expression): Expression | undefined {
    if (b.kind !== 'constant') return undefined;
    if (a.kind === 'constant') return this.constant(applyBinary(kind, a.value, b.value), a.width);
    if (b.value === 0n) return kind === '&' ? b : a;
    if (b.value !== maskOf(b.width)) return undefined;
    if (kind === '^') return this.not(a);
    return kind === '&' ? a : b;
  }
}

/** Where each part ends. */
function edgesOf(value: Expression): number[] {
  let edge = 0;
  return partsOf(value).map(({ width }) => {
    edge += width;
    return edge;
  });
}
