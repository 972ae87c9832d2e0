/** Compares a graph with what is read back from its model, so that saving never changes one unannounced. */

import { NONE, type NodeId } from '../../graph/ids.ts';
import type { Hugr, Metadata } from '../../hugr/hugr.ts';
import { mapOpTerms, type Op } from '../../hugr/op.ts';
import type { Term } from '../../hugr/term.ts';
import type { MetadataOf } from './export.ts';

export interface Difference {
  readonly node: NodeId;
  readonly kind: 'unused-constant' | 'operation' | 'wires' | 'metadata' | 'entrypoint';
}

/** A model has a constant once for each load, and in the place of that load. That is no difference. */
export function differences(original: Hugr, metadataOf: MetadataOf, copy: Hugr): Difference[] {
  const found: Difference[] = [];
  const all = original.hierarchy.descendants(original.root);
  const isKept = (hugr: Hugr, node: NodeId): boolean => hugr.op(node).kind !== 'Const';
  const kept = all.filter((node) => isKept(original, node));
  const copies = copy.hierarchy.descendants(copy.root).filter((node) => isKept(copy, node));
  if (kept.length !== copies.length) return [{ node: original.root, kind: 'operation' }];
  const twins = new Int32Array(original.freshNode).fill(NONE);
  for (const [at, node] of kept.entries()) twins[node] = copies[at];
  const sameOp = opComparer();

  const sameSources = (node: NodeId, offset: number): boolean => {
    const [ours, theirs] = [
      original.graph.linksInto(node, offset),
      copy.graph.linksInto(twins[node] as NodeId, offset),
    ];
    if (ours.length !== theirs.length) return false;
    if (ours.length === 1 && !isKept(original, ours[0].from.node)) {
      const constant = ours[0].from.node;
      const isInSight = original.hierarchy.isWithin(node, original.parent(constant) ?? original.root);
      return isInSight && sameOp(original.op(constant), copy.op(theirs[0].from.node));
    }
    const wanted = new Set(theirs.map(({ from }) => `${from.node} ${from.offset}`));
    return ours.every(({ from }) => wanted.has(`${twins[from.node]} ${from.offset}`));
  };

  for (const node of all) {
    const twin = twins[node] as NodeId;
    if (twin === NONE) {
      if (!original.graph.isLinked(original.graph.output(node, 0))) found.push({ node, kind: 'unused-constant' });
    } else if (!sameOp(original.op(node), copy.op(twin))) found.push({ node, kind: 'operation' });
    else if (!sameMetadata(metadataOf(node), copy.metadata(twin))) found.push({ node, kind: 'metadata' });
    else {
      let offset = 0;
      while (offset < original.graph.inputCount(node) && sameSources(node, offset)) offset++;
      if (offset < original.graph.inputCount(node)) found.push({ node, kind: 'wires' });
    }
  }
  if (twins[original.entrypoint] !== copy.entrypoint) found.push({ node: original.entrypoint, kind: 'entrypoint' });
  return found;
}

function sameMetadata(a: Metadata, b: Metadata): boolean {
  return a.size === b.size && (a.size === 0 || [...a].every(([key, json]) => b.get(key) === json));
}

function opComparer(): (a: Op, b: Op) => boolean {
  const matched = new Map<Op, Op>();
  // Terms are interned, so a stand-in with only the number compares as the term would.
  const plain = (op: Op): Op => mapOpTerms(op, ({ uid }) => ({ uid }) as Term);
  return (a, b) => {
    if (matched.get(a) !== b && sameData(plain(a), plain(b))) matched.set(a, b);
    return matched.get(a) === b;
  };
}

function sameData(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Object.is(a, b);
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => sameData(Reflect.get(a, key), Reflect.get(b, key)));
}
