/** The look of a node, in shapes from its top left corner. A device's face is drawn apart, as it changes. */

import { isRow, portLabel } from './box.ts';
import { drawGate } from './draw-gate.ts';
import type { Rect } from './geometry.ts';
import { CHEVRON, CHIP_GAP, CHIP_HEIGHT, HEADER, PADDING, RADIUS } from './metrics.ts';
import type { Box, BoxPort, Chip } from './scene.ts';
import { circle, label, path, rect, type Shape } from './shape.ts';
import { FONTS, textWidth } from './text.ts';

export function drawBox(box: Box): Shape[] {
  const body = box.gate ? drawGate(box, box.gate) : box.form === 'tile' ? tile(box) : [...panel(box), ...heading(box)];
  return [...body, ...box.ports.flatMap((port) => [...portText(box, port), ...chip(port), socket(port)])];
}

export function chipArea(port: BoxPort, { width }: Chip): Rect {
  return { x: port.x - CHIP_GAP - width, y: port.y - CHIP_HEIGHT / 2, width, height: CHIP_HEIGHT };
}

function tile({ width, height, family, title, note }: Box): Shape[] {
  const outline = { x: 0, y: 0, width, height };
  const colour = `family-${family}` as const;
  const [x, y] = [width / 2, height / 2];
  return [
    rect(outline, RADIUS, { fill: 'node' }),
    rect(outline, RADIUS, { fill: colour, fillOpacity: 0.13, stroke: colour, strokeOpacity: 0.6 }),
    label(title, { x, y: note ? y - 7 : y }, FONTS.title, 'text', 'middle'),
    ...(note ? [label(note, { x, y: y + 8 }, FONTS.code, 'text-muted', 'middle')] : []),
  ];
}

function panel({ width, height, family, form }: Box): Shape[] {
  const outline = { x: 0, y: 0, width, height };
  const colour = `family-${family}` as const;
  const isFrame = form === 'frame';
  const tint = { fill: colour, fillOpacity: isFrame ? 0.1 : 0.16 };
  const arc = `a${RADIUS} ${RADIUS} 0 0 1 ${RADIUS}`;
  const band = `M0 ${HEADER}V${RADIUS}${arc} ${-RADIUS}H${width - RADIUS}${arc} ${RADIUS}V${HEADER}Z`;
  return [
    rect(outline, RADIUS, { fill: isFrame ? 'region' : 'node' }),
    height < 1.5 * HEADER ? rect(outline, RADIUS, tint) : path(band, tint),
    rect(outline, RADIUS, { stroke: colour, strokeOpacity: isFrame ? 0.4 : 0.5 }),
  ];
}

function heading({ title, note, isRegion, form, family, width, height }: Box): Shape[] {
  const y = height < 1.5 * HEADER ? height / 2 : HEADER / 2;
  const x = isRegion ? CHEVRON : PADDING;
  const shapes = [label(title, { x, y }, FONTS.title, 'text')];
  if (note && form === 'frame') {
    shapes.push(label(note, { x: x + textWidth(title, FONTS.title) + PADDING, y }, FONTS.code, 'text-muted'));
  } else if (note) shapes.push(label(note, { x: width - PADDING, y }, FONTS.code, 'text-muted', 'end'));
  const chevron = form === 'frame' ? `M9 ${y - 2}l4 4l4 -4` : `M11 ${y - 4}l4 4l-4 4`;
  if (isRegion) shapes.push(path(chevron, { stroke: `family-${family}`, strokeWidth: 1.6 }));
  return shapes;
}

function portText(box: Box, port: BoxPort): Shape[] {
  const inward = port.direction === 'input' ? 1 : -1;
  if (port.stroke === 'flow' && port.name) {
    return [label(port.name, { x: port.x + 6, y: port.y + 9 }, FONTS.code, 'wire-flow')];
  }
  if (port.lead) {
    const paint = { stroke: port.colour, strokeWidth: 1.5, strokeOpacity: 0.5 };
    return [path(`M${port.x} ${port.y}h${inward * port.lead}`, paint)];
  }
  if (box.form !== 'card' || (box.face && box.ports.length < 2) || !isRow(port)) return [];
  const { text, font } = portLabel(port);
  const at = { x: port.x + inward * PADDING, y: port.y };
  return [label(text, at, font, 'text-muted', inward > 0 ? 'start' : 'end')];
}

function chip(port: BoxPort): Shape[] {
  if (!port.chip) return [];
  const area = chipArea(port, port.chip);
  return [
    path(`M${port.x} ${port.y}h${-CHIP_GAP}`, { stroke: port.colour, strokeWidth: 1.5 }),
    rect(area, CHIP_HEIGHT / 2, { fill: 'node', stroke: port.colour, strokeOpacity: 0.7 }),
    label(port.chip.text, { x: area.x + area.width / 2, y: port.y }, FONTS.code, 'text', 'middle'),
  ];
}

/** Hollow until it is wired. A linear port is a diamond, and one that carries no value is a small square. */
function socket(port: BoxPort): Shape {
  const { x, y, colour, stroke, linked } = port;
  const paint = { fill: linked ? colour : 'node', stroke: colour, strokeWidth: 1.4 } as const;
  if (stroke === 'linear') return path(`M${x - 4} ${y}l4 -4l4 4l-4 4Z`, paint);
  if (stroke === 'value' || stroke === 'bus') return circle(port, 3.2, paint);
  return rect({ x: x - 2, y: y - 2, width: 4, height: 4 }, 1, paint);
}
