/** What part of the scene is in view. Each region remembers its own. */

import type { Viewport } from '@xyflow/react';
import { create } from 'zustand';
import { boundsOf, encloses, freeSpot, type Rect, type Size, snapPoint } from '../../shared/diagram/geometry.ts';
import type { SceneNode } from '../../shared/diagram/scene.ts';
import { footprint, type Scene, standIn } from '../../shared/diagram/scene.ts';
import type { Point } from '../../shared/document/document.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { useScene } from './scene-store.ts';

export const MIN_ZOOM = 0.001;
export const MAX_ZOOM = 3;
/** Below this, titles are hard to read. */
const READABLE_ZOOM = 0.7;
/** To see the whole is worth somewhat smaller titles. */
const WHOLE_ZOOM = 0.58;
/** A scene that was already seen whole is still known at this. */
const LEAST_KEPT_ZOOM = 0.5;
/** A view that is further out than the first is brought in to the second, at which the values on wires read well. */
const VALUE_ZOOM = { least: 0.58, usual: 0.85 };
const MARGIN = 40;
/** The room round what is fitted into the view. The zoom buttons lie along the bottom. */
const FIT = { side: 24, top: 20, bottom: 48 };
const MINIMAP_ROOM = 190;
/** The least room for a new node, which the name that it is given may widen. */
const NEW_NODE = { width: 160, height: 100 };

const remembered = new WeakMap<Hugr, Map<NodeId, Viewport>>();

export const useInView = create<{ readonly rect: Rect }>(() => ({ rect: { x: 0, y: 0, width: 0, height: 0 } }));

/** Notes where the canvas is looking, for the region that it shows. */
export function rememberViewport(hugr: Hugr, region: NodeId, viewport: Viewport, size: Size): void {
  remembered.set(hugr, (remembered.get(hugr) ?? new Map<NodeId, Viewport>()).set(region, viewport));
  useInView.setState({ rect: rectOf(viewport, size) });
}

/** Gives a new version of a graph the views of the old. `again` finds nodes of the old in the new. */
export function carryViewports(old: Hugr, hugr: Hugr, again: (nodes: NodeId[]) => NodeId[]): void {
  const views = [...(remembered.get(old) ?? [])].flatMap(([region, view]) =>
    again([region]).map((now) => [now, view] as const),
  );
  remembered.set(hugr, new Map(views));
}

/** A free spot for a new node, as near the middle of the view as there is one. */
export function canvasCentre(size: Size = NEW_NODE): Point {
  const [width, height] = [Math.max(size.width, NEW_NODE.width), Math.max(size.height, NEW_NODE.height)];
  const { rect: inView } = useInView.getState();
  const x = inView.x + (inView.width - width) / 2;
  const y = inView.y + (inView.height - height) / 2;
  const taken = [...(useScene.getState().scene?.nodes.values() ?? [])].map(footprint);
  return freeSpot({ ...snapPoint({ x, y }), width, height }, taken);
}

/** Where the region was last seen from; at first, all of it if that can be read, and else its beginning. */
export function openingViewport(hugr: Hugr, scene: Scene, size: Size): Viewport {
  const last = remembered.get(hugr)?.get(scene.region);
  if (last) return last;
  if (scene.nodes.size === 0) return { x: 0, y: 0, zoom: 1 };
  const whole = fitting(scene.bounds, size);
  if (whole.zoom >= WHOLE_ZOOM) return whole;

  const zoom = READABLE_ZOOM;
  const { x, y, width, height } = scene.bounds;
  const axis = (room: number, from: number, length: number, wanted: number): number => {
    if (length * zoom <= room - 2 * MARGIN) return room / 2 - (from + length / 2) * zoom;
    return Math.max(room - MARGIN - (from + length) * zoom, Math.min(MARGIN - from * zoom, wanted));
  };
  const reads = ({ parent }: SceneNode): 'x' | 'y' => (hugr.op(parent).kind === 'CFG' ? 'y' : 'x');
  const wired = scene.wires
    .flatMap(({ from }) => scene.nodes.get(from.node) ?? [])
    .filter(({ box }) => box.form !== 'frame');
  const first = (best: SceneNode, node: SceneNode): SceneNode => {
    const along = reads(node) === 'y' && reads(best) === 'y' ? 'y' : 'x';
    return node[along] < best[along] ? node : best;
  };
  const entry = (wired.length > 0 ? wired : [...scene.nodes.values()]).reduce(first);
  return {
    x: axis(size.width, x, width, size.width / 3 - entry.x * zoom),
    y: axis(size.height, y, height, size.height / 2 - entry.y * zoom),
    zoom,
  };
}

