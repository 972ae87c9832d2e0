/** A gate in its usual outline, with a lead to each port. */

import type { Gate } from '../extensions/device/face.ts';
import type { Box } from './scene.ts';
import { circle, label, path, type Shape } from './shape.ts';
import { cut, FONTS } from './text.ts';

const [LEFT, RIGHT, MARGIN, BUBBLE] = [12, 46, 9, 3.5];

export function drawGate({ height, width, family, ports, title, note }: Box, gate: Gate): Shape[] {
  const colour = `family-${family}` as const;
  const [top, middle, bottom] = [MARGIN, height / 2, height - MARGIN];
  const line = { stroke: colour, strokeWidth: 1.5 };
  const back = (x: number): string => `M${x} ${top}Q${x + 12} ${middle} ${x} ${bottom}`;
  const outline = gate.endsWith('and')
    ? `M${LEFT} ${top}h14a${RIGHT - LEFT - 14} ${middle - top} 0 0 1 0 ${bottom - top}h-14Z`
    : gate === 'not'
      ? `M${LEFT + 6} ${top}L${RIGHT} ${middle}L${LEFT + 6} ${bottom}Z`
      : `${back(LEFT)}Q${RIGHT - 10} ${bottom} ${RIGHT} ${middle}Q${RIGHT - 10} ${top} ${LEFT} ${top}Z`;
  return [
    ...ports.map(({ x, y }) => path(`M${x} ${y}H${x === 0 ? LEFT + 8 : RIGHT}`, line)),
    path(outline, { fill: 'node' }),
    path(outline, { ...line, fill: colour, fillOpacity: 0.13 }),
    ...(gate.startsWith('x') ? [path(back(LEFT - 5), line)] : []),
    ...(/^x?n/.test(gate) ? [circle({ x: RIGHT + BUBBLE, y: middle }, BUBBLE, { ...line, fill: 'node' })] : []),
    // There is a note only when the user has named the gate.
    ...(note ? [label(cut(title, 10), { x: width / 2, y: 2 }, FONTS.code, 'text-muted', 'middle')] : []),
  ];
}
