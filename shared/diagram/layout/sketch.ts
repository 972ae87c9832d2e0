/** One region as a layout sees it: bare boxes and edges, with nothing of the graph's identity. */

import type { Point } from '../../document/document.ts';
import { type Flow, plus, type Size } from '../geometry.ts';
import { routeWires } from '../routing/router.ts';

export interface Sketch {
  readonly flow: Flow;
  readonly boxes: readonly SketchBox[];
  readonly edges: readonly SketchEdge[];
}

export interface SketchBox extends Size {
  /** Keeps a region's way in before all else, and its way out after. */
  readonly end?: 'first' | 'last';
}

/** A point on the border of a box, from the box's top left corner. */
export interface SketchPort extends Point {
  readonly box: number;
}

export interface SketchEdge {
  readonly from: SketchPort;
  readonly to: SketchPort;
}

/** The top left corner of each box and the path of each edge, in the sketch's order. */
export interface Arrangement {
  readonly places: readonly Point[];
  readonly routes: readonly (readonly Point[])[];
}

export function portKey({ box, x, y }: SketchPort): string {
  return `${box}:${x},${y}`;
}

/** Completes an arrangement whose boxes have their places. An edge keeps its path of `before` if that still fits. */
export function withRoutes(
  { flow, boxes, edges }: Sketch,
  places: readonly Point[],
  before: readonly (readonly Point[] | undefined)[] = [],
): Arrangement {
  const requests = edges.map(({ from, to }, index) => ({
    net: portKey(from),
    before: before.at(index),
    from: plus(places[from.box], from),
    to: plus(places[to.box], to),
  }));
  return {
    places,
    routes: routeWires(requests, { flow, boxes: boxes.map((box, index) => ({ ...box, ...places[index] })) }),
  };
}

/** The boxes in `kept`, numbered in that order, and the edges among them. */
export function partOf({ flow, boxes, edges }: Sketch, kept: readonly number[]): Sketch {
  const renumbered = new Map(kept.map((box, index) => [box, index]));
  return {
    flow,
    boxes: kept.map((box) => boxes[box]),
    edges: edges.flatMap(({ from, to }) => {
      const [source, target] = [renumbered.get(from.box), renumbered.get(to.box)];
      if (source === undefined || target === undefined) return [];
      return [{ from: { ...from, box: source }, to: { ...to, box: target } }];
    }),
  };
}
