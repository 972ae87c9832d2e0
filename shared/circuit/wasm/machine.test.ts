import fc from 'fast-check';
import { expect, test } from 'vitest';
import { narrow } from '../netlist/narrow.ts';
import type { Design } from '../netlist/netlist.ts';
import { refold } from '../netlist/refold.ts';
import { anyController } from '../testing/controller.ts';
import { Interpreter } from '../testing/interpreter.ts';
import { anyDesign, anyValue } from '../testing/random.ts';
import { Machine, type Tuning } from './machine.ts';

const designs = fc.oneof(anyDesign, anyController);
const cuts = fc.constantFrom(1, 7, 4000);
/** Words set from outside, which take the code down paths that its profile never saw. */
const anyPokes = fc.array(fc.tuple(fc.nat(), anyValue), { minLength: 12, maxLength: 12 });

function poke(machine: Machine, twin: Interpreter, { netlist }: Design, [pick, value]: [number, bigint]) {
  const store = pick % netlist.stores.length;
  twin.state[store][0] = BigInt.asUintN(netlist.stores[store].width, value);
  machine.write(store, 0, value);
}

function stateOf(machine: Machine, twin: Interpreter) {
  return twin.state.map((words, store) => words.map((_, at) => machine.read(store, at)));
}

function expectSameTicks(compiled: Design, interpreted: Design, pokes: [number, bigint][], tuning?: Partial<Tuning>) {
  const machine = new Machine(compiled.netlist, tuning);
  const value = machine.view(compiled.outputs.map(({ net }) => net));
  const twin = new Interpreter(interpreted.netlist);
  for (const [turn, one] of pokes.entries()) {
    const count = [1, 1, 3, 0][turn % 4];
    machine.step(count);
    for (let tick = 0; tick < count; tick++) twin.step();
    const values = twin.values();
    expect(compiled.outputs.map(({ net }) => value(net))).toEqual(interpreted.outputs.map(({ net }) => values[net]));
    expect(stateOf(machine, twin)).toEqual(twin.state);
    poke(machine, twin, interpreted, one);
  }
}

test('WebAssembly agrees with the interpreter, wherever the functions are cut', () => {
  fc.assert(
    fc.property(designs, anyPokes, cuts, (design, pokes, cellsPerFunction) => {
      expectSameTicks(design, design, pokes, { cellsPerFunction });
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('tuned code agrees with the interpreter, also in ticks unlike those that it was tuned for', () => {
  fc.assert(
    fc.property(designs, anyPokes, cuts, (design, pokes, cellsPerFunction) => {
      expectSameTicks(design, design, pokes, { cellsPerFunction, tuneAfter: 1 });
    }),
    { seed: 3, numRuns: 1000 },
  );
});

test('folding and narrowing change no value', () => {
  fc.assert(
    fc.property(designs, anyPokes, (design, pokes) => expectSameTicks(narrow(design), design, pokes)),
    { seed: 2, numRuns: 1000 },
  );
});

test('reasoning about single bits changes no value', () => {
  fc.assert(
    fc.property(designs, anyPokes, (design, pokes) => {
      const simpler = refold({ ...design.netlist, shown: design.outputs.map(({ net }) => net) });
      const outputs = design.outputs.map((output, at) => ({ ...output, net: simpler.shown[at] }));
      expectSameTicks({ ...design, netlist: simpler, outputs }, design, pokes);
    }),
    { seed: 4, numRuns: 1000 },
  );
});

test('a guard stops before the writes of the first tick in which its net is not 0, tuned or not', () => {
  fc.assert(
    fc.property(designs, anyPokes, cuts, fc.constantFrom(1, 1000), fc.nat(), (design, pokes, cut, tuneAfter, pick) => {
      const { netlist } = design;
      const halt = pick % netlist.cells.length;
      const machine = new Machine(netlist, { cellsPerFunction: cut, tuneAfter });
      const guard = machine.guard(netlist, [halt], halt);
      const twin = new Interpreter(netlist);
      for (const one of pokes) {
        let ended = 0;
        for (; ended < 5 && twin.values()[halt] === 0n; ended++) twin.step();
        expect(guard.run(5)).toBe(ended);
        expect(guard.tripped()).toEqual(ended < 5 ? [0] : []);
        expect(stateOf(machine, twin)).toEqual(twin.state);
        poke(machine, twin, design, one);
      }
    }),
    { seed: 5, numRuns: 500 },
  );
});
