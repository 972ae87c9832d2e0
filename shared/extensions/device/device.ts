/**
 * A device with its parameters filled in and its names resolved: all that a simulator needs to know of one node.
 * Every value is an unsigned 64-bit integer, cut to width only at an output or a piece of state.
 */

import type { Result } from '../../base/result.ts';
import type { OpDef } from '../../hugr/extension.ts';
import type { Op } from '../../hugr/op.ts';
import type { Registry } from '../../hugr/registry.ts';
import type { Term } from '../../hugr/term.ts';
import type { Face } from './face.ts';

/** The extension that holds the built-in devices. */
export const DEVICES_EXTENSION = 'portloom.devices';
/** The one that holds the devices that a netlist's cells become. */
export const CELLS_EXTENSION = 'portloom.cells';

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
  /** By index, the names of those `lets` that were written with one. */
  readonly letNames?: ReadonlyMap<number, string>;
  /** In the order written: where several write one place, the last wins. */
  readonly tick: readonly Assignment[];
}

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

/** Absent unless the operation is a device that can be built with its arguments. */
export function deviceOf(
  op: Op,
  registry: Registry,
): { readonly device: Device; readonly face: Face | undefined } | undefined {
  const def = op.kind === 'Extension' ? registry.operation(op) : undefined;
  if (op.kind !== 'Extension' || !isDeviceDef(def)) return undefined;
  const device = def.device.instantiate(op.args);
  return device.ok ? { device: device.value, face: def.device.face } : undefined;
}
