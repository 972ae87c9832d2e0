/** The dots behind the graph, as dashed lines. An SVG pattern costs half of each frame where there is no GPU. */

import { useViewport } from '@xyflow/react';
import type { ReactNode } from 'react';
import { GRID } from '../../shared/diagram/geometry.ts';
import { useInView } from './viewport.ts';

const LEAST_ZOOM = 0.45;
const DOT = 1.5;

export function Grid(): ReactNode {
  const { x, y, zoom } = useViewport();
  const { height } = useInView((state) => state.rect);
  if (zoom < LEAST_ZOOM) return null;
  const gap = 2 * GRID * zoom;
  const rows = Array.from({ length: Math.ceil((height * zoom) / gap) + 2 }, (_, row) => row);
  return (
    <svg className="canvas-grid" aria-hidden="true">
      <g
        transform={`translate(${(x % gap) - gap - DOT / 2} ${y % gap})`}
        strokeWidth={DOT}
        strokeDasharray={`${DOT} ${gap - DOT}`}
      >
        {rows.map((row) => (
          <line key={row} x2="120%" y1={row * gap} y2={row * gap} />
        ))}
      </g>
    </svg>
  );
}
