/** The parts of the window around the canvas. */

import { expect, type Locator, type Page } from '@playwright/test';
import { settled } from './canvas.ts';

export async function pickFromMenu(page: Page, menu: string, item: string | RegExp): Promise<void> {
  await page.getByRole('menubar').getByRole('menuitem', { name: menu }).click();
  await page.getByRole('menu').getByRole('menuitem', { name: item, exact: true }).click();
}

export async function newCircuit(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'New circuit' }).click();
  await settled(page);
}

export async function newProgram(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'New program' }).click();
  await settled(page);
}

export async function expectSound(page: Page): Promise<void> {
  await expect(page.getByText('No problems.')).toBeVisible();
}

export async function find(page: Page, query: string): Promise<void> {
  await page.keyboard.press('ControlOrMeta+F');
  await page.getByRole('dialog').getByRole('combobox').fill(query);
  await page.getByRole('option').first().click();
  await settled(page);
}

export function whereAmI(page: Page): Locator {
  return page.getByRole('navigation', { name: 'Regions' }).locator('[aria-current]');
}

export async function openExample(page: Page, title: string): Promise<void> {
  await page.getByRole('button', { name: title }).click();
  await settled(page);
}

export function inspector(page: Page): Locator {
  return page.getByRole('complementary', { name: 'Inspector' });
}

export function problems(page: Page): Locator {
  return page.getByRole('list', { name: 'Problems' }).getByRole('listitem');
}

export function dirtyMark(page: Page): Locator {
  return page.getByRole('img', { name: 'Unsaved changes' });
}

/** Selects a node on the canvas by its heading. */
export async function selectNode(node: Locator): Promise<void> {
  await node.click({ position: { x: 20, y: 6 } });
  await expect(inspector(node.page())).toContainText(`node ${await node.getAttribute('data-node')}`);
}

export async function setField(page: Page, name: string, value: string): Promise<void> {
  const field = inspector(page).getByLabel(name, { exact: true });
  await field.click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type(value);
  await page.keyboard.press('Enter');
}
