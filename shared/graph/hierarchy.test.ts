import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Hierarchy } from './hierarchy.ts';
import type { NodeId } from './ids.ts';
import { PortGraph } from './port-graph.ts';
import { following } from './side-table.ts';

test('after any moves the forest agrees with plain lists, and refuses what they cannot hold', () => {
  const index = fc.nat(7).map((node) => node as NodeId);
  const move = fc.tuple(index, fc.option(index, { nil: undefined }), fc.option(index, { nil: undefined, freq: 2 }));
  fc.assert(
    fc.property(fc.array(move, { minLength: 20, maxLength: 60 }), (moves) => {
      const hierarchy = new Hierarchy();
      let lists = Array.from({ length: 8 }, (): NodeId[] => []);
      const below = (node: NodeId): NodeId[] => [node, ...lists[node].flatMap(below)];
      for (const [node, parent, before] of moves) {
        if (parent === undefined) hierarchy.detach(node);
        else {
          const strayBefore = before !== undefined && (before === node || !lists[parent].includes(before));
          const refusal = below(node).includes(parent) ? 'inside-itself' : strayBefore ? 'not-a-child' : undefined;
          const result = hierarchy.attach(node, parent, before);
          expect(result.ok ? undefined : result.error.kind).toBe(refusal);
          if (refusal) continue;
        }
        lists = lists.map((children) => children.filter((child) => child !== node));
        if (parent !== undefined)
          lists[parent].splice(before === undefined ? 8 : lists[parent].indexOf(before), 0, node);
      }
      for (let node = 0 as NodeId; node < 8; node++) {
        expect(hierarchy.children(node)).toEqual(lists[node]);
        expect(hierarchy.descendants(node)).toEqual(below(node));
        for (const child of lists[node])
          expect(hierarchy.ancestors(child)).toEqual([node, ...hierarchy.ancestors(node)]);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('it follows a compaction with the order of children kept', () => {
  const [graph, hierarchy] = [new PortGraph(), new Hierarchy()];
  const [gone, inner, root, first, last] = Array.from({ length: 5 }, () => graph.addNode(0, 0));
  for (const child of [last, first]) hierarchy.attach(child, root);
  hierarchy.attach(inner, last);
  graph.removeNode(gone);
  graph.compact(following({ nodes: [hierarchy] }));
  expect(hierarchy.descendants(1 as NodeId)).toEqual([1, 3, 0, 2]);
  expect(hierarchy.parent(last)).toBeUndefined();
});
