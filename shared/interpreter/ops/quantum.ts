/** TKET's gates and measurements, and those of Quantinuum's machines. */

import { bool, type Datum, Failure, option, type Qubit } from '../datum.ts';
import type { Matrix } from '../quantum/qubits.ts';
import { type Data, general, type Luck, type Meanings, passOn } from '../semantics.ts';
import { fault, panic } from '../stop.ts';
import { applyGate, type Gate, PAULI_X, phasedX, qubitsOf, rx, ry, rz } from '../unitary.ts';
import type { World } from '../world.ts';

const NO_QUBITS = new Failure(1, 'No more qubits available to allocate.');
const HALF = Math.SQRT1_2;
const PAULI_Y: Matrix = [0, 0, 0, -1, 0, 1, 0, 0];
const PAULI_Z: Matrix = [1, 0, 0, 0, 0, 0, -1, 0];

/** Applies a gate, or keeps it for later inside a function that is to be undone. */
export function perform(world: World, own: Gate): void {
  const { controls, tape } = world.memory;
  const gate = controls.length === 0 ? own : { ...own, controls: [...controls, ...own.controls] };
  const ids = qubitsOf(gate);
  if (ids.some((id, at) => ids.indexOf(id) < at)) fault('A gate is given the same qubit twice.');
  if (tape) world.memory = { ...world.memory, tape: tape.pushed(gate) };
  else applyGate(world.qubits, gate);
}

function finite(angle: Datum): number {
  return Number.isFinite(angle) ? Number(angle) : fault(`A gate cannot turn by an angle of ${angle}.`);
}

/** A gate on the last of `count` qubits, controlled on the others. Its angles follow the qubits. */
function gate(count: number, matrixOf: Matrix | ((...angles: number[]) => Matrix)): Meanings[string] {
  return () =>
    general((inputs, world) => {
      const qubits = inputs.slice(0, count) as Qubit[];
      const ids = qubits.map((qubit) => world.idOf(qubit));
      const matrix = typeof matrixOf === 'function' ? matrixOf(...inputs.slice(count).map(finite)) : matrixOf;
      perform(world, { kind: 'matrix', matrix, target: ids[count - 1], controls: ids.slice(0, -1) });
      return qubits;
    });
}

/** Every rotation repeats after four half turns, and reducing first keeps a large angle exact. */
function inHalfTurns(matrixOf: (radians: number) => Matrix): (halfTurns: number) => Matrix {
  return (halfTurns) => matrixOf((halfTurns % 4) * Math.PI);
}

function measurement(
  afterwards: 'keep' | 'reset' | 'free',
  outputs: (qubit: Qubit, outcome: 0 | 1) => Data,
  luck: Luck = 'measures',
): Meanings[string] {
  return () =>
    general<[Qubit]>(([qubit], world) => {
      // A scratch qubit that is back in state 0 may go: that does the same whatever the controls are.
      if (world.memory.controls.length > 0 && world.qubits.chanceOfOne(world.idOf(qubit)) > 0) {
        fault('A function that measures, resets or frees a qubit not in state 0 cannot be run under a control.');
      }
      const outcome = world.measure(qubit);
      if (afterwards === 'free') world.qubits.release(qubit.id);
      else if (afterwards === 'reset' && outcome === 1) world.qubits.apply(PAULI_X, qubit.id);
      return outputs(qubit, outcome);
    }, luck);
}

const measureFree = measurement('free', (_, outcome) => [bool(outcome === 1)]);
const measureReset = measurement('reset', (qubit, outcome) => [qubit, bool(outcome === 1)]);

const LIFETIME: Meanings = {
  TryQAlloc: () => general((_, world) => [option(world.allocate())]),
  QFree: measurement('free', () => [], 'collapses'),
  Reset: measurement('reset', (qubit) => [qubit], 'collapses'),
};

export const QUANTUM: Meanings = {
  ...LIFETIME,
  QAlloc: () => general((_, world) => [world.allocate() ?? panic(NO_QUBITS)]),
  Measure: measurement('keep', (qubit, outcome) => [qubit, bool(outcome === 1)]),
  MeasureFree: measureFree,
  H: gate(1, [HALF, 0, HALF, 0, HALF, 0, -HALF, 0]),
  X: gate(1, PAULI_X),
  Y: gate(1, PAULI_Y),
  Z: gate(1, PAULI_Z),
  S: gate(1, [1, 0, 0, 0, 0, 0, 0, 1]),
  Sdg: gate(1, [1, 0, 0, 0, 0, 0, 0, -1]),
  T: gate(1, [1, 0, 0, 0, 0, 0, HALF, HALF]),
  Tdg: gate(1, [1, 0, 0, 0, 0, 0, HALF, -HALF]),
  V: gate(1, [HALF, 0, 0, -HALF, 0, -HALF, HALF, 0]),
  Vdg: gate(1, [HALF, 0, 0, HALF, 0, HALF, HALF, 0]),
  Rx: gate(1, inHalfTurns(rx)),
  Ry: gate(1, inHalfTurns(ry)),
  Rz: gate(1, inHalfTurns(rz)),
  CX: gate(2, PAULI_X),
  CY: gate(2, PAULI_Y),
  CZ: gate(2, PAULI_Z),
  CRz: gate(2, inHalfTurns(rz)),
  Toffoli: gate(3, PAULI_X),
};

export const QSYSTEM: Meanings = {
  ...LIFETIME,
  Rz: gate(1, rz),
  PhasedX: gate(1, phasedX),
  ZZPhase: () =>
    general<[Qubit, Qubit, number]>(([a, b, radians], world) => {
      perform(world, { kind: 'zz', radians: finite(radians), a: world.idOf(a), b: world.idOf(b), controls: [] });
      return [a, b];
    }),
  PhasedXX: () =>
    general<[Qubit, Qubit, number, number]>(([first, second, theta, phi], world) => {
      const [a, b] = [world.idOf(first), world.idOf(second)];
      // The axis of the rotation is turned to Z, and back.
      const turn = (radians: number): void => {
        const matrix = phasedX(radians, finite(phi) + Math.PI / 2);
        for (const target of [a, b]) perform(world, { kind: 'matrix', matrix, target, controls: [] });
      };
      const radians = finite(theta);
      turn(-Math.PI / 2);
      perform(world, { kind: 'zz', radians, a, b, controls: [] });
      turn(Math.PI / 2);
      return [first, second];
    }),
  Measure: measureFree,
  MeasureReset: measureReset,
  LazyMeasure: measureFree,
  LazyMeasureReset: measureReset,
  LazyMeasureLeaked: measurement('free', (_, outcome) => [BigInt(outcome)]),
  FutureToMeasurement: passOn,
  RuntimeBarrier: passOn,
};

export const GLOBAL_PHASE: Meanings = {
  global_phase: () =>
    general(([halfTurns], world) => {
      perform(world, { kind: 'phase', radians: (finite(halfTurns) % 2) * Math.PI, controls: [] });
      return [];
    }),
};
