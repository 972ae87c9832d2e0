/** Frame times on the canvas, with one step of a gesture in each frame. */

import type { Page } from '@playwright/test';
import { median } from './findings.ts';

export type Gesture = 'pan' | 'zoom' | 'drag' | 'none';

const FRAMES = 60;

/** The gesture is made at the middle of the canvas, and ends where it began. */
export function frameTimes(page: Page, gesture: Gesture, frames = FRAMES): Promise<number[]> {
  return page.evaluate(
    async ([kind, count]) => {
      const { x, y, width, height } =
        document.querySelector('[data-testid=canvas]')?.getBoundingClientRect() ?? new DOMRect();
      const at = { clientX: x + width / 2, clientY: y + height / 2, bubbles: true, cancelable: true, view: window };
      const pane = document.querySelector('.react-flow__pane');
      const pointer = (type: string, dx: number): unknown =>
        pane?.dispatchEvent(
          new PointerEvent(type, { ...at, clientX: at.clientX + dx, clientY: at.clientY + dx / 3, buttons: 1 }),
        );
      const frame = (): Promise<number> =>
        new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));
      const times: number[] = [];
      if (kind === 'drag') pointer('pointerdown', 0);
      let last = await frame();
      for (let step = 1; step <= count; step++) {
        const way = step <= count / 2 ? 1 : -1;
        if (kind === 'pan') pane?.dispatchEvent(new WheelEvent('wheel', { ...at, deltaX: 15 * way, deltaY: 3 * way }));
        if (kind === 'zoom') pane?.dispatchEvent(new WheelEvent('wheel', { ...at, deltaY: 8 * way, ctrlKey: true }));
        if (kind === 'drag') pointer('pointermove', 8 * Math.min(step, count + 1 - step));
        const now = await frame();
        times.push(now - last);
        last = now;
      }
      if (kind === 'drag') {
        if (
          !document.querySelector('.canvas-overlay') ||
          !document.querySelector('.inspector-number')?.textContent?.match(/\d\d/)
        )
          throw new Error('The drag took hold of no node.');
        pointer('pointercancel', 0);
      }
      return times;
    },
    [gesture, frames] as const,
  );
}

export async function medianFrame(page: Page, gesture: Gesture): Promise<number> {
  return median(await frameTimes(page, gesture));
}

/** Zooms about the middle of the canvas. */
export async function zoomTo(page: Page, zoom: number): Promise<void> {
  await page.evaluate(async (wanted) => {
    const { x, y, width, height } =
      document.querySelector('[data-testid=canvas]')?.getBoundingClientRect() ?? new DOMRect();
    const now = (): number =>
      new DOMMatrix(document.querySelector<HTMLElement>('.react-flow__viewport')?.style.transform).a;
    for (let turn = 0; turn < 20 && Math.abs(Math.log2(now() / wanted)) > 0.01; turn++) {
      const init = {
        clientX: x + width / 2,
        clientY: y + height / 2,
        ctrlKey: true,
        bubbles: true,
        cancelable: true,
        view: window,
      };
      document
        .querySelector('.react-flow__pane')
        ?.dispatchEvent(new WheelEvent('wheel', { ...init, deltaY: 500 * Math.log2(now() / wanted) }));
      await new Promise((resolve) => setTimeout(resolve, 300));
    }
    if (Math.abs(Math.log2(now() / wanted)) > 0.01) throw new Error(`The canvas did not reach a zoom of ${wanted}.`);
  }, zoom);
}
