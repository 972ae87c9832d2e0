/** Between the window's coordinates and the scene's, for code that is not a component. */

import type { Viewport } from '@xyflow/react';
import type { Rect } from '../../shared/diagram/geometry.ts';
import { contains, plus } from '../../shared/diagram/geometry.ts';
import type { Point } from '../../shared/document/document.ts';
import type { Unsubscribe } from '../../shared/host.ts';

interface Camera {
  readonly element: HTMLElement;
  readonly getViewport: () => Viewport;
  readonly setViewport: (viewport: Viewport) => unknown;
}

const UNMOVED = { x: 0, y: 0, zoom: 1 };

let camera: Camera | undefined;
let cursor: Point | undefined;

export function attachCamera(attached: Camera): Unsubscribe {
  camera = attached;
  return () => {
    camera = undefined;
  };
}

export function currentZoom(): number {
  return camera?.getViewport().zoom ?? 1;
}

export function canvasArea(): Rect {
  return camera?.element.getBoundingClientRect() ?? { x: 0, y: 0, width: 0, height: 0 };
}

export function toScene(client: Point): Point {
  const [area, { x, y, zoom }] = [canvasArea(), camera?.getViewport() ?? UNMOVED];
  return { x: (client.x - area.x - x) / zoom, y: (client.y - area.y - y) / zoom };
}

export function toClient(at: Point): Point {
  const [area, { x, y, zoom }] = [canvasArea(), camera?.getViewport() ?? UNMOVED];
  return { x: area.x + x + at.x * zoom, y: area.y + y + at.y * zoom };
}

export function clientOf({ clientX, clientY }: { readonly clientX: number; readonly clientY: number }): Point {
  return { x: clientX, y: clientY };
}

/** In pixels of the window. */
export function panBy(by: Point): void {
  const viewport = camera?.getViewport();
  if (viewport) camera?.setViewport({ ...viewport, ...plus(viewport, by) });
}

export function noteCursor(client: Point): void {
  cursor = client;
}

/** Where the pointer last was on the canvas, or else the middle of the view. */
export function cursorSpot(): Point {
  const area = canvasArea();
  return toScene(
    cursor && contains(area, cursor) ? cursor : { x: area.x + area.width / 2, y: area.y + area.height / 2 },
  );
}
