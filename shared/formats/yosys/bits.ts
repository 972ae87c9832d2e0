/** Signals as Yosys has them: lists of bits, the lowest first. Rearranging one costs no device. */

import { MAX_WIDTH } from '../../hugr/std/bits.ts';

/** 0 and 1 are the constants. Any other number names one bit of a module. */
export type Bit = number;
export type Bits = readonly Bit[];

export function repeated(bit: Bit, count: number): Bit[] {
  return new Array<Bit>(count).fill(bit);
}

/** Cut, or else filled with zeros or with the sign. */
export function resized(bits: Bits, width: number, signed = false): Bits {
  if (bits.length >= width) return bits.length === width ? bits : bits.slice(0, width);
  return bits.concat(repeated(signed ? signOf(bits) : 0, width - bits.length));
}

export function signOf(bits: Bits): Bit {
  return bits.at(-1) ?? 0;
}

export function isConstant(bits: Bits): boolean {
  return bits.every((bit) => bit < 2);
}

export function isZero(bits: Bits): boolean {
  return bits.every((bit) => bit === 0);
}

/** Without the zeros at the top, but with at least one bit. */
export function trimmed(bits: Bits): Bits {
  return resized(bits, Math.max(1, bits.findLastIndex((bit) => bit !== 0) + 1));
}

/** Of constant bits. */
export function numberOf(bits: Bits): bigint {
  let value = 0n;
  for (let end = bits.length; end > 0; end -= 32) {
    const start = Math.max(0, end - 32);
    let part = 0;
    for (let at = end - 1; at >= start; at--) part = part * 2 + bits[at];
    value = (value << BigInt(end - start)) | BigInt(part);
  }
  return value;
}

export function constantBits(value: bigint | number, width: number): Bits {
  const whole = BigInt(value);
  return Array.from({ length: width }, (_, at) => Number((whole >> BigInt(at)) & 1n));
}

/** The bits that it takes to write a number. */
export function lengthOf(value: number): number {
  return value.toString(2).length;
}

/** In pieces of `size`; the last may be shorter. By default, each fits a wire. */
export function pieces<T>(items: readonly T[], size = MAX_WIDTH): (readonly T[])[] {
  if (items.length <= size) return items.length > 0 ? [items] : [];
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** Field number `index` of several that are packed side by side. */
export function field(bits: Bits, index: number, width: number): Bits {
  return resized(bits.slice(index * width, (index + 1) * width), width);
}
