/** A scene with some nodes moved: what a drag shows, without laying anything out again. */

import type { Point } from '../document/document.ts';
import type { NodeId } from '../graph/ids.ts';
import { plus } from './geometry.ts';
import { routeAcross } from './routing/across.ts';
import { joinNets, type RoutedWire } from './routing/junctions.ts';
import type { Scene, SceneNode } from './scene.ts';

/** What lies in a moved region goes with it. Only wires with one end moved are routed again. */
export function moveNodes(scene: Scene, moved: ReadonlySet<NodeId>, by: Point): Scene {
  const carried = new Set<NodeId>();
  const nodes = new Map<NodeId, SceneNode>();
  for (const [id, node] of scene.nodes) {
    const rides = carried.has(node.parent);
    if (rides || moved.has(id)) carried.add(id);
    nodes.set(
      id,
      carried.has(id) ? { ...node, ...plus(node, by), local: rides ? node.local : plus(node.local, by) } : node,
    );
  }
  const staying: RoutedWire[] = [];
  const loose: RoutedWire[] = [];
  for (const wire of scene.wires) {
    const [from, to] = [carried.has(wire.from.node), carried.has(wire.to.node)];
    if (from !== to) loose.push(wire);
    else staying.push(from ? { ...wire, points: wire.points.map((point) => plus(point, by)) } : wire);
  }
  return { ...scene, nodes, wires: joinNets(routeAcross(nodes, staying, loose)) };
}
