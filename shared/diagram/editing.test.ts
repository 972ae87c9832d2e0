import { expect, test } from 'vitest';
import { Workshop } from '../document/testing/workshop.ts';
import { alignment, distribution, guided } from './align.ts';
import { composeScene } from './compose.ts';
import { boundsOf, plus } from './geometry.ts';
import { frameAt, nodeAt, nodesIn, wiresAt } from './hit.ts';
import { Arranger } from './layout/arranger.ts';
import { elkInProcess } from './layout/in-process.ts';
import { placeNodes } from './placing.ts';
import { planDiagram } from './plan.ts';
import { faultsOf } from './testing/scenes.ts';

const draw = ({ document, main, hugr }, view = {}) =>
  composeScene(
    planDiagram(document, { module: 0, region: main, expanded: new Set(hugr.graph.nodes()), raw: false, ...view }),
    new Arranger(elkInProcess()),
  );
const box = (x, y, width = 40) => ({ x, y, width, height: 40 });

test('folded tuples leave wires from each maker to its own user', async () => {
  const shop = new Workshop();
  const [make, unpack] = [shop.op('prelude.MakeTuple'), shop.op('prelude.UnpackTuple')];
  const [sources, gates] = [
    [shop.op('QAlloc'), shop.op('QAlloc')],
    [shop.op('X'), shop.op('Z')],
  ];
  for (const [offset, node] of sources.entries()) shop.wire(node, 0, make, offset);
  shop.wire(make, 0, unpack, 0);
  for (const [offset, gate] of gates.entries()) shop.wire(unpack, offset, gate, 0);
  const scene = await draw(shop, { foldTuples: true });
  expect([...scene.nodes.keys()]).toEqual([...sources, ...gates]);
  expect(scene.wires.map(({ from, to }) => [from.node, to.node])).toEqual([0, 1].map((at) => [sources[at], gates[at]]));
  expect(faultsOf(scene)).toEqual([]);
  expect((await draw(shop, { foldTuples: true, raw: true })).nodes.has(make)).toBe(true);
});

test('a node moved past the corner of its open region lands there, and its neighbours stay', async () => {
  const shop = new Workshop();
  const region = shop.region('DFG');
  const [input, output] = shop.hugr.children(region);
  const before = await draw(shop);
  const place = plus(before.nodes.get(input), { x: -50, y: -70 });
  shop.change((draft) => placeNodes(draft, before, new Map([[input, place]])));
  const after = await draw(shop);
  expect(after.nodes.get(input)).toMatchObject(place);
  expect(after.nodes.get(output)).toEqual(before.nodes.get(output));
});

test('a point finds its node, wire or region, and a box what it encloses', async () => {
  const shop = new Workshop();
  const [alloc, free] = shop.line('QAlloc', 'QFree');
  const region = shop.region('DFG');
  const scene = await draw(shop);
  const inside = plus(scene.nodes.get(region), { x: 180, y: 50 });
  expect([nodeAt(scene, inside), frameAt(scene, inside).id, nodeAt(scene, scene.nodes.get(alloc)).id]).toEqual([
    undefined,
    region,
    alloc,
  ]);
  expect(wiresAt(scene, plus(scene.wires[0].points[0], { x: 10, y: 3 }), 5)).toEqual(scene.wires);
  expect(nodesIn(scene, scene.bounds)).toEqual([alloc, free, region]);
});

test('nodes with no wire lie under the rest, and an idle empty tuple is left out', async () => {
  const shop = new Workshop();
  const [loose, make] = [shop.op('H'), shop.operation('prelude.MakeTuple')];
  const unit = shop.add({ ...make, signature: { inputs: [], outputs: make.signature.outputs } });
  const [alloc] = shop.line('QAlloc', 'X', 'QFree');
  const { nodes } = await draw(shop);
  expect(nodes.get(loose).y).toBeGreaterThan(nodes.get(alloc).y + 40);
  expect([nodes.has(unit), (await draw(shop, { raw: true })).nodes.has(unit)]).toEqual([false, true]);
});

test('rectangles are aligned, spread evenly and caught by guides', () => {
  const rects = [box(0, 0), box(300, 70, 80), box(60, 20)];
  expect(alignment(rects, boundsOf(rects), 'x', 1)).toEqual([340, 0, 280]);
  expect(distribution(rects, boundsOf(rects), 'x')).toEqual([0, 0, 90]);
  const { by, guides } = guided(box(0, 0), { x: 143, y: 63 }, rects.slice(1), 8);
  expect([by, guides[0]]).toEqual([
    { x: 140, y: 70 },
    [
      { x: 130, y: 70 },
      { x: 390, y: 70 },
    ],
  ]);
});
