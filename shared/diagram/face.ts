/** Switches, lamps, displays and constants, drawn as the things themselves. */

import type { Rect, Size } from './geometry.ts';
import { HEADER } from './metrics.ts';
import type { BoxFace } from './scene.ts';
import { circle, label, rect, type Shape } from './shape.ts';
import { FONTS, textWidth } from './text.ts';

const BITS_A_ROW = 8;
const CELL = { width: 15, height: 22 };
const SINGLE = { width: 40, height: 22 };

export function faceSize({ kind, bits, resting }: BoxFace): Size {
  if (kind === 'constant') return { width: textWidth(`${resting ?? '?'}`, FONTS.digits) + 8, height: 20 };
  if (kind === 'number')
    return { width: Math.max(56, textWidth(`${2n ** BigInt(bits)}`, FONTS.digits) + 20), height: 28 };
  if (bits === 1) return SINGLE;
  return { width: Math.min(bits, BITS_A_ROW) * CELL.width, height: Math.ceil(bits / BITS_A_ROW) * CELL.height };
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

export function drawFace(face: BoxFace, box: Size, value: bigint | undefined): Shape[] {
  const area = faceArea(face, box);
  const y = area.y + area.height / 2;
  switch (face.kind) {
    case 'constant':
      return [label(`${value ?? '?'}`, { x: box.width / 2, y }, FONTS.digits, 'text', 'middle')];
    case 'number':
      return [
        rect({ ...area, x: 10, width: box.width - 20 }, 4, { fill: 'display' }),
        label(`${value ?? '–'}`, { x: box.width - 18, y }, FONTS.digits, 'display-text', 'end'),
      ];
    case 'led':
      return bitCells(face, box).flatMap((cell, bit) => lamp(cell, face.bits === 1 ? 9 : 5, isBitSet(value, bit)));
    case 'switch':
      if (face.bits === 1) return toggle(area, isBitSet(value, 0));
      return bitCells(face, box).flatMap((cell, bit) => key(cell, isBitSet(value, bit)));
  }
}

function faceArea(face: BoxFace, box: Size): Rect {
  const size = faceSize(face);
  return { x: (box.width - size.width) / 2, y: (HEADER + box.height - size.height) / 2, ...size };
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
