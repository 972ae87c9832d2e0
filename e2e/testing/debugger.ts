/** The controls and panels of a running circuit. */

import { expect, type Locator, type Page } from '@playwright/test';

export function tick(page: Page): Locator {
  return page.getByTestId('tick');
}

export async function showPanel(page: Page, title: string): Promise<Locator> {
  await page.getByRole('tablist', { name: 'Panels' }).getByRole('tab', { name: title }).click();
  return page.getByRole('tabpanel', { name: title });
}

export async function goToTick(page: Page, wanted: number): Promise<void> {
  await page.getByTitle('Go to a tick').click();
  await page.getByRole('dialog').getByRole('textbox').fill(`${wanted}`);
  await page.keyboard.press('Enter');
  await expect(tick(page)).toHaveText(wanted.toLocaleString('en'));
}

export async function runFlatOut(page: Page): Promise<void> {
  await page.getByLabel('Speed').selectOption('Flat out');
  await page.getByRole('button', { name: 'Run', exact: true }).click();
}

/** Waits until a breakpoint has stopped the run. */
export async function stopped(page: Page): Promise<void> {
  await expect(page.getByRole('toolbar', { name: 'Simulation' }).getByText('Breakpoint')).toBeVisible();
}
