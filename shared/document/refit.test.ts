import { expect, test } from 'vitest';
import { intValue } from '../hugr/build/values.ts';
import { intType, qubitType } from '../hugr/std/types.ts';
import { boolType, tupleType } from '../hugr/types.ts';
import { addConstant } from './constants.ts';
import { wireToNewPort } from './growing.ts';
import { canSplice, deleteNodes, splice } from './splice.ts';
import { Bench } from './testing/bench.ts';
import { Workshop } from './testing/workshop.ts';

test('an operation takes its width from its first wire, and then a constant takes the operation’s', () => {
  const shop = new Workshop();
  const add = shop.op('arithmetic.int.iadd');
  const [byte, long] = [3, 6].map((width) => shop.do((draft) => addConstant(draft, shop.main, intValue(width, 1))));
  shop.wire(byte, 0, add, 0);
  shop.wire(long, 0, add, 1);
  expect([shop.hugr.ports(add).output.values, shop.hugr.ports(long).output.values, shop.errors()]).toEqual([
    [intType(3)],
    [intType(3)],
    [],
  ]);
  expect(() => shop.wire(shop.op('QAlloc'), 0, add, 1)).toThrow(/types differ/);
});

test('a tuple grows with each wire, and unpacking it gives its fields', () => {
  const shop = new Workshop();
  const [, measure] = shop.line('QAlloc', 'Measure');
  const [make, unpack] = [shop.op('prelude.MakeTuple'), shop.op('prelude.UnpackTuple')];
  for (const offset of [0, 1]) shop.wire(measure, offset, make, offset);
  shop.change((draft) => wireToNewPort(draft, { node: measure, offset: 1 }, make, 'input'));
  shop.wire(make, 0, unpack, 0);
  expect(shop.hugr.ports(unpack).input.values).toEqual([tupleType([qubitType(), boolType(), boolType()])]);
  expect(shop.hugr.ports(unpack).output.values).toEqual([qubitType(), boolType(), boolType()]);
});

test.each(['H', 'prelude.Noop', 'DFG', 'TailLoop', 'Conditional'])(
  '%s is spliced into a wire, and the wire heals when it goes',
  (name) => {
    const shop = new Workshop();
    const [alloc] = shop.line('QAlloc', 'QFree');
    const node = /^(H|prelude)/.test(name) ? shop.op(name) : shop.region(name);
    shop.change((draft) => splice(draft, node, shop.hugr.graph.linksOutOf(alloc)[0]));
    expect(shop.path(alloc)).toBe(`QAlloc ${name.replace('prelude.', '')} QFree`);
    expect(shop.errors()).toEqual(/Loop|Cond/.test(name) ? ['input-unconnected'] : []);
    shop.change((draft) => deleteNodes(draft, [node], true));
    expect([shop.path(alloc), shop.errors()]).toEqual(['QAlloc QFree', []]);
  },
);

test('a spliced device takes the wire’s width, and one with no output does not fit', () => {
  const bench = new Bench();
  const [from, to] = ['Switch', 'LED'].map((name) => bench.add(bench.device(name, { width: 3 })));
  const wire = { from: { node: from, offset: 0 }, to: { node: to, offset: 0 } };
  bench.change((draft) => draft.connect(wire));
  expect(canSplice(bench.hugr, bench.document.registry, bench.add('LED'), wire)).toBe(false);
  const not = bench.add('Not');
  bench.change((draft) => splice(draft, not, wire));
  expect([bench.hugr.op(not), bench.hugr.sourceOf(to, 0).node]).toEqual([bench.device('Not', { width: 3 }), not]);
});

test('healing keeps two qubits on their own lines', () => {
  const shop = new Workshop();
  const [a, cx] = shop.line('QAlloc', 'CX', 'QFree');
  const [b, h] = [shop.op('QAlloc'), shop.op('H')];
  shop.wire(b, 0, cx, 1);
  shop.wire(cx, 1, h, 0);
  shop.change((draft) => deleteNodes(draft, [cx], true));
  expect([shop.path(a), shop.path(b)]).toEqual(['QAlloc QFree', 'QAlloc H']);
});
