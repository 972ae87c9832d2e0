/**
 * A sketch cut into layers that read to the right, in which every piece of wire joins one layer to the next. A wire
 * that goes further rides a rail: one line, shared by its net, with a vertex in each layer that it passes.
 */

import { GRID, snapUp } from '../../geometry.ts';
import type { Sketch } from '../sketch.ts';

export interface Vertex {
  readonly layer: number;
  /** Otherwise it is where a rail passes the layer. */
  readonly isBox: boolean;
  /** A box's height includes the lanes under it. */
  height: number;
  /** Both from top to bottom of this vertex. */
  readonly ins: Piece[];
  readonly outs: Piece[];
  /** Its place in its layer, from the top. */
  rank: number;
  y: number;
}

/** A point on the side of a vertex, `offset` below its top. */
export interface Pin {
  readonly vertex: Vertex;
  readonly offset: number;
}

export interface Piece {
  readonly from: Pin;
  readonly to: Pin;
}

export interface Rail {
  readonly from: Pin;
  /** The layer of the furthest box that it feeds. */
  reach: number;
  /** Empty when the rail runs outside the layers, above them all. */
  readonly vertices: Vertex[];
}

/**
 * The way of an edge from left to right. An edge that leads back turns into a lane under its source and out of one
 * under its target, and its course is that between the two lanes. For an edge from a box to itself they are one lane.
 */
export interface Course extends Piece {
  readonly isBack: boolean;
  readonly rail: Rail | undefined;
}

export interface Lattice {
  readonly layers: Vertex[][];
  /** Both in the sketch's order. */
  readonly boxes: readonly Vertex[];
  readonly courses: readonly Course[];
  readonly rails: readonly Rail[];
}

/** Rails could need a vertex for each pair of a wire and a layer. Past this many, the longest run outside. */
const RAIL_VERTICES = { least: 20_000, perEdge: 6 };

/** `sketch` must read to the right, and `layerOf` be its layers. */
export function latticeOf(sketch: Sketch, layerOf: readonly number[]): Lattice {
  const depth = layerOf.reduce((most, layer) => Math.max(most, layer + 1), 0);
  const layers = Array.from({ length: depth }, (): Vertex[] => []);
  const add = (layer: number, isBox: boolean, height: number): Vertex => {
    const vertex = { layer, isBox, height, ins: [], outs: [], rank: layers[layer].length, y: 0 };
    layers[layer].push(vertex);
    return vertex;
  };
  const boxes = sketch.boxes.map(({ height }, box) => add(layerOf[box], true, snapUp(height)));
  const { courses, rails } = coursesOf(sketch, boxes);

  let room = RAIL_VERTICES.least + RAIL_VERTICES.perEdge * courses.length;
  const lengthOf = ({ from, reach }: Rail): number => reach - from.vertex.layer - 1;
  for (const rail of rails.toSorted((a, b) => lengthOf(a) - lengthOf(b))) {
    room -= lengthOf(rail);
    if (room < 0) break;
    for (let from = rail.from; from.vertex.layer + 1 < rail.reach; ) {
      const to = { vertex: add(from.vertex.layer + 1, false, 0), offset: 0 };
      rail.vertices.push(to.vertex);
      join({ from, to });
      from = to;
    }
  }
  for (const { from, to, rail } of courses) {
    const vertex = rail?.vertices.at(to.vertex.layer - from.vertex.layer - 2);
    if (vertex) join({ from: { vertex, offset: 0 }, to });
    else if (!rail && from.vertex !== to.vertex) join({ from, to });
  }
  for (const { ins, outs } of boxes) {
    ins.sort((a, b) => a.to.offset - b.to.offset);
    outs.sort((a, b) => a.from.offset - b.from.offset);
  }
  return { layers, boxes, courses, rails };
}

/** Makes each box taller by the lanes that it needs. */
function coursesOf({ boxes: sizes, edges }: Sketch, boxes: readonly Vertex[]): Pick<Lattice, 'courses' | 'rails'> {
  const laneUnder = (box: number): Pin => {
    const vertex = boxes[box];
    vertex.height = Math.max(vertex.height, snapUp(sizes[box].height) + GRID) + GRID;
    return { vertex, offset: vertex.height };
  };
  const rails = new Map<string, Rail>();
  const railFor = (box: number, from: Pin, { vertex: { layer } }: Pin): Rail | undefined => {
    if (layer - from.vertex.layer < 2) return undefined;
    const key = `${box} ${from.offset}`;
    const rail = rails.get(key) ?? { from, reach: layer, vertices: [] };
    rail.reach = Math.max(rail.reach, layer);
    rails.set(key, rail);
    return rail;
  };
  const courses = edges.map(({ from: source, to: target }): Course => {
    const isBack = boxes[target.box].layer <= boxes[source.box].layer;
    if (isBack) {
      const from = laneUnder(target.box);
      const to = source.box === target.box ? from : laneUnder(source.box);
      return { from, to, isBack, rail: railFor(target.box, from, to) };
    }
    const from = { vertex: boxes[source.box], offset: source.y };
    const to = { vertex: boxes[target.box], offset: target.y };
    return { from, to, isBack, rail: railFor(source.box, from, to) };
  });
  return { courses, rails: [...rails.values()] };
}

function join(piece: Piece): void {
  piece.from.vertex.outs.push(piece);
  piece.to.vertex.ins.push(piece);
}

/** Whether the piece is part of a rail, and so may cross no other such. */
export function isRail({ from, to }: Piece): boolean {
  return !from.vertex.isBox && !to.vertex.isBox;
}

export function levelOf({ vertex, offset }: Pin): number {
  return vertex.y + offset;
}
