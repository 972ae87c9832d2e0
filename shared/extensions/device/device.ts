/**
 * A device with its parameters filled in and its names resolved: all that a simulator needs to know of one node.
 * Every value is an unsigned 64-bit integer, cut to width only at an output or a piece of state.
 */

import type { Result } from '../../base/result.ts';
import type { OpDef } from '../../hugr/extension.ts';
import type { Term } from '../../hugr/term.ts';

export type UnaryOperator = '-' | '~' | 'not';
export type BinaryOperator =
  | ('or' | 'and' | '==' | '!=' | '<' | '<=' | '>' | '>=')
  | ('|' | '^' | '&' | '<<' | '>>' | '+' | '-' | '*' | '/' | '%');
export type BuiltinFunction = 'bits' | 'sext' | 'slt' | 'sar' | 'min' | 'max';

/** Inputs, state and `let` names go by their index in the device. */
export type Formula =
  | { readonly kind: 'number'; readonly value: bigint }
  | { readonly kind: 'input' | 'state' | 'let'; readonly index: number }
  | { readonly kind: 'element'; readonly state: number; readonly at: Formula }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Formula }
  | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Formula; readonly right: Formula }
  | { readonly kind: 'if'; readonly condition: Formula; readonly whenTrue: Formula; readonly whenFalse: Formula }
  | { readonly kind: 'call'; readonly name: BuiltinFunction; readonly args: readonly Formula[] };

export interface DevicePort {
  readonly name: string;
  readonly width: number;
}

export interface DeviceState {
  readonly name: string;
  readonly width: number;
  /** The number of elements, for an array. */
  readonly size: number | undefined;
  /** The first values, already cut to width; the rest are 0. */
  readonly init: readonly bigint[];
}

export interface Assignment {
  readonly state: number;
  readonly at: Formula | undefined;
  readonly value: Formula;
  readonly when: Formula | undefined;
}

export interface Device {
  readonly inputs: readonly DevicePort[];
  readonly outputs: readonly (DevicePort & { readonly value: Formula })[];
  readonly state: readonly DeviceState[];
  /** Each sees only those before it. */
  readonly lets: readonly Formula[];
  /** In the order written: where several write one place, the last wins. */
  readonly tick: readonly Assignment[];
}

/**
 * How a device is drawn, when not as a plain box. A `switch` is set by the user, through its first piece of state,
 * and is an input of the circuit; an `led` or a `number` shows its first input, and is an output of the circuit;
 * a `constant` shows its `value` parameter.
 */
export type Face = 'switch' | 'led' | 'number' | 'constant';

export interface DeviceDef extends OpDef {
  readonly device: {
    readonly face: Face | undefined;
    /** The palette's heading for it, which also picks its colour. */
    readonly category: string | undefined;
    /** Gives the same object for the same arguments. A refusal is a sentence. */
    readonly instantiate: (args: readonly Term[]) => Result<Device, string>;
  };
}

export function isDeviceDef(def: OpDef | undefined): def is DeviceDef {
  return def !== undefined && 'device' in def;
}
