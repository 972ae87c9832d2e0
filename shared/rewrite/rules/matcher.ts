/**
 * Finds a pattern in a graph. From one node it follows the plan's steps, and goes back a step when a candidate does
 * not fit. It allocates nothing until every part is found, so a near miss costs a few reads of the graph's arrays.
 */

import { type LinkId, NONE, type NodeId, type PortId } from '../../graph/ids.ts';
import { isCircuit, isRuleSide } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import type { Term } from '../../hugr/term.ts';
import type { Detours } from './detours.ts';
import { type Agree, alike, identical, sameOp } from './likeness.ts';
import { type Pattern, type Pin, reachedFrom, topOf } from './pattern.ts';
import { planFrom, type Step } from './plan.ts';
import { typeArguments } from './type-arguments.ts';

export interface Match {
  /** The siblings that a replacement would remove. */
  readonly nodes: readonly NodeId[];
  /** The node for each of the pattern's parts. */
  readonly parts: readonly NodeId[];
  /** What the pattern's type variables stand for. */
  readonly args: readonly Term[];
}

/** The search from one node gives up after this many candidates, for a pattern can be made to need any number. */
const MOST_TRIALS = 1_000_000;
const NO_ARGS: readonly Term[] = [];

const identicalIfClosed: Agree = (wanted, found) => !wanted.closed || wanted === found;

export class Matcher {
  private readonly pattern: Pattern;
  private readonly hugr: Hugr;
  private readonly detours: Detours;
  /** Functions in which not to look. */
  private readonly barred: ReadonlySet<NodeId>;
  private readonly agree: Agree;
  private readonly plans: (readonly Step[] | undefined)[] = [];
  private readonly reach = new Map<number, ReadonlySet<NodeId>>();
  /** Whether all that reads an input comes before all that gives an output. A detour by wires would then be a cycle. */
  private readonly isTight: boolean;
  /** The part to start from: a late one, since an input has one source where an output may have many users. */
  private readonly anchor: number;
  /** By part, the node that stands for it; by step, the link or child that it has got to. */
  private readonly bound: NodeId[];
  private readonly cursors: Int32Array;

  constructor(pattern: Pattern, hugr: Hugr, detours: Detours, barred: ReadonlySet<NodeId> = new Set()) {
    const { parts, params, inputs, outputs, topCount } = pattern;
    this.pattern = pattern;
    this.hugr = hugr;
    this.detours = detours;
    this.barred = barred;
    this.agree = params.length > 0 ? identicalIfClosed : identical;
    this.bound = parts.map(() => hugr.root);
    this.cursors = new Int32Array(parts.length);
    this.isTight = inputs
      .flat()
      .every((entry) => outputs.every((exit) => this.precedes(topOf(pattern, entry.part), exit.part)));
    const ends = parts.slice(0, topCount).map((part) => part.outputs.every(({ users }) => users.length === 0));
    this.anchor = Math.max(0, ends.lastIndexOf(true));
  }

  /** Every match outside the rules, in the order of the hierarchy. They may overlap, but no two have the same nodes. */
  all(): Match[] {
    const { hugr, anchor } = this;
    const { hierarchy } = hugr;
    const matches: Match[] = [];
    const regions = hugr.children(hugr.root).filter((node) => this.looksIn(node));
    for (const top of regions) {
      const inner = [top];
      for (const region of inner) {
        for (let node = hierarchy.firstChild(region); node !== undefined; node = hierarchy.nextSibling(node)) {
          const match = this.from(anchor, node);
          if (match) matches.push(match);
          if (hierarchy.firstChild(node) !== undefined) inner.push(node);
        }
      }
    }
    if (this.planOf(anchor).every(({ way }) => way !== 'user' && way !== 'twin')) return matches;
    return [...new Map(matches.map((match) => [match.nodes.toSorted((a, b) => a - b).join(), match])).values()];
  }

  /** Whether a child of the module is a function in which the pattern may be found. */
  looksIn(top: NodeId): boolean {
    const { hugr } = this;
    return !isRuleSide(hugr, top) && !this.barred.has(top) && isCircuit(hugr, top) === this.pattern.isCircuit;
  }

