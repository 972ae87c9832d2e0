import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Checker } from '../../analysis/checker.ts';
import { prepareFormats } from '../../formats/read.ts';
import { open } from '../../formats/testing/documents.ts';
import { innerSignature } from '../../hugr/ports.ts';
import { transact } from '../draft.ts';
import { group, ungroup } from '../testing/grouping.ts';
import { isMovable, reparent } from './reparent.ts';

await prepareFormats();

test.each(['teleportation', 'loops', 'generics', 'structs'])(
  '%s stays valid as its nodes are grouped, moved and ungrouped',
  (name) => {
    const document = open(readFileSync(`../shared/corpus/hugr/guppy/${name}.hugr`));
    const { hugr } = document.modules[0];
    const checker = new Checker(document);
    let done = 0;
    for (const [how, which, other] of fc.sample(fc.noBias(fc.tuple(fc.nat(3), fc.nat(), fc.nat())), {
      seed: 7,
      numRuns: 600,
    })) {
      const nodes = [...hugr.graph.nodes()].filter(
        (node) => isMovable(hugr, node) && innerSignature(hugr.op(hugr.parent(node))),
      );
      const node = nodes[which % nodes.length];
      const parent = hugr.parent(node);
      const groups = hugr.children(parent).filter((one) => one !== node && hugr.op(one).kind === 'DFG');
      const inGroup = hugr.op(parent).kind === 'DFG';
      const change = transact(document, 0, (draft) => {
        if (how === 1 && groups.length > 0) reparent(draft, [node], groups[other % groups.length]);
        else if (how === 2 && inGroup) reparent(draft, [node], hugr.parent(parent));
        else if (how === 3 && inGroup) ungroup(draft, parent);
        else
          group(draft, [
            node,
            ...hugr.graph
              .neighbours(node, 'output')
              .filter((next) => hugr.parent(next) === parent)
              .slice(0, 1),
          ]);
      });
      if (!change.ok) continue;
      done++;
      checker.update(change.value.edits);
      expect(
        checker.problems().filter(({ severity }) => severity === 'error'),
        `step ${done}, move ${how} of ${node}`,
      ).toEqual([]);
    }
    expect(done).toBeGreaterThan(300);
  },
);
