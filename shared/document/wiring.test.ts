import { expect, it } from 'vitest';
import { type Link, link } from '../graph/ids.ts';
import type { Op } from '../hugr/op.ts';
import { qubitType } from '../hugr/std/types.ts';
import { boolType, type Row } from '../hugr/types.ts';
import { Bench } from './testing/bench.ts';
import { wireRefusal } from './wiring.ts';

const [Q, B] = [qubitType(), boolType()];
const gate = (inputs: Row, outputs: Row): Op => ({
  kind: 'Extension',
  extension: 'x',
  version: '0.1.0',
  name: 'gate',
  args: [],
  signature: { inputs, outputs },
});

function program() {
  const bench = new Bench();
  const signature = { params: [], inputs: [], outputs: [] };
  const body = bench.add({ kind: 'FuncDefn', name: 'f', visibility: 'private', signature }, bench.hugr.root);
  const refusal = (wire: Link) => wireRefusal(bench.document, 0, wire);
  return { bench, body, refusal, add: (op: Op, parent = body) => bench.add(op, parent) };
}

it('names both ports and both widths', () => {
  const { bench, refusal } = program();
  const [narrow, led] = [bench.add(bench.device('Switch', { width: 1 })), bench.add('LED')];
  expect(refusal(link(narrow, 0, led, 0))).toMatch(/Switch’s output “out” is 1 bit and LED’s input “in” is 8 bits/);
});

it('lets a circuit loop, but not a program', () => {
  const { bench, refusal, add } = program();
  const adder = bench.add('Adder');
  expect(refusal(link(adder, 0, adder, 0))).toBeUndefined();
  const [a, b] = [add(gate([B], [B])), add(gate([B], [B]))];
  bench.change((draft) => draft.connect(link(a, 0, b, 0)));
  expect(refusal(link(b, 0, a, 0))).toMatch(/cycle/);
});

it('refuses other types, other kinds of port and a second use of a qubit', () => {
  const { bench, refusal, add } = program();
  const [a, b, c] = [add(gate([], [Q])), add(gate([Q, B], [])), add(gate([Q], []))];
  expect(refusal(link(a, 0, b, 1))).toMatch(/gives Q .* takes B/);
  expect(refusal(link(a, 1, b, 0))).toMatch(/order edge/);
  bench.change((draft) => draft.connect(link(a, 0, b, 0)));
  expect(refusal(link(a, 0, c, 0))).toMatch(/cannot be copied/);
});

it('lets only copyable values into a region that can have no ports, and none out', () => {
  const { refusal, add } = program();
  const outer = add(gate([B], [Q, B]));
  const inner = add(gate([Q, B], [B]), add({ kind: 'DFG', signature: { inputs: [], outputs: [] } }));
  expect(refusal(link(outer, 1, inner, 1))).toBeUndefined();
  expect(refusal(link(outer, 0, inner, 0))).toMatch(/border/);
  expect(refusal(link(inner, 0, outer, 0))).toMatch(/border/);
});
