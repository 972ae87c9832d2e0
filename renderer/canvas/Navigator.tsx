/** The zoom buttons, and the minimap while there is something out of view. */

import { MiniMap, Panel, useReactFlow, useViewportStore } from '@xyflow/react';
import { Maximize, Minus, Plus } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { contains } from '../../shared/diagram/geometry.ts';
import { focusOn } from '../state/view.ts';
import type { BoxNode } from './elements.ts';
import { useScene } from './scene-store.ts';
import { useInView } from './viewport.ts';

const MINIMAP = { width: 152, height: 96 };

export const Navigator = memo(function Navigator(): ReactNode {
  const { zoomIn, zoomOut, zoomTo, setCenter, getZoom } = useReactFlow();
  const percent = useViewportStore(({ transform }) => Math.round(transform[2] * 100));
  const bounds = useScene(({ scene }) => scene?.bounds);
  const isAllInView = useInView(
    ({ rect }) =>
      !bounds ||
      (contains(rect, bounds) && contains(rect, { x: bounds.x + bounds.width, y: bounds.y + bounds.height })),
  );
  return (
    <>
      <Panel position="bottom-left" className="canvas-zoom nokey" role="group" aria-label="Zoom">
        <button type="button" aria-label="Zoom out" title="Zoom out" onClick={() => zoomOut()}>
          <Minus size={14} />
        </button>
        <button
          type="button"
          aria-label={`${percent}%, zoom to actual size`}
          title="Actual size"
          onClick={() => zoomTo(1)}
        >
          {percent}%
        </button>
        <button type="button" aria-label="Zoom in" title="Zoom in" onClick={() => zoomIn()}>
          <Plus size={14} />
        </button>
        <button type="button" aria-label="Fit all" title="Fit all" onClick={() => focusOn([])}>
          <Maximize size={13} />
        </button>
      </Panel>
      {!isAllInView && (
        <MiniMap<BoxNode>
          className="canvas-minimap"
          style={MINIMAP}
          {...MINIMAP}
          ariaLabel="Minimap"
          pannable
          zoomable
          nodeBorderRadius={8}
          nodeColor={colourOf}
          onClick={(_, { x, y }) => setCenter(x, y, { zoom: getZoom() })}
        />
      )}
    </>
  );
});

function colourOf({ data: { box } }: BoxNode): string {
  return `color-mix(in srgb, var(--family-${box.family}) ${box.form === 'frame' ? 14 : 70}%, transparent)`;
}
