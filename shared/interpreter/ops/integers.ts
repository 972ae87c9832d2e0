/** Integers of 1 to 64 bits, held unsigned. */

import { bool, type Datum, Failure, Sum } from '../datum.ts';
import { binary, bitsOf, general, type Meanings, type Semantics, unary } from '../semantics.ts';
import { panic } from '../stop.ts';

const BY_ZERO = new Failure(2, 'Attempted division by 0');
const NEGATIVE = new Failure(2, 'is_to_u called on negative value');
const TOO_LARGE = new Failure(2, 'iu_to_s argument out of bounds');
const TOO_WIDE = new Sum(0, [new Failure(2, "Can't narrow into bounds")]);

const { asIntN: signed, asUintN: unsigned } = BigInt;

type Pair = (a: bigint, b: bigint) => Datum;

/** `long` does the same for 64 bits. With that width written out, V8 computes in a machine word. */
function onPair(at: (bits: number) => Pair, long?: Pair): Meanings[string] {
  return ({ args }) => {
    const bits = bitsOf(args[0]);
    return binary<bigint>(bits === 64 && long ? long : at(bits));
  };
}

function onOne(run: (a: bigint, bits: number) => Datum): Meanings[string] {
  return ({ args }) => {
    const bits = bitsOf(args[0]);
    return unary<bigint>((a) => run(a, bits));
  };
}

export const INTEGERS: Meanings = {
  iadd: onPair(
    (bits) => (a, b) => unsigned(bits, a + b),
    (a, b) => BigInt.asUintN(64, a + b),
  ),
  isub: onPair(
    (bits) => (a, b) => unsigned(bits, a - b),
    (a, b) => BigInt.asUintN(64, a - b),
  ),
  imul: onPair(
    (bits) => (a, b) => unsigned(bits, a * b),
    (a, b) => BigInt.asUintN(64, a * b),
  ),
  iand: onPair(() => (a, b) => BigInt.asUintN(64, a & b)),
  ior: onPair(() => (a, b) => BigInt.asUintN(64, a | b)),
  ixor: onPair(() => (a, b) => BigInt.asUintN(64, a ^ b)),
  ipow: onPair((bits) => (base, exponent) => power(base, exponent, bits)),
  ishl: onPair(
    (bits) => (a, places) => (places < 64n ? unsigned(bits, a << places) : 0n),
    (a, places) => (places < 64n ? BigInt.asUintN(64, a << places) : 0n),
  ),
  ishr: onPair(() => (a, places) => (places < 64n ? a >> places : 0n)),
  irotl: onPair((bits) => (a, places) => rotated(a, places % BigInt(bits), bits)),
  irotr: onPair((bits) => (a, places) => rotated(a, BigInt(bits) - (places % BigInt(bits)), bits)),

  ineg: onOne((a, bits) => unsigned(bits, -a)),
  inot: onOne((a, bits) => unsigned(bits, ~a)),
  iabs: onOne((a, bits) => (signed(bits, a) < 0n ? unsigned(bits, -a) : a)),
  is_to_u: onOne((a, bits) => (signed(bits, a) < 0n ? panic(NEGATIVE) : a)),
  iu_to_s: onOne((a, bits) => (signed(bits, a) < 0n ? panic(TOO_LARGE) : a)),

  ieq: onPair(() => (a, b) => bool(a === b)),
  ine: onPair(() => (a, b) => bool(a !== b)),
  ilt_u: onPair(() => (a, b) => bool(a < b)),
  ile_u: onPair(() => (a, b) => bool(a <= b)),
  igt_u: onPair(() => (a, b) => bool(a > b)),
  ige_u: onPair(() => (a, b) => bool(a >= b)),
  imax_u: onPair(() => (a, b) => (isBelow(a, b) ? b : a)),
  imin_u: onPair(() => (a, b) => (isBelow(a, b) ? a : b)),
  ilt_s: bySign((less) => (a, b) => bool(less(a, b))),
  ile_s: bySign((less) => (a, b) => bool(!less(b, a))),
  igt_s: bySign((less) => (a, b) => bool(less(b, a))),
  ige_s: bySign((less) => (a, b) => bool(!less(a, b))),
  imax_s: bySign((less) => (a, b) => (less(a, b) ? b : a)),
  imin_s: bySign((less) => (a, b) => (less(a, b) ? a : b)),

  ...divisions('u'),
  ...divisions('s'),

  iwiden_u: () => unary((a) => a),
  iwiden_s: ({ args: [from, to] }) => unary<bigint>((a) => unsigned(bitsOf(to), signed(bitsOf(from), a))),
  inarrow_u: ({ args: [, to] }) => unary<bigint>((a) => (unsigned(bitsOf(to), a) === a ? new Sum(1, [a]) : TOO_WIDE)),
  inarrow_s: ({ args: [from, to] }) =>
    unary<bigint>((a) => {
      const [value, bits] = [signed(bitsOf(from), a), bitsOf(to)];
      return signed(bits, value) === value ? new Sum(1, [unsigned(bits, value)]) : TOO_WIDE;
    }),
};

