/**
 * A plan: which nodes and wires a view shows, and how each node looks, before anything has a place. It holds nothing
 * that an edit can change, so layout may take its time over one.
 */

import { foldsIntoChips, loadedConstant } from '../document/constants.ts';
import type { Document, Module, Point } from '../document/document.ts';
import type { Link, NodeId } from '../graph/ids.ts';
import { linkId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import type { Op } from '../hugr/op.ts';
import { isRegion, portKind } from '../hugr/ports.ts';
import { printValue } from '../hugr/print.ts';
import { type Attachments, chipOf, widened } from './box.ts';
import { cachedBox } from './box-cache.ts';
import { snapUp } from './geometry.ts';
import { inkOf } from './ink.ts';
import { isEmptyBoundary, isIdleUnit, saysNothing } from './noise.ts';
import { type Box, type Chip, type Connection, carriesValues, portId } from './scene.ts';
import { cutName, FONTS, textWidth } from './text.ts';
import { foldsIntoWires, originsOf } from './tuples.ts';
import { typeText } from './type-labels.ts';

export interface DiagramView {
  readonly module: number;
  readonly region: NodeId;
  readonly expanded: ReadonlySet<NodeId>;
  /** Shows every node and edge as the file has it. */
  readonly raw: boolean;
  /** Leaves out the nodes that pack and unpack tuples, unless `raw`. */
  readonly foldTuples?: boolean;
  /** Leaves room for a running program's values, before the inputs of each node that the user has not placed. */
  readonly withValues?: boolean;
  /** Leaves room there for the types of wires. */
  readonly withTypes?: boolean;
}

export interface PlannedNode {
  readonly id: NodeId;
  readonly parent: NodeId;
  readonly kind: Op['kind'];
  /** A region's box is the one that it has when closed. */
  readonly box: Box;
  readonly saved: Point | undefined;
}

export interface PlannedRegion {
  readonly id: NodeId;
  readonly kind: Op['kind'];
  readonly children: readonly PlannedNode[];
}

export interface Plan {
  readonly title: string;
  /** The view's region, then those open in it, each after its parent. */
  readonly regions: readonly PlannedRegion[];
  readonly connections: readonly Connection[];
  readonly folded: ReadonlyMap<NodeId, NodeId>;
}

/** ELK takes tens of milliseconds over even a small region, and a picture of more nodes has hundreds of them. */
const MOST_FOR_ELK = 1000;
const VALUE_MARGIN = 50;

/** Whether the picture is laid out without ELK. */
export function isLarge({ regions }: Plan): boolean {
  return regions.reduce((sum, { children }) => sum + children.length, 0) > MOST_FOR_ELK;
}

export function planDiagram(document: Document, view: DiagramView): Plan {
  const steps = planInSteps(document, view);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The same, pausing often, for a thread that has other work. The document must not change between steps. */
export function* planInSteps(document: Document, view: DiagramView): Generator<void, Plan> {
  const module = document.modules[view.module];
  const { hugr, positions } = module;
  const open = new Map<NodeId, NodeId[]>([[view.region, []]]);
  const shown = new Map<NodeId, Attachments>();
  const tuples = new Set<NodeId>();
  for (const [region, children] of open) {
    const all = hugr.children(region);
    // An open region with nothing else in it keeps its Input and Output, to be wired to.
    const isBare = region !== view.region && all.length === 2;
    for (const node of all) {
      if (
        !view.raw &&
        (foldsIntoChips(module, node) || (!isBare && isEmptyBoundary(module, node)) || isIdleUnit(module, node))
      )
        continue;
      if (!view.raw && view.foldTuples && foldsIntoWires(module, node)) {
        tuples.add(node);
        continue;
      }
      children.push(node);
      shown.set(node, { wired: new Set(), chips: new Map(), passing: new Map() });
      if (view.expanded.has(node) && isRegion(hugr.op(node))) open.set(node, []);
    }
  }
  yield;
  const folded = attachChips(module, view, shown, tuples);
  yield;
  const connections = [...connect(hugr, view, shown, open), ...bridgeTuples(hugr, shown, tuples, folded)];
  const regions: PlannedRegion[] = [];
  for (const [parent, ids] of open) {
    const children: PlannedNode[] = [];
    for (const id of ids) {
      const box = cachedBox(hugr, document.registry, id, shown.get(id));
      const saved = positions.get(id);
      children.push({ id, parent, kind: hugr.op(id).kind, box: saved ? box : roomy(box, view), saved });
      yield;
    }
    regions.push({ id: parent, kind: hugr.op(parent).kind, children });
  }
  return { title: cutName(nodeTitle(hugr, view.region), 80), regions: regions.map(evened), connections, folded };
}

function roomy(box: Box, { withValues, withTypes }: DiagramView): Box {
  if (!withValues && !withTypes) return box;
  const margin = box.ports
    .filter(({ direction, linked, stroke }) => direction === 'input' && linked && carriesValues(stroke))
    .map(({ type }) =>
      Math.max(withValues ? VALUE_MARGIN : 0, withTypes ? snapUp(textWidth(typeText(type), FONTS.tag)) : 0),
    )
    .reduce((widest, room) => Math.max(widest, room), box.margin);
  return margin > box.margin ? { ...box, margin } : box;
}

/** A module's functions and a conditional's cases are lists, which read best at one width. */
function evened(region: PlannedRegion): PlannedRegion {
  if (region.kind !== 'Module' && region.kind !== 'Conditional') return region;
  const width = region.children.reduce((widest, { box }) => Math.max(widest, box.width), 0);
  const children = region.children.map((child) =>
    child.box.form === 'card' ? { ...child, box: widened(child.box, width) } : child,
  );
  return { ...region, children };
}

/** The wires from the nodes in sight. One that leads into a closed region ends at a port made for it there. */
function connect(
  hugr: Hugr,
  { raw }: DiagramView,
  shown: ReadonlyMap<NodeId, Attachments>,
  open: ReadonlyMap<NodeId, unknown>,
): Connection[] {
  const connections = new Map<string, Connection>();
  for (const [node, source] of shown) {
    const side = hugr.ports(node).output;
    for (const link of hugr.graph.linksOutOf(node)) {
      const kind = portKind(side, link.from.offset);
      if (!raw && (isNamedInstead(hugr, link) || (kind === 'order' && saysNothing(hugr, link)))) continue;
      let end: NodeId | undefined = link.to.node;
      while (end !== undefined && !shown.has(end)) end = hugr.parent(end);
      const target = end === undefined ? undefined : shown.get(end);
      if (end === undefined || !target || (end !== link.to.node && open.has(end))) continue;

      const from = { node, port: portId('output', link.from.offset) };
      const to = { node: end, port: portId('input', link.to.offset) };
      const type = side.values.at(link.from.offset);
      if (end !== link.to.node) {
        to.port = `passing-${node}-${link.from.offset}`;
        if (target.passing.has(to.port)) continue;
        target.passing.set(to.port, type);
      }
      source.wired.add(from.port);
      target.wired.add(to.port);
      connections.set(linkId(link), { id: linkId(link), link, from, to, ...inkOf(kind, type) });
    }
  }
  return [...connections.values()];
}

/** The wires that stand for those through folded tuple nodes. Each goes by the link that its last stretch is. */
function bridgeTuples(
  hugr: Hugr,
  shown: ReadonlyMap<NodeId, Attachments>,
  tuples: ReadonlySet<NodeId>,
  folded: Map<NodeId, NodeId>,
): Connection[] {
  return [...tuples]
    .flatMap((tuple) => hugr.graph.linksOutOf(tuple))
    .flatMap((link) => {
      const target = shown.get(link.to.node);
      if (!target || portKind(hugr.ports(link.to.node).input, link.to.offset) !== 'value') return [];
      folded.set(link.from.node, link.to.node);
      const origins = originsOf(hugr, link.from, tuples).filter(({ node }) => shown.has(node));
      const text = origins.length === 0 ? '()' : origins.length === 1 ? origins[0].part : '';
      if (text !== '') target.chips.set(link.to.offset, chipOf(text, link.from.node));
      return origins.map(({ node, offset }, index) => ({
        id: index === 0 ? linkId(link) : `${linkId(link)}/${index}`,
        link,
        from: { node, port: portId('output', offset) },
        to: { node: link.to.node, port: portId('input', link.to.offset) },
        ...inkOf('value', hugr.ports(node).output.values[offset]),
      }));
    });
}

/** Whether the link is from a function to a node that bears the function's name. */
function isNamedInstead(hugr: Hugr, { from, to }: Link): boolean {
  const [source, target] = [hugr.op(from.node).kind, hugr.op(to.node).kind];
  const usesFunction =
    (target === 'Call' || target === 'LoadFunction') && to.offset === hugr.ports(to.node).input.static;
  return usesFunction && (source === 'FuncDefn' || source === 'FuncDecl');
}

/** Gives a chip to each input whose source is not in sight. */
function attachChips(
  { hugr }: Module,
  { raw }: DiagramView,
  shown: ReadonlyMap<NodeId, Attachments>,
  tuples: ReadonlySet<NodeId>,
): Map<NodeId, NodeId> {
  const folded = new Map<NodeId, NodeId>();
  for (const [node, { chips }] of shown) {
    for (const link of hugr.graph.linksInto(node)) {
      if (shown.has(link.from.node) || tuples.has(link.from.node) || (!raw && isNamedInstead(hugr, link))) continue;
      if (portKind(hugr.ports(node).input, link.to.offset) === 'order') continue;
      const chip = chipFor(hugr, link.from.node);
      chips.set(link.to.offset, chip);
      if (hugr.op(chip.node).kind === 'Const') folded.set(link.from.node, node).set(chip.node, node);
    }
  }
  return folded;
}

function chipFor(hugr: Hugr, source: NodeId): Chip {
  const node = loadedConstant(hugr, source) ?? source;
  const op = hugr.op(node);
  return chipOf(op.kind === 'Const' ? printValue(op.value) : `↑ ${nodeTitle(hugr, node)}`, node);
}
