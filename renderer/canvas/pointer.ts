/** What the pointer does on the canvas. Targets are found in the scene, not the DOM, so it works in the overview too. */

import { create } from 'zustand';
import { headingHeight } from '../../shared/diagram/comments.ts';
import { boundsOf, contains } from '../../shared/diagram/geometry.ts';
import { nodeAt, nodesIn, portAt, wiresAt } from '../../shared/diagram/hit.ts';
import type { Scene, SceneComment, SceneNode, SceneWire, WireEnd } from '../../shared/diagram/scene.ts';
import { netOf } from '../../shared/diagram/scene.ts';
import type { Point } from '../../shared/document/document.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { sameLink } from '../../shared/graph/ids.ts';
import { flush } from '../state/editor.ts';
import { editProgram, goInto, select, selectComment, useView } from '../state/view.ts';
import { assemblyOf } from '../state/watches.ts';
import { searchToAdd } from './adding.ts';
import { clientOf, currentZoom, toScene } from './camera.ts';
import { dragComment, editComment, resizeComment } from './commenting.ts';
import type { Drag } from './gesture.ts';
import { followPress, showFeedback } from './gesture.ts';
import { dragNodes } from './moving.ts';
import { useScene } from './scene-store.ts';
import type { Terminal } from './wiring.ts';
import { disconnect, dragFromPort, dragWireEnd, startWire, terminalOf } from './wiring.ts';

type Target =
  | { readonly is: 'port'; readonly terminal: Terminal }
  | { readonly is: 'node'; readonly node: SceneNode }
  | { readonly is: 'wire'; readonly wire: SceneWire }
  | { readonly is: 'comment' | 'corner'; readonly comment: SceneComment }
  | { readonly is: 'nothing' };

const PORT_REACH = 10;
/** Further out, ports are too small to aim at, and a press on a node is meant for the node. */
const LEAST_PORT_ZOOM = 0.3;
const WIRE_REACH_PX = 5;
const CORNER = 14;

/** The net under the pointer. */
export const useHover = create<{ readonly net: string | undefined }>(() => ({ net: undefined }));

function targetAt(scene: Scene, at: Point): Target {
  const zoom = currentZoom();
  const hit = zoom >= LEAST_PORT_ZOOM ? portAt(scene, at, PORT_REACH) : undefined;
  const terminal = hit && terminalOf(hit.node, hit.port);
  if (terminal) return { is: 'port', terminal };
  const node = nodeAt(scene, at);
  if (node) return { is: 'node', node };
  const [wire] = zoom >= LEAST_PORT_ZOOM / 2 ? wiresAt(scene, at, WIRE_REACH_PX / zoom) : [];
  if (wire) return { is: 'wire', wire };
  for (const comment of scene.comments?.toReversed() ?? []) {
    const corner = {
      x: comment.x + comment.width - CORNER,
      y: comment.y + comment.height - CORNER,
      width: CORNER + 4,
      height: CORNER + 4,
    };
    if (contains(corner, at)) return { is: 'corner', comment };
    if (contains({ ...comment, height: headingHeight(comment) }, at)) return { is: 'comment', comment };
  }
  return { is: 'nothing' };
}

export function press(event: PointerEvent): void {
  const { scene } = useScene.getState();
  if (!scene) return;
  // What is still being typed belongs to the selection that this press may end.
  flush();
  const at = toScene(clientOf(event));
  const target = targetAt(scene, at);
  const { selectedNodes, selectedLinks } = useView.getState();
  switch (target.is) {
    case 'port': {
      const { terminal } = target;
      followPress(
        event,
        () => dragFromPort(terminal),
        () => (event.altKey ? disconnect(terminal) : startWire(terminal, 'click')),
      );
      return;
    }
    case 'node': {
      const { id } = target.node;
      if (!useView.getState().hugr.has(id)) return;
      if (!selectedNodes.has(id))
        select(event.shiftKey ? [...selectedNodes, id] : [id], event.shiftKey ? selectedLinks : []);
      const release = (): void =>
        event.shiftKey
          ? select(
              [...selectedNodes].filter((node) => node !== id),
              selectedLinks,
            )
          : select([id]);
      followPress(event, () => dragNodes(at), selectedNodes.has(id) ? release : undefined);
      return;
    }
    case 'wire': {
      const { link } = target.wire;
      const others = selectedLinks.filter((other) => !sameLink(other, link));
      const toggled = others.length < selectedLinks.length ? others : [...others, link];
      followPress(
        event,
        () => dragWireEnd(target.wire, at),
        () => (event.shiftKey ? select(selectedNodes, toggled) : select([], [link])),
      );
      return;
    }
    case 'comment':
    case 'corner':
      selectComment(target.comment);
      followPress(event, () => (target.is === 'corner' ? resizeComment : dragComment)(target.comment, at));
      return;
    case 'nothing':
      // A finger pans.
      followPress(
        event,
        () => (event.pointerType === 'touch' ? undefined : dragBox(scene, at, event.shiftKey)),
        () => event.shiftKey || select([]),
      );
  }
}

function dragBox(scene: Scene, start: Point, adds: boolean): Drag {
  const { selectedNodes: before, selectedLinks, hugr } = useView.getState();
  return {
    move: (at) => {
      const box = boundsOf([start, at]);
      showFeedback({ box });
      const nodes = new Set([...(adds ? before : []), ...nodesIn(scene, box).filter((node) => hugr.has(node))]);
      const now = useView.getState().selectedNodes;
      if (nodes.size !== now.size || [...nodes].some((node) => !now.has(node))) select(nodes);
    },
    end: () => undefined,
    cancel: () => select(before, selectedLinks),
  };
}

export function doubleClick(at: Point): void {
  const { scene } = useScene.getState();
  const target = scene && targetAt(scene, at);
  if (target?.is === 'node') openNode(target.node.id);
  else if (target?.is === 'comment') editComment(target.comment);
  else if (target?.is === 'wire') searchToAdd({ at, wire: target.wire });
  else if (target?.is === 'nothing') searchToAdd({ at });
}

/** Selects what a context menu is opened on, unless it is selected already. */
export function selectForMenu(at: Point): void {
  const { scene } = useScene.getState();
  const target = scene && targetAt(scene, at);
  const node = target?.is === 'node' ? target.node.id : target?.is === 'port' ? target.terminal.node : undefined;
  if (node !== undefined) {
    if (!useView.getState().selectedNodes.has(node) && useView.getState().hugr.has(node)) select([node]);
  } else if (target?.is === 'wire') select([], [target.wire.link]);
  else if (target?.is === 'comment' || target?.is === 'corner') selectComment(target.comment);
  else select([]);
}

export function hover(at: Point | undefined): void {
  const { scene } = useScene.getState();
  const target = scene && at && targetAt(scene, at);
  const onPort = (end: WireEnd): boolean =>
    target?.is === 'port' && end.node === target.terminal.node && end.port === target.terminal.port.id;
  const wire =
    target?.is === 'wire'
      ? target.wire
      : target?.is === 'port'
        ? scene?.wires.find(({ from, to }) => onPort(from) || onPort(to))
        : undefined;
  const net = wire && netOf(wire);
  if (net !== useHover.getState().net) useHover.setState({ net });
}

/** Shows what is inside a node: a CPU's program, a region, or the function that a call names. */
function openNode(node: NodeId): void {
  if (assemblyOf(node)) editProgram();
  else goInto(node);
}
