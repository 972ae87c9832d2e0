/** Arithmetic on one-qubit gates. Results go into a matrix that the caller owns, so that a shot allocates nothing. */

/** A 2×2 unitary by rows, each entry as its real and imaginary part. */
export type Matrix = readonly [number, number, number, number, number, number, number, number];
export type MutableMatrix = [...Matrix];

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 0, 1, 0];
export const FLIP: Matrix = [0, 0, 1, 0, 1, 0, 0, 0];

/** A difference between entries or amplitudes that rounding can explain. */
const ROUNDING = 1e-14;

/** Starts as NaN, so that the engine stores doubles from the first and never has to convert the array. */
export function copyOf(matrix: Matrix): MutableMatrix {
  return assign([NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN], matrix);
}

export function assign(into: MutableMatrix, matrix: Matrix): MutableMatrix {
  for (let at = 0; at < 8; at++) into[at] = matrix[at];
  return into;
}

export function setDiagonal(into: MutableMatrix, re0: number, im0: number, re1: number, im1: number): MutableMatrix {
  into[0] = re0;
  into[1] = im0;
  into[2] = into[3] = into[4] = into[5] = 0;
  into[6] = re1;
  into[7] = im1;
  return into;
}

/** `into` may be `right`, but not `left`. */
export function multiply(into: MutableMatrix, left: Matrix, right: Matrix): MutableMatrix {
  for (let column = 0; column < 4; column += 2) {
    const re0 = right[column];
    const im0 = right[column + 1];
    const re1 = right[column + 4];
    const im1 = right[column + 5];
    into[column] = left[0] * re0 - left[1] * im0 + left[2] * re1 - left[3] * im1;
    into[column + 1] = left[0] * im0 + left[1] * re0 + left[2] * im1 + left[3] * re1;
    into[column + 4] = left[4] * re0 - left[5] * im0 + left[6] * re1 - left[7] * im1;
    into[column + 5] = left[4] * im0 + left[5] * re0 + left[6] * im1 + left[7] * re1;
  }
  return into;
}

/**
 * The true inverse, into another matrix. A long product drifts from being unitary, and its adjoint would add that
 * drift to the state at every use.
 */
export function invert(into: MutableMatrix, m: Matrix): MutableMatrix {
  const re = m[0] * m[6] - m[1] * m[7] - m[2] * m[4] + m[3] * m[5];
  const im = m[0] * m[7] + m[1] * m[6] - m[2] * m[5] - m[3] * m[4];
  const size = squared(re, im);
  for (let at = 0; at < 8; at += 2) {
    const diagonal = at === 0 || at === 6;
    const from = diagonal ? 6 - at : at;
    const factor = (diagonal ? 1 : -1) / size;
    into[at] = factor * (m[from] * re + m[from + 1] * im);
    into[at + 1] = factor * (m[from + 1] * re - m[from] * im);
  }
  return into;
}

export function squared(re: number, im: number): number {
  return re * re + im * im;
}

export function isZero(re: number, im: number): boolean {
  return squared(re, im) < ROUNDING * ROUNDING;
}

export function isDiagonal(m: Matrix): boolean {
  return isZero(m[2], m[3]) && isZero(m[4], m[5]);
}

export function isAntidiagonal(m: Matrix): boolean {
  return isZero(m[0], m[1]) && isZero(m[6], m[7]);
}

export function isScalar(m: Matrix): boolean {
  return isDiagonal(m) && isZero(m[0] - m[6], m[1] - m[7]);
}

export function isIdentity(m: Matrix): boolean {
  return isScalar(m) && isZero(m[0] - 1, m[1]);
}

export function isFlip(m: Matrix): boolean {
  return isAntidiagonal(m) && isZero(m[2] - 1, m[3]) && isZero(m[4] - 1, m[5]);
}

export function isReal(m: Matrix): boolean {
  return isZero(m[1], m[3]) && isZero(m[5], m[7]);
}
