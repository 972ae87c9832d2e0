/** Arithmetic of any width: one device up to 64 bits, and long arithmetic beyond. Operands and result are equally wide. */

import { MAX_WIDTH } from '../../hugr/std/bits.ts';
import {
  type Bit,
  type Bits,
  constantBits,
  isConstant,
  isZero,
  lengthOf,
  numberOf,
  pieces,
  repeated,
  resized,
  signOf,
  trimmed,
} from './bits.ts';
import { Logic } from './logic.ts';

export interface Division {
  readonly quotient: Bits;
  readonly remainder: Bits;
}

export class Arithmetic extends Logic {
  add(a: Bits, b: Bits, carry: Bit = 0): Bits {
    const width = a.length;
    if (width <= MAX_WIDTH) {
      const sum = isZero(a) ? b : isZero(b) ? a : this.device('Add', [width], [a, b]);
      return carry === 0 ? sum : this.add(sum, resized([carry], width));
    }
    // Each limb leaves a bit of its wire for the carry.
    const rights = pieces(b, MAX_WIDTH - 1);
    let carried = carry;
    return pieces(a, MAX_WIDTH - 1).flatMap((left, at) => {
      const sum = this.add([...left, 0], [...rights[at], 0], carried);
      carried = signOf(sum);
      return sum.slice(0, -1);
    });
  }

  subtract(a: Bits, b: Bits): Bits {
    if (isZero(b)) return a;
    if (isConstant(a) && isConstant(b)) return constantBits(numberOf(a) - numberOf(b), a.length);
    return a.length <= MAX_WIDTH ? this.device('Subtract', [a.length], [a, b]) : this.add(a, this.not(b), 1);
  }

  negate(a: Bits): Bits {
    return this.subtract(repeated(0, a.length), a);
  }

  multiply(a: Bits, b: Bits): Bits {
    const width = a.length;
    let total: Bits = repeated(0, width);
    if (isZero(a) || isZero(b)) return total;
    if (width <= MAX_WIDTH) return this.device('Multiply', [width], [a, b]);
    const half = MAX_WIDTH / 2;
    const rights = pieces(b, half);
    for (const [row, left] of pieces(a, half).entries()) {
      const products = rights
        .slice(0, rights.length - row)
        .map((right) => this.multiply(resized(left, MAX_WIDTH), resized(right, MAX_WIDTH)));
      // Every other product of a row can lie side by side.
      for (const odd of [0, 1]) {
        const low = Math.min(width, (row + odd) * half);
        const term = resized(products.filter((_, at) => at % 2 === odd).flat(), width - low);
        if (!isZero(term)) total = [...total.slice(0, low), ...this.add(total.slice(low), term)];
      }
    }
    return total;
  }

  /** Rounds towards zero. By zero, both results are 0. */
  divide(a: Bits, b: Bits, signed: boolean): Division {
    if (!signed) return this.divideUnsigned(a, b);
    const flipped = (when: Bit, value: Bits): Bits => this.mux(when, value, this.negate(value));
    const { quotient, remainder } = this.divideUnsigned(flipped(signOf(a), a), flipped(signOf(b), b));
    return {
      quotient: flipped(this.unequal([signOf(a)], [signOf(b)]), quotient),
      remainder: flipped(signOf(a), remainder),
    };
  }

  /** Rounds down. */
  divideFloor(a: Bits, b: Bits, signed: boolean): Division {
    const { quotient, remainder } = this.divide(a, b, signed);
    const roundedUp = signed ? this.both(this.unequal([signOf(a)], [signOf(b)]), this.any(remainder)) : 0;
    return {
      quotient: this.subtract(quotient, resized([roundedUp], a.length)),
      remainder: this.mux(roundedUp, remainder, this.add(remainder, b)),
    };
  }

  /** The exponent has no sign, and any width. */
  power(base: Bits, exponent: Bits): Bits {
    let [result, square] = [constantBits(1, base.length), base];
    for (const [at, bit] of trimmed(exponent).entries()) {
      if (at > 0) square = this.multiply(square, square);
      if (bit !== 0) result = this.mux(bit, result, at === 0 ? base : this.multiply(result, square));
    }
    return result;
  }

  /** `by` has no sign, and any width. */
  shiftLeft(a: Bits, by: Bits): Bits {
    const amount = trimmed(by);
    if (!fitsDevice(a, amount)) return this.barrelLeft(a, amount);
    return this.device('ShiftLeft', [a.length, amount.length], [a, amount]);
  }

  /** Gives the lowest `width` bits. */
  shiftRight(a: Bits, by: Bits, signed: boolean, width: number): Bits {
    const amount = trimmed(by);
    if (!fitsDevice(a, amount)) return this.barrelRight(a, amount, signed ? signOf(a) : 0, width);
    return this.device('ShiftRight', [a.length, amount.length, Number(signed)], [a, amount]).slice(0, width);
  }

  barrelLeft(a: Bits, by: Bits): Bits {
    return this.barrelRight(a.toReversed(), by, 0, a.length).toReversed();
  }

  /** A row of muxes for each bit of the amount, each only as wide as the rows after it can reach. */
  barrelRight(a: Bits, by: Bits, fill: Bit, width: number): Bits {
    const from = (bits: Bits, low: number, count: number): Bits =>
      Array.from({ length: count }, (_, at) => bits[low + at] ?? fill);
    if (isConstant(by)) return from(a, Number(numberOf(by)), width);
    const rows = Math.min(by.length, lengthOf(a.length));
    let value = a;
    for (let row = rows - 1; row >= 0; row--) {
      const reach = Math.min(a.length, width + 2 ** row - 1);
      value = this.mux(by[row], from(value, 0, reach), from(value, 2 ** row, reach));
    }
    return this.mux(this.any(by.slice(rows)), from(value, 0, width), repeated(fill, width));
  }

  private divideUnsigned(a: Bits, b: Bits): Division {
    const [dividend, divisor] = [trimmed(a), trimmed(b)];
    const width = Math.max(dividend.length, divisor.length);
    const whole = (bits: Bits): Bits => resized(bits, a.length);
    if (width <= MAX_WIDTH) {
      const operands = [resized(a, width), resized(b, width)];
      const [quotient, remainder] = ['Divide', 'Remainder'].map((name) => whole(this.device(name, [width], operands)));
      return { quotient, remainder };
    }
    const quotient = repeated(0, dividend.length);
    let rest: Bits = repeated(0, divisor.length);
    for (let at = dividend.length - 1; at >= 0; at--) {
      const tried = this.subtract([dividend[at], ...rest, 0], [...divisor, 0, 0]);
      quotient[at] = this.inverse(signOf(tried));
      rest = this.mux(signOf(tried), tried.slice(0, -2), [dividend[at], ...rest.slice(0, -1)]);
    }
    const isDefined = this.any(divisor);
    const defined = (bits: Bits): Bits => whole(this.mux(isDefined, repeated(0, bits.length), bits));
    return { quotient: defined(quotient), remainder: defined(rest) };
  }
}

function fitsDevice(a: Bits, by: Bits): boolean {
  return a.length > 0 && a.length <= MAX_WIDTH && by.length <= MAX_WIDTH && !isConstant(by);
}