  /** A match that has the node among its own. */
  around(node: NodeId): Match | undefined {
    for (let part = 0; part < this.pattern.topCount; part++) {
      const match = this.from(part, node);
      if (match) return match;
    }
    return undefined;
  }

  /** The match as the graph now has it, if it still has all its nodes and they still fit. */
  again({ parts }: Match): Match | undefined {
    const match = parts.every((node) => this.hugr.has(node)) ? this.from(this.anchor, parts[this.anchor]) : undefined;
    return match?.parts.every((node, part) => node === parts[part]) ? match : undefined;
  }

  private planOf(start: number): readonly Step[] {
    this.plans[start] ??= planFrom(this.pattern, start);
    return this.plans[start];
  }

  private from(start: number, first: NodeId): Match | undefined {
    if (!this.isLike(start, first)) return undefined;
    const { hugr, bound, cursors } = this;
    const steps = this.planOf(start);
    const region = hugr.parent(first) ?? hugr.root;
    bound[start] = first;
    if (!this.fits(steps, 0, region)) return undefined;
    if (steps.length === 1) return this.completed(region);
    cursors[1] = NONE;
    for (let at = 1, trials = 0; at > 0 && trials < MOST_TRIALS; trials++) {
      const { part } = steps[at];
      const node = this.nextCandidate(steps[at], at);
      if (node === undefined) {
        at--;
        continue;
      }
      bound[part] = node;
      if (!this.isLike(part, node) || !this.fits(steps, at, region)) continue;
      if (at + 1 < steps.length) cursors[++at] = NONE;
      else {
        const match = this.completed(region);
        if (match) return match;
      }
    }
    return undefined;
  }

  private isLike(part: number, node: NodeId): boolean {
    const { hugr, pattern } = this;
    const { node: own, op: wanted } = pattern.parts[part];
    const op = hugr.op(node);
    if (op.kind === 'Extension' && wanted.kind === 'Extension') {
      if (op.name !== wanted.name) return false;
      // Only a device has contents.
      if (!pattern.isCircuit) return op === wanted || sameOp(wanted, op, this.agree);
    }
    return alike(pattern.hugr, own, hugr, node, this.agree);
  }

  private nextCandidate({ way, from, offset }: Step, at: number): NodeId | undefined {
    const { hugr, cursors } = this;
    const { graph, hierarchy } = hugr;
    const node = this.bound[from];
    const cursor = cursors[at];
    if (way === 'user' || way === 'twin') {
      const port = way === 'user' ? graph.output(node, offset) : this.sourceAt(from, offset);
      const link = port === NONE ? NONE : cursor === NONE ? graph.firstLink(port) : graph.nextOutOf(cursor as LinkId);
      cursors[at] = link;
      return link === NONE ? undefined : graph.owner(graph.target(link));
    }
    if (way === 'any-child') {
      const child = cursor === NONE ? hierarchy.firstChild(node) : hierarchy.nextSibling(cursor as NodeId);
      cursors[at] = child ?? NONE;
      return child;
    }
    if (cursor !== NONE) return undefined;
    cursors[at] = 0;
    if (way === 'parent') return hugr.parent(node);
    if (way === 'nth-child') return hugr.children(node).at(offset);
    const source = this.sourceAt(from, offset);
    return source === NONE ? undefined : graph.owner(source);
  }

  /** Whether the node just bound agrees with all that were bound before it. */
  private fits(steps: readonly Step[], at: number, region: NodeId): boolean {
    const { hugr, bound } = this;
    const { graph } = hugr;
    const { part, wires } = steps[at];
    const node = bound[part];
    const { parent, children, outputs } = this.pattern.parts[part];
    if (parent === undefined && hugr.parent(node) !== region) return false;
    for (let earlier = 0; earlier < at; earlier++) if (bound[steps[earlier].part] === node) return false;
    for (let offset = 0; offset < outputs.length; offset++) {
      if (outputs[offset].isExposed) continue;
      let spare = outputs[offset].users.length;
      for (let link = graph.firstLink(graph.output(node, offset)); link !== NONE; link = graph.nextOutOf(link)) {
        if (--spare < 0) return false;
      }
    }
    for (let wire = 0; wire < wires.length; wire++) if (!this.isFed(wires[wire])) return false;
    if (children.length === 0) return true;
    return hugr.children(node).filter((child) => hugr.op(child).kind !== 'Const').length === children.length;
  }

