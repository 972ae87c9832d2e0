import { expect, test } from 'vitest';
import { seeded } from '../analysis/testing/mutations.ts';
import { unwrap } from '../base/result.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Handle } from '../hugr/build/api.ts';
import { buildModule } from '../hugr/build/module.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { Callable } from './datum.ts';
import { Debugger, type Move } from './debugger.ts';
import type { Machine } from './machine.ts';
import { busyProgram, mainOf, report, toss } from './testing/programs.ts';
import { arithmetic, INT, int, machineOf, nodeOf, plain } from './testing/run.ts';

type Kind = Exclude<Move['kind'], 'to'>;

const KINDS: Kind[] = ['into', 'step', 'over', 'out', 'back', 'back-into', 'run', 'back-run', 'measurement'];

function go(session: Debugger, ...moves: (Kind | Move)[]): NodeId {
  for (const move of moves) Array.from(session.move(typeof move === 'string' ? { kind: move } : move));
  return session.machine.node;
}

const debug = (hugr: Hugr) => new Debugger(machineOf(hugr));
const resultsOf = ({ world }: Machine) => world.reports.toArray().map((one) => one.kind === 'result' && one.value);

/** All that a user can see. */
function stateOf(machine: Machine) {
  const { qubits, memory, measurements } = machine.world;
  const frames = machine.ownFrames().map(({ pc, slots }) => ({
    pc,
    slots: Array.from(slots, (datum) => (datum instanceof Callable ? datum.name : plain(datum))),
  }));
  const rounded = (part: number) => Math.round(part * 1e7) + 0;
  const amplitudes = qubits.likeliest(8).amplitudes.map(({ bits, re, im }) => [bits, rounded(re), rounded(im)]);
  const { steps, ending } = machine;
  return {
    steps,
    hasEnded: !!ending,
    frames,
    amplitudes,
    measurements,
    cells: plain(memory.cells),
    results: resultsOf(machine),
  };
}

test.each([
  [1, 6, 2],
  [2, 6, 2],
  [3, 12, 5000],
  [4, 12, 5000],
  [5, 3, 30_000],
])('any moves land on states of a straight run (seed %i, %i rounds, %i spins)', (seed, rounds, spins) => {
  const below = seeded(seed);
  const { hugr, doubling, measure } = busyProgram(rounds, spins);
  const session = debug(hugr);
  const seen = [];
  for (let turn = 0; turn < 120; turn++) {
    if (below(8) === 0) session.breakpoints = new Set([doubling, measure].filter(() => below(2)).map(nodeOf));
    const move: Move = below(10) === 0 ? { kind: 'to', node: nodeOf(doubling) } : { kind: KINDS[below(KINDS.length)] };
    if (below(6) > 0) go(session, move);
    else if (!session.move(move).next().done) session.settle();
    seen.push(stateOf(session.machine));
  }
  const straight = machineOf(hugr);
  for (const state of seen.sort((a, b) => a.steps - b.steps)) {
    while (straight.steps < state.steps && !straight.ending) straight.run(state.steps - straight.steps);
    expect(state).toEqual(stateOf(straight));
  }
  if (spins > 2) expect(straight.steps, 'far enough for several checkpoints').toBeGreaterThan(300_000);
});

function layered() {
  const at: Record<string, Handle> = {};
  const hugr = buildModule((m) => {
    const helper = m.func('helper', { inputs: [INT] }, (b, x) => {
      at.helper = b;
      at.called = b.op('arithmetic.int.inot', [x]);
      return [x];
    });
    m.func('main', {}, (b) => {
      at.call = b.call(helper, [int(b, 1)]);
      at.region = b.nested([], (inner) => {
        at.nested = arithmetic(inner, 'iadd', 1, 2);
        return [];
      });
      at.last = arithmetic(b, 'idiv_u', 1, 0);
      return [];
    });
  });
  const nodes = Object.fromEntries(Object.entries(at).map(([name, handle]) => [name, nodeOf(handle)]));
  return { hugr, session: debug(hugr), nodes };
}

