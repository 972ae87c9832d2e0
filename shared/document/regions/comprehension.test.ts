import { expect, test } from 'vitest';
import { unwrap } from '../../base/result.ts';
import { link } from '../../graph/ids.ts';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { nat } from '../../hugr/term.ts';
import { outcomeOf, run } from '../../interpreter/testing/run.ts';
import { blankProgram } from '../blank.ts';
import { transact } from '../draft.ts';
import { drawLink } from '../wiring.ts';
import { addComprehension, comprehensionAt, setSize } from './comprehension.ts';
import { appendPort } from './ports.ts';

test('one inside another gives it its element type, also when its own size changes', () => {
  const document = blankProgram(standardRegistry());
  const { hugr } = document.modules[0];
  const main = hugr.entrypoint;
  unwrap(
    transact(document, 0, (draft) => {
      const added = (parent: typeof main) =>
        comprehensionAt(hugr, addComprehension(draft, parent)) ?? draft.decline('It is not found again.');
      const outer = added(main);
      const inner = added(outer.body);
      drawLink(draft, link(inner.node, 0, hugr.children(outer.body)[1], 0));
      drawLink(draft, link(hugr.children(outer.body)[0], 0, hugr.children(inner.body)[1], 0));
      setSize(draft, inner, nat(2));
      setSize(draft, outer, nat(3));
      const port = appendPort(draft, { node: main, name: 'outputs' }, hugr.ports(outer.node).output.values[0]);
      drawLink(draft, link(outer.node, 0, hugr.children(main)[1], port));
    }),
  );
  expect(outcomeOf(run(hugr))).toEqual([
    [
      [0n, 0n],
      [1n, 1n],
      [2n, 2n],
    ],
  ]);
});
