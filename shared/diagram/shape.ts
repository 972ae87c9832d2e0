/** The few shapes that all of a diagram is drawn with. A page and a file each turn them into SVG elements. */

import type { Point } from '../document/document.ts';
import type { Rect } from './geometry.ts';
import { FONT_STACKS, type Font } from './text.ts';
import type { Token } from './theme.ts';

export interface Paint {
  readonly fill?: Token;
  readonly fillOpacity?: number;
  readonly stroke?: Token;
  readonly strokeOpacity?: number;
  readonly strokeWidth?: number;
  readonly strokeDasharray?: string;
}

/** An SVG element. Attributes have their names in camel case. */
export interface Shape {
  readonly tag: 'rect' | 'circle' | 'path' | 'text';
  readonly attributes: Readonly<Record<string, string | number>>;
  readonly paint: Paint;
  readonly text?: string;
  /** A colour that is the same in every theme, such as a pixel's. */
  readonly literalFill?: string;
}

export function rect({ x, y, width, height }: Rect, rx: number, paint: Paint): Shape {
  return { tag: 'rect', attributes: { x, y, width, height, rx }, paint };
}

export function circle({ x, y }: Point, r: number, paint: Paint): Shape {
  return { tag: 'circle', attributes: { cx: x, cy: y, r }, paint };
}

export function path(d: string, paint: Paint): Shape {
  return { tag: 'path', attributes: { d }, paint };
}

/** A line of text whose middle is at `y`. The baseline is worked out here, as not every viewer can. */
export function label(
  text: string,
  { x, y }: Point,
  font: Font,
  fill: Token,
  textAnchor: 'start' | 'middle' | 'end' = 'start',
): Shape {
  const attributes = {
    x,
    y: y + Math.round(font.size * 3.5) / 10,
    fontSize: font.size,
    ...(font.family === 'mono' && { fontFamily: FONT_STACKS.mono }),
    ...(font.weight !== 400 && { fontWeight: font.weight }),
    ...(textAnchor !== 'start' && { textAnchor }),
  };
  return { tag: 'text', attributes, paint: { fill }, text };
}

/** All of a shape's attributes, with each token turned into a colour. */
export function attributesOf(
  { attributes, paint, literalFill }: Shape,
  colour: (token: Token) => string,
): Record<string, string | number> {
  const { fill, stroke, ...rest } = paint;
  return {
    ...attributes,
    ...rest,
    fill: literalFill ?? (fill ? colour(fill) : 'none'),
    ...(stroke && { stroke: colour(stroke) }),
  };
}
