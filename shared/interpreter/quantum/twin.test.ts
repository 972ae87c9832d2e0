import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Amplitude, type Matrix, Qubits, type QubitsSnapshot } from './qubits.ts';
import { H, rx, ry, rz, S, T, unitary, X, Y, Z } from './testing/gates.ts';
import { Twin } from './testing/twin.ts';
import type { Tuning } from './vector.ts';

/** How often each kind of step is drawn. Reading settles what was put off, so it must be rare beside gates. */
const WEIGHTS = {
  gate: 40,
  controlled: 50,
  zzPhase: 6,
  phase: 6,
  allocate: 6,
  measure: 3,
  free: 3,
  bloch: 2,
  likeliest: 2,
  stateOf: 3,
  snapshot: 2,
  restore: 1,
  move: 1,
  clear: 1,
};

interface Step {
  readonly kind: keyof typeof WEIGHTS;
  /** Each chooses among the live qubits not yet chosen. */
  readonly picks: readonly number[];
  readonly matrix: Matrix;
  readonly radians: number;
  readonly number: number;
}

const upTo = (max: number): fc.Arbitrary<number> => fc.noBias(fc.nat(max));
const angles = fc.oneof(
  upTo(16).map((quarters) => ((quarters - 8) * Math.PI) / 2),
  upTo(40).map((step) => 0.3 + step / 7),
);
const matrices = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(H, H, X, X, Y, Z, S, T) },
  ...[rx, ry, rz].map((gate) => angles.map(gate)),
  fc.tuple(angles, angles, angles, angles).map((four) => unitary(...four)),
);
const kinds = Object.entries(WEIGHTS).flatMap(([kind, weight]) =>
  Array<Step['kind']>(weight).fill(kind as Step['kind']),
);
const steps: fc.Arbitrary<Step> = fc.record({
  kind: upTo(kinds.length - 1).map((at) => kinds[at]),
  picks: fc.array(upTo(999), { minLength: 4, maxLength: 4 }),
  matrix: matrices,
  radians: angles,
  number: upTo(59),
});

function expectNear(actual: readonly number[], expected: readonly number[]): void {
  expect(actual.length).toBe(expected.length);
  expect(actual.reduce((most, value, at) => Math.max(most, Math.abs(value - expected[at])), 0)).toBeLessThan(1e-9);
}

function expectLikeliest(qubits: Qubits, twin: Twin, limit: number): void {
  const [actual, expected] = [qubits.likeliest(limit), twin.likeliest(limit)];
  const parts = (amplitudes: readonly Amplitude[]): number[] => amplitudes.flatMap(({ re, im }) => [re, im]);
  expect(actual.amplitudes.map(({ bits }) => bits).join()).toBe(expected.amplitudes.map(({ bits }) => bits).join());
  expectNear([actual.rest, ...parts(actual.amplitudes)], [expected.rest, ...parts(expected.amplitudes)]);
}

function expectStateOf(qubits: Qubits, twin: Twin, ids: readonly number[]): void {
  const state = qubits.stateOf(ids);
  const density = twin.densityOf(ids).flat(2);
  if (state === undefined) {
    expect(density.reduce((purity, part) => purity + part * part, 0)).toBeLessThan(1 - 1e-13);
    return;
  }
  expect(state.map(({ bits }) => bits)).toEqual(state.map(({ bits }) => bits).sort());
  const all = Array.from({ length: 2 ** ids.length }, () => ({ re: 0, im: 0 }));
  for (const amplitude of state) all[Number(`0b0${amplitude.bits}`)] = amplitude;
  const outer = all.flatMap((a) => all.flatMap((b) => [a.re * b.re + a.im * b.im, a.im * b.re - a.re * b.im]));
  expectNear(outer, density);
}

function expectAgreement(size: number, tuning: Partial<Tuning>, tilted: boolean, program: readonly Step[]): void {
  let qubits = new Qubits(tuning);
  let twin = new Twin();
  let saved: readonly [QubitsSnapshot, Twin] = [qubits.snapshot(), twin.copy()];
  const both = (act: (on: Qubits | Twin) => void): void => [qubits, twin].forEach(act);
  const fill = (): void => {
    while (qubits.count < size) {
      const id = qubits.allocate();
      expect(id).toBe(twin.allocate());
      if (tilted) both((on) => on.apply(unitary(0.6 + id / 31, id, 2, 3), id));
      if (tilted && id > 0 && qubits.has(id - 1)) both((on) => on.apply(X, id, [id - 1]));
    }
  };
  for (const { kind, picks, matrix, radians, number } of program) {
    if (qubits.count < 2) fill();
    const unchosen = twin.live();
    const chosen = picks.flatMap((pick) => unchosen.splice(pick % unchosen.length, 1));
    const [target, ...others] = chosen;
    const actions: Record<Step['kind'], () => void> = {
      gate: () => both((on) => on.apply(matrix, target)),
      controlled: () => both((on) => on.apply(matrix, target, others.slice(0, [1, 1, 1, 2, 3][number % 5]))),
      zzPhase: () => both((on) => on.zzPhase(radians, target, others[0])),
      phase: () => both((on) => on.phase(radians, chosen.slice(0, number % 4))),
      allocate: fill,
      measure: () => {
        const chance = qubits.chanceOfOne(target);
        expectNear([chance], [twin.chanceOfOne(target)]);
        both((on) => on.collapse(target, (number + 0.5) / 60 < chance ? 1 : 0));
      },
      free: () => {
        actions.measure();
        both((on) => on.release(target));
      },
      bloch: () => expectNear(qubits.bloch(target), twin.bloch(target)),
      likeliest: () => expectLikeliest(qubits, twin, number % 12),
      stateOf: () => expectStateOf(qubits, twin, chosen.slice(0, number % 5)),
      snapshot: () => {
        saved = [qubits.snapshot(), twin.copy()];
      },
      restore: () => {
        qubits.restore(saved[0]);
        twin = saved[1].copy();
      },
      move: () => {
        const snapshot = qubits.snapshot();
        qubits = new Qubits(tuning);
        qubits.restore(snapshot);
      },
      clear: () => {
        qubits.clear();
        twin = new Twin();
      },
    };
    actions[kind]();
  }
  expect(qubits.live()).toEqual(twin.live());
  expectLikeliest(qubits, twin, 1024);
}

describe('Qubits agrees with its slow twin', () => {
  const programs = fc.array(steps, { maxLength: 120, size: 'max' });

  it('on a few qubits, which keep leaving the vector', () => {
    const property = fc.property(fc.integer({ min: 2, max: 5 }), fc.boolean(), programs, (size, tilted, program) =>
      expectAgreement(size, {}, tilted, program),
    );
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it('with blocks and backlogs so small that gates are queued and reordered', () => {
    const tunings = fc.record({
      blockBits: fc.integer({ min: 1, max: 6 }),
      backlog: fc.constantFrom(1, 2 ** 10, 2 ** 27),
    });
    const property = fc.property(fc.integer({ min: 5, max: 10 }), tunings, fc.boolean(), programs, expectAgreement);
    fc.assert(property, { seed: 2, numRuns: 250 });
  });

  it('past one block of the real size', () => {
    const [program] = fc.sample(fc.array(steps, { minLength: 80 }), { seed: 3, numRuns: 1 });
    const gates = program.filter(({ kind }) => ['gate', 'controlled', 'zzPhase', 'phase'].includes(kind));
    expectAgreement(16, {}, true, gates);
  });
});
