/** The qubits of one run, by id. Ids given must be live and distinct, and all randomness is the caller's. */

import { type Likeliest, likeliestOf } from './likeliest.ts';
import { assign, copyOf, IDENTITY, isZero, type Matrix, setDiagonal } from './matrix.ts';
import type { Amplitude, Complex, Factor, Product } from './product.ts';
import { type Qubit, State } from './state.ts';
import { substateOf } from './substate.ts';
import { refusal, type Tuning } from './vector.ts';

export type { Matrix } from './matrix.ts';
export type { Amplitude } from './product.ts';
export { MOST_ENTANGLED, TooManyQubits } from './vector.ts';

/** Never changes, and may be restored many times, into any Qubits. Only `bytes` is meant for the caller. */
export interface QubitsSnapshot {
  readonly bytes: number;
  readonly phase: Complex;
  /** By id, undefined where none is live. */
  readonly factors: readonly (Factor | undefined)[];
  readonly width: number;
  readonly vector: Float64Array | undefined;
}

/** A block of 256 KiB stays in a second-level cache, and the backlog is eight gates on 24 qubits. */
const TUNING: Tuning = { blockBits: 14, backlog: 2 ** 27 };
/** A chance this near to 0 or 1 is taken as certain. */
const CERTAIN = 1e-14;
const BYTES_PER_QUBIT = 128;
const NONE: readonly number[] = [];

export class Qubits {
  private readonly state: State;
  /** By id. The records outlast their qubits, so that the next shot allocates nothing. */
  private readonly qubits: Qubit[] = [];
  private liveCount = 0;
  /** Every id below this is live. */
  private firstUnused = 0;
  /** What was done outside the vector. */
  private ownWork = 0;
  private readonly controls: Qubit[] = [];
  private readonly gate = copyOf(IDENTITY);

  constructor(tuning: Partial<Tuning> = {}) {
    this.state = new State({ ...TUNING, ...tuning });
  }

  get count(): number {
    return this.liveCount;
  }

  /** Grows by about the number of amplitudes that each call touches or queues work for, and is never reset. */
  get work(): number {
    return this.ownWork + this.state.work;
  }

  /** What a snapshot would take now. */
  get bytes(): number {
    const { width } = this.state;
    return BYTES_PER_QUBIT * (this.liveCount + 1) + (width === 0 ? 0 : 16 << width);
  }

  /** Ascending. */
  live(): number[] {
    const ids: number[] = [];
    for (let id = 0; ids.length < this.liveCount; id++) if (this.qubits[id].live) ids.push(id);
    return ids;
  }

  has(qubit: number): boolean {
    return this.qubits[qubit]?.live ?? false;
  }

  /** The lowest unused id, in state 0. */
  allocate(): number {
    let id = this.firstUnused;
    while (id < this.qubits.length && this.qubits[id].live) id++;
    this.revive(id, 0, IDENTITY);
    this.firstUnused = id + 1;
    return id;
  }

  /** Acts where all the controls are 1. Throws TooManyQubits. */
  apply(matrix: Matrix, target: number, controls: readonly number[] = NONE): void {
    const count = this.gather(controls);
    // Arrays of whole numbers are stored differently, and the copy spares all later code from telling them apart.
    if (count >= 0) this.state.apply(assign(this.gate, matrix), this.qubits[target], this.controls, count);
  }

  /** exp(-i·radians·Z⊗Z/2). Throws TooManyQubits. */
  zzPhase(radians: number, a: number, b: number): void {
    const [cos, sin] = [Math.cos(radians / 2), Math.sin(radians / 2)];
    const [cosTwice, sinTwice] = [cos * cos - sin * sin, 2 * cos * sin];
    const target = this.qubits[b];
    // Rz(-2θ) under a control, then Rz(θ). The half that can be refused goes first.
    const count = this.gather([a]);
    const { state, gate, controls } = this;
    if (count >= 0) state.apply(setDiagonal(gate, cosTwice, sinTwice, cosTwice, -sinTwice), target, controls, count);
    state.apply(setDiagonal(gate, cos, -sin, cos, sin), target, controls, 0);
  }

  /** Multiplies by e^(i·radians) where all the controls are 1, so everywhere with none. Throws TooManyQubits. */
  phase(radians: number, controls: readonly number[] = NONE): void {
    const count = this.gather(controls);
    if (count >= 0) this.state.phase(Math.cos(radians), Math.sin(radians), this.controls, count);
  }

  /** Exactly 0 or 1 when very near it, so that rounding never yields an impossible outcome. */
  chanceOfOne(qubit: number): number {
    this.ownWork += 2;
    const { zero, one } = this.state.densityOf(this.qubits[qubit]);
    const chance = one / (zero + one);
    if (chance < CERTAIN) return 0;
    return chance > 1 - CERTAIN ? 1 : chance;
  }

