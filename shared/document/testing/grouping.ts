/** Group and Ungroup, as the window does them. */

import type { NodeId } from '../../graph/ids.ts';
import { outlineRegion } from '../../rewrite/outline.ts';
import { explainSubgraphRefusal, subgraphOf } from '../../rewrite/subgraph.ts';
import { withConstants } from '../constants.ts';
import type { Draft } from '../draft.ts';
import { isMovable } from '../regions/reparent.ts';

export { inlineRegion as ungroup } from '../../rewrite/inline.ts';

export function group(draft: Draft, chosen: readonly NodeId[]): NodeId {
  const { hugr, document, module } = draft;
  const nodes = chosen.filter((node) => isMovable(hugr, node));
  const beside = withConstants(document.modules[module], nodes).filter(
    (node) => hugr.parent(node) === hugr.parent(nodes[0]),
  );
  const subgraph = subgraphOf(hugr, beside);
  return subgraph.ok
    ? outlineRegion(draft, subgraph.value)
    : draft.decline(explainSubgraphRefusal(hugr, subgraph.error));
}
