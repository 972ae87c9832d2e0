/**
 * How a quantum state is held, and how gates and measurements change it.
 *
 * Every qubit has a frame, the product of the one-qubit gates that it has met and that nothing has yet needed. Outside
 * the vector a qubit's state is its frame applied to 0; inside, the frame is still owed to the vector. So a one-qubit
 * gate is only ever a 2×2 product, and a qubit joins the vector only when a controlled gate leaves no other way.
 */

import {
  assign,
  copyOf,
  FLIP,
  IDENTITY,
  invert,
  isAntidiagonal,
  isDiagonal,
  isIdentity,
  isScalar,
  isZero,
  type Matrix,
  type MutableMatrix,
  multiply,
  setDiagonal,
  squared,
} from './matrix.ts';
import { type Density, type Tuning, Vector } from './vector.ts';

export interface Qubit {
  live: boolean;
  /** Its bit in an index of the vector, as a mask, or 0 when it is outside the vector. */
  bit: number;
  readonly frame: MutableMatrix;
}

export class State {
  /** The global phase. */
  re = 1;
  im = 0;
  private readonly tuning: Tuning;
  private made: Vector | undefined;
  /** The first `width` are the qubits in the vector, from its lowest bit up. */
  private readonly members: Qubit[] = [];
  private readonly inverse = copyOf(IDENTITY);
  private readonly seen = copyOf(IDENTITY);
  private readonly kick = copyOf(IDENTITY);
  private readonly density: Density = { zero: NaN, one: NaN, re: NaN, im: NaN };

  constructor(tuning: Tuning) {
    this.tuning = tuning;
  }

  get vector(): Vector {
    this.made ??= new Vector(this.tuning);
    return this.made;
  }

  get width(): number {
    return this.made === undefined ? 0 : this.made.width;
  }

  get work(): number {
    return this.made === undefined ? 0 : this.made.work;
  }

  /** The controls are the first `count` of the list, and none is known to be 0 or 1. */
  apply(matrix: Matrix, target: Qubit, controls: readonly Qubit[], count: number): void {
    if (count === 0) {
      multiply(target.frame, matrix, target.frame);
      if (target.bit !== 0) this.limitFrames(target);
      return;
    }
    // Moved from after the frame to before it, the gate becomes this.
    const { seen } = this;
    multiply(seen, invert(this.inverse, target.frame), multiply(seen, matrix, target.frame));
    if (target.bit === 0 ? isDiagonal(seen) : isScalar(seen)) {
      // The target is in an eigenstate, so all that happens is a phase on the controls.
      this.phase(seen[0], seen[1], controls, count);
      return;
    }

    let width = this.width + (target.bit === 0 ? 1 : 0);
    for (let at = 0; at < count; at++) if (controls[at].bit === 0) width++;
    this.vector.reserve(width);

    let mask = 0;
    let ones = 0;
    for (let at = 0; at < count; at++) {
      const control = controls[at];
      // A frame that takes 0 and 1 to 0 and 1 can go on waiting. If it exchanges them, the control is on 0.
      if (control.bit === 0 || !isSparse(control.frame)) this.settle(control);
      mask |= control.bit;
      if (isDiagonal(control.frame)) ones |= control.bit;
    }
    const waits = target.bit !== 0 && isSparse(seen);
    if (!waits) this.settle(target);
    this.vector.apply(waits ? seen : matrix, target.bit, mask, ones);
  }

  /** Multiplies by a unit number where the controls, given as for `apply`, are all 1. */
  phase(re: number, im: number, controls: readonly Qubit[], count: number): void {
    if (count === 0) this.turn(re, im);
    else if (!isZero(re - 1, im))
      this.apply(setDiagonal(this.kick, 1, 0, re, im), controls[count - 1], controls, count - 1);
  }

  /** The answer is overwritten by the next. */
  densityOf(qubit: Qubit): Readonly<Density> {
    if (qubit.bit !== 0) {
      this.settle(qubit);
      return this.vector.densityOf(qubit.bit);
    }
    const { density } = this;
    const { frame } = qubit;
    density.zero = squared(frame[0], frame[1]);
    density.one = squared(frame[4], frame[5]);
    density.re = frame[0] * frame[4] + frame[1] * frame[5];
    density.im = frame[0] * frame[5] - frame[1] * frame[4];
    return density;
  }

  /** Leaves the qubit outside the vector, with an amplitude of exactly 1. */
  collapse(qubit: Qubit, outcome: 0 | 1): void {
    if (qubit.bit === 0) this.turn(qubit.frame[4 * outcome], qubit.frame[4 * outcome + 1]);
    else this.remove(qubit, outcome);
    assign(qubit.frame, outcome === 1 ? FLIP : IDENTITY);
  }

  /** Hands the qubit's frame to the vector, which the qubit joins, in room already reserved, if it is outside. */
  settle(qubit: Qubit): void {
    const { vector } = this;
    if (qubit.bit === 0) {
      qubit.bit = 1 << vector.width;
      this.members[vector.width] = qubit;
      vector.push(qubit.frame);
    } else if (!isIdentity(qubit.frame)) {
      vector.apply(qubit.frame, qubit.bit, 0, 0);
    }
    assign(qubit.frame, IDENTITY);
  }

  /** Takes these as the amplitudes, in room already reserved, of those of the qubits that have a bit. */
  load(qubits: readonly Qubit[], width: number, amplitudes: Float64Array): void {
    for (const qubit of qubits) if (qubit.live && qubit.bit !== 0) this.members[31 - Math.clz32(qubit.bit)] = qubit;
    this.vector.load(width, amplitudes);
  }

  clear(): void {
    this.made?.clear();
    this.re = 1;
    this.im = 0;
  }

  /** Turns the global phase by the argument of a number. */
  private turn(byRe: number, byIm: number): void {
    const re = this.re * byRe - this.im * byIm;
    const im = this.re * byIm + this.im * byRe;
    const norm = Math.sqrt(squared(re, im));
    this.re = re / norm;
    this.im = im / norm;
  }

  private remove(qubit: Qubit, outcome: 0 | 1): void {
    const { vector, members, seen } = this;
    this.settle(qubit);
    vector.remove(qubit.bit, outcome);
    for (let at = 31 - Math.clz32(qubit.bit); at < vector.width; at++) {
      members[at] = members[at + 1];
      members[at].bit = 1 << at;
    }
    qubit.bit = 0;
    if (vector.width > 1) return;

    // One qubit has nothing to be entangled with. Its amplitudes become the first column of a unitary.
    const last = members[0];
    vector.read(0, seen, 0);
    vector.read(1, seen, 4);
    seen[2] = -seen[4];
    seen[3] = seen[5];
    seen[6] = seen[0];
    seen[7] = -seen[1];
    assign(last.frame, multiply(seen, last.frame, seen));
    last.bit = 0;
    vector.clear();
  }

  /** Reading the whole state settles every frame in one call, so a large vector may be owed only a few. */
  private limitFrames(newest: Qubit): void {
    const { width } = this;
    let allowed = (this.tuning.backlog >> (width + 1)) - 1;
    if (allowed >= width) return;
    for (let at = 0; at < width; at++) {
      const member = this.members[at];
      if (member !== newest && !isIdentity(member.frame) && allowed-- <= 0) this.settle(member);
    }
  }
}

function isSparse(matrix: Matrix): boolean {
  return isDiagonal(matrix) || isAntidiagonal(matrix);
}