  /** Projects onto an outcome whose chance is above 0, and renormalises. The qubit stays live. */
  collapse(qubit: number, outcome: 0 | 1): void {
    this.ownWork += 2;
    this.state.collapse(this.qubits[qubit], outcome);
  }

  /** Frees a qubit that has just been collapsed. */
  release(qubit: number): void {
    const record = this.qubits[qubit];
    if (record.bit !== 0) throw new RangeError(`Qubit ${qubit} was released without being collapsed`);
    record.live = false;
    this.liveCount--;
    this.firstUnused = Math.min(this.firstUnused, qubit);
  }

  /** Of the reduced state, so shorter than 1 for an entangled qubit. */
  bloch(qubit: number): [x: number, y: number, z: number] {
    this.ownWork += 2;
    const { zero, one, re, im } = this.state.densityOf(this.qubits[qubit]);
    const total = zero + one;
    return [(2 * re) / total, (2 * im) / total, (zero - one) / total];
  }

  /**
   * Over `live()`, in that order: the `limit` likeliest basis states with a chance above 1e-14, sorted by bits, and
   * the total chance of all that are left out. Ties for the last places go to the lowest bits.
   */
  likeliest(limit: number): Likeliest {
    return likeliestOf(this.productOver(this.live()), limit);
  }

  /**
   * The state of just these qubits, at most 20, in the order given: every amplitude of non-zero chance, sorted by bits
   * and up to a global phase. Undefined when they are entangled with others. Disturbs nothing.
   */
  stateOf(qubits: readonly number[]): Amplitude[] | undefined {
    const amplitudes = substateOf(this.productOver(qubits));
    this.ownWork += amplitudes?.length ?? 0;
    return amplitudes;
  }

  /** Throws TooManyQubits when there is no memory for the copy. */
  snapshot(): QubitsSnapshot {
    const { state } = this;
    const { width, re, im } = state;
    const factors = this.qubits.map(({ live, bit, frame }) => (live ? { bit, frame: copyOf(frame) } : undefined));
    this.ownWork += 2 * this.liveCount;
    try {
      const vector = width === 0 ? undefined : state.vector.amplitudes().slice();
      return { bytes: this.bytes, phase: { re, im }, factors, width, vector };
    } catch (error) {
      throw refusal(error, width);
    }
  }

  /** Throws TooManyQubits when there is no memory for it. */
  restore({ phase, factors, width, vector }: QubitsSnapshot): void {
    const { state } = this;
    if (vector !== undefined) state.vector.reserve(width);
    this.clear();
    for (let id = 0; id < factors.length; id++) {
      const factor = factors[id];
      if (factor !== undefined) this.revive(id, factor.bit, factor.frame);
    }
    if (vector !== undefined) state.load(this.qubits, width, vector);
    state.re = phase.re;
    state.im = phase.im;
  }

  /** Leaves no qubits, and keeps the memory for the next shot. */
  clear(): void {
    for (const qubit of this.qubits) qubit.live = false;
    this.liveCount = this.firstUnused = 0;
    this.state.clear();
  }

  private revive(id: number, bit: number, frame: Matrix): void {
    while (this.qubits.length <= id) this.qubits.push({ live: false, bit: 0, frame: copyOf(IDENTITY) });
    const qubit = this.qubits[id];
    qubit.live = true;
    qubit.bit = bit;
    assign(qubit.frame, frame);
    this.liveCount++;
    this.ownWork += 2;
  }

  /** Lists the controls that are not known to be 1, and gives how many, or -1 when one is known to be 0. */
  private gather(ids: readonly number[]): number {
    this.ownWork += 2;
    let count = 0;
    for (let at = 0; at < ids.length; at++) {
      const control = this.qubits[ids[at]];
      const { bit, frame } = control;
      if (bit === 0 && isZero(frame[4], frame[5])) return -1;
      if (bit !== 0 || !isZero(frame[0], frame[1])) this.controls[count++] = control;
    }
    return count;
  }

  /** The frames of the other qubits stay owed, since they cannot change what is read of these. */
  private productOver(ids: readonly number[]): Product {
    const { state } = this;
    const factors = ids.map((id) => this.qubits[id]);
    const inside = factors.filter(({ bit }) => bit !== 0);
    for (const qubit of inside) state.settle(qubit);
    this.ownWork += 2 * ids.length;
    const vector = inside.length === 0 ? Float64Array.of(1, 0) : state.vector.amplitudes();
    return { phase: { re: state.re, im: state.im }, vector, factors };
  }
}
