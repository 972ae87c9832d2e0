import { expect, test } from 'vitest';
import type { Body, DataflowBuilder, Wire } from '../../hugr/build/api.ts';
import { buildModule } from '../../hugr/build/module.ts';
import { rotationValue } from '../../hugr/build/values.ts';
import { qubitType } from '../../hugr/std/types.ts';
import { Qubit } from '../datum.ts';
import { H } from '../quantum/testing/gates.ts';
import { finish, int, machineOf, outcomeOf } from '../testing/run.ts';
import { cis, diagonal, expectMatrix, type Square, underControl } from '../testing/states.ts';
import { World } from '../world.ts';

type Modifier = 'control' | 'dagger' | number;

const Q = qubitType();
const { PI, SQRT1_2: R } = Math;

const gates =
  (...names: string[]): Body =>
  (b, qubit) => [names.reduce((wire, name) => b.op(`tket.quantum.${name}`, [wire])[0], qubit)];

/** Calls a function of one qubit with the modifiers on it, innermost first. A number is a power. */
function modified(body: Body, modifiers: Modifier[]) {
  const inputs = [Q, ...modifiers.filter((one) => one === 'control').map(() => Q)];
  return buildModule((m) => {
    const inner = m.func('inner', { inputs: [Q] }, body);
    m.func('main', { inputs }, (b, ...qubits) => {
      const args = [...qubits.slice(0, -1).map((q) => b.op('collections.array.new_array', [q], [1, Q])[0])];
      args.push(...qubits.slice(-1));
      let [callee, acted] = [b.loadFunction(inner), args.slice(-1)];
      for (const modifier of modifiers) {
        callee = modify(b, callee, acted, modifier);
        if (modifier === 'control') acted = args.slice(-acted.length - 1);
      }
      return b.callIndirect(callee, args);
    });
  });
}

function modify(b: DataflowBuilder, callee: Wire, acted: Wire[], modifier: Modifier): Wire {
  const rows = [acted.map(({ type }) => type), []];
  if (modifier === 'control') return b.op('tket.modifier.ControlModifier', [callee], [1, ...rows])[0];
  if (modifier === 'dagger') return b.op('tket.modifier.DaggerModifier', [callee], rows)[0];
  return b.op('tket.modifier.PowerModifier', [callee, int(b, modifier)], rows)[0];
}

const H_THEN_T: Square = [
  [R, R],
  [cis(PI / 4, R), cis(PI / 4, -R)],
];
const UNDONE: Square = [
  [R, cis(-PI / 4, R)],
  [R, cis(-PI / 4, -R)],
];
const phase: Body = (b, qubit) => {
  b.op('tket.global_phase.global_phase', [b.load(rotationValue(0.5))]);
  return [qubit];
};
const withAncilla: Body = (b, qubit) => {
  const [control, copy] = b.op('tket.quantum.CX', [qubit, ...b.op('tket.quantum.QAlloc')]);
  const [back, clean] = b.op('tket.quantum.CX', [control, ...b.op('tket.quantum.Z', [copy])]);
  b.op('tket.quantum.QFree', [clean]);
  return [back];
};

test.each<[Modifier[], Body, Square]>([
  [['dagger'], gates('H', 'T'), UNDONE],
  [['dagger', 'dagger'], gates('H', 'T'), H_THEN_T],
  [['control'], gates('H', 'T'), underControl(H_THEN_T)],
  [['control', 'control'], gates('H', 'T'), underControl(underControl(H_THEN_T))],
  [['control', 'dagger'], gates('H', 'T'), underControl(UNDONE)],
  [['dagger', 'control'], gates('H', 'T'), underControl(UNDONE)],
  [[-1], gates('H', 'T'), UNDONE],
  [[0], gates('H'), diagonal(1, 1)],
  [[3], gates('T'), diagonal(1, cis(0.75 * PI))],
  [[3, 'control', -2], gates('T'), diagonal(1, 1, 1, cis(-1.5 * PI))],
  [['control'], phase, diagonal(1, 1, cis(PI / 2), cis(PI / 2))],
  [['control', 'dagger'], phase, diagonal(1, 1, cis(-PI / 2), cis(-PI / 2))],
  [['control'], withAncilla, diagonal(1, 1, 1, -1)],
])('modifiers %j give the matrix that they should', (modifiers, body, matrix) => {
  const hugr = modified(body, modifiers);
  expectMatrix(matrix, (qubits, world) => {
    expect(finish(machineOf(hugr, qubits, world)).stop).toBeUndefined();
    expect(world.memory).toMatchObject({ controls: [], tape: undefined });
  });
});

const measuring: Body = (b, qubit) => b.op('tket.quantum.Measure', [qubit]).slice(0, 1);
const reporting: Body = (b, qubit) => {
  const array = b.op('collections.array.new_array', [qubit], [1, Q]);
  return b.op('collections.array.unpack', b.op('tket.debug.StateResult', array, ['state', 1]), [1, Q]);
};

test.each<[string, Modifier, Body, string]>([
  ['a measurement', 'dagger', measuring, 'backwards'],
  ['a report of the state', 'dagger', reporting, 'backwards'],
  ['a measurement', 'control', measuring, 'under a control'],
  ['a reset', 'control', gates('Reset'), 'under a control'],
])('%s under a %s has no meaning, and stops the run', (_, modifier, body, words) => {
  const world = new World({ seed: 1 });
  const qubits = (modifier === 'control' ? [0, 1] : [0]).map(() => new Qubit(world.qubits.allocate()));
  for (const { id } of qubits) world.qubits.apply(H, id);
  expect(outcomeOf(finish(machineOf(modified(body, [modifier]), qubits, world)))).toMatch(
    new RegExp(`^fault.*${words}`),
  );
});

test('a huge power of a function that does nothing stops the run, since it could not be paused', () => {
  const world = new World({ seed: 1 });
  const machine = machineOf(modified(gates('H'), [0, 2 ** 52]), [new Qubit(world.qubits.allocate())], world);
  expect(outcomeOf(finish(machine))).toMatch(/^fault.*without running a node/);
});
