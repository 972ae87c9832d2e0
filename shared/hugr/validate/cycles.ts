/**
 * The rule that a dataflow region has no cycle.
 *
 * The nodes of a region without one keep ranks that rise along every edge. A new link that agrees with the ranks
 * needs no search, and one that does not moves only the nodes that stand between its ends.
 */

import { cyclesOf } from '../../graph/components.ts';
import { type Link, NONE, type NodeId } from '../../graph/ids.ts';
import { SideTable } from '../../graph/side-table.ts';
import { topologicalSort } from '../../graph/topological-sort.ts';
import { isInCircuit } from '../annotations.ts';
import type { Hugr } from '../hugr.ts';
import { innerSignature } from '../ports.ts';
import { followerAlong, followersOf, scheduleOf } from '../schedule.ts';
import type { Finding } from './fault.ts';

/** Ranks closer than this are too near the limit of a float's precision, and the region is ranked afresh. */
const SMALLEST_STEP = 2 ** -20;

export class CycleRule {
  /** By region. */
  readonly findings = new Map<NodeId, readonly Finding[]>();
  private readonly hugr: Hugr;
  private readonly ranks = new SideTable<NodeId, number>(0);

  constructor(hugr: Hugr) {
    this.hugr = hugr;
  }

  /** It holds in a region that was checked and has no cycle. */
  rankOf(node: NodeId): number {
    return this.ranks.get(node);
  }

  checkRegion(region: NodeId): void {
    this.findings.delete(region);
    if (!this.appliesTo(region) || this.rankAsWritten(region)) return;
    const view = scheduleOf(this.hugr, region);
    const sorted = topologicalSort(view);
    if (sorted.ok) for (let rank = 0; rank < sorted.value.length; rank++) this.ranks.set(sorted.value[rank], rank + 1);
    else {
      // Followers by index, so that the cycle shown does not depend on the order in which its links were made.
      const successors = (node: NodeId): NodeId[] => followersOf(this.hugr, node).sort((a, b) => a - b);
      this.findings.set(
        region,
        cyclesOf({ ...view, successors }).map((through) => this.findingOf(through)),
      );
    }
  }

  /** Takes in the links that end at the `targets`, and checks whole the `regions` and any that had a cycle. */
  update(targets: Iterable<NodeId>, regions: Iterable<NodeId>): void {
    const { hugr } = this;
    const { graph } = hugr;
    const whole = new Set([...regions, ...this.findings.keys()]);
    for (const node of targets) {
      for (let offset = 0; offset < graph.inputCount(node); offset++) {
        for (let link = graph.firstLink(graph.input(node, offset)); link !== NONE; link = graph.nextInto(link)) {
          const from = graph.owner(graph.source(link));
          const [region, to] = [hugr.parent(from), followerAlong(hugr, link)];
          if (region === undefined || to === undefined || this.ranks.get(from) < this.ranks.get(to)) continue;
          if (!whole.has(region) && this.appliesTo(region) && !this.rankAfter(from, to)) whole.add(region);
        }
      }
    }
    for (const region of whole) this.checkRegion(region);
  }

  private appliesTo(region: NodeId): boolean {
    const { hugr } = this;
    return hugr.has(region) && innerSignature(hugr.op(region)) !== undefined && !isInCircuit(hugr, region);
  }

  /** Compilers write a region's nodes in an order that works, but for the Output. Trying it saves sorting them. */
  private rankAsWritten(region: NodeId): boolean {
    const { hugr, ranks } = this;
    const { graph } = hugr;
    const children = hugr.children(region);
    if (children.length > 2) children.push(...children.splice(1, 1));
    for (let rank = 0; rank < children.length; rank++) ranks.set(children[rank], rank + 1);
    for (let rank = 0; rank < children.length; rank++) {
      const node = children[rank];
      const first = graph.output(node, 0);
      for (let port = first, end = first + graph.outputCount(node); port < end; port++) {
        for (let link = graph.firstLink(port); link !== NONE; link = graph.nextOutOf(link)) {
          const follower = followerAlong(hugr, link);
          if (follower !== undefined && ranks.get(follower) <= rank + 1) return false;
        }
      }
    }
    return true;
  }

  /** Lifts `to`, and what follows it, just above `from`. Fails when they include `from`, or there is no room. */
  private rankAfter(from: NodeId, to: NodeId): boolean {
    const { ranks } = this;
    const floor = ranks.get(from);
    const lifted = new Set([to]);
    let ceiling = Number.POSITIVE_INFINITY;
    for (const node of lifted) {
      if (node === from) return false;
      for (const next of followersOf(this.hugr, node)) {
        if (ranks.get(next) <= floor) lifted.add(next);
        else ceiling = Math.min(ceiling, ranks.get(next));
      }
    }
    const step = Math.min(1, (ceiling - floor) / (lifted.size + 1));
    if (step < SMALLEST_STEP) return false;
    const inOrder = [...lifted].sort((a, b) => ranks.get(a) - ranks.get(b));
    for (const [index, node] of inOrder.entries()) ranks.set(node, floor + step * (index + 1));
    return true;
  }

  private findingOf(through: readonly NodeId[]): Finding {
    const links = through.flatMap((node, index) => this.linksBetween(node, through[(index + 1) % through.length]));
    return { fault: { code: 'cycle', through }, node: through[0], nodes: through, links };
  }

  private linksBetween(from: NodeId, to: NodeId): Link[] {
    const { graph } = this.hugr;
    const links: Link[] = [];
    for (let offset = 0; offset < graph.outputCount(from); offset++) {
      for (let link = graph.firstLink(graph.output(from, offset)); link !== NONE; link = graph.nextOutOf(link)) {
        if (followerAlong(this.hugr, link) === to) links.push(graph.linkOf(link));
      }
    }
    return links;
  }
}
