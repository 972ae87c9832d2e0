import { expect, test } from 'vitest';
import { unwrap } from '../../base/result.ts';
import { link } from '../../graph/ids.ts';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { intType, qubitType } from '../../hugr/std/types.ts';
import { nat } from '../../hugr/term.ts';
import { Validator } from '../../hugr/validate/validator.ts';
import { outcomeOf, run } from '../../interpreter/testing/run.ts';
import { blankProgram } from '../blank.ts';
import { transact } from '../draft.ts';
import { drawLink } from '../wiring.ts';
import { addComprehension, comprehensionAt, followBodies, setSize } from './comprehension.ts';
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

test('its inputs reach the body, and a qubit among them comes out again', () => {
  const document = blankProgram(standardRegistry());
  const { hugr } = document.modules[0];
  const main = hugr.entrypoint;
  const [input, output] = hugr.children(main);
  unwrap(
    transact(document, 0, (draft) => {
      const node = addComprehension(draft, main);
      for (const type of [qubitType(), intType(6)]) {
        const [given, taken] = [main, node].map((owner) => appendPort(draft, { node: owner, name: 'inputs' }, type));
        drawLink(draft, link(input, given, node, taken));
        followBodies(draft);
      }
      for (const [offset, type] of hugr.ports(node).output.values.entries()) {
        drawLink(draft, link(node, offset, output, appendPort(draft, { node: main, name: 'outputs' }, type)));
      }
      const body = comprehensionAt(hugr, node)?.body ?? node;
      expect(hugr.ports(body).input.values).toEqual([intType(6), qubitType(), intType(6)]);
    }),
  );
  expect(hugr.ports(output).input.values[1]).toBe(qubitType());
  expect(new Validator(hugr, standardRegistry()).problems()).toEqual([]);
});
