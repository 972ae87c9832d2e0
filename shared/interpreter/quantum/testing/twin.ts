/** The slow twin of Qubits: every live qubit in one plain vector, and every method straight from its definition. */

import type { Amplitude, Matrix } from '../qubits.ts';

type Complex = readonly [re: number, im: number];

const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const plus = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
const conjugate = (a: Complex): Complex => [a[0], -a[1]];
const chanceOf = (a: Complex): number => a[0] ** 2 + a[1] ** 2;
const turned = (a: Complex, radians: number): Complex => times(a, [Math.cos(radians), Math.sin(radians)]);

export class Twin {
  /** From the lowest bit of an index up. Both arrays are replaced and never changed, so a copy may share them. */
  private ids: readonly number[] = [];
  private vector: readonly Complex[] = [[1, 0]];

  copy(): Twin {
    return Object.assign(new Twin(), this);
  }

  live(): number[] {
    return this.ids.toSorted((a, b) => a - b);
  }

  allocate(): number {
    let id = 0;
    while (this.ids.includes(id)) id++;
    this.ids = [...this.ids, id];
    this.vector = [...this.vector, ...this.vector.map((): Complex => [0, 0])];
    return id;
  }

  apply(matrix: Matrix, target: number, controls: readonly number[] = []): void {
    const [bit, mask] = [this.maskOf([target]), this.maskOf(controls)];
    this.vector = this.vector.map((amplitude, index, old) => {
      if ((index & mask) !== mask) return amplitude;
      const row = index & bit ? 4 : 0;
      const fromZero = times([matrix[row], matrix[row + 1]], old[index & ~bit]);
      return plus(fromZero, times([matrix[row + 2], matrix[row + 3]], old[index | bit]));
    });
  }

  zzPhase(radians: number, a: number, b: number): void {
    const both = this.maskOf([a, b]);
    const agree = (index: number): boolean => (index & both) === 0 || (index & both) === both;
    this.vector = this.vector.map((amplitude, index) => turned(amplitude, (agree(index) ? -radians : radians) / 2));
  }

  phase(radians: number, controls: readonly number[] = []): void {
    const mask = this.maskOf(controls);
    this.vector = this.vector.map((amplitude, index) => turned(amplitude, (index & mask) === mask ? radians : 0));
  }

  chanceOfOne(qubit: number): number {
    const bit = this.maskOf([qubit]);
    return this.vector.reduce((sum, amplitude, index) => (index & bit ? sum + chanceOf(amplitude) : sum), 0);
  }

  collapse(qubit: number, outcome: 0 | 1): void {
    const bit = this.maskOf([qubit]);
    const kept = this.vector.map((amplitude, index): Complex => ((index & bit) === outcome * bit ? amplitude : [0, 0]));
    const norm = Math.sqrt(kept.reduce((sum, amplitude) => sum + chanceOf(amplitude), 0));
    this.vector = kept.map((amplitude) => times(amplitude, [1 / norm, 0]));
  }

  release(qubit: number): void {
    const bit = this.maskOf([qubit]);
    const kept = this.chanceOfOne(qubit) > 0.5 ? bit : 0;
    this.vector = this.vector.filter((_, index) => (index & bit) === kept);
    this.ids = this.ids.filter((id) => id !== qubit);
  }

  bloch(qubit: number): [x: number, y: number, z: number] {
    const [re, im] = this.densityOf([qubit])[1][0];
    return [2 * re, 2 * im, 1 - 2 * this.chanceOfOne(qubit)];
  }

  likeliest(limit: number): { amplitudes: Amplitude[]; rest: number } {
    const live = this.live();
    const byBits = (a: Amplitude, b: Amplitude): number => (a.bits < b.bits ? -1 : 1);
    const chance = ({ re, im }: Amplitude): number => chanceOf([re, im]);
    const amplitudes = this.vector
      .map(([re, im], index) => ({ bits: live.map((id) => (index & this.maskOf([id]) ? 1 : 0)).join(''), re, im }))
      .filter((amplitude) => chance(amplitude) > 1e-14)
      .sort((a, b) => (Math.abs(chance(a) / chance(b) - 1) < 1e-9 ? byBits(a, b) : chance(b) - chance(a)))
      .slice(0, limit)
      .sort(byBits);
    return { amplitudes, rest: amplitudes.reduce((rest, amplitude) => rest - chance(amplitude), 1) };
  }

  /** The reduced density matrix. The first qubit is the highest bit of a row's or column's number. */
  densityOf(qubits: readonly number[]): Complex[][] {
    const mask = this.maskOf(qubits);
    const offsets = qubits.reduce((sofar, id) => sofar.flatMap((offset) => [offset, offset | this.maskOf([id])]), [0]);
    const others = [...this.vector.keys()].filter((index) => (index & mask) === 0);
    const entry = (row: number, column: number): Complex =>
      others.map((rest) => times(this.vector[rest | row], conjugate(this.vector[rest | column]))).reduce(plus);
    return offsets.map((row) => offsets.map((column) => entry(row, column)));
  }

  private maskOf(qubits: readonly number[]): number {
    return qubits.reduce((mask, id) => mask | (1 << this.ids.indexOf(id)), 0);
  }
}
