/** The box of a region that is open in place. */

import type { Point } from '../document/document.ts';
import { isRow, placePorts } from './box.ts';
import { GRID, type Rect, snapUp } from './geometry.ts';
import { FIRST_ROW, FRAME_PADDING } from './metrics.ts';
import type { PlannedNode } from './plan.ts';
import type { Box, BoxPort } from './scene.ts';

export interface Framed {
  readonly box: Box;
  /** Where the origin of the region's own coordinates lies in the box. */
  readonly origin: Point;
}

/** `content` is the bounds of the children and their wires, in the region's own coordinates. */
export function frameRound(closed: Box, content: Rect, children: readonly (PlannedNode & Point)[]): Framed {
  const width = Math.max(closed.width, snapUp(content.width) + 2 * FRAME_PADDING);
  const height = Math.max(closed.height, snapUp(content.height) + FIRST_ROW + FRAME_PADDING - GRID);
  const origin = { x: FRAME_PADDING - content.x, y: FIRST_ROW - content.y };
  const ports = placePorts(closed.ports, { width, height }, FIRST_ROW);

  /** Ports lie level with those of the Input or Output node, when the two match and nothing is between them. */
  const levelled = (direction: BoxPort['direction']): BoxPort[] => {
    const side = ports.filter((port) => port.direction === direction);
    const inner = children.find(({ kind }) => kind === (direction === 'input' ? 'Input' : 'Output'));
    if (!inner) return side;
    const gap = direction === 'input' ? inner.x - content.x : content.x + content.width - inner.x - inner.box.width;
    const rows = side.filter(isRow);
    // A loop's Output begins with the choice to go on, which has no port outside.
    const twins = inner.box.ports.filter(isRow).slice(-rows.length);
    if (gap > 0 || twins.length !== rows.length || rows.some(({ type }, row) => type !== twins[row].type)) return side;
    const lead = direction === 'input' ? FRAME_PADDING : width - FRAME_PADDING - content.width;
    return [
      ...rows.map((port, row) => ({ ...port, y: origin.y + inner.y + twins[row].y, lead })),
      ...side.filter((port) => !isRow(port)),
    ];
  };
  return {
    box: {
      ...closed,
      form: 'frame',
      note: closed.openNote ?? '',
      width,
      height,
      ports: [...levelled('input'), ...levelled('output')],
    },
    origin,
  };
}
