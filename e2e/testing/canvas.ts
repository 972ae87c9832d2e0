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
  const box = await areaOf(target);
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
  const grip = await gripOf(target);
  await dragTo(target, { x: grip.x + x, y: grip.y + y });
}

/** A spot of the window, from one measured from the canvas's top left corner. */
export async function onCanvas(page: Page, { x, y }: Spot): Promise<Spot> {
  const corner = await areaOf(canvas(page));
  return { x: corner.x + x, y: corner.y + y };
}

export async function areaOf(target: Locator): Promise<Spot & { width: number; height: number }> {
  const box = await target.boundingBox();
  if (!box) throw new Error(`${target} is not on the page`);
  return box;
}

export function selected(page: Page): Locator {
  return page.locator('.selected > [data-node]');
}

/** The node that `add` makes. A new node is selected. */
export async function added(page: Page, add: () => Promise<unknown>): Promise<Locator> {
  const count = page.locator('.status-bar').getByText(/^[\d,]+ (node|device)s?$/);
  const before = await count.innerText();
  await add();
  await expect(count).not.toHaveText(before);
  await settled(page);
  return node(page).and(page.locator(`[data-node="${await selected(page).getAttribute('data-node')}"]`));
}

/** Drops an item at a spot measured from the canvas's top left corner, and gives the node that it became. */
export function dragFromPalette(page: Page, item: string, at: Spot): Promise<Locator> {
  const source = page.getByRole('region', { name: 'Palette' }).getByRole('button', { name: item, exact: true });
  return added(page, () => source.dragTo(canvas(page), { targetPosition: at }));
}

export async function dropFromPalette(page: Page, item: string, at: Spot): Promise<Locator> {
  const corner = await areaOf(canvas(page));
  return dragFromPalette(page, item, { x: at.x - corner.x, y: at.y - corner.y });
}

/** Picks from the search that is open, with the pointer. */
function pick(page: Page, title: string): Promise<void> {
  return page
    .getByRole('option')
    .filter({ has: page.getByText(title, { exact: true }) })
    .first()
    .click();
}

/** Drops a wire on the canvas, so far from its port, and picks what to add there. */
export async function wireToNew(from: Locator, by: Spot, title: string): Promise<Locator> {
  const [page, start] = [from.page(), await middleOf(from)];
  await dragBetween(page, start, { x: start.x + by.x, y: start.y + by.y });
  await page.mouse.up();
  return added(page, () => pick(page, title));
}

/** A spot in a node's heading, clear of its chevron and its ports. */
export async function gripOf(target: Locator): Promise<Spot> {
  const { x, y, width } = await areaOf(target);
  return { x: x + width / 2, y: y + 7 };
}

export async function dragTo(target: Locator, to: Spot): Promise<void> {
  await dragBetween(target.page(), await gripOf(target), to);
  await target.page().mouse.up();
  await settled(target.page());
}

export async function press(page: Page, keys: string): Promise<void> {
  await page.keyboard.press(keys.replace('Mod', 'ControlOrMeta'));
  await settled(page);
}

export async function pickFromContext(page: Page, at: Spot, ...path: string[]): Promise<void> {
  await page.mouse.click(at.x, at.y, { button: 'right' });
  for (const name of path) await page.getByRole('menuitem', { name, exact: true }).click();
}

/** The canvas's offset and zoom. */
export function viewOf(page: Page): Promise<Spot & { zoom: number }> {
  return page.locator('.react-flow__viewport').evaluate(({ style }) => {
    const { a, e, f } = new DOMMatrix(style.transform);
    return { x: e, y: f, zoom: a };
  });
}

/** A qubit, a gate and its end, wired in a row. */
export async function threeInARow(page: Page): Promise<Locator[]> {
  const alloc = await dragFromPalette(page, 'QAlloc', { x: 100, y: 200 });
  const h = await wireToNew(port(alloc, 'output', 0), { x: 160, y: 0 }, 'H');
  return [alloc, h, await wireToNew(port(h, 'output', 0), { x: 160, y: 0 }, 'QFree')];
}
