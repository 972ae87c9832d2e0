/** Orders each layer so that few wires cross, by sweeps that set each vertex at the mean of its neighbours. */

import { postorder } from '../postorder.ts';
import { isRail, type Piece, type Pin, type Vertex } from './lattice.ts';
import { countUpTo } from './skyline.ts';

/** Both are odd, so that the last sweep goes forwards. */
const SWEEPS = { thorough: 9, hasty: 3 };
/** With more vertices than this, sweeps are few and only the last is polished. */
const MOST_FOR_THOROUGH = 4000;
/** Comparing two neighbours takes the product of their wires, so a pair with more is left as it is. */
const MOST_PAIRS = 400;

/** Sorts the layers in place. Each vertex ends below those that `above` gives for it, unless those wishes conflict. */
export function orderLayers(layers: Vertex[][], above: ReadonlyMap<Vertex, readonly Vertex[]>): void {
  const size = layers.reduce((sum, layer) => sum + layer.length, 0);
  if (size > MOST_FOR_THOROUGH) {
    for (let count = 0; count < SWEEPS.hasty; count++) sweep(layers, count % 2 === 0, above);
    for (const layer of layers) swapNeighbours(layer, above);
    return;
  }
  let best = { crossings: Infinity, layers };
  for (let count = 0; count < SWEEPS.thorough && best.crossings > 0; count++) {
    const forwards = count % 2 === 0;
    sweep(layers, forwards, above);
    if (!forwards && above.size > 0) continue;
    for (const layer of layers) swapNeighbours(layer, above);
    const crossings = layers.reduce((sum, layer) => sum + crossingsAfter(layer), 0);
    if (crossings < best.crossings) best = { crossings, layers: layers.map((layer) => [...layer]) };
  }
  for (const [index, layer] of layers.entries()) fill(layer, best.layers[index]);
}

/** Only a sweep forwards heeds `above`. */
function sweep(layers: Vertex[][], forwards: boolean, above: ReadonlyMap<Vertex, readonly Vertex[]>): void {
  for (const layer of forwards ? layers : layers.toReversed()) {
    if (layer.length < 2) continue;
    sortLayer(layer, forwards);
    if (forwards && above.size > 0)
      fill(
        layer,
        postorder(layer, (vertex) => above.get(vertex) ?? []),
      );
  }
}

function fill(layer: Vertex[], order: readonly Vertex[]): void {
  order.forEach((vertex, rank) => {
    layer[rank] = vertex;
    vertex.rank = rank;
  });
}

/** Grows from top to bottom of a layer, through the pins of each vertex. */
function positionOf({ vertex, offset }: Pin): number {
  return vertex.rank + (offset + 1) / (vertex.height + 2);
}

function sortLayer(layer: Vertex[], forwards: boolean): void {
  let key = -1;
  const keys = layer.map(({ ins, outs }) => {
    const pieces = forwards ? ins : outs;
    // A rail follows only itself, so two never cross. A vertex with nothing to follow stays under its neighbour.
    if (pieces.length > 0) key = meanOf(pieces, isRail(pieces[0]) ? 1 : pieces.length, forwards);
    return key;
  });
  layer.sort((a, b) => keys[a.rank] - keys[b.rank]);
  fill(layer, layer);
}

/** Of the far ends of the first `count` pieces. */
function meanOf(pieces: readonly Piece[], count: number, forwards: boolean): number {
  let sum = 0;
  for (let index = 0; index < count; index++) sum += positionOf(forwards ? pieces[index].from : pieces[index].to);
  return sum / count;
}

/** A sweep looks to one side only. This looks to both, and moves boxes past neighbours where that undoes crossings. */
function swapNeighbours(layer: Vertex[], above: ReadonlyMap<Vertex, readonly Vertex[]>): void {
  const trySwap = (rank: number): void => {
    const upper = layer[rank];
    const lower = layer[rank + 1];
    if ((!upper.isBox && !lower.isBox) || above.get(lower)?.includes(upper)) return;
    if (gainOf(upper.ins, lower.ins, true) + gainOf(upper.outs, lower.outs, false) <= 0) return;
    layer[rank] = lower;
    layer[rank + 1] = upper;
    lower.rank = rank;
    upper.rank = rank + 1;
  };
  for (let rank = 0; rank < layer.length - 1; rank++) trySwap(rank);
  for (let rank = layer.length - 3; rank >= 0; rank--) trySwap(rank);
}

/** How many fewer of these pieces would cross if their two vertices changed places. */
function gainOf(upper: readonly Piece[], lower: readonly Piece[], areIns: boolean): number {
  if (upper.length * lower.length > MOST_PAIRS) return 0;
  let gain = 0;
  for (let a = 0; a < upper.length; a++) {
    const position = positionOf(areIns ? upper[a].from : upper[a].to);
    for (let b = 0; b < lower.length; b++)
      gain += Math.sign(position - positionOf(areIns ? lower[b].from : lower[b].to));
  }
  return gain;
}

function crossingsAfter(layer: readonly Vertex[]): number {
  // The far ends so far, in order. Each new one crosses those that lie below it.
  const ends: number[] = [];
  let crossings = 0;
  for (const { outs } of layer) {
    for (const { to } of outs) {
      const position = positionOf(to);
      const index = countUpTo(ends, position);
      crossings += ends.length - index;
      if (index === ends.length) ends.push(position);
      else ends.splice(index, 0, position);
    }
  }
  return crossings;
}
