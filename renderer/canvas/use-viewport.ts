import { useReactFlow, type Viewport } from '@xyflow/react';
import { type RefObject, useCallback, useEffect, useLayoutEffect, useRef } from 'react';
import type { Size } from '../../shared/diagram/geometry.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { noteGesture } from '../state/simulation.ts';
import { useView } from '../state/view.ts';
import { useScene } from './scene-store.ts';
import {
  focusViewport,
  keepingInView,
  openingViewport,
  rememberViewport,
  resizedViewport,
  toggleShift,
} from './viewport.ts';

/** Steers the view as scenes and requests for focus come. The result is to be told of every move of the view. */
export function useViewportSteering(element: RefObject<HTMLElement | null>): (viewport: Viewport) => void {
  const { setViewport, getViewport, viewportInitialized } = useReactFlow();
  const { scene, hugr, settled } = useScene();
  const focus = useView((state) => state.focus);
  const shown = useRef<{ readonly hugr: Hugr; readonly scene: Scene }>(undefined);
  const served = useRef(focus);
  /** The size of the canvas that the view was last set for. */
  const fitted = useRef<Size>({ width: 0, height: 0 });
  /** Measuring at each move would make the browser lay the page out twice a frame. */
  const measured = useRef(fitted.current);

  const moved = useCallback((viewport: Viewport): void => {
    noteGesture();
    if (shown.current) rememberViewport(shown.current.hugr, shown.current.scene.region, viewport, measured.current);
  }, []);

  useLayoutEffect(() => {
    if (!scene || !hugr || !settled || !viewportInitialized) return;
    const size = sizeOf(element.current);
    measured.current = size;
    const before =
      shown.current?.hugr === hugr && shown.current.scene.region === scene.region ? shown.current.scene : undefined;
    shown.current = { hugr, scene };
    let next: Viewport | undefined;
    const isAsked = served.current !== focus;
    if (isAsked && !focus.isGentle) next = focusViewport(hugr, scene, focus.nodes, size);
    else if (!before) next = openingViewport(hugr, scene, size);
    else {
      const shift = toggleShift(before, scene);
      const { x, y, zoom } = getViewport();
      next = shift && { x: x - shift.x * zoom, y: y - shift.y * zoom, zoom };
    }
    if (isAsked && focus.isGentle) next = keepingInView(hugr, scene, focus.nodes[0], next ?? getViewport(), size);
    served.current = focus;
    moved(next ?? getViewport());
    if (!next) return;
    fitted.current = size;
    void setViewport(next);
  }, [scene, hugr, settled, focus, viewportInitialized, element, moved, getViewport, setViewport]);

  useEffect(() => {
    const observer = new ResizeObserver(() => {
      const [size, { x, y, zoom }] = [sizeOf(element.current), getViewport()];
      const last = fitted.current;
      measured.current = size;
      moved({ x, y, zoom });
      const [dx, dy] = [Math.trunc((size.width - last.width) / 2), Math.trunc((size.height - last.height) / 2)];
      if (dx === 0 && dy === 0) return;
      fitted.current = { width: last.width + 2 * dx, height: last.height + 2 * dy };
      const scene = shown.current?.scene;
      if (scene?.nodes.size) void setViewport(resizedViewport(scene, { x, y, zoom }, last, fitted.current));
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element, moved, getViewport, setViewport]);

  return moved;
}

function sizeOf(element: HTMLElement | null): Size {
  return { width: element?.clientWidth ?? 0, height: element?.clientHeight ?? 0 };
}
