/** Graphs to draw, and the laws that every scene must keep. */

import type { Point } from '../../document/document.ts';
import { Document, moduleOf } from '../../document/document.ts';
import { link, type NodeId } from '../../graph/ids.ts';
import { Hugr } from '../../hugr/hugr.ts';
import type { Op } from '../../hugr/op.ts';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { boolType, type Row } from '../../hugr/types.ts';
import { boxOf } from '../box.ts';
import { composeScene } from '../compose.ts';
import { regionsToDepth } from '../depth.ts';
import { boundsOf, contains, overlaps, plus, type Rect, samePoint } from '../geometry.ts';
import { inkOf } from '../ink.ts';
import { Arranger } from '../layout/arranger.ts';
import { elkInProcess } from '../layout/in-process.ts';
import { type Arrangement, portKey, type Sketch, type SketchPort } from '../layout/sketch.ts';
import { type DiagramView, planDiagram } from '../plan.ts';
import { joinNets } from '../routing/junctions.ts';
import { type BoxPort, footprint, netOf, portOf, type Scene, type WireEnd } from '../scene.ts';

export function operation(name: string, inputs: Row, outputs: Row): Op {
  return { kind: 'Extension', extension: 'test', version: '0.1.0', name, args: [], signature: { inputs, outputs } };
}

/** A module with one function, `main`. */
export class Program {
  readonly hugr = new Hugr();
  readonly document = new Document({ modules: [moduleOf(this.hugr)] }, standardRegistry());
  readonly positions = this.document.modules[0].positions;
  readonly main: NodeId;
  readonly input: NodeId;
  readonly output: NodeId;

  constructor(inputs: Row = [], outputs: Row = []) {
    [this.main, this.input, this.output] = this.function('main', inputs, outputs);
  }

  function(name: string, inputs: Row, outputs: Row): [NodeId, NodeId, NodeId] {
    const op: Op = { kind: 'FuncDefn', name, visibility: 'public', signature: { params: [], inputs, outputs } };
    return this.region(this.hugr.root, op, inputs, outputs);
  }

  /** The region, its Input and its Output. */
  region(parent: NodeId, op: Op, inputs: Row, outputs: Row): [NodeId, NodeId, NodeId] {
    const region = this.hugr.addNode(parent, op);
    return [
      region,
      this.add({ kind: 'Input', types: inputs }, region),
      this.add({ kind: 'Output', types: outputs }, region),
    ];
  }

  add(op: Op, parent: NodeId = this.main): NodeId {
    return this.hugr.addNode(parent, op);
  }

  wire(from: NodeId, output: number, to: NodeId, input: number): void {
    if (!this.hugr.graph.link(link(from, output, to, input)).ok) throw new Error('There is no such port');
  }

  draw(view: Partial<DiagramView> = {}, arranger = new Arranger(elkInProcess()), previous?: Scene): Promise<Scene> {
    const expanded = regionsToDepth(this.hugr, this.main, 'all');
    return composeScene(
      planDiagram(this.document, { module: 0, region: this.main, expanded, raw: false, ...view }),
      arranger,
      undefined,
      previous,
    );
  }
}

/** One arranged sketch as a scene of blank boxes, so that the laws of scenes can be asked of it. */
export function sceneOf({ boxes, edges }: Sketch, { places, routes }: Arrangement): Scene {
  const { hugr, document, main, input } = new Program([boolType()]);
  const blank = boxOf(hugr, document.registry, input, undefined);
  const ids = boxes.map(() => hugr.addNode(main, operation('Box', [], [])));
  const ports = boxes.map((): BoxPort[] => []);
  const endAt = (port: SketchPort): WireEnd => {
    ports[port.box].push({ ...blank.ports[0], id: portKey(port), x: port.x, y: port.y });
    return { node: ids[port.box], port: portKey(port) };
  };
  const wires = edges.map(({ from, to }, index) => ({
    ...inkOf('value', boolType()),
    id: `${index}`,
    link: link(ids[from.box], 0, ids[to.box], 0),
    from: endAt(from),
    to: endAt(to),
    points: routes[index],
  }));
  const nodes = boxes.map(({ width, height }, index) => ({
    ...places[index],
    id: ids[index],
    box: { ...blank, width, height, ports: ports[index] },
    parent: main,
    depth: 0,
    local: places[index],
  }));
  return {
    region: main,
    title: '',
    nodes: new Map(nodes.map((node) => [node.id, node])),
    wires: joinNets(wires),
    folded: new Map(),
    bounds: boundsOf([...nodes.map(footprint), ...routes.flat()]),
  };
}

export function segmentsOf(points: readonly Point[]): Rect[] {
  return points.slice(1).map((point, index) => boundsOf([points[index], point]));
}

/** Whether two paths run along one line for some way. */
export function shareTrack(a: readonly Point[], b: readonly Point[]): boolean {
  return segmentsOf(a).some((one) =>
    segmentsOf(b).some((other) => {
      const { width, height } = boundsOf([one, other]);
      return (height === 0 && width < one.width + other.width) || (width === 0 && height < one.height + other.height);
    }),
  );
}

/** Each way in which the scene is drawn wrongly. */
export function faultsOf({ nodes, wires, bounds }: Scene): string[] {
  const faults: string[] = [];
  const encloses = (outer: Rect, inner: Rect): boolean =>
    contains(outer, inner) && contains(outer, { x: inner.x + inner.width, y: inner.y + inner.height });
  const placed = [...nodes.values()].map((node) => ({ node, area: footprint(node) }));
  placed.forEach(({ node, area }, index) => {
    const parent = nodes.get(node.parent);
    if (!encloses(parent ? { ...parent, ...parent.box } : bounds, area))
      faults.push(`${node.id} is outside its parent`);
    for (const other of placed.slice(index + 1)) {
      if (other.node.parent === node.parent && overlaps(area, other.area))
        faults.push(`${node.id} overlaps ${other.node.id}`);
    }
  });
  const bodies = placed.filter(({ node }) => node.box.form !== 'frame').map(({ node }) => ({ ...node, ...node.box }));
  for (const { id, from, to, points } of wires) {
    for (const [end, point] of [
      [from, points[0]],
      [to, points[points.length - 1]],
    ] as const) {
      const node = nodes.get(end.node);
      if (!node || !samePoint(point, plus(node, portOf(node.box, end.port)))) faults.push(`${id} misses its port`);
    }
    for (const segment of segmentsOf(points)) {
      if (segment.width > 0 && segment.height > 0) faults.push(`${id} is slanted`);
      if (!encloses(bounds, segment)) faults.push(`${id} is out of bounds`);
      for (const body of bodies) if (overlaps(segment, body)) faults.push(`${id} passes through ${body.id}`);
    }
  }
  return faults;
}

/** The pairs of wires of different nets that share a track, other than on their way into one port. */
export function tanglesOf({ wires }: Scene): string[] {
  return wires.flatMap((wire, index) =>
    wires
      .slice(index + 1)
      .filter(
        (other) => netOf(wire) !== netOf(other) && (wire.to.node !== other.to.node || wire.to.port !== other.to.port),
      )
      .filter((other) => shareTrack(wire.points, other.points))
      .map((other) => `${wire.id} runs along ${other.id}`),
  );
}
