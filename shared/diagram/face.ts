/** Controls, lamps, displays and constants, drawn as the things themselves. */

import type { Rect, Size } from './geometry.ts';
import { HEADER } from './metrics.ts';
import type { BoxFace } from './scene.ts';
import { drawListing, drawTerminal, screenSize } from './screens.ts';
import { circle, label, path, rect, type Shape } from './shape.ts';
import { FONTS, textWidth } from './text.ts';

const BITS_A_ROW = 8;
const CELL = { width: 15, height: 22 };
const SINGLE = { width: 40, height: 22 };

const SIZES = {
  button: { width: 30, height: 30 },
  slider: { width: 128, height: 32 },
  keyboard: { width: 72, height: 26 },
  segments: { width: 44, height: 62 },
};

export function faceSize(face: BoxFace): Size {
  const { kind, bits, resting } = face;
  const longest = `${2n ** BigInt(bits)}`;
  switch (kind) {
    case 'constant':
      return { width: textWidth(`${resting ?? '?'}`, FONTS.digits) + 8, height: 20 };
    case 'number':
      return { width: Math.max(56, textWidth(longest, FONTS.digits) + 20), height: 28 };
    case 'probe':
      return { width: textWidth(longest, FONTS.digits) + 8, height: 20 };
    case 'switch':
    case 'led':
      if (bits === 1) return SINGLE;
      return { width: Math.min(bits, BITS_A_ROW) * CELL.width, height: Math.ceil(bits / BITS_A_ROW) * CELL.height };
    case 'pixels':
    case 'terminal':
    case 'cpu':
      return screenSize(face);
    default:
      return SIZES[kind];
  }
}

/** Where each bit of a switch or a row of lamps lies in its box, from the lowest bit, which is at the bottom right. */
export function bitCells(face: BoxFace, box: Size): Rect[] {
  const area = faceArea(face, box);
  if (face.bits === 1) return [area];
  return Array.from({ length: face.bits }, (_, bit) => ({
    x: area.x + area.width - ((bit % BITS_A_ROW) + 1) * CELL.width,
    y: area.y + area.height - (Math.floor(bit / BITS_A_ROW) + 1) * CELL.height,
    ...CELL,
  }));
}

export function isBitSet(value: bigint | undefined, bit: number): boolean {
  return ((value ?? 0n) >> BigInt(bit)) % 2n === 1n;
}

/** `text` is what a terminal holds. A CPU's value is its program counter. */
export function drawFace(face: BoxFace, box: Size, value: bigint | undefined, text = ''): Shape[] {
  const area = faceArea(face, box);
  const [x, y] = [area.x + area.width / 2, area.y + area.height / 2];
  const [left, right] = [face.inset[0] + 10, box.width - face.inset[1] - 10];
  switch (face.kind) {
    case 'constant':
    case 'probe':
      return [label(`${value ?? '–'}`, { x, y }, FONTS.digits, 'text', 'middle')];
    case 'button':
      return [
        circle({ x, y }, 15, { fill: 'field', stroke: 'node-border' }),
        circle({ x, y }, value ? 10 : 11.5, { fill: 'family-io', fillOpacity: value ? 1 : 0.45 }),
      ];
    case 'slider':
      return slider(area, value ?? 0n, face.bits);
    case 'keyboard':
      return [
        rect(area, 4, { fill: 'field', stroke: 'node-border' }),
        label(keyName(value), { x, y }, FONTS.code, value ? 'text' : 'text-muted', 'middle'),
      ];
    case 'segments':
      return [rect(area, 4, { fill: 'display' }), ...segments(area, value)];
    case 'pixels':
      return [rect(area, 0, { fill: 'display' })];
    case 'terminal':
      return drawTerminal(face, area, text);
    case 'cpu':
      return drawListing(face, area, value);
    case 'number':
      return [
        rect({ ...area, x: left, width: right - left }, 4, { fill: 'display' }),
        label(`${value ?? '–'}`, { x: right - 8, y }, FONTS.digits, 'display-text', 'end'),
      ];
    case 'led':
      return bitCells(face, box).flatMap((cell, bit) => lamp(cell, face.bits === 1 ? 9 : 5, isBitSet(value, bit)));
    case 'switch':
      if (face.bits === 1) return toggle(area, isBitSet(value, 0));
      return bitCells(face, box).flatMap((cell, bit) => key(cell, isBitSet(value, bit)));
  }
}

