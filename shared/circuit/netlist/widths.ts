/** What is known of a value's size before the circuit runs. */

import type { Cell, Net, Operator } from './netlist.ts';

const MASKS = Array.from({ length: 65 }, (_, width) => (1n << BigInt(width)) - 1n);

export function maskOf(width: number): bigint {
  return MASKS[width] ?? (1n << BigInt(width)) - 1n;
}

/** At least 1. */
export function bitLength(value: bigint): number {
  return value.toString(2).length;
}

export function largestValue(cell: Cell): bigint {
  return cell.op === 'constant' ? cell.value : maskOf(cell.width);
}

/** The bits that hold any result of the operator on these operands, uncut. */
export function fullWidth(op: Operator, args: readonly Net[], cells: readonly Cell[]): number {
  const a = cells[args[0]];
  const b = cells[args[1]];
  switch (op) {
    case '+':
      return Math.min(64, Math.max(a.width, b.width) + 1);
    case '-':
      return 64;
    case '*':
      return Math.min(64, a.width + b.width);
    case '/':
      return a.width;
    case '%':
    case '&':
      return Math.min(a.width, b.width);
    case '|':
    case '^':
      return Math.max(a.width, b.width);
    case '<<':
      return Math.min(64, a.width + Number(largestValue(b)));
    case '>>':
      return b.op === 'constant' ? Math.max(1, a.width - Number(b.value)) : a.width;
    case 'sar':
      return a.width;
    case '==':
    case '<':
    case 'slt':
      return 1;
    case 'mux':
      return Math.max(b.width, cells[args[2]].width);
  }
}

/** Whether the low n bits of the result depend on only the low n bits of the operand at `position`. */
export function keepsLowBits(op: Operator, position: number): boolean {
  switch (op) {
    case '+':
    case '-':
    case '*':
    case '&':
    case '|':
    case '^':
      return true;
    case '<<':
      return position === 0;
    case 'mux':
      return position > 0;
    default:
      return false;
  }
}
