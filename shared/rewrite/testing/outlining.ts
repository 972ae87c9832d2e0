/** Random convex sets, and the laws that every way of moving or replacing one must keep. */

import fc from 'fast-check';
import { expect } from 'vitest';
import { Checker } from '../../analysis/checker.ts';
import { unwrap } from '../../base/result.ts';
import type { Document } from '../../document/document.ts';
import { applyAll } from '../../document/edit.ts';
import { isMovable } from '../../document/regions/reparent.ts';
import type { NodeId } from '../../graph/ids.ts';
import { isInCircuit } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { mapOpTerms } from '../../hugr/op.ts';
import { innerSignature } from '../../hugr/ports.ts';
import { followersOf } from '../../hugr/schedule.ts';
import type { Term } from '../../hugr/term.ts';
import { inlineCall, inlineRegion } from '../inline.ts';
import { outlineFunction, outlineRegion } from '../outline.ts';
import { applyRewrite, type Rewrite } from '../rewrite.ts';
import { orderEdgesOf, type Subgraph, subgraphOf } from '../subgraph.ts';

/** Each starts from a few siblings, and takes in every path that leaves and returns. */
export function convexSets(hugr: Hugr, seed: number, count: number): Subgraph[] {
  const operations = [...hugr.graph.nodes()].filter(
    (node) =>
      isMovable(hugr, node) && hugr.op(node).kind !== 'Const' && innerSignature(hugr.op(hugr.parent(node) ?? node)),
  );
  const picks = fc.sample(fc.noBias(fc.array(fc.nat(), { minLength: 1, maxLength: 6 })), { seed, numRuns: count });
  return picks.map(([first, ...others]) => {
    const start = operations[first % operations.length];
    const siblings = operations.filter((node) => hugr.parent(node) === hugr.parent(start));
    const nodes = [start, ...others.map((pick) => siblings[pick % siblings.length])];
    for (;;) {
      const subgraph = subgraphOf(hugr, nodes);
      if (subgraph.ok || subgraph.error.kind !== 'not-convex') return unwrap(subgraph);
      nodes.push(...subgraph.error.path);
    }
  });
}

/** Applies a rewrite, which must make no error, looks at the result, and takes it back. */
export function trying<T>(document: Document, rewrite: Rewrite<T>, look: (outcome: T) => void = () => {}): void {
  const { change, outcome } = unwrap(applyRewrite(document, 0, rewrite));
  expect(new Checker(document).problems().filter(({ severity }) => severity === 'error')).toEqual([]);
  look(outcome);
  unwrap(applyAll(document, change.inverse));
}

/**
 * Outlines the set, as a region and as a function, and inlines it again. The nodes, their metadata and their wires are
 * as they were, and all that was ordered still is. While it was one node the set was ordered as a whole, so there may
 * be more order edges, but only in a region that had some or that has `effects`.
 */
export function expectRoundTrips(document: Document, subgraph: Subgraph, effects = true): void {
  const { hugr } = document.modules[0];
  const top = hugr.hierarchy.ancestors(subgraph.nodes[0]).at(-2) ?? hugr.root;
  for (const asFunction of [false, true]) {
    const names = new Map(hugr.hierarchy.descendants(top).map((node) => [node, node]));
    const before = shapeOf(hugr, top, names);
    const { entering, leaving } = orderEdgesOf(hugr, subgraph);
    const outlined: Rewrite<NodeId> = (draft) =>
      asFunction ? outlineFunction(draft, subgraph, 'outlined').call : outlineRegion(draft, subgraph);
    trying(document, outlined, (node) => {
      const callee = hugr.staticSource(node);
      const originals = callee === undefined ? [] : hugr.hierarchy.descendants(callee).slice(3);
      const back: Rewrite<NodeId[]> = (draft) => (asFunction ? inlineCall : inlineRegion)(draft, node);
      trying(document, back, (nodes) => {
        const copies = nodes.toSorted((a, b) => a - b).flatMap((one) => hugr.hierarchy.descendants(one));
        for (const [at, original] of originals.entries()) names.set(copies[at], original);
        const after = shapeOf(hugr, top, names);
        expect(after.nodes).toEqual(before.nodes);
        if (!effects && entering.length + leaving.length === 0) expect(after.orders).toEqual(before.orders);
        const now = new Map(hugr.hierarchy.descendants(top).map((one) => [names.get(one), one]));
        const lost = before.orders.filter(([from, to]) => !precedes(hugr, now.get(from) ?? from, now.get(to) ?? to));
        if (!isInCircuit(hugr, top)) expect(lost).toEqual([]);
      });
    });
  }
}

export function precedes(hugr: Hugr, from: NodeId, to: NodeId): boolean {
  const reached = new Set(followersOf(hugr, from));
  for (const node of reached) for (const next of followersOf(hugr, node)) reached.add(next);
  return reached.has(to) || hugr.op(from).kind === 'Input' || hugr.op(to).kind === 'Output';
}

/** A constant goes by its value, since a function has its own copy of one that it shares. */
function shapeOf(hugr: Hugr, top: NodeId, names: ReadonlyMap<NodeId, NodeId>): { nodes: string[]; orders: NodeId[][] } {
  const name = (node: NodeId): NodeId => names.get(node) ?? node;
  const opText = (node: NodeId): string =>
    JSON.stringify(
      mapOpTerms(hugr.op(node), ({ uid }) => ({ uid }) as Term),
      (_, item: unknown) => (typeof item === 'bigint' ? `${item}` : item),
    );
  const all = hugr.hierarchy.descendants(top).filter((node) => hugr.op(node).kind !== 'Const');
  const isOrder = (node: NodeId, offset: number): boolean => offset === hugr.ports(node).input.order;
  const nodes = all.map((node) => {
    const wires = hugr.graph
      .linksInto(node)
      .filter(({ to }) => !isOrder(node, to.offset))
      .map(({ from, to }) => {
        const source = hugr.op(from.node).kind === 'Const' ? opText(from.node) : name(from.node);
        return `${to.offset}<${source}:${from.offset}`;
      });
    return `${name(node)} in ${name(hugr.parent(node) ?? node)} ${opText(node)} ${[...hugr.metadata(node)]} ${wires.sort()}`;
  });
  const orders = all
    .flatMap((node) => hugr.graph.linksInto(node).filter(({ to }) => isOrder(node, to.offset)))
    .map(({ from, to }) => [name(from.node), name(to.node)]);
  return { nodes: nodes.sort(), orders: orders.sort() };
}