test.each<[Kind[], string]>([
  [[], 'call'],
  [['into'], 'called'],
  [['into', 'out'], 'region'],
  [['step'], 'region'],
  [['step', 'step'], 'nested'],
  [['step', 'over'], 'last'],
  [['step', 'step', 'out'], 'last'],
  [['step', 'over', 'back'], 'region'],
  [['into', 'out', 'back'], 'called'],
  [['step', 'back-into', 'back-into'], 'called'],
  [['back'], 'call'],
  [['run', 'back'], 'last'],
  [['run', 'back-run'], 'call'],
])('%j comes to the node "%s", passing constants by', (moves, name) => {
  const { session, nodes } = layered();
  expect(go(session, ...moves)).toBe(nodes[name]);
  expect([session.machine.ending, session.hasPast]).toEqual([undefined, name !== 'call']);
});

test('a breakpoint stops any move, and one on a function stops at its first node', () => {
  const { session, nodes } = layered();
  session.breakpoints = new Set([nodes.helper, nodes.nested]);
  expect([go(session, 'over'), session.isAtBreakpoint]).toEqual([nodes.called, true]);
  expect(go(session, 'run')).toBe(nodes.nested);
  expect([go(session, 'run'), session.machine.ending]).toMatchObject([nodes.last, { stop: { kind: 'panic' } }]);
  expect([go(session, 'back-run'), go(session, 'back-run')]).toEqual([nodes.nested, nodes.called]);
});

test('a run goes to a node, and steps pass hidden nodes by', () => {
  const { hugr, session, nodes } = layered();
  const move = { kind: 'to', node: nodes.nested } as const;
  expect([session.isAt(move), go(session, move), session.isAt(move)]).toEqual([false, nodes.nested, true]);
  const hiding = new Debugger(machineOf(hugr), (node) => hugr.hierarchy.isWithin(node, nodes.helper));
  expect(go(hiding, 'into')).toBe(nodes.region);
});

test('an endless loop can be paused and gone back through, long after its checkpoints were thinned', () => {
  const session = debug(mainOf((b) => b.loop([], [], (inner) => [arithmetic(inner, 'ieq', 0, 1)])));
  const running = session.move({ kind: 'run' });
  for (let slice = 0; slice < 400; slice++) expect(running.next().done).toBe(false);
  session.settle();
  const { steps } = session.machine;
  go(session, 'back-into', 'back-into');
  expect(session.machine.steps).toBe(steps - 4);
  go(session, 'back-run');
  expect(session.hasPast).toBe(false);
});

const tosses = (...halfTurns: number[]) =>
  debug(
    mainOf((b) => {
      for (const turns of halfTurns) report(b, 'bit', toss(b, turns));
      return [];
    }),
  );

test('a forced outcome holds through going back, and leaves the luck of the others alone', () => {
  const session = tosses(...new Array(12).fill(0.5));
  go(session, 'run');
  const free = resultsOf(session.machine);
  go(session, 'back-run', 'measurement');
  const other = free[0] ? 0 : 1;
  unwrap(session.force(other));
  expect(session.measurement).toEqual({ qubit: 0, chanceOfOne: expect.closeTo(0.5), forced: other });
  go(session, 'run', 'back-run', 'run');
  expect(resultsOf(session.machine)).toEqual(free.with(0, !free[0]));

  go(session, 'back-run', 'measurement', 'measurement');
  unwrap(session.force(free[1] ? 0 : 1));
  go(session, 'back-run', 'measurement');
  unwrap(session.force(undefined));
  go(session, 'run');
  expect(resultsOf(session.machine)).toEqual(free);
});

test('only a measurement can be forced, and only to an outcome that it can have', () => {
  const session = tosses(1);
  expect(session.force(1)).toEqual({ ok: false, error: expect.stringContaining('not a measurement') });
  go(session, 'measurement');
  expect(session.force(0)).toEqual({ ok: false, error: expect.stringContaining('cannot give 0') });
  expect(session.force(1).ok).toBe(true);
});
