import { describe, expect, test } from 'vitest';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { Failure } from '../datum.ts';
import { operation, outcomeOf, truth } from '../testing/run.ts';

const LOG_WIDTHS = [0, 1, 2, 3, 4, 5, 6];
const BY_ZERO = new Failure(2, 'Attempted division by 0');

/** Arithmetic on one width, from first principles. */
function widthOf(logWidth: number) {
  const bits = 2n ** BigInt(logWidth);
  const [size, half] = [2n ** bits, 2n ** (bits - 1n)];
  const wrap = (value: bigint) => ((value % size) + size) % size;
  const near = [0n, 2n, bits, 64n, half, size / 3n, 2n ** (bits / 2n), 2n ** 53n, size - 7n];
  const edges = [...new Set(near.flatMap((at) => [at - 1n, at, at + 1n].map(wrap)))];
  return { bits, half, size, wrap, edges, signed: (value: bigint) => (value < half ? value : value - size) };
}

function expectations(logWidth: number): Record<string, (a: bigint, b: bigint) => unknown> {
  const { bits, half, wrap, signed } = widthOf(logWidth);
  const power = (a: bigint, b: bigint): bigint => (b === 0n ? 1n : wrap(power(a, b / 2n) ** 2n * a ** (b % 2n)));
  const turned = (a: bigint, left: bigint) => {
    const digits = a.toString(2).padStart(Number(bits), '0');
    return BigInt(`0b${digits.slice(Number(left))}${digits.slice(0, Number(left))}`);
  };
  const bySign = (sign: string, read: (value: bigint) => bigint) => {
    const divided = (a: bigint, b: bigint) => {
      const quotient = read(a) / b - (read(a) % b < 0n ? 1n : 0n);
      return [wrap(quotient), read(a) - quotient * b];
    };
    const strict = (pick: (both: bigint[]) => unknown[]) => (a: bigint, b: bigint) =>
      b === 0n ? `panic 2: ${BY_ZERO.message}` : pick(divided(a, b));
    const checked = (pick: (both: bigint[]) => unknown) => (a: bigint, b: bigint) => [
      b === 0n ? { 0: [BY_ZERO] } : { 1: [pick(divided(a, b))] },
    ];
    const meanings: Record<string, (a: bigint, b: bigint) => unknown> = {
      ilt: (a, b) => [truth(read(a) < read(b))],
      ile: (a, b) => [truth(read(a) <= read(b))],
      igt: (a, b) => [truth(read(a) > read(b))],
      ige: (a, b) => [truth(read(a) >= read(b))],
      imax: (a, b) => [read(a) > read(b) ? a : b],
      imin: (a, b) => [read(a) < read(b) ? a : b],
      idiv: strict(([quotient]) => [quotient]),
      imod: strict(([, remainder]) => [remainder]),
      idivmod: strict((both) => both),
      idiv_checked: checked(([quotient]) => quotient),
      imod_checked: checked(([, remainder]) => remainder),
      idivmod_checked: checked((both) => ({ 0: both })),
    };
    return Object.fromEntries(Object.entries(meanings).map(([name, meaning]) => [`${name}_${sign}`, meaning]));
  };
  return {
    ...bySign('u', (value) => value),
    ...bySign('s', signed),
    iadd: (a, b) => [wrap(a + b)],
    isub: (a, b) => [wrap(a - b)],
    imul: (a, b) => [wrap(a * b)],
    ipow: (a, b) => [power(a, b)],
    iand: (a, b) => [a & b],
    ior: (a, b) => [a | b],
    ixor: (a, b) => [a ^ b],
    ishl: (a, b) => [b >= bits ? 0n : wrap(a * 2n ** b)],
    ishr: (a, b) => [b >= bits ? 0n : a / 2n ** b],
    irotl: (a, b) => [turned(a, b % bits)],
    irotr: (a, b) => [turned(a, (bits - (b % bits)) % bits)],
    ieq: (a, b) => [truth(a === b)],
    ine: (a, b) => [truth(a !== b)],
    ineg: (a) => [wrap(-a)],
    inot: (a) => [wrap(-a - 1n)],
    iabs: (a) => [wrap(signed(a) < 0n ? -signed(a) : a)],
    is_to_u: (a) => (a < half ? [a] : 'panic 2: is_to_u called on negative value'),
    iu_to_s: (a) => (a < half ? [a] : 'panic 2: iu_to_s argument out of bounds'),
  };
}

describe.each(LOG_WIDTHS)('at the edges of 2^%i bits', (logWidth) => {
  const narrow = widthOf(logWidth);
  const { edges } = narrow;

  test.each(Object.entries(expectations(logWidth)))('%s', (name, expected) => {
    const apply = operation(`arithmetic.int.${name}`, logWidth);
    const cases = edges.flatMap((a) => (expected.length === 1 ? [[a]] : edges.map((b) => [a, b])));
    expect(cases.map((inputs) => [inputs, outcomeOf(apply(inputs))])).toEqual(
      cases.map((inputs) => [inputs, expected(inputs[0], inputs[1])]),
    );
  });

  test.each(LOG_WIDTHS.slice(logWidth))('to and from 2^%i bits', (wider) => {
    const wide = widthOf(wider);
    const over = (values: bigint[], name: string, ...args: number[]) => {
      const apply = operation(`arithmetic.int.${name}`, ...args);
      return values.map((value) => outcomeOf(apply([value])));
    };
    expect(over(edges, 'iwiden_u', logWidth, wider)).toEqual(edges.map((a) => [a]));
    expect(over(edges, 'iwiden_s', logWidth, wider)).toEqual(edges.map((a) => [wide.wrap(narrow.signed(a))]));

    const { half, size } = narrow;
    const values = [...wide.edges, ...[half - 1n, half, -half, -half - 1n, size - 1n, size].map(wide.wrap)];
    const kept = (fits: boolean, a: bigint) => [fits ? { 1: [narrow.wrap(a)] } : { 0: [expect.any(Failure)] }];
    expect(over(values, 'inarrow_u', wider, logWidth)).toEqual(values.map((a) => kept(a < size, a)));
    expect(over(values, 'inarrow_s', wider, logWidth)).toEqual(
      values.map((a) => kept(wide.signed(a) >= -half && wide.signed(a) < half, a)),
    );
  });
});

test('no integer operation is left out above', () => {
  const names = [...(standardRegistry().get('arithmetic.int')?.operations.keys() ?? [])];
  const tested = [...Object.keys(expectations(6)), 'iwiden_u', 'iwiden_s', 'inarrow_u', 'inarrow_s'];
  expect(tested.sort()).toEqual(names.sort());
});

test('signed division rounds down and reads its divisor as unsigned, as on Selene', () => {
  const { wrap } = widthOf(6);
  const divide = operation('arithmetic.int.idivmod_s', 6);
  expect(divide([wrap(-7n), 2n]).outputs).toEqual([wrap(-4n), 1n]);
  expect(divide([wrap(-7n), wrap(-2n)]).outputs).toEqual([wrap(-1n), wrap(-9n)]);
});
