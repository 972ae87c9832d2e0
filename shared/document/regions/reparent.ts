/** Moving nodes to another region. Their wires stay whole: borders gain the ports that it takes, and lose the idle ones. */

import { type Direction, type Link, link, linkId, type NodeId } from '../../graph/ids.ts';
import { topologicalSort } from '../../graph/topological-sort.ts';
import { isInCircuit } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { nodeTitle } from '../../hugr/naming.ts';
import { innerSignature, portKind } from '../../hugr/ports.ts';
import { withConstants } from '../constants.ts';
import type { Draft } from '../draft.ts';
import { checkHoldsDataflow } from './create.ts';
import { crossingOf, type Door, doorOf, linksAt, Threader } from './crossing.ts';
import { type Passage, tidyPorts } from './tidy.ts';

/** Whether the node may lie in any dataflow region, as a region's Input or a conditional's case may not. */
export function isMovable(hugr: Hugr, node: NodeId): boolean {
  const { input, output } = hugr.ports(node);
  return (input.order !== undefined && output.order !== undefined) || hugr.op(node).kind === 'Const';
}

/** `nodes` lie in one region. Constants that feed only them go along. */
export function reparent(draft: Draft, nodes: readonly NodeId[], parent: NodeId): void {
  const { hugr, module } = draft;
  const fixed = nodes.find((node) => !isMovable(hugr, node));
  if (fixed !== undefined) draft.decline(`${nodeTitle(hugr, fixed)} cannot leave its region.`);
  checkHoldsDataflow(draft, parent, nodeTitle(hugr, nodes[0]));
  if (isInCircuit(hugr, parent) !== isInCircuit(hugr, nodes[0]))
    draft.decline('A node cannot move between a circuit and a program.');
  const home = hugr.parent(nodes[0]) ?? parent;
  const around = [home, parent].flatMap((region) => [region, ...hugr.hierarchy.ancestors(region)]);
  const acyclic = isInCircuit(hugr, parent) ? [] : [...new Set(around)].filter((region) => !hasCycle(hugr, region));

  const tops = withConstants(draft.document.modules[module], nodes).filter((node) => hugr.parent(node) === home);
  const moved = new Set(tops.flatMap((node) => hugr.hierarchy.descendants(node)));
  const cut = [...moved]
    .flatMap((node) => hugr.linksOf(node))
    .filter(({ from, to }) => moved.has(from.node) !== moved.has(to.node));
  for (const one of cut) draft.disconnect(one);
  for (const node of tops) draft.apply({ kind: 'move-node', module, node, parent, before: undefined });

  const ofKind = (kind: string): Link[] =>
    cut.filter(({ from }) => portKind(hugr.ports(from.node).output, from.offset) === kind);
  const [values, statics, orders] = [ofKind('value'), ofKind('static'), ofKind('order')];
  // Ports are added as wires are threaded, which would move the order ports and static ports under these links.
  for (const one of statics) keepStatic(draft, one);
  for (const one of orders) keepOrder(draft, one);
  const staysFed = values.some(({ from }) => hugr.parent(from.node) === home && hugr.op(from.node).kind !== 'Input');
  const passages: Passage[] = [];
  const threader = new Threader(draft);
  // What goes in comes first, so that a port which a loop carries in is there to carry the result out.
  const inFirst = values.toSorted((a, b) => Number(moved.has(a.from.node)) - Number(moved.has(b.from.node)));
  for (const one of straightened(draft, inFirst, staysFed, passages)) threader.connect(one);
  threader.finish();
  tidyPorts(draft, passages);

  if (acyclic.some((region) => hasCycle(hugr, region))) {
    draft.decline(
      'A region would then depend on itself, because a wire would leave it and come back. Take the nodes in between along too.',
    );
  }
}

/**
 * The links, with each end that would now cross a border only to cross back replaced by what lies beyond it. A node
 * that leaves its region goes after it if it `staysFed` from within, and otherwise before it.
 */
