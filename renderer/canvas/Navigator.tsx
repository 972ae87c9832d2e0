/** The zoom buttons, and the minimap while there is something out of view. */

import { Panel, useReactFlow, useViewportStore } from '@xyflow/react';
import { Maximize, Minus, Plus } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { encloses } from '../../shared/diagram/geometry.ts';
import { focusOn } from '../state/view.ts';
import { Minimap } from './Minimap.tsx';
import { useScene } from './scene-store.ts';
import { useInView } from './viewport.ts';

export const Navigator = memo(function Navigator(): ReactNode {
  const { zoomIn, zoomOut, zoomTo } = useReactFlow();
  const percent = useViewportStore(({ transform }) =>
    Number((transform[2] * 100).toFixed(transform[2] < 0.01 ? 1 : 0)),
  );
  const scene = useScene((state) => state.scene);
  const isAllInView = useInView(({ rect }) => !scene || encloses(rect, scene.bounds));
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
      {scene && !isAllInView && <Minimap scene={scene} />}
    </>
  );
});
