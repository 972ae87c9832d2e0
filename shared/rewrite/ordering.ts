/**
 * Keeping the order of effects while nodes go or dissolve. Other tools see only edges. The interpreter also follows
 * the order of a region's children where the edges leave a choice. Both are kept.
 */

import type { Draft } from '../document/draft.ts';
import { type Direction, link, type NodeId } from '../graph/ids.ts';
import { isInCircuit } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { followersOf } from '../hugr/schedule.ts';
import { runningOrder } from '../interpreter/order.ts';
import { Effects } from './effects.ts';

/** The siblings on one side of a node: those that an order edge joins to it, and those that a value does. */
export interface Side {
  readonly ordered: readonly NodeId[];
  readonly wired: readonly NodeId[];
}

/** A search gives up after so many nodes, and then an edge is drawn that may not have been needed. */
const MOST_SEARCHED = 48;

export class Ordering {
  readonly effects: Effects;
  private readonly draft: Draft;
  private readonly hugr: Hugr;
  private readonly settled = new Set<NodeId>();

  constructor(draft: Draft) {
    this.draft = draft;
    this.hugr = draft.hugr;
    this.effects = new Effects(draft.hugr, draft.document.registry);
  }

  /** Puts a region's children in the order in which they run, so that it no longer hangs on edges that may go. */
  settle(parent: NodeId): void {
    const { draft, hugr } = this;
    if (this.settled.has(parent)) return;
    this.settled.add(parent);
    if (isInCircuit(hugr, parent)) return;
    const isFree = (node: NodeId): boolean =>
      hugr.op(node).kind === 'LoadConstant' && orderedWith(hugr, node, 'input').length === 0;
    const order = runningOrder(hugr, parent).filter((node) => !isFree(node));
    const running = new Set(order);
    const filed = hugr.children(parent).filter((node) => running.has(node));
    const first = order.findIndex((node, at) => node !== filed[at]);
    for (const node of first < 0 ? [] : order.slice(first))
      draft.apply({ kind: 'move-node', module: draft.module, node, parent, before: undefined });
  }

  /** What a node waits for, with the values that are read inside it. */
  before(node: NodeId): Side {
    const { hugr } = this;
    const parent = hugr.parent(node);
    const sources = hugr.hierarchy.descendants(node).flatMap((inner) => hugr.graph.neighbours(inner, 'input'));
    const ordered = orderedWith(hugr, node, 'input');
    const wired = new Set(sources.filter((one) => hugr.parent(one) === parent && hugr.op(one).kind !== 'Const'));
    for (const one of ordered) wired.delete(one);
    return { ordered, wired: [...wired] };
  }

  after(node: NodeId): Side {
    const ordered = orderedWith(this.hugr, node, 'output');
    const wired = new Set(followersOf(this.hugr, node));
    for (const one of ordered) wired.delete(one);
    return { ordered, wired: [...wired] };
  }

  /** Removes a node with no effect. `rewire` gives its readers other sources. What an order edge put first stays so. */
  remove(node: NodeId, rewire?: () => void): void {
    const { draft, hugr } = this;
    this.settle(hugr.parent(node) ?? node);
    const [before, after] = [this.before(node), this.after(node)];
    rewire?.();
    draft.removeNodes([node]);
    this.bridge(before, after);
  }

  /** Joins the two sides of a node that has gone, wherever an order edge was part of the path between them. */
  bridge(before: Side, after: Side): void {
    if (after.ordered.length > 0) {
      this.ensure([...before.ordered, ...this.nearEffects(before.wired, 'input')], after.ordered);
    }
    const earlier = this.nearEffects(before.ordered, 'input');
    if (earlier.length > 0) this.ensure(earlier, this.nearEffects(after.wired, 'output'));
  }

  /** Those of the nodes that have an effect, or may have one on that side of them. */
  nearEffects(nodes: readonly NodeId[], side: Direction): NodeId[] {
    const isOrdered = (node: NodeId): boolean => this.effects.isOrdered(node);
    return nodes.filter((node) => this.search(node, side, isOrdered) !== false);
  }

  /** Draws an order edge from each of the first to each of the second, unless a path is seen to join them. */
  ensure(firsts: readonly NodeId[], seconds: readonly NodeId[]): void {
    for (const first of firsts) {
      for (const second of seconds) {
        if (!this.search(second, 'input', (node) => node === first)) this.order(first, second);
      }
    }
  }

  order(first: NodeId, second: NodeId): void {
    const { hugr } = this;
    const [output, input] = [hugr.ports(first).output.order, hugr.ports(second).input.order];
    const isIdle = hugr.op(first).kind === 'Input' && hugr.op(second).kind === 'Output';
    if (first !== second && !isIdle && output !== undefined && input !== undefined)
      this.draft.connect(link(first, output, second, input));
  }

  /** Whether the node or a sibling on one side of it passes the test. Absent when the search gave up. */
  private search(start: NodeId, side: Direction, test: (node: NodeId) => boolean): boolean | undefined {
    const { hugr } = this;
    const parent = hugr.parent(start);
    const seen = new Set([start]);
    let isWhole = true;
    if (test(start)) return true;
    for (const node of seen) {
      if (seen.size > MOST_SEARCHED) return undefined;
      // A region may read values that none of its own ports show.
      if (side === 'input' && hugr.hierarchy.firstChild(node) !== undefined) isWhole = false;
      for (const next of side === 'input' ? hugr.graph.neighbours(node, side) : followersOf(hugr, node)) {
        if (hugr.parent(next) !== parent) continue;
        if (test(next)) return true;
        seen.add(next);
      }
    }
    return isWhole ? false : undefined;
  }
}

/** The nodes at the far end of the order edges on one side. */
export function orderedWith(hugr: Hugr, node: NodeId, side: Direction): NodeId[] {
  const { order } = hugr.ports(node)[side];
  if (order === undefined) return [];
  return side === 'input'
    ? hugr.graph.linksInto(node, order).map(({ from }) => from.node)
    : hugr.graph.linksOutOf(node, order).map(({ to }) => to.node);
}
