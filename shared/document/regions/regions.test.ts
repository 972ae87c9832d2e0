import { expect, test } from 'vitest';
import { link } from '../../graph/ids.ts';
import { boolValue } from '../../hugr/build/values.ts';
import { portNamesOf } from '../../hugr/naming.ts';
import { floatType, qubitType } from '../../hugr/std/types.ts';
import { boolType, optionType } from '../../hugr/types.ts';
import { addConstant } from '../constants.ts';
import { wireToNewPort } from '../growing.ts';
import { deleteNodes } from '../splice.ts';
import { group, ungroup } from '../testing/grouping.ts';
import { Workshop } from '../testing/workshop.ts';
import { addChoice, removeChoice } from './choices.ts';
import { addBlock, addCall, addFunction } from './create.ts';
import { appendPort, portsOfRow, setPorts } from './ports.ts';
import { reparent } from './reparent.ts';

const [Q, B, F] = [qubitType(), boolType(), floatType()];

/** A sound region of the kind, with nothing in it, and the dataflow region in it that nodes go to. */
function emptyRegion(shop, kind) {
  const region = shop.region(kind);
  const body = kind === 'Conditional' || kind === 'CFG' ? shop.hugr.children(region)[0] : region;
  const chooser = { Conditional: region, TailLoop: shop.hugr.children(region)[1] }[kind];
  if (chooser)
    shop.wire(
      shop.do((draft) => addConstant(draft, shop.hugr.parent(chooser), boolValue(true))),
      0,
      chooser,
      0,
    );
  return { region, body };
}

test.each(['DFG', 'TailLoop', 'Conditional', 'CFG'])(
  'gates move into a %s and out again, sound at every step',
  (kind) => {
    const shop = new Workshop();
    const [alloc, x, h, z] = shop.line('QAlloc', 'X', 'H', 'Z', 'QFree');
    const { region, body } = emptyRegion(shop, kind);
    for (const [node, parent] of [
      [h, body],
      [z, body],
      [x, body],
      [x, shop.main],
      [z, shop.main],
    ]) {
      shop.change((draft) => reparent(draft, [node], parent));
      expect(shop.errors()).toEqual([]);
      expect(shop.hugr.ports(region).output.values).toEqual([Q]);
    }
    expect([shop.path(alloc), shop.path(h)]).toEqual([`QAlloc X ${kind} Z QFree`, 'H Output']);
    shop.change((draft) => reparent(draft, [h], shop.main));
    expect(shop.errors()).toEqual([]);
    expect(shop.path(alloc)).toBe(kind === 'CFG' ? 'QAlloc X H CFG Z QFree' : 'QAlloc X H Z QFree');
  },
);

test('a move that would make a region depend on itself is refused', () => {
  const shop = new Workshop();
  const [, x, h, z] = shop.line('QAlloc', 'X', 'H', 'Z', 'QFree');
  expect(shop.refusal((draft) => group(draft, [x, z]))).toMatch(/X → H → Z leaves/);
  shop.change((draft) => group(draft, [x, h, z]));
  expect(shop.refusal((draft) => reparent(draft, [h], shop.main))).toMatch(/depend on itself/);
});

test('a group takes its constants and order edges along, and ungrouping restores the wires', () => {
  const shop = new Workshop();
  const [alloc, rz] = shop.line('QAlloc', 'Rz', 'QFree');
  const [other] = shop.line('QAlloc', 'QFree');
  const angle = shop.do((draft) => addConstant(draft, shop.main, boolValue(false)));
  shop.wire(angle, 0, rz, 1);
  shop.wire(other, 1, rz, 2);
  const region = shop.do((draft) => group(draft, [rz]));
  expect([shop.hugr.parent(angle), shop.hugr.sourceOf(region, 1).node, shop.errors()]).toEqual([region, other, []]);
  shop.change((draft) => ungroup(draft, region));
  expect([shop.path(alloc), shop.hugr.sourceOf(rz, 2).node, shop.errors()]).toEqual(['QAlloc Rz QFree', other, []]);
});

