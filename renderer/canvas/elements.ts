/** React Flow's nodes and edges for a scene. It compares by identity, so whatever has not changed stays the same object. */

import { type Edge, type Node, type NodeHandle, Position } from '@xyflow/react';
import { LIMITS } from '../../shared/base/limits.ts';
import {
  type Box,
  type BoxPort,
  carriesValues,
  portOf,
  type Scene,
  type SceneNode,
  type SceneWire,
  type WireEnd,
} from '../../shared/diagram/scene.ts';
import type { Link, NodeId, Port } from '../../shared/graph/ids.ts';
import { linkId } from '../../shared/graph/ids.ts';
import type { Mark, Marks, NodeMarks } from './marks.ts';

export type BoxNode = Node<{ readonly node: NodeId; readonly box: Box; readonly marks: NodeMarks | undefined }, 'box'>;
export type WireEdge = Edge<
  {
    readonly wire: SceneWire;
    readonly bits: number | undefined;
    /** The output whose value it carries, which is not the link's where tuples are folded away. */
    readonly carries: Port | undefined;
    readonly mark: Mark | undefined;
  },
  'wire'
>;

/** Frames lie at their depth, all wires over all frames, and the other nodes over the wires. */
const WIRE_LAYER = LIMITS.regionDepth + 1;

interface Kept<Element> {
  readonly look: string;
  readonly element: Element;
}

export class Elements {
  private keptNodes = new Map<NodeId, Kept<BoxNode>>();
  private keptEdges = new Map<string, Kept<WireEdge>>();
  private readonly boxLooks = new WeakMap<Box, string>();

  nodes(scene: Scene, marks: Marks, selection: ReadonlySet<NodeId>): BoxNode[] {
    const kept = new Map<NodeId, Kept<BoxNode>>();
    for (const node of scene.nodes.values()) {
      const { id, x, y, box } = node;
      const boxLook =
        this.boxLooks.get(box) ??
        JSON.stringify({ ...box, face: box.face && { ...box.face, resting: `${box.face.resting}` } });
      this.boxLooks.set(box, boxLook);
      const look = `${boxLook}${node.depth}${JSON.stringify(marks.nodes.get(id))}`;
      const old = this.keptNodes.get(id);
      let element = old?.look === look ? old.element : nodeOf(node, marks.nodes.get(id));
      const selected = selection.has(id);
      if (element.position.x !== x || element.position.y !== y || element.selected !== selected) {
        element = { ...element, position: { x, y }, selected, zIndex: layerOf(node, selected) };
      }
      kept.set(id, { look, element });
    }
    this.keptNodes = kept;
    return [...kept.values()].map(({ element }) => element);
  }

  edges(scene: Scene, marks: Marks, selection: readonly Link[]): WireEdge[] {
    const selected = new Set(selection.map(linkId));
    const kept = new Map<string, Kept<WireEdge>>();
    for (const wire of scene.wires) {
      const element = edgeOf(scene, wire, marks.wires.get(wire.id), selected.has(wire.id));
      const look = JSON.stringify(element);
      const old = this.keptEdges.get(wire.id);
      kept.set(wire.id, old?.look === look ? old : { look, element });
    }
    this.keptEdges = kept;
    return [...kept.values()].map(({ element }) => element);
  }
}

export function portName({ direction, name, offset, stroke }: BoxPort): string {
  if (offset === undefined) return 'wire to a node inside';
  return `${direction} ${stroke === 'order' ? 'order' : (name ?? offset)}`;
}

export function handleOf({ id, direction, stroke }: BoxPort): Pick<NodeHandle, 'id' | 'type' | 'position'> {
  const [input, output] = stroke === 'flow' ? [Position.Top, Position.Bottom] : [Position.Left, Position.Right];
  return direction === 'input' ? { id, type: 'target', position: input } : { id, type: 'source', position: output };
}

function layerOf({ box, depth }: SceneNode, selected: boolean): number {
  return box.form === 'frame' ? depth : WIRE_LAYER + (selected ? 3 : 2);
}

function nodeOf({ id, x, y, box }: SceneNode, marks: NodeMarks | undefined): BoxNode {
  const { width, height } = box;
  const isFrame = box.form === 'frame';
  return {
    id: `${id}`,
    type: 'box',
    position: { x, y },
    width,
    height,
    measured: { width, height },
    handles: box.ports.map((port) => ({ ...handleOf(port), x: port.x, y: port.y, width: 0, height: 0 })),
    // Only a frame's heading takes the pointer: inside it, the canvas is as it is anywhere else.
    style: isFrame ? { pointerEvents: 'none' } : undefined,
    ariaLabel: box.title,
    data: { node: id, box, marks },
  };
}

function edgeOf(scene: Scene, wire: SceneWire, mark: Mark | undefined, selected: boolean): WireEdge {
  const describe = ({ node, port }: WireEnd): string => {
    const box = scene.nodes.get(node)?.box;
    return box ? `${box.title} ${portName(portOf(box, port))}` : '';
  };
  const source = scene.nodes.get(wire.from.node)?.box;
  const { bits, offset } = (source && portOf(source, wire.from.port)) ?? {};
  const carries = offset !== undefined && carriesValues(wire.stroke) ? { node: wire.from.node, offset } : undefined;
  return {
    id: wire.id,
    type: 'wire',
    source: `${wire.from.node}`,
    sourceHandle: wire.from.port,
    target: `${wire.to.node}`,
    targetHandle: wire.to.port,
    selected,
    zIndex: selected || mark || wire.valueAt ? WIRE_LAYER + 1 : WIRE_LAYER,
    ariaLabel: `Wire from ${describe(wire.from)} to ${describe(wire.to)}`,
    data: { wire, bits, carries, mark },
  };
}
