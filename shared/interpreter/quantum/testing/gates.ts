/** The usual gates, as matrices. */

import type { Matrix } from '../qubits.ts';

const HALF = Math.SQRT1_2;

export const H: Matrix = [HALF, 0, HALF, 0, HALF, 0, -HALF, 0];
export const X: Matrix = [0, 0, 1, 0, 1, 0, 0, 0];
export const Y: Matrix = [0, 0, 0, -1, 0, 1, 0, 0];
export const Z: Matrix = [1, 0, 0, 0, 0, 0, -1, 0];
export const S: Matrix = [1, 0, 0, 0, 0, 0, 0, 1];
export const T: Matrix = [1, 0, 0, 0, 0, 0, HALF, HALF];

export function rx(radians: number): Matrix {
  const [cos, sin] = [Math.cos(radians / 2), Math.sin(radians / 2)];
  return [cos, 0, 0, -sin, 0, -sin, cos, 0];
}

export function ry(radians: number): Matrix {
  const [cos, sin] = [Math.cos(radians / 2), Math.sin(radians / 2)];
  return [cos, 0, -sin, 0, sin, 0, cos, 0];
}

export function rz(radians: number): Matrix {
  const [cos, sin] = [Math.cos(radians / 2), Math.sin(radians / 2)];
  return [cos, -sin, 0, 0, 0, 0, cos, sin];
}

/** Every unitary is one of these. */
export function unitary(tilt: number, left: number, right: number, phase: number): Matrix {
  const polar = (size: number, angle: number): [number, number] => [size * Math.cos(angle), size * Math.sin(angle)];
  const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
  return [
    ...polar(cos, phase),
    ...polar(-sin, phase + right),
    ...polar(sin, phase + left),
    ...polar(cos, phase + left + right),
  ];
}
