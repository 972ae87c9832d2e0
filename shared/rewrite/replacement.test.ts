import { expect, test } from 'vitest';
import { unwrap } from '../base/result.ts';
import { hasContents, setContents } from '../circuit/contents.ts';
import { addFunction } from '../document/regions/create.ts';
import { Bench } from '../document/testing/bench.ts';
import { Workshop } from '../document/testing/workshop.ts';
import { link } from '../graph/ids.ts';
import { buildModule } from '../hugr/build/module.ts';
import { nodeTitle } from '../hugr/naming.ts';
import { outlineFunction } from './outline.ts';
import { applyReplacement, replacementOf } from './replacement.ts';
import { callFor, operationFor, readingsOf, replaceWithNode } from './replacement-node.ts';
import { subgraphOf } from './subgraph.ts';
import { precedes } from './testing/outlining.ts';

function gates(subgraph, ...names) {
  const hugr = buildModule((m) => {
    m.func('main', subgraph.signature, (f, q) =>
      names.reduce((wires, name) => f.op(`tket.quantum.${name}`, wires), [q]),
    );
  });
  return { hugr, node: hugr.entrypoint };
}

function standIn({ hugr, document: { registry } }, nodes, extension, name) {
  const readings = readingsOf(hugr, unwrap(subgraphOf(hugr, nodes)));
  return operationFor(hugr, readings, registry.operation({ extension, name }), registry);
}

test.each([[[]], [['X']], [['X', 'Z']]])('order across the boundary is kept when H becomes %j', (names) => {
  const shop = new Workshop();
  const [source, h, target] = shop.line('QAlloc', 'H', 'QFree');
  const [first] = shop.line('QAlloc', 'QFree');
  const [, last] = shop.line('QAlloc', 'QFree');
  shop.change((draft) => {
    draft.connect(link(first, 1, h, 1));
    draft.connect(link(h, 1, last, 1));
  });
  const subgraph = unwrap(subgraphOf(shop.hugr, [h]));
  const replacement = unwrap(replacementOf(shop.hugr, subgraph, gates(subgraph, ...names)));
  const { nodes } = shop.do((draft) => applyReplacement(draft, replacement));
  expect([shop.path(source), shop.errors()]).toEqual([['QAlloc', ...names, 'QFree'].join(' '), []]);
  for (const node of [...nodes, last, target]) expect(precedes(shop.hugr, first, node)).toBe(true);
  for (const node of [...nodes, source]) expect(precedes(shop.hugr, node, last)).toBe(true);
});

test('a set that has stopped being convex is refused when it is applied', () => {
  const shop = new Workshop();
  const [[, h], [, x]] = [shop.line('QAlloc', 'H', 'QFree'), shop.line('QAlloc', 'X', 'QFree')];
  const [between] = shop.line('QAlloc', 'QFree');
  const subgraph = unwrap(subgraphOf(shop.hugr, [h, x]));
  const hugr = buildModule(
    (m) => void m.func('main', subgraph.signature, (f, a, b) => f.op('tket.quantum.CX', [a, b])),
  );
  const replacement = unwrap(replacementOf(shop.hugr, subgraph, { hugr, node: hugr.entrypoint }));
  shop.change((draft) => {
    draft.connect(link(h, 1, between, 0));
    draft.connect(link(between, 1, x, 1));
  });
  expect(shop.refusal((draft) => applyReplacement(draft, replacement))).toMatch(/H → QAlloc → X leaves/);
});

test('an operation or a call stands in only if it has the signature', () => {
  const shop = new Workshop();
  const { hugr, document } = shop;
  const [alloc, h, x, z] = shop.line('QAlloc', 'H', 'X', 'Z', 'QFree');
  expect(standIn(shop, [h, x], 'tket.quantum', 'CX')).toBeUndefined();
  shop.change((draft) => replaceWithNode(draft, standIn(shop, [h, x], 'tket.quantum', 'T')));
  const [t] = hugr.graph.neighbours(alloc, 'output');
  const { callee } = shop.do((draft) => outlineFunction(draft, unwrap(subgraphOf(hugr, [t])), 'turn'));
  const empty = shop.do((draft) => addFunction(draft, 'empty'));
  const readings = readingsOf(hugr, unwrap(subgraphOf(hugr, [z])));
  expect(callFor(hugr, readings, empty, document.registry)).toBeUndefined();
  shop.change((draft) => replaceWithNode(draft, callFor(hugr, readings, callee, document.registry)));
  expect([shop.path(alloc), shop.errors()]).toEqual(['QAlloc turn turn QFree', []]);
});

test('a device in the place of one has its width, name and contents', () => {
  const bench = new Bench();
  const register = bench.add(bench.device('Register', { width: 5 }));
  bench.change((draft) => {
    draft.setName(register, 'total');
    setContents(draft, register, 'value', [7n]);
    draft.connect(link(register, 0, register, 0));
  });
  const made = [];
  bench.change((draft) =>
    made.push(replaceWithNode(draft, standIn(bench, [register], 'portloom.devices', 'Register'))),
  );
  const { hugr } = bench;
  expect([nodeTitle(hugr, made[0]), hasContents(hugr, made[0], 'value')]).toEqual(['total', true]);
  expect([hugr.op(made[0]), hugr.sourceOf(made[0], 0)]).toEqual([
    bench.device('Register', { width: 5 }),
    { node: made[0], offset: 0 },
  ]);
});
