import { expect, test } from 'vitest';
import type { Handle, Wire } from '../hugr/build/api.ts';
import { mainOf } from './testing/programs.ts';
import { arithmetic, int, machineOf, nodeOf } from './testing/run.ts';

/** Three rounds, of which the first and the last take a case that holds a loop of two passes. */
function nestedLoops() {
  const wires: Record<string, Wire> = {};
  const regions: Record<string, Handle> = {};
  const hugr = mainOf((b) =>
    b.loop([], [int(b, 0)], (outer, round) => {
      const tens = arithmetic(outer, 'imul', round, 10);
      outer.ifElse(arithmetic(outer, 'ine', round, 1), [], (taken) => {
        regions.taken = taken;
        regions.inner = taken.loop([], [int(taken, 0)], (inner, pass) => {
          wires.sum = arithmetic(inner, 'iadd', tens, pass);
          return [arithmetic(inner, 'ieq', pass, 1), arithmetic(inner, 'iadd', pass, 1)];
        });
        return [];
      });
      wires.next = arithmetic(outer, 'iadd', round, 1);
      regions.outer = outer;
      return [arithmetic(outer, 'ieq', wires.next, 3), wires.next];
    }),
  );
  return { machine: machineOf(hugr), wires, regions };
}

type Subject = ReturnType<typeof nestedLoops>;

/** Each new reading over a whole run. */
function changes(read: (subject: Subject) => unknown): unknown[] {
  const subject = nestedLoops();
  const readings = [read(subject)];
  while (!subject.machine.ending) {
    subject.machine.run(1);
    if (read(subject) !== readings.at(-1)) readings.push(read(subject));
  }
  return readings;
}

const valueOn = (name: string, offset: number) => (subject: Subject) =>
  subject.machine.frame.valueAt({ node: nodeOf(subject.wires[name]), offset });

test('a wire is blank from the start of each pass until its node has run, and through a pass that skips it', () => {
  const _ = undefined;
  expect(changes(valueOn('next', 0))).toEqual([_, 1n, _, 2n, _, 3n]);
  expect(changes(valueOn('sum', 0))).toEqual([_, 0n, _, 1n, _, 20n, _, 21n]);
});

test('an order port never shows the value of a neighbour', () => {
  expect(changes(valueOn('next', 1))).toEqual([undefined]);
});

test('visits are counted afresh in each pass of the region around', () => {
  const visits = (name: string) => changes(({ machine, regions }) => machine.frame.visitsOf(nodeOf(regions[name])));
  expect(visits('outer')).toEqual([0, 1, 2, 3]);
  expect(visits('taken')).toEqual([0, 1, 0, 1]);
  expect(visits('inner')).toEqual([0, 1, 2, 0, 1, 2]);
});
