import fc from 'fast-check';
import { expect, test } from 'vitest';
import { narrow } from '../netlist/narrow.ts';
import type { Design } from '../netlist/netlist.ts';
import { Interpreter } from '../testing/interpreter.ts';
import { anyDesign } from '../testing/random.ts';
import { Machine } from './machine.ts';

function expectSameTicks(compiled: Design, interpreted: Design, stepsPerFunction?: number) {
  const machine = new Machine(compiled.netlist, stepsPerFunction);
  const value = machine.view(compiled.outputs.map(({ net }) => net));
  const twin = new Interpreter(interpreted.netlist);
  for (const count of [1, 1, 3, 0]) {
    const values = twin.values();
    expect(compiled.outputs.map(({ net }) => value(net))).toEqual(interpreted.outputs.map(({ net }) => values[net]));
    expect(twin.state.map((words, store) => words.map((_, at) => machine.read(store, at)))).toEqual(twin.state);
    machine.step(count);
    for (let tick = 0; tick < count; tick++) twin.step();
  }
}

test('WebAssembly agrees with the interpreter, wherever the functions are cut', () => {
  fc.assert(
    fc.property(anyDesign, fc.constantFrom(1, 7, undefined), (design, steps) => expectSameTicks(design, design, steps)),
    { seed: 1, numRuns: 1000 },
  );
});

test('folding and narrowing change no value', () => {
  fc.assert(
    fc.property(anyDesign, (design) => expectSameTicks(narrow(design), design)),
    { seed: 2, numRuns: 1000 },
  );
});
