/** Turns a plan into a scene: each open region is laid out by itself, from the innermost out, and then all are joined. */

import type { Point } from '../document/document.ts';
import type { NodeId } from '../graph/ids.ts';
import { type Framed, frameRound } from './frame.ts';
import { boundsOf, corners, GRID, minus, plus, type Rect } from './geometry.ts';
import type { Brief } from './layout/arranger.ts';
import type { Arrangement, SketchBox, SketchEdge, SketchPort } from './layout/sketch.ts';
import type { Plan, PlannedNode, PlannedRegion } from './plan.ts';
import { routeAcross } from './routing/across.ts';
import { type EarlierPaths, earlierPaths, stoppedShort } from './routing/earlier.ts';
import { joinNets, type RoutedWire } from './routing/junctions.ts';
import { type Connection, footprint, portOf, type Scene, type SceneNode } from './scene.ts';

interface RegionArranger {
  arrange(brief: Brief, region: NodeId): Promise<Arrangement>;
}

/** A region in its own coordinates. */
interface Inside {
  readonly children: readonly (PlannedNode & Point)[];
  readonly wires: readonly RoutedWire[];
  readonly bounds: Rect;
}

/** The wires that a region's layout must know of. */
interface Wiring {
  readonly local: Connection[];
  /** Wires into an open child, which only need that child to come after their source. */
  readonly entering: { readonly wire: Connection; readonly child: NodeId }[];
}

/**
 * Once `signal` is aborted, no more regions are laid out and the promise rejects. In a region with saved positions, a
 * wire keeps its path in `previous` unless one of its ends has moved or a box is now in its way.
 */
export async function composeScene(
  plan: Plan,
  arranger: RegionArranger,
  signal?: { throwIfAborted(): void },
  previous?: Scene,
): Promise<Scene> {
  const { wiring, crossing } = sortWires(plan);
  const earlier = previous && earlierPaths(previous);
  const byHand = new Set(
    plan.regions.filter(({ children }) => children.some(({ saved }) => saved)).map(({ id }) => id),
  );
  const insides = new Map<NodeId, Inside>();
  const frames = new Map<NodeId, Framed>();
  for (const region of plan.regions.toReversed()) {
    const children = region.children.map((child) => {
      const inside = insides.get(child.id);
      if (!inside) return child;
      const frame = frameRound(child.box, inside.bounds, inside.children);
      frames.set(child.id, frame);
      return { ...child, box: frame.box };
    });
    const paths = byHand.has(region.id) ? earlier : undefined;
    insides.set(region.id, await layOut({ ...region, children }, wiring.get(region.id), arranger, paths));
    signal?.throwIfAborted();
  }

  const nodes = new Map<NodeId, SceneNode>();
  const local: RoutedWire[] = [];
  for (const { id: parent } of plan.regions) {
    const [outer, frame, inside] = [nodes.get(parent), frames.get(parent), insides.get(parent)];
    const origin = outer && frame ? plus(outer, frame.origin) : { x: 0, y: 0 };
    const depth = outer ? outer.depth + 1 : 0;
    for (const { id, box, x, y } of inside?.children ?? []) {
      nodes.set(id, { id, box, parent, depth, local: { x, y }, ...plus(origin, { x, y }) });
    }
    for (const wire of inside?.wires ?? []) local.push({ ...wire, points: wire.points.map((at) => plus(origin, at)) });
  }
  const before = (wire: Connection): Point[] | undefined => {
    const [source, target] = [nodes.get(wire.from.node), nodes.get(wire.to.node)];
    const keeps = source && target && (byHand.has(source.parent) || byHand.has(target.parent));
    return keeps ? earlier?.(wire, minus(source, source.local)) : undefined;
  };
  const wires = joinNets(routeAcross(nodes, local, crossing, before));
  const bounds = extentOf([...nodes.values()], wires);
  return { region: plan.regions[0].id, title: plan.title, nodes, wires, folded: plan.folded, bounds };
}

