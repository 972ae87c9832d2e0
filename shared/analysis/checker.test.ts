import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { jsonText } from '../base/json-text.ts';
import { unwrap } from '../base/result.ts';
import { Document, moduleOf } from '../document/document.ts';
import { applyAll, type Edit } from '../document/edit.ts';
import { link, type NodeId } from '../graph/ids.ts';
import { CIRCUIT_KEY, NAME_KEY } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { standardRegistry } from '../hugr/std/registry.ts';
import { pass, soundProgram, testExtension } from '../hugr/testing/program.ts';
import { boolType } from '../hugr/types.ts';
import { Checker } from './checker.ts';

function checked(...hugrs: Hugr[]) {
  const document = new Document({ modules: hugrs.map(moduleOf), embedded: [testExtension()] }, standardRegistry());
  const checker = new Checker(document);
  checker.problems();
  const edit = (edits: readonly Edit[]) => {
    const undo = applyAll(document, edits);
    if (undo.ok) checker.update(edits);
    return undo;
  };
  return { document, checker, edit };
}

const ACTIONS = [
  'connect',
  'order',
  'order',
  'disconnect',
  'disconnect',
  'add',
  'remove',
  'move',
  'set-op',
  'circuit',
  'name',
  'entrypoint',
  'undo',
  'undo',
] as const;
type Action = (typeof ACTIONS)[number];

/** Edits of any kind between any nodes, sensible or not. */
function editsFor(hugr: Hugr, action: Exclude<Action, 'undo'>, [i, j, k]: number[]): Edit[] {
  const { graph } = hugr;
  const pick = <T>(items: readonly T[], index: number) => items[index % items.length];
  const [node, other] = [i, j].map((index) => pick([...graph.nodes()], index));
  const module = 0;
  const place = { parent: hugr.parent(other) ?? other, before: k % 2 === 0 && other !== hugr.root ? other : undefined };
  const cuts = hugr.linksOf(node).map((link): Edit => ({ kind: 'disconnect', module, link }));
  switch (action) {
    case 'connect':
      return [{ kind: 'connect', module, link: link(node, k % 2, other, (k >> 1) % 2) }];
    case 'order': {
      const sibling = pick(hugr.children(hugr.parent(node) ?? node), j) ?? node;
      return [
        {
          kind: 'connect',
          module,
          link: link(node, graph.outputCount(node) - 1, sibling, graph.inputCount(sibling) - 1),
        },
      ];
    }
    case 'disconnect':
      return cuts.length > 0 ? [pick(cuts, j)] : [];
    case 'add':
      return [{ kind: 'add-node', module, node: hugr.freshNode, op: hugr.op(node), ...place }];
    case 'remove':
      return [...cuts, { kind: 'remove-node', module, node, parent: hugr.parent(node) ?? node }];
    case 'move':
      return [{ kind: 'move-node', module, node, ...place }];
    case 'set-op': {
      const lost = hugr.linksLostTo(node, hugr.op(other)).map((link): Edit => ({ kind: 'disconnect', module, link }));
      return [...lost, { kind: 'set-op', module, node, op: hugr.op(other) }];
    }
    case 'circuit':
      return [{ kind: 'set-metadata', module, node: place.parent, key: CIRCUIT_KEY, value: jsonText(k % 2 === 0) }];
    case 'name':
      return [{ kind: 'set-metadata', module, node, key: NAME_KEY, value: jsonText(`name ${k}`) }];
    case 'entrypoint':
      return [{ kind: 'set-entrypoint', module, node }];
  }
}

test.each([
  ['any edits', ACTIONS],
  ['edits of wires alone', ['order', 'order', 'connect', 'disconnect', 'undo'] as const],
])('after %s, the problems are those of a check from scratch', (_, actions) => {
  const step = fc.tuple(
    fc.constantFrom<Action>(...actions),
    fc.array(fc.noBias(fc.nat(999)), { minLength: 3, maxLength: 3 }),
    fc.boolean(),
  );
  fc.assert(
    fc.property(fc.array(step, { minLength: 15, maxLength: 30 }), (steps) => {
      const { hugr } = soundProgram();
      const { document, checker, edit } = checked(hugr);
      const history: Edit[][] = [];
      for (const [action, numbers, look] of steps) {
        const undo = edit(action === 'undo' ? (history.pop() ?? []) : editsFor(hugr, action, numbers));
        if (undo.ok && action !== 'undo') history.push(undo.value);
        if (look) expect(checker.problems()).toEqual(new Checker(document).problems());
      }
      for (const undo of history.reverse()) unwrap(edit(undo));
      expect(checker.problems()).toEqual([]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a new branch takes dominance away from a wire that it does not touch', () => {
  const { hugr, rewire, entry, left, join } = soundProgram();
  const bypass = link(entry.node, 1, join.node, 0);
  hugr.graph.unlink(bypass);
  rewire(left.input, 0, join.output, 1);
  const { checker, edit } = checked(hugr);
  expect(checker.problems().map(({ code }) => code)).toEqual(['branch-unconnected']);
  edit([{ kind: 'connect', module: 0, link: bypass }]);
  expect(checker.problems().map(({ code }) => code)).toEqual(['nonlocal-not-dominated']);
});

test('a new wire in a long region is checked without reading the rest', () => {
  const { hugr, main, outer, wire } = soundProgram();
  const chain: NodeId[] = [outer];
  for (let index = 0; index < 5000; index++) {
    chain.push(hugr.addNode(main.node, pass(boolType())));
    wire(chain[index], 0, chain[index + 1], 0);
  }
  const { checker, edit } = checked(hugr);
  const reads = vi.spyOn(hugr.graph, 'firstLink');
  edit([{ kind: 'connect', module: 0, link: link(chain[10], 1, chain[4000], 1) }]);
  expect(checker.problems()).toEqual([]);
  expect(reads.mock.calls.length).toBeLessThan(100);
  edit([{ kind: 'connect', module: 0, link: link(chain[30], 1, chain[28], 1) }]);
  expect(checker.problems()).toMatchObject([{ code: 'cycle', nodes: chain.slice(28, 31) }]);
});

test('a problem says which module it is in, and extension files are checked too', () => {
  const second = soundProgram();
  second.unwire(second.outer, 0);
  const { checker, edit } = checked(soundProgram().hugr, second.hugr);
  edit([{ kind: 'set-sources', sources: [{ name: 'broken.yaml', text: 'extensions: 3' }] }]);
  expect(checker.problems()).toMatchObject([
    { source: 'broken.yaml', line: 1 },
    { code: 'input-unconnected', module: 1 },
  ]);
});