/** A view of the given nodes, or of the whole scene when there are none. */
export function focusViewport(hugr: Hugr, scene: Scene, nodes: readonly NodeId[], size: Size): Viewport {
  const rects = nodes.flatMap((node) => standIn(scene, hugr, node) ?? []).map(footprint);
  return fitting(rects.length > 0 ? boundsOf(rects) : scene.bounds, size);
}

/**
 * The same view if the node can be read in it, with the values at its inputs. Otherwise one with the node left of the
 * middle.
 */
export function keepingInView(hugr: Hugr, scene: Scene, node: NodeId, now: Viewport, size: Size): Viewport {
  const shown = standIn(scene, hugr, node);
  if (!shown) return now;
  const zoom = now.zoom < VALUE_ZOOM.least ? VALUE_ZOOM.usual : now.zoom;
  const { x, y, width, height } = footprint(shown);
  const axis = (offset: number, room: number, from: number, whole: number, covered: number, share: number): number => {
    // Of a large region, its beginning is what matters.
    const length = Math.min(whole * zoom, room / 2);
    const start = offset + from * zoom;
    const isInside = zoom === now.zoom && start >= FIT.top && start + length <= room - covered;
    return isInside ? offset : Math.round((room - length) * share - from * zoom);
  };
  return {
    x: axis(now.x, size.width, x, width, encloses(useInView.getState().rect, scene.bounds) ? 0 : MINIMAP_ROOM, 1 / 3),
    y: axis(now.y, size.height, y, height, MARGIN, 1 / 2),
    zoom,
  };
}

/**
 * The view after the canvas has changed size. What was in the middle stays there, and a scene that was all in view
 * stays so if it can be read.
 */
export function resizedViewport({ bounds }: Scene, now: Viewport, before: Size, after: Size): Viewport {
  const moved = { ...now, x: now.x + (after.width - before.width) / 2, y: now.y + (after.height - before.height) / 2 };
  if (!encloses(rectOf(now, before), bounds) || encloses(rectOf(moved, after), bounds)) return moved;
  const whole = fitting(bounds, after);
  return whole.zoom >= LEAST_KEPT_ZOOM ? whole : moved;
}

function rectOf({ x, y, zoom }: Viewport, { width, height }: Size): Rect {
  return { x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom };
}

/** How far the region that was just opened or closed has moved, which the view follows so that it seems not to. */
export function toggleShift(before: Scene, after: Scene): Point | undefined {
  for (const node of after.nodes.values()) {
    const was = before.nodes.get(node.id);
    if (was && (was.box.form === 'frame') !== (node.box.form === 'frame'))
      return { x: node.x - was.x, y: node.y - was.y };
  }
  return undefined;
}

function fitting({ x, y, width, height }: Rect, size: Size): Viewport {
  const tightest = Math.min((size.width - 2 * FIT.side) / width, (size.height - FIT.top - FIT.bottom) / height);
  const zoom = Math.max(MIN_ZOOM, Math.min(1, tightest));
  return {
    x: Math.round(size.width / 2 - (x + width / 2) * zoom),
    y: Math.round(Math.min(size.height / 2 - (y + height / 2) * zoom, size.height - FIT.bottom - (y + height) * zoom)),
    zoom,
  };
}
