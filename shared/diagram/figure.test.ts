import { expect, test } from 'vitest';
import { ok } from '../base/result.ts';
import { boolType } from '../hugr/types.ts';
import { drawDatum } from './draw-wire.ts';
import { excerpt } from './excerpt.ts';
import { type Figure, sceneFigure } from './figure.ts';
import { netOf } from './scene.ts';
import { drawPixels } from './screens.ts';
import { operation, Program } from './testing/scenes.ts';
import { waveFigure } from './wave-figure.ts';

function textsOf({ layers }: Figure): string[] {
  return layers.flatMap(({ shapes }) => shapes.flatMap(({ text }) => text ?? []));
}

function chain() {
  const program = new Program();
  const [a, b, c] = [
    program.add(operation('A', [], [boolType()])),
    program.add(operation('Mid', [boolType()], [boolType()])),
    program.add(operation('C', [boolType()], [])),
  ];
  program.wire(a, 0, b, 0);
  program.wire(b, 0, c, 0);
  return { program, a, b, c };
}

test('types and numbers are written only when asked for', async () => {
  const { program, a, b, c } = chain();
  const scene = await program.draw({ withTypes: true });
  const bare = ['main', 'A', 'Mid', 'C'];
  expect(textsOf(sceneFigure(scene))).toEqual(bare);
  const all = [...bare, 'B', 'B', `#${a}`, `#${b}`, `#${c}`];
  expect(textsOf(sceneFigure(scene, { types: true, numbers: true }))).toEqual(all);
});

test('a title takes the place of the name, and an empty one gives up its room', async () => {
  const scene = await chain().program.draw();
  const [titled, bare] = ['Figure\n1', ''].map((title) => sceneFigure(scene, { title }));
  expect(textsOf(titled)).toEqual(['Figure 1', 'A', 'Mid', 'C']);
  expect([textsOf(bare), bare.title]).toEqual([['A', 'Mid', 'C'], 'main']);
  expect(bare.height).toBeLessThan(titled.height);
});

test('a value on a wire that bends at once lies between its two nodes', async () => {
  const [wire] = (await chain().program.draw()).wires;
  const points = [
    [0, 0],
    [15, 0],
    [15, 60],
    [30, 60],
  ].map(([x, y]) => ({ x, y }));
  const [{ attributes }, { text }] = drawDatum({ ...wire, points }, 'q12');
  expect(text).toBe('q12');
  expect(attributes.x).toBeGreaterThanOrEqual(0);
  expect(attributes.x + attributes.width).toBeLessThanOrEqual(30);
});

test('an excerpt has the chosen nodes where they were, and only the wires between them', async () => {
  const { program, a, b } = chain();
  const scene = await program.draw();
  const part = excerpt(scene, new Set([a, b]));
  expect([...part.nodes.values()]).toEqual([scene.nodes.get(a), scene.nodes.get(b)]);
  expect(part.wires.map(({ to }) => to.node)).toEqual([b]);
  expect(part.bounds.width).toBeLessThan(scene.bounds.width);
});

test('the page grows to hold a value that reaches past the graph', async () => {
  const scene = await chain().program.draw();
  const nets = new Map(scene.wires.map((wire) => [netOf(wire), 2n ** 64n - 1n]));
  const { layers, width } = sceneFigure(scene, { values: { tick: 3, nets, faces: new Map() } });
  const rights = layers.flatMap(({ x, shapes }) =>
    shapes.flatMap(({ tag, attributes }) =>
      tag === 'rect' ? [x + Number(attributes.x) + Number(attributes.width)] : [],
    ),
  );
  expect(width).toBeGreaterThan(sceneFigure(scene).width);
  expect(Math.max(...rights)).toBeLessThan(width);
});

test('a waveform writes each value once for as long as it lasts', () => {
  const traces = [{ name: 'a\0', bits: 8, values: ok(BigUint64Array.of(171n, 171n, 205n)) }];
  const figure = waveFigure({ title: 'main', first: 10, ticks: 3, radix: 'hex', traces });
  expect(textsOf(figure)).toEqual(['main', 'ticks 10 to 12, hex', '10', '11', '12', 'a\ufffd', 'AB', 'CD']);
});

test('a screen has one path for each colour of its pixels', () => {
  const face = { kind: 'pixels', bits: 8, columns: 2, rows: 2, inset: [0, 0], resting: undefined } as const;
  const shapes = drawPixels(face, { x: 0, y: 0, width: 8, height: 8 }, [0xe0n, 0x03n, 0x03n, 0x03n]);
  expect(shapes.map(({ literalFill }) => literalFill)).toEqual(['#ff0000', '#0000ff']);
  expect(shapes[0].attributes.d).toBe('M0 0h4v4h-4Z');
});
