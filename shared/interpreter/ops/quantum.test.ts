import { describe, expect, test } from 'vitest';
import { FALSE, Qubit, TRUE } from '../datum.ts';
import { H, X } from '../quantum/testing/gates.ts';
import { operation, outcomeOf } from '../testing/run.ts';
import { type Complex, cis, diagonal, expectMatrix, type Square, underControl } from '../testing/states.ts';
import { World } from '../world.ts';
import { collectionOf } from './collections.ts';

const { PI, cos, sin, SQRT1_2: R } = Math;
const i = (size: number): Complex => [0, size];
const square = (a: Complex | number, b: typeof a, c: typeof a, d: typeof a): Square => [
  [a, b],
  [c, d],
];
const [NOT, Y] = [square(0, 1, 1, 0), square(0, i(-1), i(1), 0)];
const rz = (t: number) => diagonal(cis(-t / 2), cis(t / 2));

function expectGate(name: string, angles: number[], matrix: Square) {
  const apply = operation(name);
  expectMatrix(matrix, (qubits, world) => expect(apply([...qubits, ...angles], world).outputs).toEqual(qubits));
}

test.each(
  Object.entries({
    H: square(R, R, R, -R),
    X: NOT,
    Y,
    Z: diagonal(1, -1),
    S: diagonal(1, i(1)),
    Sdg: diagonal(1, i(-1)),
    T: diagonal(1, cis(PI / 4)),
    Tdg: diagonal(1, cis(-PI / 4)),
    V: square(R, i(-R), i(-R), R),
    Vdg: square(R, i(R), i(R), R),
    CX: underControl(NOT),
    CY: underControl(Y),
    CZ: diagonal(1, 1, 1, -1),
    Toffoli: underControl(underControl(NOT)),
  }),
)('%s has its matrix', (name, matrix) => expectGate(`tket.quantum.${name}`, [], matrix));

test.each([0, 0.37, -1.5, 1, 2, 11])('rotations by %f half turns have their matrices', (turns) => {
  const [t, c, s] = [turns * PI, cos((turns * PI) / 2), sin((turns * PI) / 2)];
  expectGate('tket.quantum.Rx', [turns], square(c, i(-s), i(-s), c));
  expectGate('tket.quantum.Ry', [turns], square(c, -s, s, c));
  expectGate('tket.quantum.Rz', [turns], rz(t));
  expectGate('tket.quantum.CRz', [turns], underControl(rz(t)));
  const phase = operation('tket.global_phase.global_phase');
  expectMatrix(diagonal(cis(t), cis(t)), (_, world) => void phase([turns], world));
});

test('a huge angle is exact', () => expectGate('tket.quantum.Rz', [2 ** 50 + 1], rz(PI)));

test.each([
  [0.7, 0.3],
  [-2.1, 4],
  [PI, 0],
  [2 * PI, PI / 2],
])('native gates by %f radians, about the axis at %f, have their matrices', (t, p) => {
  const [c, s] = [cos(t / 2), sin(t / 2)];
  const off = (phase: number) => cis(phase - PI / 2, s);
  for (const machine of ['', '.helios', '.sol']) {
    expectGate(`tket.qsystem${machine}.Rz`, [t], rz(t));
    expectGate(`tket.qsystem${machine}.PhasedX`, [t, p], square(c, off(-p), off(p), c));
  }
  const zz = diagonal(cis(-t / 2), cis(t / 2), cis(t / 2), cis(-t / 2));
  for (const machine of ['', '.helios']) expectGate(`tket.qsystem${machine}.ZZPhase`, [t], zz);
  const xx = [
    [c, 0, 0, off(-2 * p)],
    [0, c, off(0), 0],
    [0, off(0), c, 0],
    [off(2 * p), 0, 0, c],
  ];
  expectGate('tket.qsystem.sol.PhasedXX', [t, p], xx);
});

function bellPair(seed = 1) {
  const world = new World({ seed });
  const { qubits } = world;
  const [a, b] = [new Qubit(qubits.allocate()), new Qubit(qubits.allocate())];
  qubits.apply(H, a.id);
  qubits.apply(X, b.id, [a.id]);
  return { world, qubits, a, b };
}

describe.each([0, 1] as const)('half of a Bell pair that gives %i', (outcome) => {
  const bit = outcome ? TRUE : FALSE;
  const native = ['', '.helios', '.sol'].flatMap((machine): [string, string, unknown[]][] => [
    [`qsystem${machine}.LazyMeasure`, 'freed', [bit]],
    [`qsystem${machine}.LazyMeasureReset`, 'reset', [bit]],
    [`qsystem${machine}.LazyMeasureLeaked`, 'freed', [BigInt(outcome)]],
    [`qsystem${machine}.Reset`, 'reset', []],
    [`qsystem${machine}.QFree`, 'freed', []],
  ]);
  test.each([
    ['quantum.Measure', 'kept', [bit]],
    ['quantum.MeasureFree', 'freed', [bit]],
    ['quantum.Reset', 'reset', []],
    ['quantum.QFree', 'freed', []],
    ['qsystem.Measure', 'freed', [bit]],
    ['qsystem.MeasureReset', 'reset', [bit]],
    ...native,
  ])('to %s is %s, and the other half agrees', (name, fate, read) => {
    const { world, qubits, a, b } = bellPair();
    world.forced.set(0, outcome);
    expect(operation(`tket.${name}`)([a], world).outputs).toEqual(fate === 'freed' ? read : [a, ...read]);
    expect(qubits.chanceOfOne(b.id)).toBe(outcome);
    const left = qubits.has(a.id) ? qubits.chanceOfOne(a.id) : undefined;
    expect(left).toBe({ kept: outcome, reset: 0 }[fate]);
  });
});

test('when no qubit is left, QAlloc panics and TryQAlloc gives nothing', () => {
  const world = new World({ seed: 1, qubits: 1 });
  const [allocate, attempt] = ['QAlloc', 'TryQAlloc'].map((name) => operation(`tket.quantum.${name}`));
  expect(outcomeOf(attempt([], world))).toEqual([{ 1: [new Qubit(0)] }]);
  expect(outcomeOf(attempt([], world))).toEqual([{ 0: [] }]);
  expect(outcomeOf(allocate([], world))).toBe('panic 1: No more qubits available to allocate.');
});

test('a gate refuses an angle that is no number, a freed qubit and the same qubit twice', () => {
  const { world, a } = bellPair();
  expect(outcomeOf(operation('tket.qsystem.Rz')([a, Number.NaN], world))).toMatch(/^fault.*NaN/);
  expect(outcomeOf(operation('tket.quantum.H')([new Qubit(5)], world))).toMatch(/^fault.*freed/);
  expect(outcomeOf(operation('tket.quantum.CX')([a, a], world))).toMatch(/^fault.*twice/);
});

test('a state is reported with its first qubit first, unless it is entangled with others', () => {
  const { world, qubits, a } = bellPair();
  const [zero, one] = [new Qubit(qubits.allocate()), new Qubit(qubits.allocate())];
  qubits.apply(X, one.id);
  operation('tket.debug.StateResult', 'apart', 2)([collectionOf([one, zero])], world);
  expect(operation('tket.debug.StateResult', 'half', 1)([collectionOf([a])], world).reports).toMatchObject([
    { tag: 'apart', amplitudes: [{ bits: '10' }] },
    { tag: 'half', amplitudes: undefined },
  ]);
});
