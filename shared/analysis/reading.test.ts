import { expect, test } from 'vitest';
import { jsonText } from '../base/json-text.ts';
import { counterpart } from '../document/counterpart.ts';
import { wireToNewPort } from '../document/growing.ts';
import { addCall, addFunction } from '../document/regions/create.ts';
import { group } from '../document/testing/grouping.ts';
import { Workshop } from '../document/testing/workshop.ts';
import { prepareFormats } from '../formats/read.ts';
import { fixture, open } from '../formats/testing/documents.ts';
import { renumbered } from '../hugr/copy.ts';
import { nodeTitle } from '../hugr/naming.ts';
import { sourceLocation } from './debug-info.ts';
import { findNodes } from './find.ts';
import { traceFrom } from './trace.ts';

await prepareFormats();

const compiled = (name) => open(fixture(name)).modules[0].hugr;

test('find goes by name, operation, type and number, into any region', () => {
  const shop = new Workshop();
  const [alloc, h, measure] = shop.line('QAlloc', 'H', 'Measure');
  shop.change((draft) => draft.setName(h, 'Mixer'));
  const region = shop.do((draft) => group(draft, [h, measure]));
  const find = (query) => findNodes(shop.hugr, query);
  expect([find('mix'), find('op:mix'), find('tket.quantum.H'), find('h')[0]]).toEqual([[h], [], [h], h]);
  expect([find('type:B'), find('type:qubit alloc')]).toEqual([expect.arrayContaining([measure]), [alloc]]);
  expect([find(`${region}`), find(`Node(${h})`), find('#999'), find(' ')]).toEqual([[region], [h], [], []]);
});

test('a qubit is traced through a tuple and a call, and comes back out of the call that it went in by', () => {
  const shop = new Workshop();
  const callee = shop.do((draft) => addFunction(draft, 'f'));
  const [h, [input, output]] = [shop.op('H', callee), shop.hugr.children(callee)];
  shop.change((draft) => wireToNewPort(draft, { node: h, offset: 0 }, input, 'output'));
  shop.change((draft) => wireToNewPort(draft, { node: h, offset: 0 }, output, 'input'));
  const [make, unpack] = [shop.op('prelude.MakeTuple'), shop.op('prelude.UnpackTuple')];
  const starts = [shop.op('QAlloc'), shop.op('QAlloc')];
  for (const [offset, node] of starts.entries()) shop.wire(node, 0, make, offset);
  shop.wire(make, 0, unpack, 0);
  for (const [offset, gate] of ['X', 'Z'].entries()) {
    const call = shop.do((draft) => addCall(draft, shop.main, callee));
    shop.wire(unpack, offset, call, 0);
    shop.wire(call, 0, shop.op(gate), 0);
  }
  const visited = (node) => traceFrom(shop.hugr, { node, offset: 0 }).map(({ to }) => nodeTitle(shop.hugr, to.node));
  expect(visited(starts[1])).toEqual(['MakeTuple', 'UnpackTuple', 'f1', 'H', 'Output', 'Z']);
  expect(visited(h)).toEqual(expect.arrayContaining(['X', 'Z', 'MakeTuple']));
});

test('in compiled control flow, each qubit is traced from its allocation to its own measurement', () => {
  const hugr = compiled('bell.hugr');
  const named = (title) => [...hugr.graph.nodes()].filter((node) => nodeTitle(hugr, node) === title);
  const ends = named('QAlloc').map((node) =>
    traceFrom(hugr, { node, offset: 0 })
      .map(({ to }) => to.node)
      .filter((to) => /^Measure/.test(nodeTitle(hugr, to))),
  );
  expect(ends.map(({ length }) => length)).toEqual([1, 1]);
  expect(ends[0]).not.toEqual(ends[1]);
});

test('a node’s file is that of its function', () => {
  const shop = new Workshop();
  const h = shop.op('H');
  expect(sourceLocation(shop.hugr, h)).toBeUndefined();
  const records = [
    [0, { filename: 0, file_table: ['a.py', 'b.py'] }],
    [shop.main, { file: 1, line_no: 3 }],
    [h, { line_no: 7, column: 4 }],
  ];
  for (const [node, record] of records) shop.hugr.setMetadata(node, 'core.debug_info', jsonText(record));
  expect(sourceLocation(shop.hugr, h)).toEqual({ file: 'b.py', line: 7, column: 4 });
});

test('every node is found again when the numbers change', () => {
  const old = compiled('repeat-until-success.hugr');
  const { hugr, nodes } = renumbered(old);
  expect([...nodes.keys()].map((node) => counterpart(old, node, hugr))).toEqual([...nodes.values()]);
});