function isBelow(a: bigint, b: bigint): boolean {
  return a < b;
}

function bySign(using: (less: (a: bigint, b: bigint) => boolean) => Pair): Meanings[string] {
  return onPair((bits) => {
    const least = 1n << BigInt(bits - 1);
    return using((a, b) => (a < least === b < least ? a < b : a > b));
  });
}

function power(base: bigint, exponent: bigint, bits: number): bigint {
  let [product, square] = [1n, base];
  for (let rest = exponent; rest > 0n; rest >>= 1n) {
    if (rest & 1n) product = unsigned(bits, product * square);
    square = unsigned(bits, square * square);
  }
  return product;
}

function rotated(a: bigint, left: bigint, bits: number): bigint {
  return unsigned(bits, (a << left) | (a >> (BigInt(bits) - left)));
}

interface Division {
  readonly quotient: (a: bigint, b: bigint) => bigint;
  readonly remainder: (a: bigint, b: bigint) => bigint;
}

/** The divisor is unsigned either way, and not 0. A signed quotient rounds down. */
function divisionOf(sign: 's' | 'u', bits: number): Division {
  const least = 1n << BigInt(sign === 's' ? bits - 1 : bits);
  return {
    quotient: (a, b) => (a < least ? a / b : unsigned(bits, (signed(bits, a) - b + 1n) / b)),
    remainder: (a, b) => (a < least ? a % b : ((signed(bits, a) % b) + b) % b),
  };
}

function divisions(sign: 's' | 'u'): Meanings {
  const meaning =
    (make: (division: Division) => Semantics): Meanings[string] =>
    ({ args }) =>
      make(divisionOf(sign, bitsOf(args[0])));
  const strict = (run: Pair): Semantics => binary<bigint>((a, b) => (b === 0n ? panic(BY_ZERO) : run(a, b)));
  const checked = (run: Pair): Semantics =>
    binary<bigint>((a, b) => (b === 0n ? new Sum(0, [BY_ZERO]) : new Sum(1, [run(a, b)])));
  return {
    [`idiv_${sign}`]: meaning(({ quotient }) => strict(quotient)),
    [`imod_${sign}`]: meaning(({ remainder }) => strict(remainder)),
    [`idivmod_${sign}`]: meaning(({ quotient, remainder }) =>
      general<[bigint, bigint]>(([a, b]) => (b === 0n ? panic(BY_ZERO) : [quotient(a, b), remainder(a, b)])),
    ),
    [`idiv_checked_${sign}`]: meaning(({ quotient }) => checked(quotient)),
    [`imod_checked_${sign}`]: meaning(({ remainder }) => checked(remainder)),
    [`idivmod_checked_${sign}`]: meaning(({ quotient, remainder }) =>
      checked((a, b) => new Sum(0, [quotient(a, b), remainder(a, b)])),
    ),
  };
}
