/** Which regions to open in a picture of one region. */

import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { isRegion } from '../hugr/ports.ts';

/** About as many nodes as one picture holds and stays readable. */
const READABLE = 150;

/** The regions down to `depth` levels below `region`. With no depth, as many whole levels as stay readable. */
export function regionsToDepth(hugr: Hugr, region: NodeId, depth?: number | 'all'): Set<NodeId> {
  const expanded = new Set<NodeId>();
  let level = hugr.children(region);
  let count = level.length;
  for (let opened = 0; level.length > 0 && opened !== depth; opened++) {
    const regions = level.filter((node) => isRegion(hugr.op(node)));
    level = regions.flatMap((node) => hugr.children(node));
    // A function that is only a wrapper round one region says nothing until that is open.
    const isWrapper = count <= 3;
    count += level.length;
    if (depth === undefined && count > READABLE && !isWrapper) break;
    for (const node of regions) expanded.add(node);
  }
  return expanded;
}
