/** A view with too much in it to mount, as one picture. It moves with the view, and is painted again as that outruns it. */

import { ViewportPortal } from '@xyflow/react';
import type { ReactNode } from 'react';
import { useLayoutEffect, useRef } from 'react';
import type { Rect } from '../../shared/diagram/geometry.ts';
import { encloses, grown } from '../../shared/diagram/geometry.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import { THEMES } from '../../shared/diagram/theme.ts';
import { useTheme } from '../state/theme.ts';
import { useView } from '../state/view.ts';
import { currentZoom } from './camera.ts';
import type { Marks } from './marks.ts';
import { paintScene } from './paint.ts';
import { useInView } from './viewport.ts';

interface Props {
  readonly scene: Scene;
  readonly marks: Marks | undefined;
}

/** How much is painted beyond each edge of the view, as a part of its size. */
const MARGIN = 0.3;
const REST_MS = 150;

export function Overview({ scene, marks }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = THEMES[useTheme((state) => state.theme)];
  const selected = useView((view) => view.selectedNodes);

  useLayoutEffect(() => {
    const faulty = new Set(
      [...(marks?.nodes ?? [])].flatMap(([id, { node }]) => (node.severity === 'error' ? [id] : [])),
    );
    let painted: { readonly area: Rect; readonly zoom: number } | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const paint = (): void => {
      const [element, zoom, area] = [canvas.current, currentZoom(), grown(useInView.getState().rect, MARGIN)];
      if (!element || area.width === 0) return;
      const [width, height] = [area.width * zoom, area.height * zoom];
      Object.assign(element, {
        width: Math.round(width * devicePixelRatio),
        height: Math.round(height * devicePixelRatio),
      });
      // Sizes in the scene's units can pass what a browser lays out.
      Object.assign(element.style, {
        width: `${width}px`,
        height: `${height}px`,
        transform: `translate(${area.x}px, ${area.y}px) scale(${1 / zoom})`,
      });
      paintScene(element, scene, { theme, area, selected, faulty, withWires: true });
      painted = { area, zoom };
    };
    paint();
    const stop = useInView.subscribe(({ rect }) => {
      clearTimeout(timer);
      if (!painted || !encloses(painted.area, rect) || currentZoom() > 2 * painted.zoom) paint();
      else if (currentZoom() !== painted.zoom) timer = setTimeout(paint, REST_MS);
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [scene, marks, theme, selected]);

  return (
    <ViewportPortal>
      <canvas
        ref={canvas}
        className="canvas-overview"
        data-testid="overview"
        role="img"
        aria-label={`Overview of ${scene.title}. Zoom in to reach its nodes.`}
      />
    </ViewportPortal>
  );
}
