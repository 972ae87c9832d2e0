/** Routes wires among the placed nodes of a whole scene, whichever regions they cross. */

import type { Point } from '../../document/document.ts';
import type { NodeId } from '../../graph/ids.ts';
import { corners, plus } from '../geometry.ts';
import { HEADER } from '../metrics.ts';
import { type Connection, footprint, netOf, portOf, type SceneNode, type WireEnd } from '../scene.ts';
import { stoppedShort } from './earlier.ts';
import type { RoutedWire } from './junctions.ts';
import { routeWires } from './router.ts';

/** The wires that stay, followed by the loose ones with their new paths, or with those of `before` that still fit. */
export function routeAcross(
  nodes: ReadonlyMap<NodeId, SceneNode>,
  staying: readonly RoutedWire[],
  loose: readonly Connection[],
  before: (wire: Connection) => readonly Point[] | undefined = () => undefined,
): RoutedWire[] {
  const routed = [...staying];
  const locate = ({ node, port }: WireEnd): { readonly at: Point; readonly margin: number } => {
    const placed = nodes.get(node);
    if (!placed) throw new RangeError(`Node ${node} is not in the scene`);
    return { at: plus(placed, portOf(placed.box, port)), margin: placed.box.margin };
  };
  for (const flow of ['right', 'down'] as const) {
    const group = loose.filter(({ stroke }) => (stroke === 'flow') === (flow === 'down'));
    if (group.length === 0) continue;
    const entered = new Set<NodeId>();
    for (const { from, to } of group) {
      for (const end of [from, to]) {
        for (let at = nodes.get(end.node); at && !entered.has(at.parent); at = nodes.get(at.parent))
          entered.add(at.parent);
      }
    }
    // A wire may enter the frames that its ends are in, though not through their headings.
    const boxes = [...nodes.values()].map((node) => ({
      ...footprint(node),
      ...(entered.has(node.id) && { height: HEADER }),
    }));
    const requests = group.map((wire) => {
      const { at, margin } = locate(wire.to);
      const chips = flow === 'down' ? 0 : margin;
      const path = before(wire);
      return {
        net: netOf(wire),
        from: locate(wire.from).at,
        to: { x: at.x - chips, y: at.y },
        before: path && stoppedShort(path, chips),
      };
    });
    const wires = routed.map((wire) => ({ net: netOf(wire), points: wire.points }));
    routeWires(requests, { flow, boxes, wires }).forEach((points, index) => {
      routed.push({ ...group[index], points: corners([...points, locate(group[index].to).at]) });
    });
  }
  return routed;
}
