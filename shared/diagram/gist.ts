/** The first few things that a region does, which tell it from its siblings while they are closed. */

import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import { isRegion } from '../hugr/ports.ts';
import { isQuantum } from './family.ts';
import { cut } from './text.ts';

const MOST_NAMED = 3;
/** How many of the region's nodes are looked at. */
const MOST_READ = 300;

/** The nearest come first. Gates say more than calls, and calls more than the arithmetic that counts a loop. */
export function gistOf(hugr: Hugr, region: NodeId): string {
  const [gates, calls, others] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const regions = [region];
  let seen = 0;
  for (const parent of regions) {
    let child = hugr.hierarchy.firstChild(parent);
    for (
      ;
      child !== undefined && gates.size < MOST_NAMED && seen++ < MOST_READ;
      child = hugr.hierarchy.nextSibling(child)
    ) {
      const op = hugr.op(child);
      if (isRegion(op)) regions.push(child);
      else if (op.kind === 'Call' || (op.kind === 'Extension' && !op.name.endsWith('Tuple'))) {
        const titles = isQuantum(op) ? gates : op.kind === 'Call' ? calls : others;
        if (titles.size < MOST_NAMED) titles.add(cut(nodeTitle(hugr, child), 200).replace(/^[\w.]+\./, ''));
      }
    }
  }
  return (gates.size > 0 ? [...gates] : [...calls, ...others].slice(0, MOST_NAMED)).join(' ');
}
