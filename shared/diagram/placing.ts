/** Saving the places of nodes, such that nothing else on the canvas moves. */

import { foldsIntoChips } from '../document/constants.ts';
import type { Point } from '../document/document.ts';
import type { Draft } from '../document/draft.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { boundsOf, freeSpot, GRID, minus, overlaps, plus, type Rect, snap } from './geometry.ts';
import { originOf } from './hit.ts';
import type { Plan } from './plan.ts';
import type { Box, SceneWire } from './scene.ts';
import { footprint, type Scene } from './scene.ts';

const WIRE_ROOM = 40;

/** Where siblings go that are wanted in these areas. The region's Output moves on to make room, and all else is avoided. */
export function roomFor(scene: Scene, hugr: Hugr, areas: ReadonlyMap<NodeId, Rect>): Map<NodeId, Point> {
  const [[first], wanted] = [areas.keys(), boundsOf([...areas.values()])];
  const siblings = [...scene.nodes.values()].filter(
    ({ id, parent }) => parent === hugr.parent(first) && !areas.has(id) && hugr.has(id),
  );
  const reach = { ...wanted, width: wanted.width + WIRE_ROOM - GRID };
  const output = siblings.find((other) => hugr.op(other.id).kind === 'Output' && overlaps(reach, footprint(other)));
  const taken = siblings.filter((other) => other !== output).map(footprint);
  const isTaken = taken.some((other) => [...areas.values()].some((area) => overlaps(area, other)));
  const spot = isTaken ? freeSpot(wanted, taken) : wanted;
  const places = new Map([...areas].map(([node, area]) => [node, plus(spot, minus(area, wanted))]));
  const x = spot.x + wanted.width + WIRE_ROOM + (output?.box.margin ?? 0);
  return output && x > output.x ? places.set(output.id, { x, y: output.y }) : places;
}

/**
 * Saves where the scene shows each node of these regions and of those round them, so that none is laid out anew. Cases
 * stay in their list, and blocks follow their branches until one of them is `placed`.
 */
export function pin(draft: Draft, scene: Scene, regions: Iterable<NodeId>, placed: Iterable<NodeId> = []): void {
  const { hugr, document, module } = draft;
  const [pinned, byHand] = [new Set(regions), new Set([...placed].map((node) => hugr.parent(node)))];
  for (const region of pinned) pinned.add(scene.nodes.get(region)?.parent ?? region);
  for (const region of pinned) {
    const kind = hugr.has(region) ? hugr.op(region).kind : undefined;
    if (kind === 'Conditional' || (kind === 'CFG' && !byHand.has(region))) pinned.delete(region);
  }
  for (const { id, parent, local } of scene.nodes.values()) {
    const stays = pinned.has(parent) && hugr.has(id) && hugr.parent(id) === parent;
    if (stays && !foldsIntoChips(document.modules[module], id)) draft.move(id, local);
  }
}

/** The plan of some siblings by themselves, with no saved places. */
export function partOfPlan(plan: Plan, parent: NodeId, nodes: ReadonlySet<NodeId>): Plan {
  const kept = new Set([parent]);
  const regions = plan.regions.flatMap((region) => {
    if (!kept.has(region.id)) return [];
    const chosen = region.children.flatMap((child) => (nodes.has(child.id) ? [{ ...child, saved: undefined }] : []));
    const children = region.id === parent ? chosen : region.children;
    for (const { id } of children) kept.add(id);
    return [{ ...region, children }];
  });
  return { ...plan, regions };
}

/**
 * Where a node goes that is spliced into a wire at `x`: level with the wire's source and clear of it. The nodes from the
 * wire's target on move right, as far as it takes to make room.
 */
export function splicedPlaces(scene: Scene, wire: SceneWire, node: NodeId, box: Box, x: number): Map<NodeId, Point> {
  const [start, target] = [wire.points[0], scene.nodes.get(wire.to.node)];
  const inlet = box.ports.find(({ direction, linked }) => direction === 'input' && linked);
  const places = new Map<NodeId, Point>();
  if (!target || target.x < start.x) return places;
  const place = { x: Math.max(snap(x), start.x + WIRE_ROOM + box.margin), y: start.y - (inlet?.y ?? 0) };
  const shift = place.x + box.width + WIRE_ROOM - footprint(target).x;
  for (const other of shift > 0 ? scene.nodes.values() : []) {
    if (other.parent === target.parent && other.x >= target.x) places.set(other.id, plus(other, { x: shift, y: 0 }));
  }
  return places.set(node, place);
}

/**
 * Puts each node at a point of the scene, in the region that it now lies in. An open region is drawn tight round its
 * contents, so its own place moves by as much as their corner does.
 */
export function placeNodes(draft: Draft, scene: Scene, places: ReadonlyMap<NodeId, Point>): void {
  const { hugr } = draft;
  const homes = [...places.keys()].flatMap((node) => [hugr.parent(node), scene.nodes.get(node)?.parent]);
  const regions = new Set(homes.filter((region) => region !== undefined));
  pin(draft, scene, regions, places.keys());
  const frames = new Set<NodeId>();
  for (const region of regions)
    for (let at = scene.nodes.get(region); at; at = scene.nodes.get(at.parent)) frames.add(at.id);

  const moved = new Map(places);
  const depthOf = (id: NodeId): number => scene.nodes.get(id)?.depth ?? 0;
  for (const id of [...frames].sort((a, b) => depthOf(b) - depthOf(a))) {
    const frame = scene.nodes.get(id);
    if (frame?.box.form !== 'frame' || !hugr.has(id)) continue;
    const before = [...scene.nodes.values()].filter(({ parent }) => parent === id);
    const after = hugr.children(id).flatMap((child): (Point | Rect)[] => {
      const [node, place] = [scene.nodes.get(child), moved.get(child)];
      return node && (place || node.parent === id) ? [footprint({ ...node, ...place })] : place ? [place] : [];
    });
    const shift = minus(boundsOf(after), before.length > 0 ? boundsOf(before.map(footprint)) : originOf(scene, id));
    if (after.length === 0 || (shift.x === 0 && shift.y === 0)) continue;
    regions.add(frame.parent);
    moved.set(id, plus(moved.get(id) ?? frame, shift));
  }
  const origins = new Map([...regions].map((region) => [region, originOf(scene, region)]));
  const { positions } = draft.document.modules[draft.module];
  for (const [node, place] of moved)
    if (places.has(node) || positions.has(node))
      draft.move(node, minus(place, origins.get(hugr.parent(node) ?? node) ?? place));
}
