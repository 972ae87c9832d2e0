/** Plain layouts that take no time: layers for a region too large for ELK, and shelves for one with no wires. */

import type { Point } from '../../document/document.ts';
import { GRID, type Size, snapUp, transpose, transposeSize } from '../geometry.ts';
import type { Sketch, SketchEdge } from './sketch.ts';

const GAP = 2 * GRID;

/** The layer of each box, such that every edge but those that close a cycle leads to a later one. */
export function layersOf({ boxes, edges }: Sketch): number[] {
  const next = boxes.map((): number[] => []);
  const waiting = boxes.map(() => 0);
  for (const { from, to } of edges) {
    if (from.box === to.box) continue;
    next[from.box].push(to.box);
    waiting[to.box]++;
  }
  const sources = boxes.flatMap((_, box) => (waiting[box] === 0 ? [box] : []));
  const layers = boxes.map(() => 0);
  const done = new Set<number>();
  const ready = [...sources];
  for (let unseen = 0; done.size < boxes.length; ) {
    while (done.has(unseen)) unseen++;
    // With nothing ready, only cycles remain, and the earliest box left breaks one.
    const box = ready.pop() ?? unseen;
    done.add(box);
    for (const target of next[box]) {
      if (done.has(target)) continue;
      layers[target] = Math.max(layers[target], layers[box] + 1);
      if (--waiting[target] === 0) ready.push(target);
    }
  }
  for (const box of sources) {
    if (boxes[box].end || next[box].length === 0) continue;
    layers[box] = Math.max(0, next[box].reduce((least, target) => Math.min(least, layers[target]), Infinity) - 1);
  }
  const last = layers.reduce((most, layer, box) => Math.max(most, boxes[box].end === 'last' ? layer : layer + 1), 0);
  return layers.map((layer, box) => (boxes[box].end === 'last' ? last : layer));
}

/** Sets the boxes in layers, each as nearly level with what feeds it as its neighbours allow. */
export function placeInLayers(sketch: Sketch): Point[] {
  const down = sketch.flow === 'down';
  const sizes = down ? sketch.boxes.map(transposeSize) : sketch.boxes;
  const across = (port: Point): number => (down ? port.x : port.y);
  const feeds = sizes.map((): SketchEdge[] => []);
  const fanOut = sizes.map(() => 0);
  for (const edge of sketch.edges) {
    feeds[edge.to.box].push(edge);
    fanOut[edge.from.box]++;
  }
  const columns: number[][] = [];
  layersOf(sketch).forEach((layer, box) => {
    columns[layer] ??= [];
    columns[layer].push(box);
  });
  const places = new Array<Point>(sizes.length);
  let x = 0;
  for (const column of columns.filter(Boolean)) {
    const wishes = column.map((box) => {
      const feed = feeds[box].find(({ from }) => places[from.box]);
      return { box, y: feed ? places[feed.from.box].y + across(feed.from) - across(feed.to) : Infinity };
    });
    let [floor, width, wires] = [-Infinity, 0, 0];
    for (const { box, y } of wishes.sort((a, b) => a.y - b.y || a.box - b.box)) {
      places[box] = { x, y: Math.max(floor, y === Infinity ? 0 : y) };
      floor = places[box].y + sizes[box].height + GAP;
      width = Math.max(width, sizes[box].width);
      wires += fanOut[box];
    }
    x += width + 2 * GAP + Math.min(wires, 20) * GRID;
  }
  return down ? places.map(transpose) : places;
}

/** Sets the boxes in order down columns, as many as make the whole about as wide as a window. */
export function placeInColumns(boxes: readonly Size[], single: boolean): Point[] {
  const area = boxes.reduce((sum, { width, height }) => sum + (width + 2 * GAP) * (height + GAP), 0);
  const limit = single ? Infinity : Math.max(400, Math.sqrt(area / 1.4));
  let [x, y, width] = [0, 0, 0];
  return boxes.map((box) => {
    if (y > 0 && y + box.height > limit) [x, y, width] = [x + width + 2 * GAP, 0, 0];
    const place = { x, y };
    y += snapUp(box.height) + GAP;
    width = Math.max(width, box.width);
    return place;
  });
}
