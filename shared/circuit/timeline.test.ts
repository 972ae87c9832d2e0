import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unwrap } from '../base/result.ts';
import { writeProject } from '../formats/project/write.ts';
import { open } from '../formats/testing/documents.ts';
import { compileCircuit } from './compile.ts';
import { setContents } from './contents.ts';
import { captureRun, resumeRun, storeRun } from './saved-run.ts';
import { Simulation } from './simulation.ts';
import { out, sketch } from './testing/sketch.ts';
import { readVectors } from './vectors/read.ts';

/** Each tick's input stays in the state for good: it is summed, and the sum is written to a memory. */
function recorder() {
  const main = sketch();
  const input = main.named('input', main.device('Switch'));
  const inner = main.circuit('inner', ['x'], ['sum']);
  const total = inner.counter(out(inner.input));
  inner.feed(inner.output, [total]);
  const [call, address] = [main.call(inner, [input]), main.counter()];
  const memory = main.device('Memory', [address, main.device('Constant'), address, call]);
  return { main, input, total, call, address, memory };
}

const anyBudget = fc.record({
  snapshotBytes: fc.constantFrom(0, 300, 1000, 6000, 1e6),
  snapshots: fc.constantFrom(2, 3, 16, 100),
  inputs: fc.constantFrom(6, 1000),
  interval: fc.integer({ min: 1, max: 20 }),
});
const anyMove = fc.tuple(
  fc.constantFrom('run', 'run', 'set', 'set', 'poke', 'back', 'there and back', 'look'),
  fc.nat(255),
);

test('going back n ticks and forward n gives the same state, with inputs changing on the way', () => {
  const { main, input, memory } = recorder();
  const circuit = main.compile();
  const property = fc.property(anyBudget, fc.array(anyMove, { minLength: 30, maxLength: 60 }), (budget, moves) => {
    const simulation = new Simulation(circuit, undefined, budget);
    const { timeline, machine } = simulation;
    const state = () => Buffer.from(machine.snapshot()).toString('latin1');
    const seen = [state()];
    // A second run that never goes back says what each new tick holds.
    const twin = new Simulation(circuit).machine;
    for (const [move, n] of moves) {
      const { tick } = timeline;
      if (move === 'run') {
        twin.restore(Buffer.from(seen.at(-1), 'latin1'));
        while (seen.length <= tick + n) {
          twin.step(1);
          seen.push(Buffer.from(twin.snapshot()).toString('latin1'));
        }
        simulation.step(n);
      } else if (move === 'set' || move === 'poke') {
        if (move === 'set') simulation.setSwitch([], input, BigInt(n));
        else simulation.writeState([], memory, 0, n, 99n);
        if (state() !== seen[tick]) seen.splice(tick, seen.length, state());
      } else if (move === 'look') {
        timeline.visit(tick - n, tick + 5, (at) => expect(state()).toBe(seen[at]));
        expect(timeline.tick).toBe(tick);
      } else {
        timeline.seek(tick - n);
        expect([timeline.tick, state()]).toEqual([Math.max(timeline.earliest, tick - n), seen[timeline.tick]]);
        if (move === 'there and back') simulation.step(tick - timeline.tick);
      }
      expect([timeline.latest, state()]).toEqual([seen.length - 1, seen[timeline.tick]]);
      if (budget.inputs > 100) expect(timeline.earliest).toBe(0);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('breakpoints stop in the tick that they hold in, at any depth, and a run can leave it', () => {
  const { main, input, total, call, address, memory } = recorder();
  const simulation = new Simulation(main.compile());
  const faults = simulation.setBreakpoints([
    { instance: [], node: address, output: 0, expression: 'value == 200', when: 'holds' },
    { instance: [call], node: total, expression: 'value', when: 'changes' },
    { instance: [], node: memory, expression: 'cells[3] > 4 and write', when: 'holds' },
    { instance: [], node: memory, expression: 'cels[3]', when: 'holds' },
  ]);
  expect(faults).toEqual([undefined, undefined, undefined, expect.stringContaining('Did you mean "cells"?')]);
  const stop = (count) => [simulation.run(count), simulation.tick];
  expect([stop(150), stop(50), stop(1e6), stop(1e6)]).toEqual([
    [[], 150],
    [[], 200],
    [[0], 200],
    [[0], 456],
  ]);
  simulation.setSwitch([], input, 5n);
  expect(stop(1e6)).toEqual([[1], 457]);
  simulation.setSwitch([], input, 0n);
  expect(stop(1e6)).toEqual([[2], 516]);
  simulation.timeline.seek(300);
  expect([stop(1e6), stop(1e6)]).toEqual([
    [[0], 456],
    [[1], 457],
  ]);
});

test('an edit that changes no behaviour keeps the past, and any other starts it afresh', () => {
  const { main, address } = recorder();
  const first = new Simulation(main.compile());
  first.step(10);
  main.named('address', address);
  const renamed = new Simulation(main.compile(), first);
  main.counter();
  const grown = new Simulation(main.compile(), renamed);
  expect([renamed.timeline.earliest, grown.timeline.earliest, grown.wire([], out(address))]).toEqual([0, 10, 10n]);
});

test('vectors become recorded inputs', () => {
  const { main, call } = recorder();
  const simulation = new Simulation(main.compile());
  simulation.replay(unwrap(readVectors('input\n1\n1\n10\n0', simulation.circuit, 'inputs')));
  const sums = [3, 1, 2].map((tick) => {
    simulation.timeline.seek(tick);
    return simulation.wire([], out(call));
  });
  expect(sums).toEqual([12n, 1n, 2n]);
});

test("a node's own contents start its run, and a saved run resumes from the project", () => {
  const { main, input, memory } = recorder();
  main.edit((draft) => setContents(draft, memory, 'cells', new Array(256).fill(7n)));
  const simulation = new Simulation(main.compile());
  expect(simulation.wire([], out(memory))).toBe(7n);
  simulation.setSwitch([], input, 3n);
  simulation.step(100);
  main.edit((draft) => storeRun(draft, captureRun(simulation)));

  const document = open(writeProject(main.document), { builtins: main.document.builtins });
  const resumed = new Simulation(unwrap(compileCircuit(document, 0, main.region)));
  resumeRun(resumed, document.modules[0].hugr);
  expect([resumed.tick, resumed.machine.snapshot()]).toEqual([100, simulation.machine.snapshot()]);
});
