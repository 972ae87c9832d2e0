/** The state of some qubits alone, which exists when the vector splits into their part times the others' part. */

import { squared } from './matrix.ts';
import { type Amplitude, amplitudesOf, type Complex, type Product, times } from './product.ts';

/** Below this, a chance is what rounding left of 0. */
const NO_CHANCE = 1e-24;
/** The squared distance from a product at which qubits count as entangled. */
const ENTANGLED = 1e-14;

/** Sorted by bits. The phase is the true one when the factors are all the qubits there are. */
export function substateOf({ phase, vector, factors }: Product): Amplitude[] | undefined {
  const asked = factors.reduce((mask, { bit }) => mask | bit, 0);
  const pivot = largestOf(vector);
  if (asked !== vector.length / 2 - 1 && !splits(vector, asked, pivot)) return undefined;

  // When it splits, any slice with the other qubits fixed is a multiple of the state. The pivot's is the most exact.
  const slice = pivot & ~asked;
  let total = 0;
  let subset = 0;
  do {
    total += squared(vector[2 * (slice | subset)], vector[2 * (slice | subset) + 1]);
    subset = (subset - asked) & asked;
  } while (subset !== 0);

  const amplitudes: Amplitude[] = [];
  const own = factors.map((factor) => (factor.bit === 0 ? amplitudesOf(factor) : undefined));
  const visit = (bits: string, index: number, weight: Complex): void => {
    if (bits.length === factors.length) {
      const { re, im } = times(weight, { re: vector[2 * index], im: vector[2 * index + 1] });
      if (squared(re, im) > NO_CHANCE) amplitudes.push({ bits, re, im });
    } else if (squared(weight.re, weight.im) > NO_CHANCE) {
      const pair = own[bits.length];
      visit(`${bits}0`, index, pair ? times(weight, pair[0]) : weight);
      visit(`${bits}1`, index | factors[bits.length].bit, pair ? times(weight, pair[1]) : weight);
    }
  };
  visit('', slice, times(phase, { re: 1 / Math.sqrt(total), im: 0 }));
  return amplitudes;
}

function largestOf(vector: Float64Array): number {
  let largest = 0;
  let most = 0;
  for (let at = 0; at < vector.length; at += 2) {
    const chance = squared(vector[at], vector[at + 1]);
    if (chance <= most) continue;
    most = chance;
    largest = at / 2;
  }
  return largest;
}

/** As a table with a row for each value of the asked bits, the vector must have rank 1: every 2×2 minor vanishes. */
function splits(vector: Float64Array, asked: number, pivot: number): boolean {
  const [pivotRe, pivotIm] = [vector[2 * pivot], vector[2 * pivot + 1]];
  const allowed = ENTANGLED * squared(pivotRe, pivotIm);
  let distance = 0;
  for (let index = 0; 2 * index < vector.length && distance <= allowed; index++) {
    const row = 2 * ((index & asked) | (pivot & ~asked));
    const column = 2 * ((pivot & asked) | (index & ~asked));
    const re = vector[2 * index] * pivotRe - vector[2 * index + 1] * pivotIm;
    const im = vector[2 * index] * pivotIm + vector[2 * index + 1] * pivotRe;
    distance += squared(
      re - (vector[row] * vector[column] - vector[row + 1] * vector[column + 1]),
      im - (vector[row] * vector[column + 1] + vector[row + 1] * vector[column]),
    );
  }
  return distance <= allowed;
}