test('a wire drawn two regions deep gets a port on each border, and the other case passes the qubit on', () => {
  const shop = new Workshop();
  const { body: loop } = emptyRegion(shop, 'TailLoop');
  const conditional = shop.region('Conditional', loop);
  const [idle, busy] = shop.hugr.children(conditional);
  const [alloc, x, free] = [shop.op('QAlloc'), shop.op('X', busy), shop.op('QFree')];
  shop.wire(alloc, 0, x, 0);
  shop.wire(x, 0, free, 0);
  shop.wire(
    shop.do((draft) => addConstant(draft, shop.main, boolValue(true))),
    0,
    conditional,
    0,
  );
  expect([shop.errors(), shop.path(shop.hugr.children(idle)[0])]).toEqual([[], 'Input Output']);
  expect(shop.hugr.op(loop).rest).toEqual([Q, B]);
  expect(shop.refusal((draft) => reparent(draft, [x], addFunction(draft, 'f')))).toMatch(/one function to another/);
});

test('reordered, renamed and retyped ports of a function keep their wires in it and at its calls', () => {
  const shop = new Workshop();
  const callee = shop.do((draft) => addFunction(draft, 'f'));
  const [row, [input, output]] = [{ node: callee, name: 'inputs' }, shop.hugr.children(callee)];
  shop.change((draft) => [Q, B].map((type) => appendPort(draft, row, type)));
  shop.change((draft) => wireToNewPort(draft, { node: input, offset: 0 }, output, 'input'));
  const [alloc, call] = [shop.op('QAlloc'), shop.do((draft) => addCall(draft, shop.main, callee))];
  shop.wire(alloc, 0, call, 0);
  const [q, b] = portsOfRow(shop.hugr, row);
  shop.change((draft) =>
    setPorts(draft, row, [
      { ...b, type: F },
      { ...q, name: 'target' },
    ]),
  );
  expect(shop.hugr.ports(call).input.values).toEqual([F, Q]);
  expect([
    shop.hugr.sourceOf(call, 1).node,
    shop.hugr.sourceOf(output, 0).offset,
    shop.hugr.staticSource(call),
  ]).toEqual([alloc, 1, callee]);
  expect(portNamesOf(shop.hugr, shop.document.registry, call).input).toEqual([undefined, 'target']);
  expect(shop.change((draft) => setPorts(draft, row, [])).dropped).toHaveLength(2);
});

test('cases are added and removed, and a sum wired to a conditional shapes them', () => {
  const shop = new Workshop();
  const conditional = shop.region('Conditional');
  const tag = shop.add({ kind: 'Tag', tag: 1, variants: [[], []] });
  shop.wire(tag, 0, conditional, 0);
  shop.change((draft) => addChoice(draft, conditional));
  expect([shop.hugr.children(conditional).length, shop.errors()]).toEqual([3, []]);
  shop.change((draft) => deleteNodes(draft, shop.hugr.children(conditional).slice(0, 1)));
  expect([shop.hugr.op(tag), shop.errors()]).toEqual([{ kind: 'Tag', tag: 0, variants: [[], []] }, []]);
  const attempt = shop.op('TryQAlloc');
  shop.wire(attempt, 0, conditional, 0);
  expect(shop.hugr.ports(conditional).input.values).toEqual([optionType([Q])]);
  expect(shop.hugr.children(conditional).map((body) => shop.hugr.op(body).signature.inputs)).toEqual([[], [Q]]);
  shop.change((draft) => removeChoice(draft, conditional, 0));
  expect(shop.refusal((draft) => removeChoice(draft, conditional, 0))).toMatch(/needs a case/);
});

test('blocks take their ports from the branches drawn to them', () => {
  const shop = new Workshop();
  const [, h] = shop.line('QAlloc', 'H', 'QFree');
  const { region: cfg, body: entry } = emptyRegion(shop, 'CFG');
  shop.change((draft) => reparent(draft, [h], entry));
  const [exit, block] = [shop.hugr.children(cfg)[1], shop.do((draft) => addBlock(draft, cfg))];
  shop.change((draft) => addChoice(draft, entry));
  shop.wire(entry, 1, block, 0);
  shop.wire(block, 0, exit, 0);
  expect([shop.hugr.op(block), shop.errors()]).toMatchObject([{ inputs: [Q], otherOutputs: [Q] }, []]);
  shop.change((draft) => removeChoice(draft, entry, 0));
  expect([shop.hugr.graph.linksOutOf(entry), shop.errors()]).toEqual([[link(entry, 0, block, 0)], []]);
});
