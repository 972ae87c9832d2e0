/** The debugger of a program. */

import { expect, type Locator, type Page } from '@playwright/test';
import { settled } from './canvas.ts';

export function status(page: Page): Locator {
  return page.getByTestId('run-status');
}

export function results(page: Page): Locator {
  return page.getByTestId('result');
}

export function calls(page: Page): Locator {
  return page.getByRole('region', { name: 'Call stack' }).getByRole('listitem');
}

export async function stepCount(page: Page): Promise<string> {
  return (await status(page).count()) === 0 ? 'none' : page.getByTestId('steps').innerText();
}

/** Does something that moves the run, and waits until it has come to rest somewhere else. */
export async function moved(page: Page, move: string | (() => Promise<unknown>)): Promise<void> {
  const before = await stepCount(page);
  await (typeof move === 'string' ? page.keyboard.press(move) : move());
  await expect.poll(() => stepCount(page)).not.toBe(before);
  await expect(status(page)).not.toHaveAttribute('data-phase', 'running');
  await settled(page);
}

export async function force(page: Page, outcome: 0 | 1): Promise<void> {
  await moved(page, () => page.getByRole('button', { name: `Force ${outcome}` }).click());
}
