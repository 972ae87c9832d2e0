/** What lies at a point of a scene, or in a part of it. The canvas asks here, so it works alike at every zoom. */

import type { Point } from '../document/document.ts';
import type { NodeId } from '../graph/ids.ts';
import { boundsOf, contains, encloses, minus, overlaps, plus, type Rect } from './geometry.ts';
import { FIRST_ROW, FRAME_PADDING, HEADER } from './metrics.ts';
import { type BoxPort, footprint, type Scene, type SceneNode, type SceneWire } from './scene.ts';

export function areaOf({ x, y, box }: SceneNode): Rect {
  return { x, y, width: box.width, height: box.height };
}

/** The topmost node. An open region counts only by its heading: inside it, the canvas is as anywhere else. */
export function nodeAt(scene: Scene, at: Point): SceneNode | undefined {
  let found: SceneNode | undefined;
  for (const node of scene.nodes.values()) {
    const isFrame = node.box.form === 'frame';
    if (isFrame && found && found.box.form !== 'frame') continue;
    if (contains(isFrame ? { ...areaOf(node), height: HEADER } : areaOf(node), at)) found = node;
  }
  return found;
}

/** The innermost open region, leaving out the `skipped` ones and all that is in them. */
export function frameAt(scene: Scene, at: Point, skipped: ReadonlySet<NodeId> = new Set()): SceneNode | undefined {
  let found: SceneNode | undefined;
  for (const node of scene.nodes.values()) {
    const isNext = node.box.form === 'frame' && node.parent === (found?.id ?? scene.region) && !skipped.has(node.id);
    if (isNext && contains(areaOf(node), at)) found = node;
  }
  return found;
}

/** The nearest port within reach. */
export function portAt(scene: Scene, at: Point, reach: number): { node: SceneNode; port: BoxPort } | undefined {
  let best: ReturnType<typeof portAt>;
  let least = reach;
  for (const node of scene.nodes.values()) {
    if (!overlaps(areaOf(node), { ...at, width: 0, height: 0 }, reach)) continue;
    for (const port of node.box.ports) {
      const distance = Math.hypot(node.x + port.x - at.x, node.y + port.y - at.y);
      if (distance <= least && port.offset !== undefined) [best, least] = [{ node, port }, distance];
    }
  }
  return best;
}

/** The wires that pass within reach, the nearest first. */
export function wiresAt(scene: Scene, at: Point, reach: number): SceneWire[] {
  const distance = ({ points }: SceneWire): number =>
    points.slice(1).reduce((least, end, index) => {
      const { x, y, width, height } = boundsOf([points[index], end]);
      return Math.min(
        least,
        Math.hypot(Math.max(x - at.x, 0, at.x - x - width), Math.max(y - at.y, 0, at.y - y - height)),
      );
    }, Infinity);
  return scene.wires
    .filter((wire) => overlaps(extentOf(wire), { ...at, width: 0, height: 0 }, reach) && distance(wire) <= reach)
    .sort((a, b) => distance(a) - distance(b));
}

/** The nodes that a box drawn round them selects: those wholly in it, but not what lies in a region that is. */
export function nodesIn(scene: Scene, box: Rect): NodeId[] {
  const inside = new Set<NodeId>();
  for (const node of scene.nodes.values()) {
    if (encloses(box, areaOf(node))) inside.add(node.id);
  }
  return [...inside].filter((id) => !inside.has(scene.nodes.get(id)?.parent ?? scene.region));
}

/** The nodes and wires that show in an area. A wire may end on a node that is not among them. */
export function partIn(scene: Scene, area: Rect): { nodes: SceneNode[]; wires: SceneWire[] } {
  const nodes: SceneNode[] = [];
  for (const node of scene.nodes.values()) if (overlaps(footprint(node), area)) nodes.push(node);
  const passes = ({ points }: SceneWire): boolean =>
    points.some((end, index) => index > 0 && overlaps(boundsOf([points[index - 1], end]), area));
  return { nodes, wires: scene.wires.filter((wire) => overlaps(extentOf(wire), area) && passes(wire)) };
}

/** One of each set of wires that share a source and look the same in the area, as most of a large net do. */
export function distinctIn(wires: readonly SceneWire[], area: Rect): SceneWire[] {
  const clamped = ({ x, y }: Point): number[] => [
    Math.max(area.x, Math.min(x, area.x + area.width)),
    Math.max(area.y, Math.min(y, area.y + area.height)),
  ];
  const found = new Map<string, SceneWire>();
  for (const wire of wires) {
    const { from, points } = wire;
    const shown = points.flatMap((end, at) =>
      at > 0 && overlaps(boundsOf([points[at - 1], end]), area) ? [clamped(points[at - 1]), clamped(end)] : [],
    );
    const key = `${from.node} ${from.port} ${shown}`;
    if (!found.has(key) || wire.valueAt) found.set(key, wire);
  }
  return [...found.values()];
}

/** The scene with only these wires, these nodes, the nodes that the wires end on, and the regions round them all. */
export function narrowed(scene: Scene, { nodes, wires }: ReturnType<typeof partIn>): Scene {
  const kept = new Map<NodeId, SceneNode>();
  for (const id of [...nodes.map((node) => node.id), ...wires.flatMap(({ from, to }) => [from.node, to.node])]) {
    for (let at = scene.nodes.get(id); at && !kept.has(at.id); at = scene.nodes.get(at.parent)) kept.set(at.id, at);
  }
  return {
    ...scene,
    wires,
    nodes: new Map([...kept].sort(([a, one], [b, other]) => one.depth - other.depth || a - b)),
  };
}

/** Where the origin of a region's own coordinates lies in the scene. */
export function originOf(scene: Scene, region: NodeId): Point {
  const frame = scene.nodes.get(region);
  if (frame?.box.form !== 'frame') return { x: 0, y: 0 };
  for (const node of scene.nodes.values()) if (node.parent === region) return minus(node, node.local);
  return plus(frame, { x: FRAME_PADDING, y: FIRST_ROW });
}

const extents = new WeakMap<readonly Point[], Rect>();

function extentOf({ points }: SceneWire): Rect {
  const extent = extents.get(points) ?? boundsOf(points);
  extents.set(points, extent);
  return extent;
}
