/** A sketch in ELK's terms, and ELK's answer in ours. */

import type { ElkNode, ElkPort } from 'elkjs/lib/elk-api.js';
import type { Point } from '../../document/document.ts';
import { corners, plus, snapPoint } from '../geometry.ts';
import { leftToRight } from './branches.ts';
import { layersOf } from './layers.ts';
import { type Arrangement, portKey, type Sketch, type SketchPort } from './sketch.ts';

/** Runs ELK, wherever it lives. Gives nothing when ELK failed or was stopped, and `arrangeInLayers` is used instead. */
export type LayoutEngine = (graph: ElkNode) => Promise<ElkNode | undefined>;

/** With a box or none between its way in and its way out, a region leaves ELK nothing to do better. */
const LEAST_BOXES = 4;
/** On larger regions ELK takes from half a second up, and draws no fewer bends or crossings than `arrangeInLayers`. */
export const MOST_BOXES = 100;
/** ELK puts a node of its own in each layer that an edge passes, and takes as long over those as over ours. */
const MOST_PIECES = 300;

/** Keeps the boxes of each layer in the order in which the graph lists them. */
const MODEL_ORDER = {
  'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
  'elk.layered.crossingMinimization.forceNodeModelOrder': 'true',
  'elk.layered.crossingMinimization.greedySwitch.type': 'OFF',
};

/** An exit lies under every block, even the last of a loop, from which no path leads down to it. */
const END_LAYERS = { right: { first: 'FIRST', last: 'LAST' }, down: { first: 'FIRST', last: 'LAST_SEPARATE' } };

/** Absent when the sketch is too small or too large to be worth ELK's time. */
export function toElk(sketch: Sketch): ElkNode | undefined {
  const { flow, boxes, edges } = sketch;
  if (edges.length === 0 || boxes.length < LEAST_BOXES || boxes.length > MOST_BOXES) return undefined;
  const layers = layersOf(sketch);
  const pieces = edges.reduce((sum, { from, to }) => sum + Math.abs(layers[to.box] - layers[from.box]), 0);
  if (pieces > MOST_PIECES) return undefined;

  const ports = boxes.map(() => new Map<string, ElkPort>());
  const declare = (port: SketchPort, side: string): string[] => {
    const id = portKey(port);
    ports[port.box].set(id, {
      id,
      x: port.x,
      y: port.y,
      width: 0,
      height: 0,
      layoutOptions: { 'elk.port.side': side },
    });
    return [id];
  };
  const [out, into] = flow === 'down' ? ['SOUTH', 'NORTH'] : ['EAST', 'WEST'];
  return {
    id: 'region',
    edges: edges.map(({ from, to }, index) => ({
      id: `e${index}`,
      sources: declare(from, out),
      targets: declare(to, into),
    })),
    children: leftToRight(sketch, layers).map((box) => {
      const { width, height, end } = boxes[box];
      const layoutOptions = {
        'elk.portConstraints': 'FIXED_POS',
        ...(end && { 'elk.layered.layering.layerConstraint': END_LAYERS[flow][end] }),
        ...(end && flow === 'right' && { 'elk.alignment': end === 'first' ? 'LEFT' : 'RIGHT' }),
      };
      return { id: `n${box}`, width, height, ports: [...ports[box].values()], layoutOptions };
    }),
    // Every spacing is at least a grid step, so that snapping the answer to the grid brings nothing together.
    layoutOptions: {
      'elk.algorithm': 'layered',
      'elk.direction': flow.toUpperCase(),
      'elk.edgeRouting': 'ORTHOGONAL',
      'elk.padding': '[top=0,left=0,bottom=0,right=0]',
      'elk.separateConnectedComponents': 'false',
      'elk.spacing.nodeNode': flow === 'down' ? '40' : '20',
      'elk.spacing.edgeNode': '20',
      'elk.spacing.edgeEdge': '10',
      'elk.spacing.nodeSelfLoop': '20',
      'elk.layered.spacing.nodeNodeBetweenLayers': flow === 'down' ? '40' : '30',
      'elk.layered.spacing.edgeNodeBetweenLayers': '20',
      'elk.layered.spacing.edgeEdgeBetweenLayers': '10',
      'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
      'elk.layered.thoroughness': '5',
      'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
      ...(flow === 'down' && MODEL_ORDER),
    },
  };
}

export function fromElk({ boxes, edges }: Sketch, answer: ElkNode): Arrangement {
  const byId = new Map(answer.children?.map(({ id, x = 0, y = 0 }) => [id, snapPoint({ x, y })]));
  const places = boxes.map((_, box) => byId.get(`n${box}`) ?? { x: 0, y: 0 });
  const routes = edges.map(({ from, to }, index) => {
    const bends = answer.edges?.[index].sections?.[0]?.bendPoints ?? [];
    return squared([plus(places[from.box], from), ...bends.map(snapPoint), plus(places[to.box], to)]);
  });
  return { places, routes };
}

/** ELK calls a wire straight when its ends are within a pixel, and snapping can set those a step apart. */
function squared(points: readonly Point[]): Point[] {
  return corners(
    points.flatMap((point, index) => {
      const before = points[index - 1];
      if (!before || before.x === point.x || before.y === point.y) return [point];
      const middle = snapPoint({ x: (before.x + point.x) / 2, y: (before.y + point.y) / 2 });
      return Math.abs(point.x - before.x) > Math.abs(point.y - before.y)
        ? [{ x: middle.x, y: before.y }, { x: middle.x, y: point.y }, point]
        : [{ x: before.x, y: middle.y }, { x: point.x, y: middle.y }, point];
    }),
  );
}
