/** Dragging nodes: about their region, into another, or into a wire. The document changes once, when they are let go. */

import { guided } from '../../shared/diagram/align.ts';
import { boxOf } from '../../shared/diagram/box.ts';
import type { Rect } from '../../shared/diagram/geometry.ts';
import { boundsOf, contains, GRID, minus, overlaps, plus, samePoint } from '../../shared/diagram/geometry.ts';
import { areaOf, frameAt, wiresAt } from '../../shared/diagram/hit.ts';
import { moveNodes } from '../../shared/diagram/move.ts';
import { pin, placeNodes, roomFor, splicedPlaces } from '../../shared/diagram/placing.ts';
import type { Scene, SceneNode, SceneWire } from '../../shared/diagram/scene.ts';
import type { Point } from '../../shared/document/document.ts';
import type { Draft } from '../../shared/document/draft.ts';
import { isMovable, reparent } from '../../shared/document/regions/reparent.ts';
import { canSplice, isBare, splice } from '../../shared/document/splice.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { innerSignature } from '../../shared/hugr/ports.ts';
import { edit, useEditor } from '../state/editor.ts';
import { notify } from '../state/notices.ts';
import { select, useView } from '../state/view.ts';
import { clientOf, currentZoom } from './camera.ts';
import { withHidden } from './editing.ts';
import type { Drag } from './gesture.ts';
import { showFeedback, useFeedback } from './gesture.ts';
import { useScene } from './scene-store.ts';
import { useInView } from './viewport.ts';

const GUIDE_REACH_PX = 7;
const MOST_GUIDED = 300;

/** The selected nodes that are on the canvas, without those that lie in another of them. A case stands for its conditional. */
export function selectionIn(scene: Scene): SceneNode[] {
  const { hugr, selectedNodes } = useView.getState();
  const chosen = new Set(
    [...selectedNodes].map((node) => (hugr.op(node).kind === 'Case' ? (hugr.parent(node) ?? node) : node)),
  );
  return [...chosen].flatMap((node) =>
    hugr.hierarchy.ancestors(node).some((above) => chosen.has(above) && scene.nodes.has(above))
      ? []
      : (scene.nodes.get(node) ?? []),
  );
}

export function dragNodes(start: Point): Drag | undefined {
  const { scene } = useScene.getState();
  const moved = scene ? selectionIn(scene) : [];
  if (!scene || moved.length === 0) return undefined;
  const { hugr } = useView.getState();
  const nodes = new Set(moved.map(({ id }) => id));
  const [{ id: first, parent: home }, bounds] = [moved[0], boundsOf(moved.map(areaOf))];
  const mayLeave = moved.every(({ id, parent }) => parent === home && isMovable(hugr, id));
  const neighbours = [...scene.nodes.values()]
    .filter(({ id, parent }) => parent === home && !nodes.has(id))
    .map(areaOf);
  let by = { x: 0, y: 0 };
  let region: NodeId | undefined;
  let wire: SceneWire | undefined;
  let refusal: string | undefined;
  return {
    move: (at, event) => {
      const [zoom, { rect: inView }] = [currentZoom(), useInView.getState()];
      const others = neighbours.filter((other) => overlaps(other, inView));
      const isGuided = !event.altKey && others.length <= MOST_GUIDED;
      const rest = guided(bounds, minus(at, start), isGuided ? others : [], Math.min(2 * GRID, GUIDE_REACH_PX / zoom));
      const under = mayLeave ? regionAt(scene, at, nodes) : home;
      const { moving } = useFeedback.getState();
      by = rest.by;
      region = under === home || !innerSignature(hugr.op(under)) ? undefined : under;
      wire =
        nodes.size === 1 && under === home && !event.altKey
          ? wireUnder(scene, first, { ...bounds, ...plus(bounds, by) })
          : undefined;
      const text = wire ? 'Insert into this wire' : hintFor(hugr, home, under);
      refusal = under === home || region !== undefined ? undefined : text;
      const shown = moving && samePoint(moving.by, by) ? moving : { nodes, by };
      showFeedback({
        moving: shown,
        guides: rest.guides,
        region,
        wire,
        hint: text ? { at: clientOf(event), text } : undefined,
      });
    },
    end: () => {
      if (refusal !== undefined) notify('info', refusal);
      else if (region !== undefined) moveInto(scene, moved, region, by);
      else if (wire) spliceIn(scene, moved[0], wire, by);
      else moveBy(scene, moved, by);
    },
  };
}

