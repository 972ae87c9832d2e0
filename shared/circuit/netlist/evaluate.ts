import { applyBinary, applyFunction } from '../../extensions/device/arithmetic.ts';
import type { Operator } from './netlist.ts';

/** What an operator gives on 64 bits, before a cell cuts it. */
export function evaluate(op: Operator, args: readonly bigint[]): bigint {
  if (op === 'mux') return args[0] === 0n ? args[2] : args[1];
  return op === 'sar' || op === 'slt' ? applyFunction(op, args) : applyBinary(op, args[0], args[1]);
}
