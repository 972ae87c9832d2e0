import { expect, test } from 'vitest';
import { writeProject } from '../formats/project/write.ts';
import { open } from '../formats/testing/documents.ts';
import { givenName } from '../hugr/annotations.ts';
import { boolValue } from '../hugr/build/values.ts';
import { nodeTitle } from '../hugr/naming.ts';
import { addConstant } from './constants.ts';
import { fragmentOf, paste } from './fragment.ts';
import { addCall, addFunction } from './regions/create.ts';
import { Bench } from './testing/bench.ts';
import { Workshop } from './testing/workshop.ts';

/** As it arrives in another window. */
const copied = ({ document }, nodes) =>
  open(writeProject(fragmentOf(document, 0, nodes, (node) => ({ x: node * 10, y: 0 }))));
const AT = { x: 100, y: 50 };

test('a copy keeps its wires, chips and arrangement, and brings its callee only where that is missing', () => {
  const shop = new Workshop();
  const nodes = shop.line('QAlloc', 'Rz', 'QFree');
  shop.wire(
    shop.do((draft) => addConstant(draft, shop.main, boolValue(false))),
    0,
    nodes[1],
    1,
  );
  nodes.push(shop.do((draft) => addCall(draft, shop.main, addFunction(draft, 'f'))));
  for (const target of [shop, new Workshop()]) {
    const [alloc, rz] = target.do((draft) => paste(draft, copied(shop, nodes), target.main, AT));
    expect([target.path(alloc), target.errors()]).toEqual(['QAlloc Rz QFree', []]);
    expect(target.hugr.children(0).map((node) => nodeTitle(target.hugr, node))).toEqual(['main', 'f1']);
    expect([alloc, rz].map((node) => target.document.modules[0].positions.get(node))).toEqual([AT, { x: 110, y: 50 }]);
  }
  expect(new Workshop(new Bench().document).refusal((draft) => paste(draft, copied(shop, nodes), 1, AT))).toMatch(
    /not a device/,
  );
});

test('a device brings the YAML that defines it, and a copy gets a name of its own', () => {
  const bench = new Bench();
  const text = `extensions:
  - name: my.parts
    operations:
      - { name: One, signature: { outputs: [[out, Bits<1>]] }, device: { outputs: { out: 1 } } }`;
  bench.change((draft) => draft.setSource('parts.yaml', text));
  const node = bench.add(bench.device('One', {}, 'my.parts'));
  bench.change((draft) => draft.setName(node, 'one1'));
  const target = new Workshop(new Bench().document);
  const made = [0, 1].flatMap(() => target.do((draft) => paste(draft, copied(bench, [node]), target.main, AT)));
  expect(target.document.sources).toEqual([{ name: 'parts.yaml', text }]);
  expect([made.map((one) => givenName(target.hugr, one)), target.errors()]).toEqual([['one1', 'one2'], []]);
});
