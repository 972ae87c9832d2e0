/** The whole region in small, with the view marked on it. Press or drag in it to look elsewhere. */

import { Panel, useReactFlow } from '@xyflow/react';
import type { PointerEvent, ReactNode } from 'react';
import { useEffect, useMemo, useRef } from 'react';
import type { Rect } from '../../shared/diagram/geometry.ts';
import { grown } from '../../shared/diagram/geometry.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import { THEMES } from '../../shared/diagram/theme.ts';
import { useTheme } from '../state/theme.ts';
import { paintScene } from './paint.ts';
import { useInView } from './viewport.ts';

const SIZE = { width: 168, height: 104 };

export function Minimap({ scene }: { readonly scene: Scene }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = THEMES[useTheme((state) => state.theme)];
  const { setCenter, getZoom } = useReactFlow();
  const area = useMemo(() => {
    const { x, y, width, height } = grown(scene.bounds, 0.06);
    const scale = Math.max(width / SIZE.width, height / SIZE.height, 1);
    const [across, down] = [SIZE.width * scale, SIZE.height * scale];
    return { x: x + (width - across) / 2, y: y + (height - down) / 2, width: across, height: down };
  }, [scene]);
  useEffect(() => {
    if (canvas.current) paintScene(canvas.current, scene, { theme, area, withWires: false });
  }, [scene, theme, area]);

  const look = ({ buttons, currentTarget, clientX, clientY, pointerId }: PointerEvent): void => {
    if (buttons !== 1) return;
    currentTarget.setPointerCapture(pointerId);
    const { x, y, width, height } = currentTarget.getBoundingClientRect();
    void setCenter(area.x + ((clientX - x) / width) * area.width, area.y + ((clientY - y) / height) * area.height, {
      zoom: getZoom(),
    });
  };
  return (
    <Panel position="bottom-right" className="canvas-minimap" style={SIZE}>
      <canvas
        ref={canvas}
        width={Math.round(SIZE.width * devicePixelRatio)}
        height={Math.round(SIZE.height * devicePixelRatio)}
        role="img"
        aria-label="Minimap"
        onPointerDown={look}
        onPointerMove={look}
      />
      <ViewMark area={area} />
    </Panel>
  );
}

function ViewMark({ area }: { readonly area: Rect }): ReactNode {
  const { x, y, width, height } = useInView((state) => state.rect);
  const scale = SIZE.width / area.width;
  const style = {
    translate: `${(x - area.x) * scale}px ${(y - area.y) * scale}px`,
    width: width * scale,
    height: height * scale,
  };
  return <div className="minimap-view" style={style} />;
}