/** `also` is the rest of the same undo step. */
export function moveBy(
  scene: Scene,
  moved: readonly SceneNode[],
  by: Point,
  options: { label?: string; merge?: string; also?: (draft: Draft) => void } = {},
): void {
  const { label = moved.length === 1 ? 'Move node' : 'Move nodes', merge, also } = options;
  if (by.x === 0 && by.y === 0) return;
  const build = (draft: Draft): void => {
    placeNodes(draft, scene, placesOf(moved, by));
    also?.(draft);
  };
  // The nodes must not spring back while the next scene is laid out.
  if (edit(label, build, { merge }))
    useScene.setState({ scene: moveNodes(scene, new Set(moved.map(({ id }) => id)), by) });
}

function moveInto(scene: Scene, moved: readonly SceneNode[], region: NodeId, by: Point): void {
  const nodes = moved.map(({ id }) => id);
  const isOpen = region === scene.region || scene.nodes.get(region)?.box.form === 'frame';
  const done = edit(`Move into ${nodeTitle(useView.getState().hugr, region)}`, (draft) => {
    pin(draft, scene, [moved[0].parent]);
    reparent(draft, withHidden(nodes), region);
    const areas = new Map(moved.map((node) => [node.id, { ...areaOf(node), ...plus(node, by) }]));
    if (isOpen) placeNodes(draft, scene, roomFor(scene, draft.hugr, areas));
    else for (const node of nodes) draft.move(node, undefined);
  });
  if (done && !isOpen) select([region]);
}

function spliceIn(scene: Scene, node: SceneNode, wire: SceneWire, by: Point): void {
  edit(`Insert ${node.box.title}`, (draft) => {
    splice(draft, node.id, wire.link);
    placeSpliced(draft, scene, wire, node.id, plus(node, by));
  });
}

export function placeSpliced(draft: Draft, scene: Scene, wire: SceneWire, node: NodeId, at: Point): void {
  const box = boxOf(draft.hugr, draft.document.registry, node, undefined);
  placeNodes(draft, scene, new Map([[node, at], ...splicedPlaces(scene, wire, node, box, at.x)]));
}

/** The wire that runs under a node with no wires of its own, if the node fits into it. */
function wireUnder(scene: Scene, node: NodeId, area: Rect): SceneWire | undefined {
  const { hugr } = useView.getState();
  const { registry } = useEditor.getState().document;
  if (!isBare(hugr, node)) return undefined;
  const middle = { x: area.x + area.width / 2, y: area.y + area.height / 2 };
  return wiresAt(scene, middle, Math.min(area.width, area.height) / 2).find(
    ({ link }) => hugr.hasLink(link) && canSplice(hugr, registry, node, link),
  );
}

/** The region that takes what is dropped at a point: a closed one that lies there, or else the innermost open one. */
function regionAt(scene: Scene, at: Point, skipped: ReadonlySet<NodeId>): NodeId {
  const frame = frameAt(scene, at, skipped)?.id ?? scene.region;
  for (const node of scene.nodes.values()) {
    if (node.box.isRegion && node.parent === frame && !skipped.has(node.id) && contains(areaOf(node), at))
      return node.id;
  }
  return frame;
}

function placesOf(nodes: readonly SceneNode[], by: Point): Map<NodeId, Point> {
  return new Map(nodes.map((node) => [node.id, plus(node, by)]));
}

function hintFor(hugr: Hugr, home: NodeId, under: NodeId): string | undefined {
  if (under === home) return undefined;
  const [op, title] = [hugr.op(under), nodeTitle(hugr, under)];
  if (innerSignature(op)) return `Move ${hugr.hierarchy.isWithin(home, under) ? 'out to' : 'into'} ${title}`;
  const part = op.kind === 'CFG' ? 'block' : op.kind === 'Conditional' ? 'case' : 'function';
  return `A node cannot lie directly in ${title}. Open it, and drop the node on a ${part}.`;
}
