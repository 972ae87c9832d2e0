/** Applies a rewrite as the tests want it, checking on the way that it is valid and can be undone. */

import { expect } from 'vitest';
import { Checker } from '../../../analysis/checker.ts';
import { unwrap } from '../../../base/result.ts';
import { Document, moduleOf } from '../../../document/document.ts';
import { linkId } from '../../../graph/ids.ts';
import type { DataflowBuilder, Outputs, Wire } from '../../../hugr/build/api.ts';
import type { Hugr } from '../../../hugr/hugr.ts';
import { opTitle } from '../../../hugr/naming.ts';
import { standardRegistry } from '../../../hugr/std/registry.ts';
import { applyRewrite, checkRewrite, type Rewrite } from '../../rewrite.ts';

export function documentOf(hugr: Hugr): Document {
  return new Document({ modules: [moduleOf(hugr)] }, standardRegistry());
}

export function rewritten<Outcome>(document: Document, rewrite: Rewrite<Outcome>): Outcome {
  const { hugr, positions } = document.modules[0];
  const state = (): unknown[] =>
    hugr.hierarchy
      .descendants(hugr.root)
      .map((node) => [node, hugr.op(node), positions.get(node), hugr.graph.linksInto(node).map(linkId).sort()]);
  const errors = (): unknown[] => new Checker(document).problems().filter(({ severity }) => severity === 'error');
  const before = state();
  expect(errors()).toEqual([]);
  unwrap(checkRewrite(document, 0, rewrite));
  expect(state()).toEqual(before);
  const { outcome } = unwrap(applyRewrite(document, 0, rewrite));
  expect(errors()).toEqual([]);
  return outcome;
}

/** How many nodes have the operation or the function of this name. */
export function count(hugr: Hugr, title: string): number {
  return hugr.hierarchy.descendants(hugr.root).filter((node) => opTitle(hugr.op(node)) === title).length;
}

export function report(b: DataflowBuilder, tag: string, value: Wire): Outputs {
  return b.op('tket.result.result_int', [value], [tag]);
}
