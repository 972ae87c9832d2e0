/** Shelves, for a region that is a list. */

import type { Point } from '../../document/document.ts';
import { GRID, type Size, snapUp } from '../geometry.ts';

const GAP = 2 * GRID;

/** Sets the boxes in order down columns, as many as make the whole about as wide as a window. */
export function placeInColumns(boxes: readonly Size[], single: boolean): Point[] {
  const area = boxes.reduce((sum, { width, height }) => sum + (width + 2 * GAP) * (height + GAP), 0);
  const limit = single ? Infinity : Math.max(400, Math.sqrt(area / 1.4));
  let [x, y, width] = [0, 0, 0];
  return boxes.map((box) => {
    if (y > 0 && y + box.height > limit) [x, y, width] = [x + width + 2 * GAP, 0, 0];
    const place = { x, y };
    y += snapUp(box.height) + GAP;
    width = Math.max(width, box.width);
    return place;
  });
}
