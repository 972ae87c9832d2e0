/** Matrices written out in full, and a way to read the matrix of whatever acts on a world's qubits. */

import { expect } from 'vitest';
import { Qubit } from '../datum.ts';
import { H, unitary, X } from '../quantum/testing/gates.ts';
import { World } from '../world.ts';

export type Complex = readonly [re: number, im: number];
/** By rows. The first qubit is the most significant bit of an index. */
export type Square = readonly (readonly (Complex | number)[])[];

export const cis = (radians: number, size = 1): Complex => [size * Math.cos(radians), size * Math.sin(radians)];

export function diagonal(...entries: (Complex | number)[]): Square {
  return entries.map((entry, row) => entries.map((_, column) => (row === column ? entry : 0)));
}

export function underControl(matrix: Square): Square {
  const zeros = matrix.map(() => 0);
  return [
    ...diagonal(...zeros.map(() => 1)).map((row) => [...row, ...zeros]),
    ...matrix.map((row) => [...zeros, ...row]),
  ];
}

/** Compares the two, global phase included, on every basis state and on an entangled one. */
export function expectMatrix(matrix: Square, act: (qubits: Qubit[], world: World) => void): void {
  const count = Math.log2(matrix.length);
  for (let column = 0; column <= matrix.length; column++) {
    const world = new World({ seed: 1 });
    const { qubits } = world;
    const ids = Array.from({ length: count }, () => qubits.allocate());
    for (const id of ids) {
      if (column < matrix.length) {
        if ((column >> (count - 1 - id)) & 1) qubits.apply(X, id);
        continue;
      }
      qubits.apply(unitary(0.4 + id, 0.9, 0.2, 0.5), id);
      if (id > 0) qubits.apply(H, id, [id - 1]);
    }
    const before = vectorOf(world, matrix.length);
    act(
      ids.map((id) => new Qubit(id)),
      world,
    );
    const expected = matrix.map((row) => dot(row, before).map((part) => expect.closeTo(part, 11)));
    expect(vectorOf(world, matrix.length), `column ${column}`).toEqual(expected);
  }
}

function vectorOf({ qubits }: World, length: number): Complex[] {
  const vector = new Array<Complex>(length).fill([0, 0]);
  for (const { bits, re, im } of qubits.likeliest(length).amplitudes) vector[Number.parseInt(bits, 2)] = [re, im];
  return vector;
}

function dot(row: Square[number], vector: readonly Complex[]): Complex {
  return row.reduce<Complex>(
    ([re, im], entry, at) => {
      const [[a, b], [c, d]] = [typeof entry === 'number' ? [entry, 0] : entry, vector[at]];
      return [re + a * c - b * d, im + a * d + b * c];
    },
    [0, 0],
  );
}
