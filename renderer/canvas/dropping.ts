/** Taking an item from the palette. */

import { contains, minus, plus, snapPoint } from '../../shared/diagram/geometry.ts';
import { HEADER } from '../../shared/diagram/metrics.ts';
import type { Point } from '../../shared/document/document.ts';
import { placeItem } from '../state/placing.ts';
import { useView } from '../state/view.ts';
import { useScene } from './scene-store.ts';

/** The point of a new node that lands under the cursor: in its heading, however small it is. */
const GRIP = { x: 30, y: HEADER / 2 };

/** Adds the item at a point of the scene, in the innermost open region there. */
export function dropItem(payload: string, at: Point): void {
  const nodes = [...(useScene.getState().scene?.nodes.values() ?? [])];
  const frame = nodes.findLast((node) => node.box.form === 'frame' && contains({ ...node, ...node.box }, at));
  const corner = minus(at, GRIP);
  if (!frame) {
    placeItem(payload, useView.getState().region, snapPoint(corner));
    return;
  }
  const sibling = nodes.find(({ parent }) => parent === frame.id);
  placeItem(payload, frame.id, snapPoint(sibling ? plus(sibling.local, minus(corner, sibling)) : { x: 0, y: 0 }));
}
