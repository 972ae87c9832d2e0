/** Faces: how a device is drawn when not as a plain box, and what each asks of the device. */

import type { Param } from '../../hugr/extension.ts';
import type { Device } from './device.ts';

/** The user sets the first piece of state. These are the inputs of a circuit. */
const CONTROLS = ['switch', 'button', 'slider', 'keyboard'] as const;
/** They show the first input. These are the outputs of a circuit. */
const DISPLAYS = ['led', 'number', 'segments'] as const;
const GATES = ['and', 'or', 'xor', 'nand', 'nor', 'xnor', 'not'] as const;

export const FACES = [...CONTROLS, ...DISPLAYS, 'probe', 'pixels', 'terminal', 'constant', 'cpu', ...GATES] as const;
export type Face = (typeof FACES)[number];
export type Gate = (typeof GATES)[number];

/** The state that the assembler fills, and the window reads. */
const CPU_STATE = ['acc', 'dat', 'pc', 'held', 'code', 'first', 'second', 'enabled'];

export function isControl(face: Face | undefined): boolean {
  return CONTROLS.some((control) => control === face);
}

export function isDisplay(face: Face | undefined): boolean {
  return DISPLAYS.some((display) => display === face);
}

export function isGate(face: Face | undefined): face is Gate {
  return GATES.some((gate) => gate === face);
}

/** What the device lacks for that face, if anything. */
export function faceLack(face: Face, { inputs, outputs, state }: Device, params: readonly Param[]): string | undefined {
  const unless = (has: boolean, needed: string): string | undefined => (has ? undefined : needed);
  const hasNumber = (wanted: string): boolean =>
    params.some(({ name, kind }) => name === wanted && kind.kind === 'nat-kind');
  const isArray = (index: number): boolean => state.at(index)?.size !== undefined;
  const isSingle = (index: number): boolean => index < state.length && !isArray(index);
  const hasScreen = isArray(0) && hasNumber('columns') && hasNumber('rows');
  if (isControl(face)) return unless(isSingle(0), 'a first piece of state that is not an array');
  if (isGate(face)) return unless(outputs.length === 1, 'exactly one output');
  switch (face) {
    case 'constant':
      return unless(hasNumber('value'), 'a number parameter named "value"');
    case 'pixels':
      return unless(hasScreen, 'the parameters "columns" and "rows", and an array as its first piece of state');
    case 'terminal':
      return unless(
        hasScreen && isSingle(1),
        'the parameters "columns" and "rows", and as its state an array and then a count',
      );
    case 'cpu':
      return unless(
        CPU_STATE.every((wanted) => state.some(({ name }) => name === wanted)),
        `the state of the built-in CPU: ${CPU_STATE.join(', ')}`,
      );
    default:
      return unless(inputs.length > 0, 'an input to show');
  }
}
