/** Putting the contents of a nested graph, or a copy of a function's, in the place of the node that stood for them. */

import { storeRun } from '../circuit/saved-run.ts';
import type { Draft } from '../document/draft.ts';
import type { NodeId, Port } from '../graph/ids.ts';
import { isCircuit, isInCircuit } from '../hugr/annotations.ts';
import { copyDescendants } from '../hugr/copy.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import { followersOf } from '../hugr/schedule.ts';
import type { Term } from '../hugr/term.ts';
import { sameRow } from '../hugr/types.ts';
import { runningOrder } from '../interpreter/order.ts';
import { placeBody } from './inline-places.ts';
import { Ordering, orderedWith, type Side } from './ordering.ts';

/** Gives the nodes that were in the region, which are now in its parent. */
export function inlineRegion(draft: Draft, dfg: NodeId): NodeId[] {
  const inliner = new Inliner(draft);
  const nodes = inliner.region(dfg);
  inliner.ordering.finish();
  return nodes;
}

/** Gives the copies that are now in the call's parent. The function stays. A recursive call is unfolded once. */
export function inlineCall(draft: Draft, call: NodeId): NodeId[] {
  // A saved run keeps the state of each use of a subcircuit by their order, which no longer holds.
  if (isInCircuit(draft.hugr, call)) storeRun(draft, undefined);
  const inliner = new Inliner(draft);
  const nodes = inliner.call(call);
  inliner.ordering.finish();
  return nodes;
}

/** Inlines many nodes in time proportional to their bodies. End with `ordering.finish()`, which looks at each parent. */
export class Inliner {
  readonly ordering: Ordering;
  private readonly draft: Draft;
  private readonly hugr: Hugr;

  constructor(draft: Draft) {
    this.draft = draft;
    this.hugr = draft.hugr;
    this.ordering = new Ordering(draft);
  }

  region(dfg: NodeId): NodeId[] {
    const { draft, hugr } = this;
    if (hugr.op(dfg).kind !== 'DFG') draft.decline(`${nodeTitle(hugr, dfg)} is not a nested graph.`);
    return this.dissolve(dfg, dfg);
  }

  call(call: NodeId): NodeId[] {
    const { draft, hugr } = this;
    const [op, callee, title] = [hugr.op(call), hugr.staticSource(call), nodeTitle(hugr, call)];
    if (op.kind !== 'Call') return draft.decline(`${title} is not a call.`);
    if (callee === undefined) return draft.decline(`${title} calls no function, so there is nothing to inline.`);
    if (hugr.op(callee).kind !== 'FuncDefn') draft.decline(`${title} is only declared, so it has no body to inline.`);
    if (isCircuit(hugr, callee) !== isInCircuit(hugr, call))
      draft.decline(`${title} cannot be inlined here, for nodes cannot move between a circuit and a program.`);
    return this.copy(call, callee, op.args);
  }

  /** Replaces a node by a copy of what is in `template`, with `args` in place of its type variables. */
  copy(node: NodeId, template: NodeId, args: readonly Term[]): NodeId[] {
    const { draft, hugr } = this;
    const { positions } = draft.document.modules[draft.module];
    const { input, output } = hugr.ports(node);
    // The copy is made outside every function, since the node may lie in the template.
    const body = draft.addNode(hugr.root, { kind: 'DFG', signature: { inputs: input.values, outputs: output.values } });
    for (const [old, copy] of copyDescendants(draft, template, body, args, draft.document.registry))
      draft.move(copy, positions.get(old));
    return this.dissolve(node, body, { notes: template });
  }

