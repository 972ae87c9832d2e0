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

  /**
   * Puts a region's children in the order in which they run, so that it no longer hangs on edges that may go. The
   * regions around it are settled too, for it may read their values.
   */
  settle(region: NodeId): void {
    const { hugr, settled } = this;
    if (settled.has(region) || isInCircuit(hugr, region)) return;
    for (let at: NodeId | undefined = region; at !== undefined && !settled.has(at); at = hugr.parent(at)) {
      if (hugr.boundary(at)) this.sort(at);
    }
  }

  private sort(parent: NodeId): void {
    const { draft, hugr } = this;
    this.settled.add(parent);
    const isFree = (node: NodeId): boolean =>
      hugr.op(node).kind === 'LoadConstant' && orderedWith(hugr, node, 'input').length === 0;
    const order = runningOrder(hugr, parent).filter((node) => !isFree(node));
    const running = new Set(order);
    const filed = hugr.children(parent).filter((node) => running.has(node));
    const first = order.findIndex((node, at) => node !== filed[at]);
    for (const node of first < 0 ? [] : order.slice(first))
      draft.apply({ kind: 'move-node', module: draft.module, node, parent, before: undefined });
  }

  /**
   * Call it when the edits are done. The interpreter puts off a node that waits for nothing until it is needed. Where
   * that would now take an effect past the next one, an order edge holds it in its place.
   */
  finish(): void {
    const { hugr, effects } = this;
    for (const parent of this.settled) {
      if (!hugr.has(parent)) continue;
      const children = hugr.children(parent).slice(2);
      const places = new Map(children.map((node, at) => [node, at]));
      const waiting = new Set(children.flatMap((node) => followersOf(hugr, node)));
      const ordered = children.filter((node) => effects.isOrdered(node));
      for (const [at, node] of ordered.slice(0, -1).entries()) {
        const { input, output } = hugr.ports(node);
        // When a qubit is allocated shows in no result.
        const isFreshQubit = hugr.op(node).kind === 'Extension' && output.values.some(({ copyable }) => !copyable);
        if (input.values.length > 0 || waiting.has(node) || isFreshQubit) continue;
        const next = ordered[at + 1];
        const needs = followersOf(hugr, node).flatMap((follower) => places.get(follower) ?? []);
        if (needs.length > 0 && needs.every((place) => place > (places.get(next) ?? place))) this.order(node, next);
      }
    }
    this.settled.clear();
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

  /** Joins the two sides of a node that has gone, where the path through it had an order edge or began at an effect. */
  bridge(before: Side, after: Side): void {
    if (after.ordered.length > 0) {
      this.ensure([...before.ordered, ...this.nearEffects(before.wired, 'input')], after.ordered);
    }
    const earlier = [...this.nearEffects(before.ordered, 'input'), ...this.looseEffects(before.wired)];
    if (earlier.length > 0) this.ensure(earlier, this.nearEffects(after.wired, 'output'));
  }

  /** Those of the nodes that have an effect, or may have one on that side of them. */
  nearEffects(nodes: readonly NodeId[], side: Direction): NodeId[] {
    const isOrdered = (node: NodeId): boolean => this.effects.isOrdered(node);
    return nodes.filter((node) => this.search(node, side, isOrdered) !== false);
  }

  /** Those of the nodes that have an effect, and no linear output to tie it to what follows. */
  looseEffects(nodes: readonly NodeId[]): NodeId[] {
    return nodes.filter(
      (node) => this.effects.isOrdered(node) && this.hugr.ports(node).output.values.every(({ copyable }) => copyable),
    );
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
