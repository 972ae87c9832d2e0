import { expect, test } from 'vitest';
import { type Datum, FALSE, Failure, TRUE } from '../datum.ts';
import { operation, outcomeOf, truth } from '../testing/run.ts';

const [NAN, INF, { PI, E }] = [Number.NaN, Infinity, Math];

test.each<[string, number[], number | string]>([
  ['fadd', [0.1, 0.2], 0.30000000000000004],
  ['fsub', [INF, INF], NAN],
  ['fmul', [-0, 3], -0],
  ['fdiv', [1, -0], -INF],
  ['fneg', [0], -0],
  ['fabs', [-0], 0],
  ['ffloor', [-0.5], -1],
  ['fceil', [-0.5], -0],
  ['fpow', [2, -2], 0.25],
  ['fpow', [1, NAN], 1],
  ['fpow', [-1, -INF], 1],
  ['fpow', [-8, 1 / 3], NAN],
  ['fmax', [NAN, 1], 1],
  ['fmax', [2, 1], 2],
  ['fmin', [1, NAN], 1],
  ['fmin', [2, 1], 1],
  ['fround', [-2.5], -3],
  ['fround', [0.49999999999999994], 0],
  ['froundeven', [2.5], 2],
  ['froundeven', [-3.5], -4],
  ['froundeven', [-0.5], -0],
  ['froundeven', [2 ** 52 - 0.5], 2 ** 52],
  ['froundeven', [INF], INF],
  ['ftostring', [3], '3.0'],
])('%s of %s is %s', (name, inputs, expected) => {
  expect(operation(`arithmetic.float.${name}`)(inputs).outputs).toEqual([expected]);
});

test.each(Object.entries({ feq: '0100', fne: '1010', flt: '1000', fle: '1100', fgt: '0010', fge: '0110' }))(
  '%s of a smaller, an equal, a larger number and NaN is %s',
  (name, bits) => {
    const compare = operation(`arithmetic.float.${name}`);
    expect([-1, -0, 1, NAN].map((a) => outcomeOf(compare([a, 0])))).toEqual([...bits].map((b) => [truth(b === '1')]));
  },
);

test.each<[string, number[], number]>([
  ['sin', [PI / 6], 0.5],
  ['cos', [PI / 3], 0.5],
  ['tan', [PI / 4], 1],
  ['asin', [0.5], PI / 6],
  ['acos', [0.5], PI / 3],
  ['atan', [1], PI / 4],
  ['atan2', [1, -1], 0.75 * PI],
  ['exp', [1], E],
  ['exp2', [5], 32],
  ['log', [E], 1],
  ['log2', [32], 5],
  ['log10', [1000], 3],
  ['pow', [9, 0.5], 3],
  ['fmod', [-7.5, 2], -1.5],
])('%s of %s is near %s', (name, inputs, expected) => {
  expect(operation(`arithmetic.math.${name}`)(inputs).outputs).toEqual([expect.closeTo(expected, 14)]);
});

test.each<[string, number[], Datum, Datum]>([
  ['convert_u', [6], 2n ** 64n - 1n, 2 ** 64],
  ['convert_u', [6], 2n ** 53n + 3n, 2 ** 53 + 4],
  ['convert_s', [6], 2n ** 63n, -(2 ** 63)],
  ['convert_s', [0], 1n, -1],
  ['itostring_u', [3], 255n, '255'],
  ['itostring_s', [3], 255n, '-1'],
  ['itobool', [], 1n, TRUE],
  ['itobool', [], 0n, FALSE],
  ['ifrombool', [], TRUE, 1n],
  ['itousize', [], 2n ** 64n - 1n, 2n ** 64n - 1n],
  ['ifromusize', [], 7n, 7n],
  ['bytecast_float64_to_int64', [], -2, 0xc000_0000_0000_0000n],
  ['bytecast_int64_to_float64', [], 2n ** 63n, -0],
])('%s<%s> of %s', (name, args, input, expected) => {
  expect(operation(`arithmetic.conversions.${name}`, ...args)([input]).outputs).toEqual([expected]);
});

test.each<[string, number, number, bigint | undefined]>([
  ['s', 6, -1.9, 2n ** 64n - 1n],
  ['s', 6, -(2 ** 63), 2n ** 63n],
  ['s', 6, 2 ** 63, undefined],
  ['s', 6, NAN, undefined],
  ['s', 3, 127, 127n],
  ['s', 3, -129, undefined],
  ['u', 6, 2 ** 64 - 2048, 2n ** 64n - 2048n],
  ['u', 6, 2 ** 64, undefined],
  ['u', 6, -0.5, undefined],
  ['u', 6, -0, 0n],
  ['u', 3, INF, undefined],
])('trunc_%s<%i> of %f gives %s', (sign, logWidth, input, expected) => {
  const error = new Failure(2, `Float value too big to convert to int of given width (${2 ** logWidth})`);
  expect(outcomeOf(operation(`arithmetic.conversions.trunc_${sign}`, logWidth)([input]))).toEqual([
    expected === undefined ? { 0: [error] } : { 1: [expected] },
  ]);
});

test.each<[string, number[], unknown]>([
  ['radd', [7.5, 3.5], [11]],
  ['to_halfturns', [-1.5], [-1.5]],
  ['from_halfturns', [11], [{ 1: [11] }]],
  ['from_halfturns', [NAN], [{ 0: [] }]],
  ['from_halfturns_unchecked', [11], [11]],
  ['from_halfturns_unchecked', [INF], 'panic 1: tket.rotation.from_halfturns_unchecked failed'],
  ['from_halfturns_unchecked', [NAN], 'panic 1: tket.rotation.from_halfturns_unchecked failed'],
])('a rotation is never reduced, and always finite: %s of %s', (name, inputs, expected) => {
  expect(outcomeOf(operation(`tket.rotation.${name}`)(inputs))).toEqual(expected);
});
