import { counted } from '../../base/counted.ts';
import type { Draft } from '../../document/draft.ts';
import type { NodeId } from '../../graph/ids.ts';
import { isCircuit } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { opTitle } from '../../hugr/naming.ts';
import { Inliner } from '../inline.ts';
import type { Report } from '../rewrite.ts';
import { callOrder, callsIn, holdsPanel } from './scope.ts';
import { Tally } from './tally.ts';

/** The pass adds at most this many nodes, or as many as the module has if that is more. */
const MOST_ADDED = 100_000;
/** It nests regions no deeper than this, for other tools read them by recursion. */
const MOST_DEPTH = 64;

interface Extent {
  readonly size: number;
  readonly depth: number;
}

/** Inlines the calls of functions that are not recursive, callees first. The functions themselves stay. */
export function inlineCalls(draft: Draft, bound: number = Math.max(MOST_ADDED, draft.hugr.nodeCount)): Report {
  const { hugr } = draft;
  const inliner = new Inliner(draft);
  const { order, recursive } = callOrder(hugr);
  const limit = hugr.nodeCount + bound;
  const extents = new Map<NodeId, Extent>();
  const inlined = new Tally();
  const left = new Map<string, Tally>();

  const obstacle = (call: NodeId, caller: NodeId, callee: NodeId): string | undefined => {
    if (recursive.has(callee)) return 'of recursive functions';
    const extent = extents.get(callee);
    if (!extent) return 'of functions with no body to inline';
    if (call === hugr.entrypoint) return 'as the entrypoint';
    if (isCircuit(hugr, callee) !== isCircuit(hugr, caller)) return 'between a program and a circuit';
    if (isCircuit(hugr, callee) && holdsPanel(draft, callee)) return 'whose controls or displays would become ports';
    // The call goes, and the function's own node, Input and Output are not copied.
    if (hugr.nodeCount + extent.size - 4 > limit) return `at the bound of ${counted(bound, 'added node')}`;
    const isTooDeep = extent.depth > 1 && hugr.hierarchy.ancestors(call).length + extent.depth - 1 > MOST_DEPTH;
    return isTooDeep ? `at the bound of ${MOST_DEPTH} nested regions` : undefined;
  };

  for (const caller of order) {
    for (const call of callsIn(hugr, caller)) {
      const callee = hugr.staticSource(call);
      if (callee === undefined) continue;
      const why = obstacle(call, caller, callee);
      const tally = why === undefined ? inlined : (left.get(why) ?? new Tally());
      tally.add(opTitle(hugr.op(callee)));
      if (why === undefined) inliner.call(call);
      else left.set(why, tally);
    }
    inliner.ordering.finish();
    extents.set(caller, extentOf(hugr, caller));
    // Later calls of it are then known to be harmless, if it is.
    inliner.ordering.effects.of(caller);
  }
  return {
    changes: inlined.sentences('call', (calls) => `Inlined ${calls}`),
    remarks: [...left].flatMap(([why, tally]) => tally.sentences('call', (calls) => `Left ${calls} ${why}`)),
  };
}

function extentOf(hugr: Hugr, top: NodeId): Extent {
  const depths = new Map<NodeId | undefined, number>();
  let depth = 0;
  for (const node of hugr.hierarchy.descendants(top)) {
    const own = (depths.get(hugr.parent(node)) ?? -1) + 1;
    depths.set(node, own);
    depth = Math.max(depth, own);
  }
  return { size: depths.size, depth };
}
