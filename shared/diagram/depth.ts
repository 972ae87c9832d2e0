/** Which regions to open in a picture of one region. */

import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { opTitle } from '../hugr/naming.ts';
import { isRegion } from '../hugr/ports.ts';
import { isQuantum } from './family.ts';

/** About as many nodes as one picture holds and stays readable. */
const READABLE = 150;

/** The regions down to `depth` levels below `region`. With no depth, those that say most and stay readable. */
export function regionsToDepth(hugr: Hugr, region: NodeId, depth?: number | 'all'): Set<NodeId> {
  if (depth !== undefined) return openLevels(hugr, region, depth, Infinity).opened;
  const levels = openLevels(hugr, region, 'all', READABLE);
  if (levels.isWhole) return levels.opened;
  // The gates of a compiled program lie deep among the regions that count its loops and check its indices.
  const quantum = roundGates(hugr);
  return quantum.has(region) ? openLevels(hugr, region, 'all', READABLE, quantum).opened : levels.opened;
}

/** Opens whole levels while no more than `most` nodes show. `among` keeps all other regions closed. */
function openLevels(
  hugr: Hugr,
  region: NodeId,
  depth: number | 'all',
  most: number,
  among?: ReadonlySet<NodeId>,
): { opened: Set<NodeId>; isWhole: boolean } {
  const opened = new Set<NodeId>();
  let level = hugr.children(region);
  let count = level.length;
  for (let levels = 0; level.length > 0 && levels !== depth; levels++) {
    const regions = level.filter((node) => among?.has(node) ?? isRegion(hugr.op(node)));
    level = regions.flatMap((node) => hugr.children(node));
    // A function that is only a wrapper round one region says nothing until that is open.
    const isWrapper = count <= 3;
    count += level.length;
    if (count > most && !isWrapper) return { opened, isWhole: false };
    for (const node of regions) opened.add(node);
  }
  return { opened, isWhole: true };
}

/**
 * The regions round each gate, and round each call that leads to one. A loop that only allocates or measures is not
 * among them, as its caption says all that it does.
 */
function roundGates(hugr: Hugr): Set<NodeId> {
  const found = new Set<NodeId>();
  const pending = [...hugr.graph.nodes()].filter((node) => {
    const op = hugr.op(node);
    const isLooped = (): boolean => hugr.hierarchy.ancestors(node).some((outer) => hugr.op(outer).kind === 'TailLoop');
    return isQuantum(op) && !(/Alloc|Free|Measure/.test(opTitle(op)) && isLooped());
  });
  for (const node of pending) {
    for (let at = hugr.parent(node); at !== undefined && !found.has(at); at = hugr.parent(at)) {
      found.add(at);
      if (hugr.op(at).kind === 'FuncDefn')
        for (const caller of hugr.graph.neighbours(at, 'output')) pending.push(caller);
    }
  }
  return found;
}
