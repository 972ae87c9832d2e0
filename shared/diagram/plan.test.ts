import { expect, test } from 'vitest';
import { qubitType } from '../hugr/std/types.ts';
import { boolType } from '../hugr/types.ts';
import { planDiagram } from './plan.ts';
import { operation, Program } from './testing/scenes.ts';

const [Q, B] = [qubitType(), boolType()];

function planOf({ document, main }: Program, raw = false) {
  const plan = planDiagram(document, { module: 0, region: main, expanded: new Set(), raw });
  return { ...plan, boxes: plan.regions[0].children.map(({ box }) => box) };
}

function withConstant() {
  const program = new Program();
  const constant = program.add({ kind: 'Const', value: { kind: 'sum', tag: 1, values: [], type: B } });
  const load = program.add({ kind: 'LoadConstant', type: B });
  program.wire(constant, 0, load, 0);
  return { program, constant, load };
}

test('a constant is a chip on the port that it feeds, unless the view is raw', () => {
  const { program, constant, load } = withConstant();
  const sink = program.add(operation('Sink', [B], []));
  program.wire(load, 0, sink, 0);
  const { boxes, connections, folded } = planOf(program);
  expect(boxes.map(({ title }) => title)).toEqual(['Sink']);
  expect(boxes[0].ports[0].chip).toMatchObject({ text: 'true', node: constant });
  expect(connections).toEqual([]);
  expect([folded.get(constant), folded.get(load)]).toEqual([sink, sink]);

  const raw = planOf(program, true);
  expect(raw.boxes).toHaveLength(5);
  expect(raw.connections.map(({ stroke }) => stroke)).toEqual(['static', 'value']);
});

test('a constant that nothing uses stays in sight', () => {
  const { boxes } = planOf(withConstant().program);
  expect(boxes.map(({ title, note }) => [title, note])).toEqual([['true', 'B']]);
});

test('a call bears the name of its function and has no port for it', () => {
  const program = new Program();
  const [callee] = program.function('prepare', [], [Q]);
  const signature = { inputs: [], outputs: [Q] };
  program.wire(callee, 0, program.add({ kind: 'Call', callee: { params: [], ...signature }, args: [], signature }), 0);
  expect(planOf(program).boxes).toMatchObject([
    { title: 'prepare', ports: [{ direction: 'output', stroke: 'linear' }] },
  ]);
});

test('only order edges that say something are shown', () => {
  const program = new Program();
  const [a, b, c, apart] = ['a', 'b', 'c', 'apart'].map((name) => program.add(operation(name, [Q], [Q])));
  program.wire(a, 0, b, 0);
  program.wire(b, 0, c, 0);
  program.wire(program.input, 0, a, 1);
  program.wire(c, 1, program.output, 0);
  program.wire(a, 1, c, 1);
  program.wire(a, 1, apart, 1);
  const ordered = (raw: boolean) => planOf(program, raw).connections.filter(({ stroke }) => stroke === 'order');
  expect(ordered(false).map(({ from, to }) => [from.node, to.node])).toEqual([[a, apart]]);
  expect(ordered(true)).toHaveLength(4);
});
