/**
 * The amplitudes of the entangled qubits, in WebAssembly's memory. A qubit is known here by its bit in an amplitude's
 * index, given as a mask. A vector that fits one block takes each gate at once; a larger one queues them.
 */

import { AMPLITUDES, instantiate, type Kernel, type Kernels, type Memory, SUMS } from './kernels.ts';
import { copyOf, isAntidiagonal, isDiagonal, isFlip, isReal, isZero, type Matrix } from './matrix.ts';
import { type Footprint, passesOf } from './passes.ts';

export const MOST_ENTANGLED = 26;

/** Thrown, with the state left as it was, when qubits cannot be entangled. Its message is a sentence for users. */
export class TooManyQubits extends Error {
  override readonly name = 'TooManyQubits';
}

export interface Tuning {
  /** A block holds 2 to this power amplitudes. At least 1. */
  readonly blockBits: number;
  /** How many amplitudes the gates that have been put off may touch between them. */
  readonly backlog: number;
}

/** One qubit's density matrix, not normalised: its diagonal, and the entry below it. */
export interface Density {
  zero: number;
  one: number;
  re: number;
  im: number;
}

interface Gate extends Footprint {
  readonly kernel: Kernel;
  readonly matrix: Matrix;
  /** Those of the controls that must be 1. The others must be 0. */
  readonly ones: number;
}

const PAGE_BYTES = 2 ** 16;

export class Vector {
  /** How many qubits it holds. With none, its amplitude means nothing. */
  width = 0;
  /** Counts the amplitudes touched, or queued to be. */
  work = 0;
  private readonly tuning: Tuning;
  private readonly memory: Memory;
  private readonly kernels: Kernels;
  /** All of memory. */
  private doubles: Float64Array;
  private queue: Gate[] = [];
  private queuedWork = 0;
  /** A measurement asks for the same density twice. `surveyed` is its bit, or 0 once it is stale. */
  private readonly density: Density = { zero: NaN, one: NaN, re: NaN, im: NaN };
  private surveyed = 0;
  private readonly factor = copyOf([0, 0, 0, 0, 0, 0, 0, 0]);

  constructor(tuning: Tuning) {
    this.tuning = tuning;
    try {
      ({ memory: this.memory, kernels: this.kernels } = instantiate());
    } catch (error) {
      throw refusal(error, 2);
    }
    this.doubles = new Float64Array(this.memory.buffer);
  }

  /** Makes room for `width` qubits, or throws TooManyQubits. */
  reserve(width: number): void {
    if (width > MOST_ENTANGLED) {
      throw new TooManyQubits(
        `This would entangle ${width} qubits, and at most ${MOST_ENTANGLED} can be simulated together. ` +
          'Measure or discard some of them first.',
      );
    }
    const missing = AMPLITUDES + (16 << width) - 8 * this.doubles.length;
    if (missing <= 0) return;
    try {
      this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    } catch (error) {
      throw refusal(error, width);
    }
    this.doubles = new Float64Array(this.memory.buffer);
  }

  /** Adds a highest bit, for which there is room, in the state that is the matrix's first column. */
  push(state: Matrix): void {
    this.flush();
    const size = 1 << this.width;
    if (this.width === 0) {
      this.doubles[AMPLITUDES / 8] = 1;
      this.doubles[AMPLITUDES / 8 + 1] = 0;
    }
    this.copy(size - 1, 0, size, state[4], state[5]);
    if (!isZero(state[0] - 1, state[1])) this.copy(size - 1, 0, 0, state[0], state[1]);
    this.width++;
  }

  /** Keeps the half where the bit has this outcome, normalised. Higher bits move down a place. */
  remove(bit: number, outcome: 0 | 1): void {
    const { zero, one } = this.densityOf(bit);
    this.copy(this.allBits & ~bit, outcome * bit, 0, 1 / Math.sqrt(outcome === 1 ? one : zero), 0);
    this.width--;
  }

  /** Acts where, of the bits in `controls`, just those in `ones` are 1. */
  apply(matrix: Matrix, target: number, controls: number, ones: number): void {
    const { kernels } = this;
    if (isDiagonal(matrix)) {
      this.scale(matrix[0], matrix[1], controls | target, ones);
      this.scale(matrix[6], matrix[7], controls | target, ones | target);
    } else if (isAntidiagonal(matrix)) {
      this.submit(isFlip(matrix) ? kernels.flip : kernels.antidiagonal, matrix, target, controls, ones);
    } else {
      this.submit(isReal(matrix) ? kernels.real : kernels.general, matrix, target, controls, ones);
    }
  }

