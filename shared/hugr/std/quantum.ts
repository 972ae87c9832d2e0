/** TKET's gates, angles and measurements, which assume no particular machine. */

import { jsonText } from '../../base/json-text.ts';
import { functionType, type Term } from '../term.ts';
import { boolType, optionType } from '../types.ts';
import { fixed, generic, type OpDeclaration, operations, row } from './declare.ts';
import { rowParam, sizeParam, textParam } from './params.ts';
import { arrayType, floatType, intType, measurementType, qubitType, rotationType } from './types.ts';

/** The Pauli operator that a gate commutes with on each of its qubits. TKET's optimiser reads it from the definition. */
const COMMUTES: Readonly<Record<string, string>> = {
  X: 'X',
  V: 'X',
  Vdg: 'X',
  Rx: 'X',
  Y: 'Y',
  Z: 'Z',
  S: 'Z',
  Sdg: 'Z',
  T: 'Z',
  Tdg: 'Z',
  Rz: 'Z',
  Measure: 'Z',
  CX: 'ZX',
  CZ: 'ZZ',
};

export function quantumOperations(): OpDeclaration[] {
  const [qubit, angle] = [qubitType(), rotationType()];
  const pair = { control: qubit, target: qubit };
  const three = { control1: qubit, control2: qubit, target: qubit };
  const gates = [
    ...operations(fixed([], [qubit]), { QAlloc: 'A fresh qubit in state 0. Panics if none is left.' }),
    ...operations(fixed([], [optionType([qubit])]), {
      TryQAlloc: 'A fresh qubit in state 0, or nothing if none is left.',
    }),
    ...operations(fixed([qubit], []), { QFree: 'Gives a qubit back, whatever its state.' }),
    ...operations(fixed([qubit], [qubit]), {
      H: 'The Hadamard gate, which exchanges the X and Z bases.',
      X: 'The Pauli X gate: a bit flip.',
      Y: 'The Pauli Y gate: a bit flip and a phase flip.',
      Z: 'The Pauli Z gate: a phase flip.',
      S: 'A quarter turn about Z: the square root of the Z gate.',
      Sdg: 'The inverse of the S gate.',
      T: 'An eighth of a turn about Z: the square root of the S gate.',
      Tdg: 'The inverse of the T gate.',
      V: 'A quarter turn about X.',
      Vdg: 'The inverse of the V gate.',
      Reset: 'Puts a qubit back in state 0.',
    }),
    ...operations(fixed({ qubit, angle }, { qubit }), {
      Rx: 'Rotates a qubit about X.',
      Ry: 'Rotates a qubit about Y.',
      Rz: 'Rotates a qubit about Z.',
    }),
    ...operations(fixed(pair, pair), {
      CX: 'Applies X to the target when the control is 1. Also called CNOT.',
      CY: 'Applies Y to the target when the control is 1.',
      CZ: 'Applies Z to the target when the control is 1.',
    }),
    ...operations(fixed({ ...pair, angle }, pair), { CRz: 'Rotates the target about Z when the control is 1.' }),
    ...operations(fixed(three, three), { Toffoli: 'Applies X to the target when both controls are 1.' }),
    ...operations(fixed({ qubit }, { qubit, outcome: boolType() }), {
      Measure: 'Measures a qubit in the Z basis, and keeps it.',
    }),
    ...operations(fixed([qubit], [measurementType()]), {
      MeasureFree: 'Measures a qubit in the Z basis and frees it. tket.measurement.Read gives the outcome.',
    }),
  ];
  return [
    ...gates.map((gate) => {
      const commutation = [...(COMMUTES[gate.name] ?? '')].map((pauli, index) => [index, pauli]);
      return { ...gate, misc: jsonText({ commutation }) };
    }),
    ...operations(
      generic([textParam('expression', 'theta')], () => [[], [angle]]),
      {
        symbolic_angle: 'An angle given as a SymPy expression, whose symbols get their values later.',
      },
    ),
  ];
}

export function rotationOperations(): OpDeclaration[] {
  const [angle, float] = [rotationType(), floatType()];
  return [
    ...operations(fixed([float], [optionType([angle])]), {
      from_halfturns: 'The angle of so many half turns, or nothing if the number is not finite.',
    }),
    ...operations(fixed([float], [angle]), {
      from_halfturns_unchecked: 'The angle of so many half turns. Panics if the number is not finite.',
    }),
    ...operations(fixed([angle], [float]), { to_halfturns: 'The number of half turns in an angle.' }),
    ...operations(fixed([angle, angle], [angle]), { radd: 'Adds two angles.' }),
  ];
}

export function measurementOperations(): OpDeclaration[] {
  return operations(fixed([measurementType()], [boolType()]), {
    Read: 'Waits for the outcome of a measurement: true for 1.',
  });
}

export function globalPhaseOperations(): OpDeclaration[] {
  return operations(fixed({ angle: rotationType() }, []), {
    global_phase: 'Turns the phase of the whole state, which shows only under a control.',
  });
}

export function modifierOperations(): OpDeclaration[] {
  const acted = rowParam('acted_on', [qubitType()]);
  const routine = (kept: readonly Term[], used: Term): Term => functionType(row(...kept, used), row(...kept));
  return [
    ...operations(
      generic([sizeParam('controls', 1), acted, rowParam('inputs')], (controls, kept, used) => [
        [routine([kept], used)],
        [routine([arrayType(controls, qubitType()), kept], used)],
      ]),
      { ControlModifier: 'Makes a function that acts like the given one only when all its control qubits are 1.' },
    ),
    ...operations(
      generic([acted, rowParam('inputs')], (kept, used) => [[routine([kept], used)], [routine([kept], used)]]),
      {
        DaggerModifier: 'Makes a function that undoes the given one.',
      },
    ),
    ...operations(
      generic([acted, rowParam('inputs', [], 'copyable')], (kept, used) => [
        { function: routine([kept], used), power: intType(6) },
        [routine([kept], used)],
      ]),
      { PowerModifier: 'Makes a function that applies the given one a number of times.' },
    ),
  ];
}
