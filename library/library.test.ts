import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { unwrap } from '../shared/base/result.ts';
import { fixture } from '../shared/formats/testing/documents.ts';
import * as library from './index.ts';
import { LAMPS, samples } from './testing/samples.ts';

const { build, extract, print, read, topologicalOrder, types, validate, values, write } = library;

test('the exported names are those that were promised', () => {
  const names = (object: object): string => Object.keys(object).sort().join(' ');
  expect(names(library)).toBe(
    'BuildError build extract kinds print read renumber replacement topologicalOrder types validate values write',
  );
  expect(names(types)).toBe(
    'array bool borrowArray error float func int list option qubit rotation staticArray string sum tuple usize variable',
  );
  expect(names(values)).toBe(
    'array bool borrowArray error float int list none rotation some staticArray string sum tuple usize',
  );
  expect(names(library.kinds)).toBe('bytes copyable float list nat string type');
  const program = build((m) => {
    const methods = (builder: object): string =>
      Object.getOwnPropertyNames(Object.getPrototypeOf(builder)).slice(1).sort().join(' ');
    expect(methods(m)).toBe('alias constant declare define func insert setEntrypoint setMetadata specialise type');
    m.func('main', {}, (f) => {
      expect(methods(f)).toBe(
        'call callIndirect cfg comprehension conditional ifElse insert load loadFunction loop nested op order tag tuple untuple',
      );
      return [];
    });
  });
  expect(names(program)).toBe('entrypoint extensions node nodeCount nodes');
});

test.each(Object.entries(samples))('%s: is valid, and so is each of its regions alone', (_, make) => {
  const program = make();
  expect(validate(program)).toEqual([]);
  for (const node of program.nodes().filter((node) => program.node(node).children.length > 0)) {
    expect(validate(unwrap(extract(program, node)).program)).toEqual([]);
  }
});

test('a program is walked through views of its nodes', () => {
  const program = samples['a function']();
  const views = unwrap(topologicalOrder(program)).map((node) => program.node(node));
  expect(views.map(({ kind, name }) => name?.split('.')[2] ?? kind)).toEqual([
    'Input',
    'QAlloc',
    'QAlloc',
    'H',
    'CX',
    'Output',
  ]);
  const [, , second, h, cx] = views;
  expect(cx.sources).toEqual([h, second].map(({ node }) => ({ node, offset: 0 })));
  expect(h.targets).toEqual([[{ node: cx.node, offset: 0 }]]);
  expect(cx.outputs).toEqual([types.qubit, types.qubit]);
  expect(program.extensions()).toEqual(['prelude', 'tket.quantum']);
  expect(() => program.node(99)).toThrow('There is no node 99.');
  expect(extract(program, h.node)).toMatchObject({ error: { code: 'not-a-region', node: h.node } });
});

test('a CFG with a loop has no order', () => {
  const program = samples['a CFG']();
  const cfg = program.nodes().find((node) => program.node(node).kind === 'CFG');
  expect(topologicalOrder(program, cfg)).toMatchObject({ error: { code: 'cycle', nodes: [expect.any(Number)] } });
});

test('a compressed file is read, and its function is called from a new program', async () => {
  const bytes = readFileSync(new URL('../shared/formats/fixtures/bell.hugr', import.meta.url));
  const [bell] = unwrap(await read(bytes)).programs;
  expect(validate(bell)).toEqual([]);
  expect(validate(build((m) => m.func('twice', {}, (f) => [...f.insert(bell), ...f.insert(bell)])))).toEqual([]);
});

test('what cannot be read is a failure with a code', async () => {
  expect(await read(new Uint8Array())).toMatchObject({ ok: false, error: { code: 'empty-file' } });
  const extensions = [{ name: 'lamps.yaml', contents: LAMPS.replace('[B]', '[Nothing]') }];
  expect(() => build(() => {}, { extensions })).toThrow(/^lamps\.yaml:9:\d+: .*Nothing/);
});

test.each(['model-exts', 's-expression-exts', 'json'] as const)(
  'programs go through %s with their extensions',
  async (format) => {
    const lamps = samples['an extension from YAML']();
    const caller = build((m) => m.func('caller', { inputs: [types.bool] }, (f, b) => f.insert(lamps, [b])));
    const { programs } = unwrap(await read(unwrap(await write([samples.constants(), caller], { format }))));
    expect(programs.map(validate)).toEqual([[], []]);
    expect(programs[1].extensions()).toEqual(['lamps']);
  },
);

test('types and constants print', () => {
  expect([types.array(2, types.qubit), values.list([values.usize(1)])].map(print)).toEqual(['Array<2>(Q)', '[1]']);
});

test('a function of an older file goes beside operations of today', async () => {
  const [old] = unwrap(await read(fixture('guppy-0.14.0-bell.json'))).programs;
  const inserted = old.nodes().find((node) => old.node(node).kind === 'FuncDefn');
  const program = build((m) => {
    m.insert(old, inserted);
    m.func('today', {}, (f) => f.op('tket.quantum.MeasureFree', f.op('tket.quantum.QAlloc')));
    m.setMetadata(m, 'exact', 2n ** 64n - 1n);
  });
  const [back] = unwrap(await read(unwrap(await write(program)))).programs;
  expect([validate(program), validate(back)]).toEqual([[], []]);
  expect(back.node(0).metadata.get('exact')).toBe('18446744073709551615');
});