  /** The answer is overwritten by the next. */
  densityOf(bit: number): Readonly<Density> {
    const { density, doubles } = this;
    if (this.surveyed === bit) return density;
    this.flush();
    const free = this.allBits & ~bit;
    const inner = free & this.lowBits;
    density.zero = density.one = density.re = density.im = 0;
    let origin = 0;
    do {
      this.kernels.survey(inner, origin, bit);
      density.zero += doubles[SUMS] + doubles[SUMS + 1];
      density.one += doubles[SUMS + 2] + doubles[SUMS + 3];
      density.re += doubles[SUMS + 4] + doubles[SUMS + 5];
      density.im += doubles[SUMS + 6] - doubles[SUMS + 7];
      origin = nextSubset(origin, free & ~inner);
    } while (origin !== 0);
    this.work += 1 << this.width;
    this.surveyed = bit;
    return density;
  }

  /** Real and imaginary parts in turn. A view, good until the vector changes. */
  amplitudes(): Float64Array {
    this.flush();
    this.work += 1 << this.width;
    return this.doubles.subarray(AMPLITUDES / 8, AMPLITUDES / 8 + (2 << this.width));
  }

  /** Copies the amplitude at an index into a matrix. */
  read(index: number, into: number[], at: number): void {
    this.flush();
    into[at] = this.doubles[AMPLITUDES / 8 + 2 * index];
    into[at + 1] = this.doubles[AMPLITUDES / 8 + 2 * index + 1];
  }

  /** There must be room. */
  load(width: number, amplitudes: Float64Array): void {
    this.clear();
    this.doubles.set(amplitudes, AMPLITUDES / 8);
    this.width = width;
    this.work += 1 << width;
  }

  clear(): void {
    if (this.queue.length > 0) this.queue = [];
    this.width = this.queuedWork = this.surveyed = 0;
  }

  private get allBits(): number {
    return (1 << this.width) - 1;
  }

  /** No kernel is given more than a block: the engine can only change to optimised code between calls. */
  private get lowBits(): number {
    return (1 << this.tuning.blockBits) - 1;
  }

  private copy(free: number, base: number, to: number, re: number, im: number): void {
    const inner = free & this.lowBits;
    const count = 1 << countBits(inner);
    this.doubles[0] = re;
    this.doubles[1] = im;
    let origin = 0;
    let done = 0;
    do {
      this.kernels.copy(inner, base | origin, to + done);
      done += count;
      origin = nextSubset(origin, free & ~inner);
    } while (origin !== 0);
    this.work += done;
    this.surveyed = 0;
  }

  private scale(re: number, im: number, controls: number, ones: number): void {
    if (isZero(re - 1, im)) return;
    this.factor[0] = re;
    this.factor[1] = im;
    this.submit(this.kernels.scale, this.factor, 0, controls, ones);
  }

  private submit(kernel: Kernel, matrix: Matrix, target: number, controls: number, ones: number): void {
    const touched = 1 << (this.width - countBits(controls));
    this.work += touched;
    this.surveyed = 0;
    if (this.width <= this.tuning.blockBits) {
      this.run(kernel, matrix, this.allBits & ~(target | controls), ones, target);
      return;
    }
    // However many controls a gate has, every block has to be asked about it.
    const cost = Math.max(touched, 1 << (this.width - 4));
    if (this.queuedWork + cost > this.tuning.backlog) this.flush();
    this.queue.push({ kernel, matrix: copyOf(matrix), target, controls, ones });
    this.queuedWork += cost;
  }

  private flush(): void {
    if (this.queue.length === 0) return;
    for (const { block, gates } of passesOf(this.queue, this.tuning.blockBits)) {
      let origin = 0;
      do {
        for (const { kernel, matrix, target, controls, ones } of gates) {
          if (((origin ^ ones) & controls & ~block) !== 0) continue;
          this.run(kernel, matrix, block & ~(target | controls), origin | ones, target);
        }
        origin = nextSubset(origin, this.allBits & ~block);
      } while (origin !== 0);
    }
    this.queue = [];
    this.queuedWork = 0;
  }

  private run(kernel: Kernel, matrix: Matrix, free: number, base: number, target: number): void {
    for (let at = 0; at < 8; at++) this.doubles[at] = matrix[at];
    kernel(free, base, target);
  }
}

/** The subsets of a mask ascend from 0, and after the last comes 0 again. */
function nextSubset(subset: number, mask: number): number {
  return (subset - mask) & mask;
}

function countBits(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Engines report a lack of memory as a RangeError. Anything else is a bug, and is passed on. */
export function refusal(error: unknown, width: number): unknown {
  if (!(error instanceof RangeError)) return error;
  return new TooManyQubits(`There is not enough memory to simulate ${width} entangled qubits.`, { cause: error });
}
