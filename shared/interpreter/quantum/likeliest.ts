/**
 * The likeliest basis states of a product. Multiplying by the same state of another qubit keeps both the order of
 * chances and the order of bits, so the best of a product come from the best of its parts, and no more are ever held.
 */

import { squared } from './matrix.ts';
import { type Amplitude, amplitudesOf, type Complex, type Product, times } from './product.ts';

export interface Likeliest {
  readonly amplitudes: Amplitude[];
  readonly rest: number;
}

interface Ranked<Key> {
  readonly chance: number;
  /** Orders as the bits do. */
  readonly key: Key;
}

interface Entry extends Ranked<number> {
  readonly index: number;
}

interface Candidate extends Ranked<bigint> {
  readonly amplitude: Complex;
}

const LEAST_CHANCE = 1e-14;
/** Chances that differ by less than this part are tied, so that rounding does not choose among equals. */
const TIE = 1e-9;
/** A remainder below this is the rounding of the sum. */
const LEAST_REST = 1e-13;
const RUN = 256;
/** Odd, so that its multiples reach every run, and near 2^32 over the golden ratio, so that they scatter. */
const SCATTER = 0x9e3779b1;

export function likeliestOf({ phase, vector, factors }: Product, limit: number): Likeliest {
  if (limit < 1) return { amplitudes: [], rest: 1 };
  const places = factors.map((factor, at) => ({ factor, weight: 1n << BigInt(factors.length - 1 - at) }));
  const inside = places.filter(({ factor }) => factor.bit !== 0);
  const bits = inside.map(({ factor }) => factor.bit);
  const { entries, total } = bestEntries(vector, bits, Math.floor(limit));
  const norm = Math.sqrt(total);
  let best = entries.map(({ index, chance }): Candidate => {
    const key = inside.reduce((sum, { factor, weight }) => (index & factor.bit ? sum | weight : sum), 0n);
    const amplitude = times(phase, { re: vector[2 * index] / norm, im: vector[2 * index + 1] / norm });
    return { chance: chance / total, key, amplitude };
  });
  for (const { factor, weight } of places) {
    if (factor.bit !== 0) continue;
    const [zero, one] = amplitudesOf(factor);
    best = [...extended(best, zero, 0n), ...extended(best, one, weight)];
    if (best.length > limit) best = best.sort(likelierFirst).slice(0, limit);
  }
  const rest = 1 - best.reduce((sum, { chance }) => sum + chance, 0);
  const leading = 1n << BigInt(factors.length);
  const amplitudes = best
    .sort(lowerFirst)
    .map(({ key, amplitude }) => ({ bits: (leading | key).toString(2).slice(1), ...amplitude }));
  return { amplitudes, rest: rest < LEAST_REST ? 0 : rest };
}

function extended(candidates: readonly Candidate[], by: Complex, weight: bigint): Candidate[] {
  const share = squared(by.re, by.im);
  return candidates
    .filter(({ chance }) => chance * share > LEAST_CHANCE)
    .map(({ chance, key, amplitude }) => ({
      chance: chance * share,
      key: key | weight,
      amplitude: times(amplitude, by),
    }));
}

/** The best of the vector, in no order, and the sum of all its chances. `bits` has the most significant first. */
function bestEntries(
  vector: Float64Array,
  bits: readonly number[],
  limit: number,
): { entries: Entry[]; total: number } {
  const size = vector.length / 2;
  const run = Math.min(RUN, size);
  const keyOf = (index: number): number => bits.reduce((key, bit) => 2 * key + (index & bit ? 1 : 0), 0);
  const keysInRun = Int32Array.from({ length: run }, (_, index) => keyOf(index));
  let entries: Entry[] = [];
  let worst: Ranked<number> = { chance: LEAST_CHANCE, key: -1 };
  let total = 0;
  // Taken in order, chances that keep rising would each displace an earlier one.
  for (let step = 0; step < size; step += run) {
    const first = Math.imul(step, SCATTER) & (size - 1);
    const firstKey = keyOf(first);
    const [tiedFrom, tiedTo, worstKey] = [worst.chance * (1 - TIE), worst.chance * (1 + TIE), worst.key];
    let sum = 0;
    for (let at = 0; at < run; at++) {
      const index = first + at;
      const chance = squared(vector[2 * index], vector[2 * index + 1]);
      sum += chance;
      if (chance < tiedFrom) continue;
      const key = firstKey | keysInRun[at];
      if (chance > tiedTo || key < worstKey) entries.push({ chance, key, index });
    }
    total += sum;
    if (entries.length < 2 * limit) continue;
    entries = entries.sort(likelierFirst).slice(0, limit);
    worst = entries[limit - 1];
  }
  return { entries: entries.sort(likelierFirst).slice(0, limit), total };
}

function likelierFirst<Key extends number | bigint>(a: Ranked<Key>, b: Ranked<Key>): number {
  return Math.abs(a.chance - b.chance) > TIE * a.chance ? b.chance - a.chance : lowerFirst(a, b);
}

function lowerFirst<Key extends number | bigint>(a: Ranked<Key>, b: Ranked<Key>): number {
  return a.key < b.key ? -1 : 1;
}
