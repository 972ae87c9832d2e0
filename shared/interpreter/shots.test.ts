import { expect, test } from 'vitest';
import { errorValue } from '../hugr/build/values.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { type Shot, shotsOf } from './shots.ts';
import { busyProgram, mainOf, report, toss } from './testing/programs.ts';
import { arithmetic, finish, int, machineOf, outcomeOf } from './testing/run.ts';
import { World } from './world.ts';

const shots = (hugr: Hugr, count: number, seed = 1) =>
  [...shotsOf(machineOf(hugr, [], new World({ seed })), count)].filter((shot) => shot !== undefined);
const seen = (shot: Shot) => [shot.reports, outcomeOf(shot)];

const stoppingInShotTwo = (how: string) =>
  mainOf((b) => {
    report(b, 'shared', int(b, 7));
    const [shot] = b.op('tket.qsystem.utils.GetCurrentShot');
    return b.ifElse(arithmetic(b, 'ieq', shot, 2), [shot], (inner, value) => {
      inner.op(`prelude.${how}`, [inner.load(errorValue(4, 'two'))], [[], []]);
      return [value];
    });
  });

test.each([
  ['qubits, cells and arrays', busyProgram(20, 2).hugr],
  ['the number of the shot', stoppingInShotTwo('exit')],
  ['no chance at all', mainOf((b) => [int(b, 1)])],
])('with %s, each shot is what a fresh machine gives', (_, hugr) => {
  const fresh = Array.from({ length: 12 }, (_, shot) => {
    const machine = machineOf(hugr);
    machine.world.beginShot(shot);
    return finish(machine);
  });
  expect(shots(hugr, 12).map(seen)).toEqual(fresh.map(seen));
});

test('an exit ends its shot, and a panic the run', () => {
  expect(shots(stoppingInShotTwo('exit'), 4).map(outcomeOf)).toEqual([[0n], [1n], 'exit 4: two', [3n]]);
  expect(shots(stoppingInShotTwo('panic'), 4).map(outcomeOf)).toEqual([[0n], [1n], 'panic 4: two']);
});

test('outcomes follow their chances, and every seed has its own', () => {
  const hugr = mainOf((b) => [toss(b, 1 / 3)]);
  const runs = [0, 1, -1, 2 ** 32, 2 ** 53 - 1].map((seed) =>
    shots(hugr, 2000, seed).map((shot) => JSON.stringify(outcomeOf(shot)).includes('1')),
  );
  expect(new Set(runs.map(String)).size).toBe(runs.length);
  // Four standard deviations.
  for (const bits of runs) expect(Math.abs(bits.filter(Boolean).length - 500)).toBeLessThan(78);
});

test.each([1, 2])('a run of %i endless shots keeps yielding', (count) => {
  const running = shotsOf(machineOf(mainOf((b) => b.loop([], [], (inner) => [arithmetic(inner, 'ieq', 0, 1)]))), count);
  expect([running.next(), running.next()]).toEqual(new Array(2).fill({ done: false, value: undefined }));
});