function straightened(draft: Draft, links: readonly Link[], staysFed: boolean, passages: Passage[]): Link[] {
  const { hugr } = draft;
  const through = (end: NodeId, offset: number, direction: Direction, other: NodeId): Link[] | undefined => {
    const isBoundary = ['Input', 'Output'].includes(hugr.op(end).kind);
    const door = isBoundary ? doorFromInside(hugr, end, other) : doorFromOutside(hugr, end, direction, other);
    if (!door || (isBoundary && direction === 'input' && !staysFed)) return undefined;
    const [near, far] = isBoundary ? [door.inner, door.outer] : [door.outer, door.inner];
    const index = offset - near.start;
    const beyond = index < 0 ? [] : linksAt(hugr, far, index);
    if (beyond.length === 0) return undefined;
    const { copyable } = hugr.ports(end)[direction].values[offset];
    const bodies = hugr.op(door.body).kind === 'Case' ? hugr.children(door.row.node) : [];
    const isShared =
      linksAt(hugr, near, index).length > 0 ||
      (isBoundary && copyable && bodies.some((body) => feedsAnything(hugr, doorOf(hugr, body, 'input'), index)));
    if (direction === 'input' || !isShared) for (const one of beyond) doomed.set(linkId(one), one);
    passages.push({ door, index });
    return beyond;
  };
  const doomed = new Map<string, Link>();
  const done: Link[] = [];
  const queue = [...links];
  for (const { from, to } of queue) {
    const sources = through(from.node, from.offset, 'output', to.node);
    const targets = sources ? undefined : through(to.node, to.offset, 'input', from.node);
    if (sources) queue.push({ from: sources[0].from, to });
    else if (targets) for (const target of targets) queue.push({ from, to: target.to });
    else done.push({ from, to });
  }
  for (const one of doomed.values()) draft.disconnect(one);
  const order = new Map(links.map(({ to }, at) => [`${to.node} ${to.offset}`, at]));
  const place = ({ to }: Link): number => order.get(`${to.node} ${to.offset}`) ?? links.length;
  return done.sort((a, b) => place(a) - place(b));
}

function feedsAnything(hugr: Hugr, door: Door | undefined, index: number): boolean {
  return door !== undefined && linksAt(hugr, door.inner, index).length > 0;
}

/** The door that an Input or Output is the inside of, if `other` lies outside it. */
function doorFromInside(hugr: Hugr, end: NodeId, other: NodeId): Door | undefined {
  const body = hugr.parent(end) ?? end;
  return hugr.hierarchy.isWithin(other, body)
    ? undefined
    : doorOf(hugr, body, hugr.op(end).kind === 'Input' ? 'input' : 'output');
}

/** The door on one side of a region's node, if `other` lies inside it. */
function doorFromOutside(hugr: Hugr, container: NodeId, side: Direction, other: NodeId): Door | undefined {
  if (other === container || !hugr.hierarchy.isWithin(other, container)) return undefined;
  const [body] = crossingOf(hugr, container, other).entries;
  return body === undefined ? undefined : doorOf(hugr, body, side);
}

/** A constant must lie in the region of its load, or in one around that. Otherwise the load gets a copy. */
function keepStatic(draft: Draft, { from, to }: Link): void {
  const { hugr } = draft;
  const inScope = hugr.hierarchy.isWithin(to.node, hugr.parent(from.node) ?? from.node);
  const source = inScope ? from.node : draft.addNode(hugr.parent(to.node) ?? to.node, hugr.op(from.node));
  draft.connect({ from: { ...from, node: source }, to });
}

/** An order edge joins siblings, so it moves to the regions that its ends now lie in. */
function keepOrder(draft: Draft, one: Link): void {
  const { hugr } = draft;
  const { from, to } = crossingOf(hugr, one.from.node, one.to.node);
  const [output, input] = [hugr.ports(from).output.order, hugr.ports(to).input.order];
  const isImplied = hugr.op(one.from.node).kind === 'Input' || hugr.op(one.to.node).kind === 'Output';
  if (from !== to && !isImplied && output !== undefined && input !== undefined)
    draft.connect(link(from, output, to, input));
}

function hasCycle(hugr: Hugr, region: NodeId): boolean {
  if (!innerSignature(hugr.op(region))) return false;
  const successors = (node: NodeId): NodeId[] =>
    hugr.graph
      .neighbours(node, 'output')
      .map((next) => (hugr.parent(next) === region ? next : crossingOf(hugr, node, next).to));
  return !topologicalSort({ nodes: hugr.children(region), successors }).ok;
}
