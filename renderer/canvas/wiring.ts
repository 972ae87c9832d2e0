/** Drawing a wire, by dragging or with a click at each end, from an output or from an input. */

import { create } from 'zustand';
import { contains, plus } from '../../shared/diagram/geometry.ts';
import type { BoxPort, Scene, WireEnd } from '../../shared/diagram/scene.ts';
import type { Point } from '../../shared/document/document.ts';
import { wireRefusal } from '../../shared/document/wiring.ts';
import type { Link, NodeId } from '../../shared/graph/ids.ts';
import { edit, useEditor } from '../state/editor.ts';
import { notify } from '../state/notices.ts';
import { useView } from '../state/view.ts';
import { useScene } from './scene-store.ts';

/** A port at its place in the scene. */
export interface Terminal extends Point {
  readonly node: NodeId;
  readonly offset: number;
  readonly port: BoxPort;
}

/** The port that a wire would end on, and either the link or why there can be none. */
export type Aim = { readonly target: Terminal } & ({ readonly link: Link } | { readonly refusal: string });

type Gesture =
  { readonly is: 'idle' } | { readonly is: 'wiring'; readonly from: Terminal; readonly by: 'drag' | 'click' };

/** How near a port the pointer must be. */
const REACH = 22;

export const useWiring = create<{ readonly gesture: Gesture }>(() => ({ gesture: { is: 'idle' } }));

export function startWire(end: WireEnd, by: 'drag' | 'click'): void {
  const node = useScene.getState().scene?.nodes.get(end.node);
  const port = node?.box.ports.find(({ id }) => id === end.port);
  if (!node || port?.offset === undefined) return;
  const from = { node: end.node, offset: port.offset, port, ...plus(node, port) };
  useWiring.setState({ gesture: { is: 'wiring', from, by } });
}

export function cancelWire(): void {
  useWiring.setState({ gesture: { is: 'idle' } });
}

/** Ends the wire at a point of the scene. Away from any port, nothing comes of it. */
export function finishWire(at: Point): void {
  const { gesture } = useWiring.getState();
  cancelWire();
  const aim = gesture.is === 'wiring' ? aimAt(gesture.from, at) : undefined;
  if (!aim) return;
  if ('refusal' in aim) notify('error', aim.refusal);
  else edit('Connect', (draft) => draft.connect(aim.link));
}

export function aimAt(from: Terminal, at: Point): Aim | undefined {
  const { scene } = useScene.getState();
  const target = scene && terminalNear(scene, from, at);
  if (!target) return undefined;
  const { direction } = from.port;
  if (target.port.direction === direction) {
    return { target, refusal: `Both ends are ${direction}s. A wire runs from an output to an input.` };
  }
  const [start, end] = [from, target].map(({ node, offset }) => ({ node, offset }));
  const link = direction === 'output' ? { from: start, to: end } : { from: end, to: start };
  const refusal = wireRefusal(useEditor.getState().document, useView.getState().module, link);
  return refusal === undefined ? { target, link } : { target, refusal };
}

/** The nearest port within reach; failing that, over another node, its nearest port that faces the right way. */
function terminalNear(scene: Scene, from: Terminal, at: Point): Terminal | undefined {
  let best: Terminal | undefined;
  let least = Infinity;
  for (const node of scene.nodes.values()) {
    const { box, id } = node;
    const isOver = id !== from.node && box.form !== 'frame' && contains({ ...node, ...box }, at);
    for (const port of box.ports) {
      const point = plus(node, port);
      const distance = Math.hypot(point.x - at.x, point.y - at.y);
      const faces = port.direction !== from.port.direction;
      const inReach = distance <= (faces ? REACH : REACH / 2) || (isOver && faces);
      if (!inReach || distance >= least || port.offset === undefined) continue;
      best = { node: id, offset: port.offset, port, ...point };
      least = distance;
    }
  }
  return best?.node === from.node && best.port.id === from.port.id ? undefined : best;
}
