/** The canvas, worked with real pointer events. Only what is in view is on the page. */

import { expect, type Locator, type Page } from '@playwright/test';

export interface Spot {
  readonly x: number;
  readonly y: number;
}

export function canvas(page: Page): Locator {
  return page.getByTestId('canvas');
}

/** Waits until the canvas shows the document and the view as they now are. */
export async function settled(page: Page): Promise<void> {
  await expect(canvas(page)).toHaveAttribute('aria-busy', 'false');
}

/** The nodes with exactly this title, or all of them. */
export function node(page: Page, title?: string): Locator {
  const all = page.getByTestId('node');
  return title === undefined ? all : all.and(page.locator(`[data-title=${JSON.stringify(title)}]`));
}

/** A port goes by its name, or by its offset when it has none. */
export function port(owner: Locator, direction: 'input' | 'output', name: string | number): Locator {
  return owner.locator(`[data-port=${JSON.stringify(`${direction} ${name}`)}]`);
}

/** All wires, or those whose name matches. A name reads "Wire from Adder output sum to Register input in". */
export function wires(page: Page, name?: string | RegExp): Locator {
  return (name === undefined ? canvas(page) : canvas(page).getByLabel(name)).getByTestId('wire');
}

/** What a switch, LED or display shows is its `data-value`, in decimal. */
export function face(owner: Locator): Locator {
  return owner.getByTestId('face');
}

export async function middleOf(target: Locator): Promise<Spot> {
  const box = await target.boundingBox();
  if (!box) throw new Error(`${target} is not on the page`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** Presses at one spot and moves to another. The button is left down. */
export async function dragBetween(page: Page, from: Spot, to: Spot): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x + Math.sign(to.x - from.x) * 2, from.y + Math.sign(to.y - from.y) * 2);
  await page.mouse.move(to.x, to.y, { steps: 4 });
}

export async function wireByDrag(from: Locator, to: Locator): Promise<void> {
  const page = from.page();
  await dragBetween(page, await middleOf(from), await middleOf(to));
  await page.mouse.up();
  await settled(page);
}

/** Drags a node by its heading. */
export async function moveBy(target: Locator, { x, y }: Spot): Promise<void> {
  const page = target.page();
  const box = await target.boundingBox();
  if (!box) throw new Error(`${target} is not on the page`);
  const grip = { x: box.x + box.width / 2, y: box.y + 8 };
  await dragBetween(page, grip, { x: grip.x + x, y: grip.y + y });
  await page.mouse.up();
  await settled(page);
}

/** Drops an item at a spot measured from the canvas's top left corner, and gives the node that it became. */
export async function dragFromPalette(page: Page, item: string, at: Spot): Promise<Locator> {
  const count = await node(page).count();
  const source = page.getByRole('region', { name: 'Palette' }).getByRole('button', { name: item, exact: true });
  await source.dragTo(canvas(page), { targetPosition: at });
  await expect(node(page)).toHaveCount(count + 1);
  const id = await page.locator('.selected > [data-node]').getAttribute('data-node');
  return node(page).and(page.locator(`[data-node="${id}"]`));
}
