/** Gives each vertex its height: strands are packed from the top, and then drawn towards those that they are wired to. */

import { GRID } from '../../geometry.ts';
import { levelOf, type Vertex } from './lattice.ts';
import { type Strand, strandsOf } from './strands.ts';

type Layers = readonly (readonly Vertex[])[];

const ROUNDS = 4;
/** For the sake of straight wires, a layer may spread to this much more than the tallest of those nearby fills. */
const SLACK = { factor: 1.75, more: 30 * GRID };
const NEARBY = 8;
/** Up to this many layers, straight strands cannot add up to much height, so none is cut. */
const FEW_LAYERS = 30;

/** Sets every `y`, the least to 0. Boxes in one layer lie at least `boxGap` apart. */
export function levelLayers(layers: Layers, boxGap: number): void {
  const stack = new Stack(layers, boxGap);
  const downwards = pack(strandsOf(layers), stack, floorsOf(layers, stack));
  const upwards = downwards.toReversed();
  for (let round = 0; round < ROUNDS; round++) {
    const sinks = round % 2 === 0;
    for (const strand of sinks ? upwards : downwards) relax(strand, stack, sinks);
  }
  const top = layers.reduce((least, layer) => Math.min(least, layer.at(0)?.y ?? Infinity), Infinity);
  for (const layer of layers) for (const vertex of layer) vertex.y -= top;
}

/** How far each vertex can go while its neighbours in its layer stay where they are. */
class Stack {
  private readonly layers: Layers;
  private readonly boxGap: number;

  constructor(layers: Layers, boxGap: number) {
    this.layers = layers;
    this.boxGap = boxGap;
  }

  highest(vertex: Vertex): number {
    if (vertex.rank === 0) return -Infinity;
    const upper = this.layers[vertex.layer][vertex.rank - 1];
    return upper.y + this.distance(upper, vertex);
  }

  lowest(vertex: Vertex): number {
    const lower = this.layers[vertex.layer].at(vertex.rank + 1);
    return lower ? lower.y - this.distance(vertex, lower) : Infinity;
  }

  private distance(upper: Vertex, lower: Vertex): number {
    return upper.height + (upper.isBox && lower.isBox ? this.boxGap : upper.isBox || lower.isBox ? 2 * GRID : GRID);
  }
}

/** The lowest that each vertex may be packed, by layer and rank. Each has a share of its layer's slack. */
function floorsOf(layers: Layers, stack: Stack): number[][] {
  if (layers.length <= FEW_LAYERS) return layers.map((layer) => layer.map(() => Infinity));
  const heights = layers.map((layer) => {
    let height = 0;
    for (const vertex of layer) {
      vertex.y = Math.max(0, stack.highest(vertex));
      height = vertex.y + vertex.height;
    }
    return height;
  });
  return layers.map((layer, index) => {
    const tallest = Math.max(...heights.slice(Math.max(0, index - NEARBY), index + NEARBY + 1));
    const slack = tallest * SLACK.factor + SLACK.more - heights[index];
    return layer.map(({ y, rank }) => y + (slack * (rank + 1)) / layer.length);
  });
}

/**
 * Sets each strand as high as it can lie. Strands that overlap like roof tiles would make a long graph ever taller, so
 * one is cut wherever it would take a vertex below its floor. Returns the parts, each after all that lie above it.
 */
function pack(strands: readonly Strand[], stack: Stack, floors: readonly (readonly number[])[]): Strand[] {
  const parts: Strand[] = [];
  for (const strand of strands) {
    let [start, level, limit] = [0, -Infinity, Infinity];
    const cutAt = (end: number): void => {
      const part = strand.slice(start, end);
      for (const { vertex, offset } of part) vertex.y = level - offset;
      parts.push(part);
      [start, level, limit] = [end, -Infinity, Infinity];
    };
    strand.forEach(({ vertex, offset }, index) => {
      const high = Math.max(0, stack.highest(vertex)) + offset;
      const low = floors[vertex.layer][vertex.rank] + offset;
      if (high > limit || level > low) cutAt(index);
      level = Math.max(level, high);
      limit = Math.min(limit, low);
    });
    cutAt(strand.length);
  }
  return parts;
}

/**
 * Moves a strand towards the median of its wires to others, which makes them shortest and one of them straight. One
 * that `sinks` takes the lower of two medians, so that strands which hold each other at the top come loose.
 */
function relax(strand: Strand, stack: Stack, sinks: boolean): void {
  let [up, down] = [-Infinity, Infinity];
  for (let index = 0; index < strand.length; index++) {
    const { vertex } = strand[index];
    up = Math.max(up, stack.highest(vertex) - vertex.y);
    down = Math.min(down, stack.lowest(vertex) - vertex.y);
  }
  if (up === down) return;
  const pulls: number[] = [];
  for (let index = 0; index < strand.length; index++) {
    const { vertex } = strand[index];
    const before = index > 0 ? strand[index - 1].vertex : undefined;
    const after = strand.at(index + 1)?.vertex;
    for (const { from, to } of vertex.ins) if (from.vertex !== before) pulls.push(levelOf(from) - levelOf(to));
    for (const { from, to } of vertex.outs) if (to.vertex !== after) pulls.push(levelOf(to) - levelOf(from));
  }
  if (pulls.length === 0) return;
  pulls.sort((a, b) => a - b);
  const [low, high] = [pulls[(pulls.length - 1) >> 1], pulls[pulls.length >> 1]];
  const move = Math.max(up, Math.min(down, sinks || Math.abs(high) < Math.abs(low) ? high : low));
  for (const { vertex } of strand) vertex.y += move;
}
