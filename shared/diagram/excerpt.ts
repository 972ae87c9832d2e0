/** Some nodes of a scene by themselves, each where the scene has it. */

import type { NodeId } from '../graph/ids.ts';
import { boundsOf, encloses } from './geometry.ts';
import { joinNets } from './routing/junctions.ts';
import { footprint, type Scene, type SceneNode } from './scene.ts';

/** With what is open inside them, the wires between them, and the comments that lie within their bounds. */
export function excerpt(scene: Scene, chosen: ReadonlySet<NodeId>): Scene {
  const bearers = new Set([...chosen].map((node) => scene.folded.get(node) ?? node));
  const nodes = new Map<NodeId, SceneNode>();
  for (const node of scene.nodes.values()) if (bearers.has(node.id) || nodes.has(node.parent)) nodes.set(node.id, node);
  // A net that has lost a branch has its dots and its value in other places.
  const wires = joinNets(scene.wires.filter(({ from, to }) => nodes.has(from.node) && nodes.has(to.node)));
  const bounds = boundsOf([...[...nodes.values()].map(footprint), ...wires.flatMap(({ points }) => points)]);
  return { ...scene, nodes, wires, bounds, comments: scene.comments?.filter((comment) => encloses(bounds, comment)) };
}
