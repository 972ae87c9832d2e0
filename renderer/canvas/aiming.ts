/** Where a wire that is being drawn may end, and what it would do there. */

import { isRow } from '../../shared/diagram/box.ts';
import { GRID, plus } from '../../shared/diagram/geometry.ts';
import { nodeAt, partIn } from '../../shared/diagram/hit.ts';
import { inkOf } from '../../shared/diagram/ink.ts';
import { FIRST_ROW, ROW } from '../../shared/diagram/metrics.ts';
import type { Ink, Scene, SceneNode } from '../../shared/diagram/scene.ts';
import { portId } from '../../shared/diagram/scene.ts';
import type { Point } from '../../shared/document/document.ts';
import type { Draft } from '../../shared/document/draft.ts';
import { canGrow, wireToNewPort } from '../../shared/document/growing.ts';
import { opposite } from '../../shared/document/regions/rows.ts';
import { drawLink, reachedFrom, typeAt, wireRefusal } from '../../shared/document/wiring.ts';
import type { Direction, Link, NodeId } from '../../shared/graph/ids.ts';
import { link } from '../../shared/graph/ids.ts';
import { isInCircuit } from '../../shared/hugr/annotations.ts';
import { refusalOf, useEditor } from '../state/editor.ts';
import { useView } from '../state/view.ts';
import type { Terminal, Wiring } from './wiring.ts';
import { terminalOf } from './wiring.ts';

/** The port that a wire would end on, and why it cannot, if it cannot. */
export interface Aim {
  readonly target: Terminal;
  readonly refusal: string | undefined;
}

/** How near a port the pointer must be. */
const REACH = 22;

/** The nearest port within reach. Failing that, over another node, the nearest that fits, if possible a free one. */
export function aimAt(scene: Scene, wiring: Wiring, at: Point): Aim | undefined {
  const { from } = wiring;
  const distance = ({ x, y }: Point): number => Math.hypot(x - at.x, y - at.y);
  const faces = ({ port }: Terminal): boolean => port.direction !== from.port.direction;
  const nearest = (terminals: Terminal[]): Aim[] =>
    terminals
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, 16)
      .map((target) => ({ target, refusal: refusalAt(wiring, target) }));
  const { nodes } = partIn(
    { ...scene, wires: [] },
    { x: at.x - REACH, y: at.y - REACH, width: 2 * REACH, height: 2 * REACH },
  );
  const near = nodes
    .flatMap((node) => terminalsOf(node, from))
    .filter(
      (one) =>
        distance(one) <= (faces(one) && !one.isNew ? REACH : REACH / 2) &&
        (from.port.stroke !== 'order' || one.port.stroke === 'order'),
    );
  const [closest] = nearest(near);
  if (closest)
    return closest.target.node === from.node && closest.target.port.id === from.port.id ? undefined : closest;
  const over = nodeAt(scene, at);
  const aims = over && over.id !== from.node ? nearest(terminalsOf(over, from).filter(faces)) : [];
  const fitting = aims.filter(({ refusal }) => refusal === undefined);
  const isFree = ({ target: { port, isNew } }: Aim): boolean => !isNew && (!port.linked || port.direction === 'output');
  return fitting.find(isFree) ?? fitting.find(({ target }) => target.isNew) ?? fitting.at(0) ?? aims.at(0);
}

/** The ports of these nodes that the wire could end on. */
export function fittingPorts(nodes: readonly SceneNode[], wiring: Wiring): Terminal[] {
  const { from } = wiring;
  const { hugr } = useView.getState();
  const side = from.port.direction;
  // A wire from an output closes a cycle if it ends upstream, and one from an input if it starts downstream.
  const barred = new Map<NodeId, ReadonlySet<NodeId>>();
  const reaches = (start: NodeId, goal: NodeId): boolean => {
    const [own, other] = side === 'output' ? [goal, start] : [start, goal];
    const reached = barred.get(own) ?? reachedFrom(hugr, [own], opposite(side));
    barred.set(own, reached);
    return reached.has(other);
  };
  const { document } = useEditor.getState();
  const fits = (target: Terminal): boolean => {
    if (!target.isNew)
      return (
        wireRefusal(document, useView.getState().module, linkBetween(from, target), { ...wiring, reaches }) ===
        undefined
      );
    const [start, goal] = side === 'output' ? [target.node, from.node] : [from.node, target.node];
    return (
      hugr.parent(target.node) === hugr.parent(from.node) &&
      target.node !== from.node &&
      (isInCircuit(hugr, start) || !reaches(start, goal))
    );
  };
  return nodes
    .flatMap((node) => terminalsOf(node, from))
    .filter((target) => target.port.direction !== side && fits(target));
}

export function join(draft: Draft, { from, without }: Wiring, target: Terminal): void {
  if (without) draft.disconnect(without);
  if (target.isNew) wireToNewPort(draft, { node: from.node, offset: from.offset }, target.node, target.port.direction);
  else drawLink(draft, linkBetween(from, target));
}

export function linkBetween(one: Terminal, other: Terminal): Link {
  const [from, to] = one.port.direction === 'output' ? [one, other] : [other, one];
  return link(from.node, from.offset, to.node, to.offset);
}

export function orderTerminal(node: SceneNode, direction: Direction): Terminal | undefined {
  const offset = useView.getState().hugr.ports(node.id)[direction].order;
  return offset === undefined ? undefined : madeUp(node, direction, offset, GRID, inkOf('order', undefined));
}

function refusalAt(wiring: Wiring, target: Terminal): string | undefined {
  const { from } = wiring;
  const { direction } = from.port;
  if (target.port.direction === direction)
    return `Both ends are ${direction}s. A wire runs from an output to an input.`;
  if (target.isNew) return refusalOf((draft) => join(draft, wiring, target));
  return wireRefusal(useEditor.getState().document, useView.getState().module, linkBetween(from, target), wiring);
}

/** A node's ports, with the one that it would show or gain for this wire. */
function terminalsOf(node: SceneNode, from: Terminal): Terminal[] {
  const { hugr } = useView.getState();
  if (!hugr.has(node.id)) return [];
  const direction = opposite(from.port.direction);
  const own = node.box.ports.flatMap((port) => terminalOf(node, port) ?? []);
  if (from.port.stroke === 'order') return [orderTerminal(node, direction) ?? []].flat();
  if (!typeAt(hugr, from, from.port.direction) || !canGrow(hugr, node.id, direction)) return own;
  const rows = node.box.ports.filter((port) => port.direction === direction && isRow(port));
  const y = rows.length > 0 ? Math.max(...rows.map((port) => port.y)) + ROW : Math.min(FIRST_ROW, node.box.height / 2);
  return [
    ...own,
    { ...madeUp(node, direction, hugr.ports(node.id)[direction].values.length, y, from.port), isNew: true },
  ];
}

function madeUp(node: SceneNode, direction: Direction, offset: number, y: number, { stroke, colour }: Ink): Terminal {
  const at = { x: direction === 'input' ? 0 : node.box.width, y };
  const blank = { name: undefined, type: '', bits: undefined, linked: false, chip: undefined };
  return {
    node: node.id,
    offset,
    ...plus(node, at),
    port: { ...at, ...blank, id: portId(direction, offset), direction, offset, stroke, colour },
  };
}
