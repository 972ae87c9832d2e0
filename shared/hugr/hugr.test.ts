import { expect, test } from 'vitest';
import { jsonText } from '../base/json-text.ts';
import { link } from '../graph/ids.ts';
import { Hugr } from './hugr.ts';
import type { Op } from './op.ts';
import { boolType } from './types.ts';

function call(width: number): Op {
  const row = new Array(width).fill(boolType());
  const signature = { inputs: row, outputs: row };
  return { kind: 'Call', callee: { ...signature, params: [] }, args: [], signature };
}

function wired() {
  const hugr = new Hugr();
  const [a, b] = [hugr.addNode(hugr.root, call(2)), hugr.addNode(hugr.root, call(2))];
  const f = hugr.addNode(hugr.root, {
    kind: 'FuncDecl',
    name: 'f',
    visibility: 'public',
    signature: { params: [], inputs: [], outputs: [] },
  });
  for (const wire of [link(a, 0, b, 0), link(a, 1, b, 1), link(f, 0, b, 2), link(a, 2, b, 3)]) hugr.graph.link(wire);
  return { hugr, a, b, f };
}

test('static and order links follow their ports when an operation gains values', () => {
  const { hugr, a, b, f } = wired();
  hugr.setOp(b, call(3));
  expect(hugr.graph.linksInto(b)).toEqual([link(a, 0, b, 0), link(a, 1, b, 1), link(f, 0, b, 3), link(a, 2, b, 4)]);
});

test('a value link whose port is gone is dropped, as foretold, and never becomes a static link', () => {
  const { hugr, a, b, f } = wired();
  expect(hugr.linksLostTo(b, call(1))).toEqual([link(a, 1, b, 1)]);
  hugr.setOp(b, call(1));
  expect(hugr.graph.linksInto(b)).toEqual([link(a, 0, b, 0), link(f, 0, b, 1), link(a, 2, b, 2)]);
});

test('a link from a node to itself moves at both ends, once', () => {
  const { hugr, a } = wired();
  hugr.graph.link(link(a, 2, a, 3));
  hugr.setOp(a, call(3));
  expect(hugr.graph.connections(a, a)).toEqual([link(a, 3, a, 4)]);
});

test('a removed node takes its contents, links, metadata and the entrypoint with it', () => {
  const { hugr, a, b, f } = wired();
  hugr.entrypoint = hugr.addNode(b, call(0));
  hugr.setMetadata(b, 'key', jsonText(1));
  hugr.removeNode(b);
  expect([hugr.children(hugr.root), hugr.nodeCount, hugr.graph.linkCount, hugr.entrypoint]).toEqual([
    [a, f],
    3,
    0,
    hugr.root,
  ]);
  hugr.addNode(hugr.root, call(0), a, b);
  expect([hugr.children(hugr.root), hugr.children(b), hugr.metadata(b).size]).toEqual([[b, a, f], [], 0]);
});
