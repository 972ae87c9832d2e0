/** A state as its readers see it: a phase, times a vector over some qubits, times two amplitudes for each other. */

import { type Matrix, squared } from './matrix.ts';

export interface Amplitude {
  /** '0' or '1' for each qubit asked for, in order. */
  readonly bits: string;
  readonly re: number;
  readonly im: number;
}

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export interface Factor {
  /** Its bit in an index of the vector, as a mask, or 0 when it is outside the vector. */
  readonly bit: number;
  /** Outside the vector, its state is the first column. */
  readonly frame: Matrix;
}

export interface Product {
  readonly phase: Complex;
  /** Real and imaginary parts in turn. Just 1 when nothing is entangled. */
  readonly vector: Float64Array;
  /** The qubits asked for, in order. */
  readonly factors: readonly Factor[];
}

export function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** The amplitudes of 0 and 1 of a qubit outside the vector, normalised. */
export function amplitudesOf({ frame }: Factor): [Complex, Complex] {
  const norm = Math.sqrt(squared(frame[0], frame[1]) + squared(frame[4], frame[5]));
  return [
    { re: frame[0] / norm, im: frame[1] / norm },
    { re: frame[4] / norm, im: frame[5] / norm },
  ];
}
