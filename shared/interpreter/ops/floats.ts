/** Floats, rotations, and conversions between kinds of number. */

import { floatText } from '../../hugr/print.ts';
import { bool, type Datum, Failure, option, Sum } from '../datum.ts';
import { binary, bitsOf, type Meanings, unary } from '../semantics.ts';
import { panic } from '../stop.ts';

const onOne =
  (run: (a: number) => Datum): Meanings[string] =>
  () =>
    unary(run);
const onPair =
  (run: (a: number, b: number) => Datum): Meanings[string] =>
  () =>
    binary(run);

/** As in C, where a power of 1 is 1 whatever the exponent. JavaScript differs. */
function power(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

function roundAway(a: number): number {
  return a < 0 ? -Math.round(-a) : Math.round(a);
}

export const FLOATS: Meanings = {
  fadd: onPair((a, b) => a + b),
  fsub: onPair((a, b) => a - b),
  fmul: onPair((a, b) => a * b),
  fdiv: onPair((a, b) => a / b),
  fpow: onPair(power),
  // Of a number and NaN these give the number, as the reference's constant folder does.
  fmax: onPair((a, b) => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : Math.max(a, b))),
  fmin: onPair((a, b) => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : Math.min(a, b))),
  fneg: onOne((a) => -a),
  fabs: onOne(Math.abs),
  ffloor: onOne(Math.floor),
  fceil: onOne(Math.ceil),
  fround: onOne(roundAway),
  froundeven: onOne((a) => (Math.abs(a % 1) === 0.5 ? 2 * roundAway(a / 2) : roundAway(a))),
  feq: onPair((a, b) => bool(a === b)),
  // False when either is NaN, as on Selene. The specification says true.
  fne: onPair((a, b) => bool(a < b || a > b)),
  flt: onPair((a, b) => bool(a < b)),
  fle: onPair((a, b) => bool(a <= b)),
  fgt: onPair((a, b) => bool(a > b)),
  fge: onPair((a, b) => bool(a >= b)),
  ftostring: onOne(floatText),
};

export const MATHS: Meanings = {
  sin: onOne(Math.sin),
  cos: onOne(Math.cos),
  tan: onOne(Math.tan),
  asin: onOne(Math.asin),
  acos: onOne(Math.acos),
  atan: onOne(Math.atan),
  exp: onOne(Math.exp),
  exp2: onOne((a) => 2 ** a),
  log: onOne(Math.log),
  log2: onOne(Math.log2),
  log10: onOne(Math.log10),
  atan2: onPair(Math.atan2),
  pow: onPair(power),
  fmod: onPair((a, b) => a % b),
};

const NOT_AN_ANGLE = new Failure(1, 'tket.rotation.from_halfturns_unchecked failed');

export const ROTATIONS: Meanings = {
  from_halfturns: onOne((turns) => option(Number.isFinite(turns) ? turns : undefined)),
  from_halfturns_unchecked: onOne((turns) => (Number.isFinite(turns) ? turns : panic(NOT_AN_ANGLE))),
  to_halfturns: onOne((turns) => turns),
  radd: onPair((a, b) => a + b),
};

const word = new DataView(new ArrayBuffer(8));

function truncation(isSigned: boolean): Meanings[string] {
  return ({ args }) => {
    const bits = bitsOf(args[0]);
    const [least, beyond] = isSigned ? [-(2 ** (bits - 1)), 2 ** (bits - 1)] : [0, 2 ** bits];
    const refusal = new Sum(0, [new Failure(2, `Float value too big to convert to int of given width (${bits})`)]);
    return unary<number>((a) =>
      a >= least && a < beyond ? new Sum(1, [BigInt.asUintN(bits, BigInt(Math.trunc(a)))]) : refusal,
    );
  };
}

export const CONVERSIONS: Meanings = {
  convert_u: () => unary<bigint>(Number),
  convert_s: ({ args }) => unary<bigint>((a) => Number(BigInt.asIntN(bitsOf(args[0]), a))),
  trunc_u: truncation(false),
  trunc_s: truncation(true),
  itostring_u: () => unary<bigint>(String),
  itostring_s: ({ args }) => unary<bigint>((a) => `${BigInt.asIntN(bitsOf(args[0]), a)}`),
  itobool: () => unary<bigint>((a) => bool(a === 1n)),
  ifrombool: () => unary<Sum>((a) => BigInt(a.tag)),
  itousize: () => unary((a) => a),
  ifromusize: () => unary((a) => a),
  bytecast_float64_to_int64: onOne((a) => {
    word.setFloat64(0, a);
    return word.getBigUint64(0);
  }),
  bytecast_int64_to_float64: () =>
    unary<bigint>((a) => {
      word.setBigUint64(0, a);
      return word.getFloat64(0);
    }),
};
