import { counted } from '../../base/counted.ts';
import type { Draft } from '../../document/draft.ts';
import { isCircuit } from '../../hugr/annotations.ts';
import { Inliner } from '../inline.ts';
import type { Report } from '../rewrite.ts';
import { functionsOf, holdsPanel } from './scope.ts';

/** Dissolves every nested graph. The outer ones go first, so that each node moves once. */
export function inlineDfgs(draft: Draft): Report {
  const { hugr } = draft;
  const inliner = new Inliner(draft);
  const remarks: string[] = [];
  let [inlined, panels] = [0, 0];
  for (const top of functionsOf(hugr)) {
    for (const node of hugr.hierarchy.descendants(top).filter((one) => hugr.op(one).kind === 'DFG')) {
      if (node === hugr.entrypoint) remarks.push('Left the nested graph that is the entrypoint.');
      else if (isCircuit(hugr, hugr.parent(node) ?? node) && holdsPanel(draft, node)) panels++;
      else {
        inliner.region(node);
        inlined++;
      }
    }
  }
  inliner.ordering.finish();
  if (panels > 0)
    remarks.push(`Left ${counted(panels, 'nested graph')} whose controls or displays would become ports.`);
  return { changes: inlined > 0 ? [`Inlined ${counted(inlined, 'nested graph')}.`] : [], remarks };
}
