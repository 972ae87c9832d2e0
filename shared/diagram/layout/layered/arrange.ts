/**
 * A layered layout in near-linear time: boxes go into layers, each layer is ordered, straight strands are set level,
 * and wires change height only in the channels between layers, so none can meet a box.
 */

import type { Point } from '../../../document/document.ts';
import { corners, GRID, plus, snapUp, transpose, transposeSize } from '../../geometry.ts';
import { branchesOf, leftNeighbours } from '../branches.ts';
import { arrangeByIslands } from '../islands.ts';
import { layersOf } from '../layers.ts';
import type { Arrangement, Sketch } from '../sketch.ts';
import { Channel, type Passage } from './channel.ts';
import { type Lattice, latticeOf, levelOf, type Rail, type Vertex } from './lattice.ts';
import { levelLayers } from './levels.ts';
import { orderLayers } from './order.ts';
import { Skyline } from './skyline.ts';

/** The least room between boxes of one layer, and between layers. */
const GAPS = {
  right: { box: 2 * GRID, layer: 3 * GRID },
  down: { box: 4 * GRID, layer: 4 * GRID },
};

/** Edges must leave boxes on the side that the flow leads to, and arrive on the opposite one. */
export function arrangeInLayers(sketch: Sketch): Arrangement {
  return arrangeByIslands(sketch, arrangeIsland);
}

function arrangeIsland(sketch: Sketch): Arrangement {
  const isDown = sketch.flow === 'down';
  const upright = isDown ? transposed(sketch) : sketch;
  const layerOf = layersOf(sketch);
  const lattice = latticeOf(upright, layerOf);
  orderLayers(lattice.layers, branchOrder(sketch, layerOf, lattice));
  levelLayers(lattice.layers, GAPS[sketch.flow].box);
  const { places, routes } = wire(upright, lattice, GAPS[sketch.flow].layer);
  return isDown
    ? { places: places.map(transpose), routes: routes.map((route) => route.map(transpose)) }
    : { places, routes };
}

function transposed({ boxes, edges }: Sketch): Sketch {
  return {
    flow: 'right',
    boxes: boxes.map((box) => ({ ...box, ...transposeSize(box) })),
    edges: edges.map(({ from, to }) => ({ from: { ...from, ...transpose(from) }, to: { ...to, ...transpose(to) } })),
  };
}

/** What must lie before each vertex in its layer, so that a block's successors and the wires to them keep its order. */
function branchOrder(sketch: Sketch, layerOf: readonly number[], { courses }: Lattice): Map<Vertex, Vertex[]> {
  const rows = branchesOf(sketch, layerOf).map((edges) =>
    edges.flatMap((edge) => {
      const { rail, to } = courses[edge];
      return [...(rail?.vertices.slice(0, 1) ?? []), to.vertex];
    }),
  );
  return leftNeighbours(rows, ({ layer }) => layer);
}

/** Spaces the layers by what their channels need, and draws each edge through them. */
function wire({ boxes: sizes, edges }: Sketch, { layers, boxes, courses, rails }: Lattice, gap: number): Arrangement {
  // Each layer has the channel of its own index before it, and the next one after.
  const channels = Array.from({ length: layers.length + 1 }, () => new Channel());
  const outside = levelsOutside(rails);
  const jogs = new Map(rails.map((rail) => [rail, jogsOf(rail, channels)]));
  const passages = courses.map(({ from, to, rail, isBack }, index): Passage[] => {
    const [start, end] = [from.vertex.layer, to.vertex.layer];
    const along: Passage[] = [];
    if (rail) {
      const levelAt = (layer: number): number => outside.get(rail) ?? rail.vertices[layer - start - 1].y;
      along.push(channels[start + 1].cross(levelOf(from), levelAt(start + 1)));
      for (const { layer, passage } of jogs.get(rail) ?? []) if (layer < end) along.push(passage);
      along.push(channels[end].cross(levelAt(end - 1), levelOf(to)));
    } else if (start < end) along.push(channels[end].cross(levelOf(from), levelOf(to)));
    if (!isBack) return along;
    return [
      channels[end + 1].turnBack(to.vertex.y + edges[index].from.y, levelOf(to)),
      () => along.flatMap((passage) => passage()).reverse(),
      channels[start].turnOn(levelOf(from), from.vertex.y + edges[index].to.y),
    ];
  });

  const widths = channels.map(() => 0);
  for (const [box, { layer }] of boxes.entries()) widths[layer] = Math.max(widths[layer], snapUp(sizes[box].width));
  let x = 0;
  const lefts = channels.map((channel, index) => {
    const passing = (): number[] => (layers.at(index) ?? []).flatMap(({ isBox, y }) => (isBox ? [] : [y]));
    const left = x + Math.max(channel.settle(x, passing), index > 0 ? gap : 0);
    x = left + widths[index];
    return left;
  });
  const places = boxes.map(({ layer, y }): Point => ({ x: lefts[layer], y }));
  const routes = edges.map(({ from, to }, index) => {
    const points = [plus(places[from.box], from)];
    for (const passage of passages[index]) points.push(...passage());
    points.push(plus(places[to.box], to));
    return corners(points);
  });
  return { places, routes };
}

/** Where a rail changes height, each in the channel before `layer`. */
function jogsOf({ vertices }: Rail, channels: readonly Channel[]): { layer: number; passage: Passage }[] {
  const jogs = [];
  for (let index = 1; index < vertices.length; index++) {
    const { layer, y } = vertices[index];
    if (y !== vertices[index - 1].y) jogs.push({ layer, passage: channels[layer].cross(vertices[index - 1].y, y) });
  }
  return jogs;
}

/** The heights of the rails that run above the layers, the shortest nearest to them. */
function levelsOutside(rails: readonly Rail[]): Map<Rail, number> {
  const skyline = new Skyline();
  return new Map(
    rails
      .filter(({ vertices }) => vertices.length === 0)
      .sort((a, b) => a.reach - a.from.vertex.layer - (b.reach - b.from.vertex.layer))
      .map((rail) => [rail, -GRID * (2 + skyline.drop(rail.from.vertex.layer + 1, rail.reach))]),
  );
}
