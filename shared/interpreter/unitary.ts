/** Gates as values, so that a modifier can put them under controls or undo them. */

import type { Matrix, Qubits } from './quantum/qubits.ts';

export type Gate = { readonly controls: readonly number[] } & (
  | { readonly kind: 'matrix'; readonly matrix: Matrix; readonly target: number }
  | { readonly kind: 'zz'; readonly radians: number; readonly a: number; readonly b: number }
  | { readonly kind: 'phase'; readonly radians: number }
);

export const PAULI_X: Matrix = [0, 0, 1, 0, 1, 0, 0, 0];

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

/** Rz(φ) Rx(θ) Rz(-φ). */
export function phasedX(theta: number, phi: number): Matrix {
  const [cos, sin] = [Math.cos(theta / 2), Math.sin(theta / 2)];
  const [x, y] = [sin * Math.cos(phi), sin * Math.sin(phi)];
  return [cos, 0, -y, -x, y, -x, cos, 0];
}

export function inverseOf(gate: Gate): Gate {
  if (gate.kind !== 'matrix') return { ...gate, radians: -gate.radians };
  const [ar, ai, br, bi, cr, ci, dr, di] = gate.matrix;
  return { ...gate, matrix: [ar, -ai, cr, -ci, br, -bi, dr, -di] };
}

export function qubitsOf(gate: Gate): number[] {
  const own = gate.kind === 'matrix' ? [gate.target] : gate.kind === 'zz' ? [gate.a, gate.b] : [];
  return [...gate.controls, ...own];
}

export function applyGate(qubits: Qubits, gate: Gate): void {
  const { controls } = gate;
  if (gate.kind === 'matrix') qubits.apply(gate.matrix, gate.target, controls);
  else if (gate.kind === 'phase') qubits.phase(gate.radians, controls);
  else if (controls.length === 0) qubits.zzPhase(gate.radians, gate.a, gate.b);
  else {
    qubits.apply(PAULI_X, gate.b, [gate.a]);
    qubits.apply(rz(gate.radians), gate.b, controls);
    qubits.apply(PAULI_X, gate.b, [gate.a]);
  }
}
