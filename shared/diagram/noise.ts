/** What a compiler writes that a reader does not need to see as nodes and wires. */

import type { Module } from '../document/document.ts';
import type { Link, NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { portKind } from '../hugr/ports.ts';

/** How many nodes the search for an implying path may visit. Past it, the order edge is shown. */
const SEARCH_LIMIT = 400;

/** Whether the node is an Input or Output with no values to pass, and that the user has not placed. */
export function isEmptyBoundary({ hugr, positions }: Module, node: NodeId): boolean {
  const op = hugr.op(node);
  return (op.kind === 'Input' || op.kind === 'Output') && op.types.length === 0 && !positions.has(node);
}

/** Whether the node makes an empty tuple that nothing uses, as Guppy does for each statement, and has not been placed. */
export function isIdleUnit({ hugr, positions }: Module, node: NodeId): boolean {
  const op = hugr.op(node);
  const isUnit =
    op.kind === 'Extension' &&
    op.extension === 'prelude' &&
    op.name === 'MakeTuple' &&
    op.signature.inputs.length === 0;
  return isUnit && !positions.has(node) && hugr.linksOf(node).length === 0;
}

/** Whether an order edge only repeats what the region's boundary or its wires already demand. */
export function saysNothing(hugr: Hugr, { from, to }: Link): boolean {
  if (hugr.op(from.node).kind === 'Input' || hugr.op(to.node).kind === 'Output') return true;
  const region = hugr.parent(from.node);
  const reached = new Set([from.node]);
  for (const node of reached) {
    if (reached.size > SEARCH_LIMIT) break;
    for (const link of hugr.graph.linksOutOf(node)) {
      if (portKind(hugr.ports(node).output, link.from.offset) !== 'value') continue;
      let next: NodeId | undefined = link.to.node;
      while (next !== undefined && hugr.parent(next) !== region) next = hugr.parent(next);
      if (next === to.node) return true;
      if (next !== undefined) reached.add(next);
    }
  }
  return false;
}
