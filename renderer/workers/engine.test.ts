import { afterEach, expect, it, vi } from 'vitest';
import type { Draft } from '../../shared/document/draft.ts';
import { Bench } from '../../shared/document/testing/bench.ts';
import { snapshot } from '../../shared/formats/snapshot.ts';
import { link } from '../../shared/graph/ids.ts';
import { Engine, type EngineReport, type EngineRequest } from './engine.ts';

const engines: Engine[] = [];
afterEach(() => {
  for (const engine of engines.splice(0)) engine.handle({ kind: 'pause' });
});

/** A counter, and an engine that is spoken to only through structured clones, as a worker is. */
function counter() {
  const bench = new Bench();
  const [one, adder, delay] = ['Constant', 'Adder', 'Delay'].map((name) => bench.add(name));
  bench.change((draft) => {
    for (const wire of [link(one, 0, adder, 0), link(delay, 0, adder, 1), link(adder, 0, delay, 0)])
      draft.connect(wire);
  });
  const reports: EngineReport[] = [];
  const engine = new Engine((report) => reports.push(structuredClone(report)));
  engines.push(engine);
  const send = (request: EngineRequest) => engine.handle(structuredClone(request));
  let revision = 1;
  send({ kind: 'load', revision, snapshot: snapshot(bench.document) });
  const wires = new Map([['count', { node: delay, offset: 0 }]]);
  send({
    kind: 'watch',
    watch: {
      circuit: { module: 0, region: bench.main },
      instance: [],
      wires,
      states: new Map([['delay', { node: delay, ranges: new Map() }]]),
      wave: { probes: [{ instance: [], node: delay, expression: 'value' }], span: 4 },
    },
  });
  const last = (kind: string) => reports.findLast((report) => report.kind === kind && report.revision === revision);
  return {
    adder,
    delay,
    send,
    edit: (build: (draft: Draft) => void) =>
      send({ kind: 'edits', revision: ++revision, edits: bench.change(build).edits }),
    frame: () => last('frame')?.frame,
    answer: () => last('answer')?.answer,
    bench,
    problems: () => last('problems')?.problems,
  };
}

it('steps, and shows only what is watched', async () => {
  const { send, frame } = counter();
  for (let tick = 0; tick < 3; tick++) send({ kind: 'step' });
  await vi.waitFor(() => expect(frame()).toMatchObject({ tick: 3, running: false, wires: new Map([['count', 3n]]) }));
  expect([...frame().states.get('delay')[0].values]).toEqual([3n]);
});

it('runs until paused, and its frames agree with their tick', async () => {
  const { send, frame } = counter();
  // Node, unlike a browser, lets no timer fire while a channel is kept busy, so the rate is finite.
  send({ kind: 'run', rate: 100_000 });
  await vi.waitFor(() => expect(frame()?.tick).toBeGreaterThan(1000), 10_000);
  send({ kind: 'pause' });
  await vi.waitFor(() => expect(frame().running).toBe(false), 10_000);
  expect(frame().wires.get('count')).toBe(BigInt(frame().tick % 256));
});

it('reports a loop, and carries on from the same state once it is mended', async () => {
  const { adder, delay, send, edit, frame, problems } = counter();
  send({ kind: 'step' });
  edit((draft) => draft.connect(link(adder, 0, adder, 1)));
  await vi.waitFor(() => expect(problems()).toContainEqual(expect.objectContaining({ code: 'combinational-loop' })));
  send({ kind: 'step' });
  await vi.waitFor(() => expect(frame()).toMatchObject({ tick: 1, blocked: expect.any(String) }));
  edit((draft) => draft.connect(link(delay, 0, adder, 1)));
  send({ kind: 'step' });
  await vi.waitFor(() =>
    expect(frame()).toMatchObject({ tick: 2, blocked: undefined, wires: new Map([['count', 2n]]) }),
  );
  await vi.waitFor(() => expect(problems()).toEqual([]));
});

it('runs so many ticks or to a breakpoint, goes back, and keeps the waveform round the tick', async () => {
  const { send, frame, delay } = counter();
  send({ kind: 'advance', ticks: 1000 });
  await vi.waitFor(() => expect(frame()).toMatchObject({ tick: 1000, running: false }));
  send({
    kind: 'breakpoints',
    breakpoints: [{ id: 7, instance: [], node: delay, expression: 'value == 3', when: 'holds' }],
  });
  send({ kind: 'seek', tick: 5000 });
  await vi.waitFor(() => expect(frame()).toMatchObject({ tick: 1027, running: false, tripped: [7] }));
  send({ kind: 'back' });
  await vi.waitFor(() => expect(frame()).toMatchObject({ tick: 1026, latest: 1027, tripped: [] }));
  expect([frame().wave.first, ...frame().wave.traces[0].value]).toEqual([1024, 0n, 1n, 2n, 3n]);
});

it('holds a click for one tick, and hands typed characters over one at a time', async () => {
  const { send, edit, answer, bench } = counter();
  const made = {};
  edit((draft) => {
    for (const name of ['Button', 'Keyboard', 'Number'])
      made[name] = draft.addNode(bench.main, bench.device(name), { name });
    draft.connect(link(made.Button, 0, made.Keyboard, 0));
    draft.connect(link(made.Keyboard, 0, made.Number, 0));
  });
  send({ kind: 'type', node: made.Keyboard, text: 'AB' });
  send({ kind: 'step' });
  for (const isDown of [true, false]) send({ kind: 'press', node: made.Button, isDown });
  for (const _ of [1, 2]) send({ kind: 'step' });
  send({ kind: 'ask', id: 1, question: { kind: 'recording' } });
  expect(answer().value).toBe('tick,Button,Keyboard,Number\n0,0,65,65\n1,1,65,65\n2,0,66,66\n3,0,66,66\n');
});