  private isFed({ part, offset, feed, like }: Step['wires'][number]): boolean {
    const { graph } = this.hugr;
    const source = this.sourceAt(part, offset);
    switch (feed.kind) {
      case 'open':
        return source === NONE;
      case 'part':
        return source === graph.output(this.bound[feed.part], feed.offset);
      case 'input':
        return !like || source === this.sourceAt(like.part, like.offset);
      case 'constant':
        return (
          source !== NONE &&
          graph.offset(source) === feed.offset &&
          alike(this.pattern.hugr, feed.node, this.hugr, graph.owner(source), this.agree)
        );
    }
  }

  /** With every part bound, what can only be told of the whole. */
  private completed(region: NodeId): Match | undefined {
    const { hugr, bound, pattern } = this;
    const { graph } = hugr;
    let isOrdered = false;
    for (let part = 0; part < bound.length; part++) {
      if (!this.liesRight(part)) return undefined;
      const { input, output } = hugr.ports(bound[part]);
      if (input.order !== undefined && graph.isLinked(graph.input(bound[part], input.order))) isOrdered = true;
      if (output.order !== undefined && graph.isLinked(graph.output(bound[part], output.order))) {
        if (!this.keepsOrder({ part, offset: output.order })) return undefined;
        isOrdered = true;
      }
    }
    const args = pattern.params.length > 0 ? typeArguments(pattern, hugr, bound) : NO_ARGS;
    if (!args) return undefined;
    const parts = bound.slice();
    const nodes = parts.length === pattern.topCount ? parts : parts.slice(0, pattern.topCount);
    const isConvex =
      nodes.length === 1 || (this.isTight && !isOrdered) || !this.detours.exists(region, nodes, pattern.isCircuit);
    return isConvex ? { nodes, parts, args } : undefined;
  }

  /** Whether a part is in its region, branches where it should, and takes from outside what should come from there. */
  private liesRight(part: number): boolean {
    const { hugr, bound } = this;
    const { parent, branches, feeds } = this.pattern.parts[part];
    if (parent !== undefined && hugr.parent(bound[part]) !== bound[parent]) return false;
    for (let offset = 0; offset < feeds.length; offset++) {
      // In a circuit, an output of the match may feed one of its inputs.
      const isFree = feeds[offset].kind === 'part' || (feeds[offset].kind === 'input' && this.pattern.isCircuit);
      const source = isFree ? NONE : this.sourceAt(part, offset);
      if (source !== NONE && bound.includes(hugr.graph.owner(source))) return false;
    }
    if (branches.length === 0) return true;
    return `${hugr.graph.neighbours(bound[part], 'output')}` === `${branches.map((block) => bound[block])}`;
  }

  /** The replacement stands for the pattern, so an order within the match must be one that the pattern has too. */
  private keepsOrder({ part, offset }: Pin): boolean {
    const { hugr, bound } = this;
    if (hugr.op(bound[part]).kind === 'Input') return true;
    return hugr.graph.linksOutOf(bound[part], offset).every(({ to }) => {
      const later = bound.indexOf(to.node);
      return later < 0 || hugr.op(to.node).kind === 'Output' || this.precedes(part, later);
    });
  }

  private precedes(part: number, other: number): boolean {
    const { pattern, reach } = this;
    const reached = reach.get(part) ?? reachedFrom(pattern, pattern.parts[part].node);
    reach.set(part, reached);
    return reached.has(pattern.parts[other].node);
  }

  private sourceAt(part: number, offset: number): PortId | typeof NONE {
    const { graph } = this.hugr;
    const link = graph.firstLink(graph.input(this.bound[part], offset));
    return link === NONE ? NONE : graph.source(link);
  }
}
