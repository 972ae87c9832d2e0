/** A figure: a finished picture, as shapes on a page of known size. SVG, PNG and PDF are three ways to write one. */

import type { Point } from '../document/document.ts';
import type { NodeId } from '../graph/ids.ts';
import { drawComment } from './comments.ts';
import { drawBox } from './draw-box.ts';
import { drawWire, drawWireValue, litWire } from './draw-wire.ts';
import { drawFace, faceArea } from './face.ts';
import { boundsOf, plus, type Rect, type Size } from './geometry.ts';
import { portOf, type Scene, type SceneNode } from './scene.ts';
import { drawPixels } from './screens.ts';
import { label, rect, type Shape } from './shape.ts';
import { cut, FONTS, textWidth } from './text.ts';
import { THEMES, type ThemeName } from './theme.ts';
import { drawTypes } from './type-labels.ts';
import { type SceneValues, valueOn } from './values.ts';

export interface Figure extends Size {
  readonly title: string;
  /** From the back to the front. */
  readonly layers: readonly Layer[];
}

/** Shapes whose origin is at a point of the page. */
export interface Layer extends Point {
  readonly shapes: readonly Shape[];
}

export interface Look {
  readonly theme: ThemeName;
  readonly transparent?: boolean;
}

/** What an export says beyond the bare scene. */
export interface Annotations {
  /** In place of the region's name. With an empty one there is no heading. */
  readonly title?: string | undefined;
  readonly types?: boolean;
  readonly numbers?: boolean;
  readonly values?: SceneValues;
}

const MARGIN = 16;
const HEADING = 36;
const ORIGIN = { x: 0, y: 0 };

export function sceneFigure(scene: Scene, { title, types, numbers, values }: Annotations = {}): Figure {
  const nodes = [...scene.nodes.values()];
  const drawNode = ({ id, x, y, box }: SceneNode): Layer => {
    const { face } = box;
    const shown = values?.faces.get(id);
    const art = face ? drawFace(face, box, shown?.value ?? face.resting, shown?.text) : [];
    const pixels = face && shown?.pixels ? drawPixels(face, faceArea(face, box), shown.pixels) : [];
    // An open region's chevron is only a button. A closed one's says that there is more inside.
    const still = box.form === 'frame' ? { ...box, isRegion: false } : box;
    return { x, y, shapes: [...drawBox(still), ...art, ...pixels] };
  };
  const wires = scene.wires.flatMap((wire) => {
    const source = scene.nodes.get(wire.from.node);
    const isHigh = valueOn(values, wire) === 1n && source && portOf(source.box, wire.from.port).bits === 1;
    return drawWire(isHigh ? litWire(wire) : wire);
  });
  const tags = scene.wires.flatMap((wire) => {
    const value = valueOn(values, wire);
    return value === undefined ? [] : drawWireValue(wire, value);
  });
  const marks = [...tags, ...(numbers ? nodes.flatMap(drawNumber) : [])];
  const typed = types ? drawTypes(scene, marks.flatMap(areaOf)) : [];
  const layers = [
    ...nodes.filter(({ box }) => box.form === 'frame').map(drawNode),
    ...(scene.comments ?? []).map((comment) => ({ x: comment.x, y: comment.y, shapes: drawComment(comment) })),
    { ...ORIGIN, shapes: wires },
    ...nodes.filter(({ box }) => box.form !== 'frame').map(drawNode),
    { ...ORIGIN, shapes: [...typed, ...marks] },
  ];
  const bounds = boundsOf([scene.bounds, ...marks.flatMap(areaOf), ...typed.flatMap(areaOf)]);
  const aside = values ? `tick ${values.tick.toLocaleString('en')}` : '';
  return titledFigure({ name: scene.title, title, aside }, bounds, layers);
}

interface Heading extends Pick<Annotations, 'title'> {
  /** What the figure is of. */
  readonly name: string;
  readonly aside: string;
}

/** The user's title, made fit to draw. */
export function titleText(title: string): string {
  return cut(title.trim(), 200);
}

/** Sets what lies within `bounds` on a page, under a heading. */
export function titledFigure({ name, title: given, aside }: Heading, bounds: Rect, layers: readonly Layer[]): Figure {
  const title = given === undefined ? name : titleText(given);
  const isBare = given !== undefined && title === '';
  const top = isBare ? 0 : HEADING;
  const asideAt = textWidth(title, FONTS.heading) + 10;
  const heading = [
    label(title, { x: 0, y: 8 }, FONTS.heading, 'text'),
    ...(aside ? [label(aside, { x: asideAt, y: 9.5 }, FONTS.comment, 'text-muted')] : []),
  ];
  const shift = { x: MARGIN - bounds.x, y: MARGIN + top - bounds.y };
  return {
    title: title || name,
    width: Math.ceil(Math.max(bounds.width, isBare ? 0 : asideAt + textWidth(aside, FONTS.comment))) + 2 * MARGIN,
    height: Math.ceil(bounds.height) + top + 2 * MARGIN,
    layers: [
      { x: MARGIN, y: MARGIN, shapes: isBare ? [] : heading },
      ...layers.map((one) => ({ ...one, ...plus(one, shift) })),
    ],
  };
}

/** A light figure lies on white, not on the canvas's grey, so that it has no edge on paper. */
export function backgroundOf({ theme, transparent }: Look): string | undefined {
  return transparent ? undefined : THEMES[theme][theme === 'light' ? 'panel' : 'canvas'];
}

export function numberText(node: NodeId): string {
  return `#${node}`;
}

/** A tab on the node's top edge. A gate's name is there, so its number goes below. */
function drawNumber({ id, x, y, box }: SceneNode): Shape[] {
  const text = numberText(id);
  const width = textWidth(text, FONTS.tag) + 6;
  const at = box.gate
    ? { x: x + (box.width - width) / 2, y: y + box.height - 7 }
    : { x: x + box.width - width - 5, y: y - 6 };
  return [
    rect({ ...at, width, height: 11 }, 3, { fill: 'node', stroke: 'node-border', strokeWidth: 0.75 }),
    label(text, plus(at, { x: width / 2, y: 5.5 }), FONTS.tag, 'text-muted', 'middle'),
  ];
}

/** Every mark has a rectangle behind its text. */
function areaOf({ tag, attributes: { x, y, width, height } }: Shape): Rect[] {
  return tag === 'rect' ? [{ x: Number(x), y: Number(y), width: Number(width), height: Number(height) }] : [];
}