  /**
   * Replaces `node` by the children of `body`, and removes both. The body's Input stands for `inputs`, by default what
   * feeds the node. `notes` is the region whose comments come along, if not the body.
   */
  dissolve(
    node: NodeId,
    body: NodeId,
    { inputs = sourcesOf(this.hugr, node), notes = body }: { inputs?: (Port | undefined)[]; notes?: NodeId } = {},
  ): NodeId[] {
    const { draft, hugr, ordering } = this;
    const [ends, parent, title] = [hugr.boundary(body), hugr.parent(node), nodeTitle(hugr, node)];
    if (!ends || parent === undefined) return draft.decline(`${title} has no Input and Output nodes inside it.`);
    if (hugr.entrypoint === node) draft.decline(`${title} is the entrypoint. Choose another before inlining it.`);
    const [taken, given] = [hugr.ports(ends.input).output.values, hugr.ports(ends.output).input.values];
    const { input, output } = hugr.ports(node);
    const takes = hugr.op(body).kind === 'Case' ? taken.length === inputs.length : sameRow(taken, input.values);
    if (!takes || !sameRow(given, output.values))
      draft.decline(`${title} has other ports outside than inside, so its wires cannot be joined.`);

    const results = sourcesOf(hugr, ends.output);
    const origin = (port: Port): Port | undefined => {
      let at: Port | undefined = port;
      // In a circuit a wire may leave the node and come straight back, any number of times.
      for (let hops = 0; at && (at.node === node || at.node === ends.input); hops++) {
        if (hops > inputs.length + results.length) return undefined;
        at = (at.node === node ? results : inputs)[at.offset];
      }
      return at;
    };
    const joined = [ends.input, node]
      .flatMap((from) => hugr.graph.linksOutOf(from))
      .filter(({ from }) => from.offset < hugr.ports(from.node).output.values.length)
      .filter(({ to }) => to.node !== ends.output && to.node !== node)
      .map(({ from, to }) => ({ from: origin(from), to }));

    ordering.settle(parent);
    const isTimeless = isInCircuit(hugr, parent);
    const children = hugr.children(body).slice(2);
    const running = isTimeless ? [] : runningOrder(hugr, body);
    const runs = new Set(running);
    const nodes = [...children.filter((child) => !runs.has(child)), ...running];
    const sides = isTimeless ? undefined : { before: ordering.before(node), after: ordering.after(node) };
    const [opening, closing] = [orderedWith(hugr, ends.input, 'output'), orderedWith(hugr, ends.output, 'input')];

    placeBody(draft, { node, parent, body, notes });
    for (const child of nodes)
      draft.apply({ kind: 'move-node', module: draft.module, node: child, parent, before: node });
    draft.removeNodes([node, body]);
    for (const { from, to } of joined) if (from) draft.connect({ from, to });
    if (sides) {
      const inside = (marked: NodeId[]): NodeId[] => marked.filter((one) => runs.has(one));
      this.keepOrder(running, inside(opening), inside(closing), sides.before, sides.after);
    }
    return nodes;
  }

  /**
   * The node's own order edges go to the nodes that had one from the Input or to the Output, or else to the first and
   * the last. And as the body ran as a whole, its effects stay after those that it waited for, and before the rest.
   */
  private keepOrder(running: NodeId[], opening: NodeId[], closing: NodeId[], before: Side, after: Side): void {
    const { hugr, ordering } = this;
    const working = running.filter((node) => hugr.op(node).kind !== 'LoadConstant');
    const edges = extremes(hugr, running, new Set(working));
    for (const first of before.ordered)
      for (const second of opening.length > 0 ? opening : edges.firsts) ordering.order(first, second);
    for (const second of after.ordered)
      for (const first of closing.length > 0 ? closing : edges.lasts) ordering.order(first, second);

    const effects = working.filter((node) => ordering.effects.isOrdered(node));
    if (effects.length === 0) {
      ordering.bridge(before, after);
      return;
    }
    const { firsts, lasts } = extremes(hugr, running, new Set(effects));
    ordering.ensure(ordering.nearEffects([...before.ordered, ...before.wired], 'input'), firsts);
    ordering.ensure(lasts, ordering.nearEffects([...after.ordered, ...after.wired], 'output'));
  }
}

/** What feeds each of a node's value inputs. */
export function sourcesOf(hugr: Hugr, node: NodeId): (Port | undefined)[] {
  return hugr.ports(node).input.values.map((_, offset) => hugr.sourceOf(node, offset));
}

/** The chosen nodes that wait for no other chosen one, and those for which none waits. `running` is in order. */
function extremes(
  hugr: Hugr,
  running: readonly NodeId[],
  chosen: ReadonlySet<NodeId>,
): Record<'firsts' | 'lasts', NodeId[]> {
  const [late, early] = [new Set<NodeId>(), new Set<NodeId>()];
  for (const node of running) {
    if (chosen.has(node) || late.has(node)) for (const next of followersOf(hugr, node)) late.add(next);
  }
  for (const node of running.toReversed()) {
    if (followersOf(hugr, node).some((next) => chosen.has(next) || early.has(next))) early.add(node);
  }
  return {
    firsts: [...chosen].filter((node) => !late.has(node)),
    lasts: [...chosen].filter((node) => !early.has(node)),
  };
}
