/** What a compiler writes that a reader does not need to see as nodes and wires. */

import type { Module } from '../document/document.ts';
import type { Link, NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { portKind } from '../hugr/ports.ts';

/** How many nodes the search for an implying path may visit. Past it, the order edge is shown. */
const SEARCH_LIMIT = 400;

/** The `Const` node whose value this node loads. */
export function loadedConstant(hugr: Hugr, node: NodeId): NodeId | undefined {
  const source = hugr.op(node).kind === 'LoadConstant' ? hugr.staticSource(node) : undefined;
  return source !== undefined && hugr.op(source).kind === 'Const' ? source : undefined;
}

/** Whether chips say all that the node would. One that nothing uses, or that the user placed, stays a node. */
export function foldsIntoChips({ hugr, positions }: Module, node: NodeId): boolean {
  if (positions.has(node)) return false;
  if (hugr.op(node).kind !== 'Const' && loadedConstant(hugr, node) === undefined) return false;
  return hugr.graph.isLinked(hugr.graph.output(node, 0));
}

/** Whether the node is an Input or Output with no values to pass. */
export function isEmptyBoundary(hugr: Hugr, node: NodeId): boolean {
  const op = hugr.op(node);
  return (op.kind === 'Input' || op.kind === 'Output') && op.types.length === 0;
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