export function faceArea(face: BoxFace, box: Size): Rect {
  const size = faceSize(face);
  return {
    x: (face.inset[0] + box.width - face.inset[1] - size.width) / 2,
    y: (HEADER + box.height - size.height) / 2,
    ...size,
  };
}

function lamp({ x, y, width, height }: Rect, radius: number, lit: boolean): Shape[] {
  const centre = { x: x + width / 2, y: y + height / 2 };
  const glint = { x: centre.x - radius / 3, y: centre.y - radius / 3 };
  const glow = [1.75, 1.5, 1.25].map((reach) => circle(centre, radius * reach, { fill: 'lamp', fillOpacity: 0.13 }));
  return [
    ...(lit ? glow : []),
    circle(centre, radius, { fill: lit ? 'lamp' : 'lamp-off', stroke: 'lamp', strokeOpacity: lit ? 1 : 0.3 }),
    circle(glint, radius / 3.5, { fill: 'glint', fillOpacity: lit ? 0.7 : 0.15 }),
  ];
}

function toggle(area: Rect, on: boolean): Shape[] {
  const radius = area.height / 2;
  const knob = { x: on ? area.x + area.width - radius : area.x + radius, y: area.y + radius };
  return [
    rect(area, radius, { fill: on ? 'family-io' : 'border-strong' }),
    circle(knob, radius - 3, { fill: 'glint' }),
  ];
}

function key({ x, y, width, height }: Rect, on: boolean): Shape[] {
  const cap = { x: x + 1, y: y + 1, width: width - 2, height: height - 2 };
  const centre = { x: x + width / 2, y: y + height / 2 };
  return [
    rect(cap, 3, on ? { fill: 'family-io' } : { fill: 'field', stroke: 'node-border' }),
    label(on ? '1' : '0', centre, FONTS.code, on ? 'on-accent' : 'text-muted', 'middle'),
  ];
}

function slider({ x, y, width }: Rect, value: bigint, bits: number): Shape[] {
  const [left, track] = [x + 7, width - 14];
  const filled = (track * Number(value)) / (2 ** bits - 1);
  return [
    rect({ x: left, y: y + 7, width: track, height: 4 }, 2, { fill: 'border-strong' }),
    rect({ x: left, y: y + 7, width: filled, height: 4 }, 2, { fill: 'family-io' }),
    circle({ x: left + filled, y: y + 9 }, 6, { fill: 'node', stroke: 'family-io', strokeWidth: 2 }),
    label(`${value}`, { x: x + width / 2, y: y + 25 }, FONTS.code, 'text', 'middle'),
  ];
}

function keyName(value: bigint | undefined): string {
  if (!value) return 'type here';
  return value > 32n && value < 127n ? `${String.fromCharCode(Number(value))} (${value})` : `(${value})`;
}

/** Clockwise from the top, then the middle. */
const SEGMENTS = ['m3 0h14', 'm20 3v16', 'm20 25v16', 'm3 44h14', 'm0 25v16', 'm0 3v16', 'm3 22h14'];

function segments({ x, y }: Rect, value: bigint | undefined): Shape[] {
  const glow = (bit: number): number => (isBitSet(value, bit) ? 1 : 0.13);
  return [
    ...SEGMENTS.map((stroke, bit) =>
      path(`M${x + 9} ${y + 9}${stroke}`, { stroke: 'lamp', strokeWidth: 4, strokeOpacity: glow(bit) }),
    ),
    circle({ x: x + 37, y: y + 53 }, 2.2, { fill: 'lamp', fillOpacity: glow(7) }),
  ];
}