/** A wire is local when it joins siblings in the way that their region reads. All others are routed last. */
function sortWires({ regions, connections }: Plan): { wiring: Map<NodeId, Wiring>; crossing: Connection[] } {
  const nodes = new Map(regions.flatMap(({ children }) => children.map((child) => [child.id, child] as const)));
  const graphs = new Set(regions.flatMap(({ id, kind }) => (kind === 'CFG' ? [id] : [])));
  const wiring = new Map(regions.map(({ id }): [NodeId, Wiring] => [id, { local: [], entering: [] }]));
  const crossing: Connection[] = [];
  for (const wire of connections) {
    const [source, target] = [nodes.get(wire.from.node), nodes.get(wire.to.node)];
    if (!source || !target) continue;
    const down = graphs.has(source.parent);
    const fits = [wire, portOf(target.box, wire.to.port)].every(({ stroke }) => (stroke === 'flow') === down);
    if (fits && source.parent === target.parent) {
      wiring.get(source.parent)?.local.push(wire);
      continue;
    }
    crossing.push(wire);
    let child: PlannedNode | undefined = target;
    while (child && child.parent !== source.parent) child = nodes.get(child.parent);
    if (child && child !== source && !down) wiring.get(source.parent)?.entering.push({ wire, child: child.id });
  }
  return { wiring, crossing };
}

async function layOut(
  { id: region, kind, children }: PlannedRegion,
  wiring: Wiring | undefined,
  arranger: RegionArranger,
  earlier: EarlierPaths | undefined,
): Promise<Inside> {
  const { local = [], entering = [] } = wiring ?? {};
  const indices = new Map(children.map(({ id }, index) => [id, index]));
  /** A box in a sketch includes its chips, so a wire to its left side ends before them. */
  const portAt = (node: NodeId, id?: string): SketchPort => {
    const box = indices.get(node) ?? 0;
    const { x, y } = id ? portOf(children[box].box, id) : { x: 0, y: GRID };
    return { box, x: x === 0 ? 0 : x + children[box].box.margin, y };
  };
  const edges: SketchEdge[] = [
    ...local.map(({ from, to }) => ({ from: portAt(from.node, from.port), to: portAt(to.node, to.port) })),
    ...entering.map(({ wire: { from }, child }) => ({ from: portAt(from.node, from.port), to: portAt(child) })),
  ];
  const boxes = children.map(({ box, kind: child }, index): SketchBox => {
    const isFirst = child === 'Input' || (kind === 'CFG' && index === 0);
    const end = isFirst ? 'first' : child === 'Output' || child === 'ExitBlock' ? 'last' : undefined;
    return { width: box.width + box.margin, height: box.height, end };
  });
  const paths =
    earlier &&
    local.map((wire, index) => {
      const { box, x } = edges[index].to;
      const path = earlier(wire, { x: 0, y: 0 });
      return path && stoppedShort(path, x === 0 ? children[box].box.margin : 0);
    });
  const brief: Brief = {
    sketch: { flow: kind === 'CFG' ? 'down' : 'right', boxes, edges },
    saved: children.map(({ saved, box }) => saved && { x: saved.x - box.margin, y: saved.y }),
    opened: children.flatMap(({ box }, index) => (box.form === 'frame' ? [index] : [])),
    style: kind === 'Conditional' ? 'column' : kind === 'Module' ? 'columns' : 'layers',
    ...(paths && { paths }),
  };
  const { places, routes } = await arranger.arrange(brief, region);
  const placed = children.map((child, index) => ({
    ...child,
    x: places[index].x + child.box.margin,
    y: places[index].y,
  }));
  const wires = local.map((wire, index) => {
    const target = placed[edges[index].to.box];
    return { ...wire, points: corners([...routes[index], plus(target, portOf(target.box, wire.to.port))]) };
  });
  return { children: placed, wires, bounds: extentOf(placed, wires) };
}

function extentOf(nodes: readonly Parameters<typeof footprint>[0][], wires: readonly RoutedWire[]): Rect {
  return boundsOf([...nodes.map(footprint), ...wires.flatMap(({ points }) => points)]);
}
