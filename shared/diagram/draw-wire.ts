/** The look of a wire. */

import type { Point } from '../document/document.ts';
import { samePoint } from './geometry.ts';
import type { Ink, SceneWire } from './scene.ts';
import { circle, label, type Paint, path, rect, type Shape } from './shape.ts';
import { cut, FONTS, textWidth } from './text.ts';

const CORNER = 7;
/** `false` is never cut. */
const LEAST_LETTERS = 5;

const STROKES: Readonly<Record<Ink['stroke'], Paint>> = {
  value: { strokeWidth: 1.5 },
  bus: { strokeWidth: 2.25 },
  linear: { strokeWidth: 3 },
  static: { strokeWidth: 1.25, strokeDasharray: '7 3 1 3' },
  order: { strokeWidth: 1.5, strokeDasharray: '0.5 4' },
  flow: { strokeWidth: 1.75, strokeDasharray: '7 4' },
};

type Drawn = Pick<SceneWire, 'points' | 'junctions' | 'stroke' | 'colour'>;

export function drawWire(wire: Drawn): Shape[] {
  const { points, junctions, stroke, colour } = wire;
  const shapes = [path(wirePath(wire), { ...STROKES[stroke], stroke: colour })];
  for (const junction of junctions) shapes.push(circle(junction, stroke === 'value' ? 3 : 3.75, { fill: colour }));
  const [before, end] = points.slice(-2);
  if (end && (stroke === 'flow' || stroke === 'order')) {
    shapes.push(path(arrowhead(before, end, stroke === 'flow' ? 4.5 : 3), { fill: colour }));
  }
  return shapes;
}

/** A wire of one bit, while that is 1. */
export function litWire(wire: Drawn): Drawn {
  return { ...wire, colour: 'wire-high', stroke: 'bus' };
}

/** SVG path data with rounded corners. A corner at a junction stays sharp, under its dot. */
export function wirePath({ points, junctions }: Pick<Drawn, 'points' | 'junctions'>): string {
  const steps = points.map((point, index) => {
    if (index === 0) return `M${pair(point)}`;
    const [before, after] = [points[index - 1], points.at(index + 1)];
    if (!after || junctions.some((junction) => samePoint(junction, point))) return `L${pair(point)}`;
    const radius = Math.min(CORNER, distance(before, point) / 2, distance(point, after) / 2);
    return `L${pair(towards(point, before, radius))}Q${pair(point)} ${pair(towards(point, after, radius))}`;
  });
  return steps.join('');
}

function arrowhead(before: Point, end: Point, half: number): string {
  const [tip, base] = [towards(end, before, 1), towards(end, before, 1 + 2 * half)];
  const [dx, dy] = before.x === end.x ? [half, 0] : [0, half];
  return `M${pair(tip)}L${base.x - dx} ${base.y - dy}L${base.x + dx} ${base.y + dy}Z`;
}

function towards(from: Point, to: Point, length: number): Point {
  return { x: from.x + Math.sign(to.x - from.x) * length, y: from.y + Math.sign(to.y - from.y) * length };
}

function distance(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

function pair({ x, y }: Point): string {
  return `${x} ${y}`;
}

/** A net's value, as a tag on the wire that bears it. Long values are in hexadecimal, which is shorter. */
export function drawWireValue({ points: [start], colour, valueAt }: SceneWire, value: bigint): Shape[] {
  if (!valueAt) return [];
  const text = value < 1_000_000n ? `${value}` : `0x${value.toString(16)}`;
  const width = textWidth(text, FONTS.code) + 8;
  const clearOfPort = valueAt.y === start.y && valueAt.x >= start.x ? start.x + 7 : -Infinity;
  const x = Math.max(valueAt.x - width / 2, clearOfPort);
  return [
    rect({ x, y: valueAt.y - 7, width, height: 14 }, 4, { fill: 'node', stroke: colour }),
    label(text, { x: x + width / 2, y: valueAt.y }, FONTS.code, 'text', 'middle'),
  ];
}

/** A program's value, as a tag just before the input that takes it, or on a longer stretch. It is cut to fit. */
export function drawDatum({ points, colour }: SceneWire, whole: string): Shape[] {
  const stretches = points.slice(1).flatMap((end, at) => {
    const start = points[at];
    return start.y === end.y
      ? [{ right: Math.max(start.x, end.x), y: end.y, room: Math.abs(end.x - start.x) - 10 }]
      : [];
  });
  const wanted = Math.min(textWidth(whole, FONTS.code) + 8, 50);
  const roomiest = stretches.toSorted((a, b) => b.room - a.room).at(0);
  const stretch = stretches.findLast(({ room }) => room >= wanted) ?? roomiest;
  if (!stretch) return [];
  const fitting = Math.floor((stretch.room - 8) / textWidth('0', FONTS.code));
  const text = cut(whole, Math.max(LEAST_LETTERS, Math.min(24, fitting)));
  const width = textWidth(text, FONTS.code) + 8;
  // Nodes are drawn over wires, so a tag that no stretch has room for goes half way between the two.
  const [first, last] = [points[0], points[points.length - 1]];
  const { x, y } =
    width <= stretch.room + 2 || last.x < first.x
      ? { x: stretch.right - 6 - width / 2, y: stretch.y }
      : { x: (first.x + last.x) / 2, y: (first.y + last.y) / 2 };
  return [
    rect({ x: x - width / 2, y: y - 7, width, height: 14 }, 4, { fill: 'accent-soft', stroke: colour }),
    label(text, { x, y }, FONTS.code, 'text', 'middle'),
  ];
}
