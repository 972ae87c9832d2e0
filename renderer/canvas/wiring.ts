/** Drawing a wire or moving its end, by dragging or with a click at each end, from an output or from an input. */

import { create } from 'zustand';
import { adapterFix } from '../../shared/analysis/fixes.ts';
import { plus } from '../../shared/diagram/geometry.ts';
import { nodeAt } from '../../shared/diagram/hit.ts';
import { saysNothing } from '../../shared/diagram/noise.ts';
import type { BoxPort, SceneNode, SceneWire } from '../../shared/diagram/scene.ts';
import { portOf } from '../../shared/diagram/scene.ts';
import { loadedConstant, withConstants } from '../../shared/document/constants.ts';
import type { Point } from '../../shared/document/document.ts';
import type { Link, NodeId } from '../../shared/graph/ids.ts';
import { sameLink } from '../../shared/graph/ids.ts';
import { notify, refuse } from '../state/notices.ts';
import { useView } from '../state/view.ts';
import { searchToAdd } from './adding.ts';
import { aimAt, join, linkBetween, orderTerminal } from './aiming.ts';
import { editCanvas } from './editing.ts';
import type { Drag } from './gesture.ts';
import { useScene } from './scene-store.ts';

/** A port at its place in the scene. One that is not there yet would be added by the wire. */
export interface Terminal extends Point {
  readonly node: NodeId;
  readonly offset: number;
  readonly port: BoxPort;
  readonly isNew?: true;
}

export interface Wiring {
  readonly from: Terminal;
  readonly by: 'drag' | 'click';
  /** The wire that this one takes the place of. */
  readonly without?: Link | undefined;
  /** Whether that wire was picked up, and so goes if it is dropped on nothing. */
  readonly isPicked?: boolean;
}

/** A wire dropped nearer than this to where it began was not meant. */
const LEAST_LENGTH = 30;

export const useWiring = create<{ readonly wiring: Wiring | undefined }>(() => ({ wiring: undefined }));

export function terminalOf(node: SceneNode, port: BoxPort): Terminal | undefined {
  return port.offset === undefined ? undefined : { node: node.id, offset: port.offset, port, ...plus(node, port) };
}

/** A value that cannot be copied has one wire, so a new one from its output takes the place of the old. */
export function startWire(from: Terminal, by: Wiring['by']): void {
  const { hugr } = useView.getState();
  if (!hugr.has(from.node)) return;
  const isTaken = from.port.direction === 'output' && from.port.stroke === 'linear';
  useWiring.setState({
    wiring: { from, by, without: isTaken ? hugr.graph.linksOutOf(from.node, from.offset).at(0) : undefined },
  });
}

/** Order ports show only while they are wired, so an order edge starts from a command. */
export function startOrderEdge(node: NodeId): void {
  const placed = useScene.getState().scene?.nodes.get(node);
  const from = placed && orderTerminal(placed, 'output');
  if (from) startWire(from, 'click');
}

export function cancelWire(): void {
  useWiring.setState({ wiring: undefined });
}

const FOLLOW: Drag = { move: () => undefined, end: (at) => finishWire(at), cancel: cancelWire };

/** A drag from a wired input picks its wire up. */
export function dragFromPort(from: Terminal): Drag | undefined {
  const wire = useScene.getState().scene?.wires.findLast(({ to }) => to.node === from.node && to.port === from.port.id);
  const picked = wire && pickUp(wire, 'to');
  if (!picked) startWire(from, 'drag');
  return picked ?? FOLLOW;
}

/** A drag from anywhere on a wire moves its nearer end. */
export function dragWireEnd(wire: SceneWire, at: Point): Drag | undefined {
  const distance = (end: Point): number => Math.hypot(end.x - at.x, end.y - at.y);
  return pickUp(wire, distance(wire.points[0]) < distance(wire.points[wire.points.length - 1]) ? 'from' : 'to');
}

function pickUp(wire: SceneWire, end: 'from' | 'to'): Drag | undefined {
  const fixed = wire[end === 'to' ? 'from' : 'to'];
  const node = useScene.getState().scene?.nodes.get(fixed.node);
  const from = node && terminalOf(node, portOf(node.box, fixed.port));
  // A wire through folded tuples stands for several links, and has no one end to move.
  if (!from || wire.from.node !== wire.link.from.node || !useView.getState().hugr.hasLink(wire.link)) return undefined;
  useWiring.setState({ wiring: { from, by: 'drag', without: wire.link, isPicked: true } });
  return FOLLOW;
}

/** Ends the wire at a point of the scene. A new one that is dragged to nothing asks what to add there. */
export function finishWire(at: Point): void {
  const [{ wiring }, { scene }] = [useWiring.getState(), useScene.getState()];
  cancelWire();
  if (!wiring || !scene) return;
  const { from, by, without, isPicked } = wiring;
  const aim = aimAt(scene, wiring, at);
  if (aim?.refusal !== undefined) refuseWire(aim.refusal, linkBetween(from, aim.target), without);
  else if (aim) {
    const link = linkBetween(from, aim.target);
    if (without && !aim.target.isNew && sameLink(link, without)) return;
    const isDrawn = editCanvas(isPicked ? 'Move wire' : 'Connect', [from.node, aim.target.node], (draft) =>
      join(draft, wiring, aim.target),
    );
    const { hugr, raw } = useView.getState();
    if (isDrawn && from.port.stroke === 'order' && !raw && saysNothing(hugr, link))
      notify('info', 'The wires already put these two in that order, so the edge shows only in the raw graph.');
  } else if (by === 'click' || nodeAt(scene, at) || Math.hypot(at.x - from.x, at.y - from.y) < LEAST_LENGTH) return;
  else if (isPicked && without) editCanvas('Disconnect', [from.node], (draft) => draft.disconnect(without));
  else if (from.port.stroke !== 'order' && from.port.stroke !== 'static') searchToAdd({ at, from });
}

export function disconnect({ node, offset, port }: Terminal): void {
  const { hugr, module } = useView.getState();
  if (!hugr.has(node)) return;
  const links = hugr.graph[port.direction === 'input' ? 'linksInto' : 'linksOutOf'](node, offset);
  editCanvas('Disconnect', [node], (draft) => {
    for (const link of links) draft.disconnect(link);
    // A chip has no place of its own, so it goes with its wire.
    const [source] = links.map(({ from }) => from.node);
    if (port.chip && loadedConstant(hugr, source) !== undefined && hugr.graph.linksOutOf(source, 0).length === 0)
      draft.removeNodes(withConstants(draft.document.modules[module], [source]));
  });
}

function refuseWire(refusal: string, link: Link, without: Link | undefined): void {
  const { hugr } = useView.getState();
  const fix = refusal.startsWith('The widths differ') ? adapterFix(hugr, link) : undefined;
  const run = (): void => {
    if (!fix || useView.getState().hugr !== hugr) return;
    editCanvas(fix.title, [link.to.node], (draft) => {
      if (without) draft.disconnect(without);
      fix.apply(draft);
    });
  };
  refuse(refusal, fix && { title: fix.title, run });
}
