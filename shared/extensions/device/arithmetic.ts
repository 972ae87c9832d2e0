/** What the device language's operators and functions give. Every operand and result is an unsigned 64-bit integer. */

import type { BinaryOperator, BuiltinFunction, UnaryOperator } from './device.ts';

/** The low `width` bits. */
export function cut(value: bigint, width: number): bigint {
  return BigInt.asUintN(width, value);
}

export function applyUnary(operator: UnaryOperator, operand: bigint): bigint {
  if (operator === 'not') return BigInt(operand === 0n);
  return cut(operator === '-' ? -operand : ~operand, 64);
}

const BINARY: Readonly<Record<BinaryOperator, (a: bigint, b: bigint) => bigint | boolean>> = {
  or: (a, b) => a !== 0n || b !== 0n,
  and: (a, b) => a !== 0n && b !== 0n,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '<<': (a, b) => (b < 64n ? a << b : 0n),
  '>>': (a, b) => (b < 64n ? a >> b : 0n),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? 0n : a / b),
  '%': (a, b) => (b === 0n ? 0n : a % b),
};

export function applyBinary(operator: BinaryOperator, left: bigint, right: bigint): bigint {
  return cut(BigInt(BINARY[operator](left, right)), 64);
}

/** A count or width above 64 means 64. `sext` of no bits is 0, and `sar` by 64 or more leaves only the sign. */
export function applyFunction(name: BuiltinFunction, [a, b, c]: readonly bigint[]): bigint {
  switch (name) {
    case 'bits':
      return cut(applyBinary('>>', a, b), upTo64(c));
    case 'sext':
      return cut(BigInt.asIntN(upTo64(b), a), 64);
    case 'slt':
      return BigInt(BigInt.asIntN(64, a) < BigInt.asIntN(64, b));
    case 'sar':
      return cut(BigInt.asIntN(64, a) >> BigInt(upTo64(b)), 64);
    case 'min':
      return a < b ? a : b;
    case 'max':
      return a > b ? a : b;
  }
}

function upTo64(count: bigint): number {
  return count < 64n ? Number(count) : 64;
}
