/** A scene: everything that is drawn for one view of a graph, as plain data. The canvas and every export draw it. */

import type { Comment, CommentRef } from '../document/comments.ts';
import type { Point } from '../document/document.ts';
import type { Face, Gate } from '../extensions/device/face.ts';
import type { Direction, Link, NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import type { Family } from './family.ts';
import type { Rect, Size } from './geometry.ts';
import type { Token } from './theme.ts';

export interface Scene {
  /** The node whose inside this shows. */
  readonly region: NodeId;
  readonly title: string;
  /** Each comes after the region that it lies in. */
  readonly nodes: ReadonlyMap<NodeId, SceneNode>;
  readonly wires: readonly SceneWire[];
  /** For a node that is drawn as a chip, a node that bears the chip. */
  readonly folded: ReadonlyMap<NodeId, NodeId>;
  readonly comments?: readonly SceneComment[];
  readonly bounds: Rect;
}

/** A comment at its place in the scene. */
export type SceneComment = Comment & CommentRef;

export interface SceneNode extends Point {
  readonly id: NodeId;
  readonly box: Box;
  readonly parent: NodeId;
  /** How many open regions of the scene lie round it. */
  readonly depth: number;
  /** Its place in its region's own coordinates, which are those of saved positions. */
  readonly local: Point;
}

/** How one node looks, wherever it lies. All its text is already cut to fit. */
export interface Box extends Size {
  /** A `card` has a heading over rows of ports, a `tile` only a name, and a `frame` is a region open in place. */
  readonly form: 'card' | 'tile' | 'frame';
  readonly family: Family;
  readonly title: string;
  /** Said quietly beside the title. */
  readonly note: string;
  /** What takes the note's place while a region is open. */
  readonly openNote?: string;
  readonly isRegion: boolean;
  readonly face: BoxFace | undefined;
  /** A tile that has a gate's usual outline. */
  readonly gate?: Gate;
  readonly ports: readonly BoxPort[];
  /** The room that chips take, left of the box. */
  readonly margin: number;
}

export interface BoxFace {
  readonly kind: Exclude<Face, Gate>;
  readonly bits: number;
  /** Of a screen or a terminal. */
  readonly columns: number;
  readonly rows: number;
  /** A CPU's program, by line, with the line of each instruction, from 1. */
  readonly listing?: { readonly text: readonly string[]; readonly lines: readonly number[] };
  /** The room that the names of its ports take on each side. A device with one port does not name it. */
  readonly inset: readonly [left: number, right: number];
  /** What it shows while nothing runs. */
  readonly resting: bigint | undefined;
}

/** Each kind of wire has a stroke of its own, so colour is never the only cue. */
export interface Ink {
  readonly stroke: 'value' | 'bus' | 'linear' | 'static' | 'order' | 'flow';
  readonly colour: Token;
}

/** Its point is from the box's top left corner. */
export interface BoxPort extends Point, Ink {
  /** Unique within the box. */
  readonly id: string;
  readonly direction: Direction;
  /** Absent where a wire enters a closed region on its way to a node inside. */
  readonly offset: number | undefined;
  readonly name: string | undefined;
  readonly type: string;
  /** The width of a circuit's wire. */
  readonly bits: number | undefined;
  readonly linked: boolean;
  readonly chip: Chip | undefined;
  /** On a frame, how far the wire carries on to the Input or Output node inside. */
  readonly lead?: number;
}

/** Stands in for a wire from a constant, or from a node that is out of sight. */
export interface Chip {
  readonly text: string;
  readonly width: number;
  readonly node: NodeId;
}

export interface WireEnd {
  readonly node: NodeId;
  readonly port: string;
}

/** A wire before it has a path. */
export interface Connection extends Ink {
  readonly id: string;
  readonly link: Link;
  readonly from: WireEnd;
  readonly to: WireEnd;
}

export interface SceneWire extends Connection {
  /** The ends and corners, from the output to the input. */
  readonly points: readonly Point[];
  /** The points on it where its net branches. */
  readonly junctions: readonly Point[];
  /** Where the net's value goes. One wire of each net has it. */
  readonly valueAt: Point | undefined;
}

export function carriesValues(stroke: Ink['stroke']): boolean {
  return stroke === 'value' || stroke === 'bus' || stroke === 'linear';
}

export function portId(direction: Direction, offset: number): string {
  return `${direction}-${offset}`;
}

/** The same for all the wires from one output. */
export function netOf({ from }: Connection): string {
  return `${from.node}.${from.port}`;
}

const portIndex = new WeakMap<Box, ReadonlyMap<string, BoxPort>>();

export function portOf(box: Box, id: string): BoxPort {
  const ports = portIndex.get(box) ?? new Map(box.ports.map((port) => [port.id, port]));
  portIndex.set(box, ports);
  const port = ports.get(id);
  if (!port) throw new RangeError(`${box.title} has no port ${id}`);
  return port;
}

/** All that a node covers, its chips included. */
export function footprint({ x, y, box }: Point & { readonly box: Box }): Rect {
  return { x: x - box.margin, y, width: box.width + box.margin, height: box.height };
}

/** What shows a node: itself, the node that bears it as a chip, or the closed region that it lies in. */
export function standIn(scene: Scene, hugr: Hugr, node: NodeId): SceneNode | undefined {
  let at: NodeId | undefined = scene.folded.get(node) ?? node;
  while (at !== undefined && hugr.has(at) && !scene.nodes.has(at)) at = hugr.parent(at);
  return at === undefined ? undefined : scene.nodes.get(at);
}
