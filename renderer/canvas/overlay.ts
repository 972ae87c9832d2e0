/** For the controls that lie over a node's shapes. */

import type { CSSProperties, MouseEvent } from 'react';
import type { Rect } from '../../shared/diagram/geometry.ts';

type Handler = (event: MouseEvent) => void;

export function placedAt({ x, y, width, height }: Rect): CSSProperties {
  return { left: x, top: y, width, height };
}

/** Handlers for a click that must neither select the node under it nor, when repeated, go into it. */
export function keepFromCanvas(act: () => void): { readonly onClick: Handler; readonly onDoubleClick: Handler } {
  return {
    onClick: (event) => {
      event.stopPropagation();
      act();
    },
    onDoubleClick: (event) => event.stopPropagation(),
  };
}
