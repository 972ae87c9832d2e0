/** Reading a program that Guppy compiled. */

import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { expect, test } from './testing/app.ts';
import { node, settled, wires } from './testing/canvas.ts';

const LOOP = join(import.meta.dirname, 'fixtures/repeat-until-success.hugr');
const RECURSION = join(import.meta.dirname, 'fixtures/recursion.hugr');

function location(page: Page): Locator {
  return page.getByRole('navigation', { name: 'Regions' }).locator('[aria-current]');
}

async function expectMain(page: Page): Promise<void> {
  await expect(location(page)).toHaveText('repeat_until_success.main');
  await expect(node(page, 'QAlloc').first()).toBeVisible();
  await expect(wires(page, 'Wire from QAlloc output 0 to H input 0')).not.toHaveCount(0);
}

async function press(page: Page, name: string): Promise<void> {
  await page.getByRole('button', { name, exact: true }).first().click();
  await settled(page);
}

async function goInto(page: Page, title: string): Promise<void> {
  await node(page, title)
    .first()
    .dblclick({ position: { x: 30, y: 10 } });
  await expect(location(page)).toHaveText(title);
  await settled(page);
}

test('opens from the command line', async ({ app, page }) => {
  await app.start({ file: await app.copy(LOOP) });
  await expectMain(page);
});

test('opens from the menu', async ({ app, page }) => {
  await app.start();
  await page.getByRole('menuitem', { name: 'File' }).click();
  await app.chooseFile(LOOP, () => page.getByRole('menuitem', { name: 'Open…' }).click());
  await expectMain(page);
});

test('opens in a tab of its own when dropped on the window', async ({ app, page }) => {
  await app.start({ file: await app.copy(RECURSION) });
  await expect(node(page).first()).toBeVisible();
  await app.dropFile(LOOP);
  await expectMain(page);
});

test('a region expands and collapses in place, under the cursor', async ({ app, page }) => {
  await app.start({ file: await app.copy(LOOP) });
  await goInto(page, 'CFG');
  await expect(node(page, 'Toffoli')).toHaveCount(0);
  const closed = await node(page, 'Entry').boundingBox();

  await press(page, 'Expand Entry');
  await expect(node(page, 'Toffoli').first()).toBeVisible();
  const open = await node(page, 'Entry').boundingBox();
  expect([open?.x, open?.y]).toEqual([closed?.x, closed?.y]);
  expect(open?.height).toBeGreaterThan(closed?.height ?? Infinity);

  await press(page, 'Collapse Entry');
  await expect(node(page, 'Toffoli')).toHaveCount(0);
  expect(await node(page, 'Entry').boundingBox()).toEqual(closed);
});

test('a selected node shows its signature, and a region remembers its view', async ({ app, page }) => {
  await app.start({ file: await app.copy(LOOP) });
  await goInto(page, 'CFG');
  await press(page, 'Zoom out');
  const before = await node(page, 'Entry').boundingBox();
  await goInto(page, 'Entry');
  await node(page, 'Toffoli').first().click();
  await expect(page.getByTestId('signature')).toHaveText('Q, Q, Q -> Q, Q, Q');

  await page.getByRole('navigation', { name: 'Regions' }).getByRole('button', { name: 'CFG' }).click();
  await expect.poll(() => node(page, 'Entry').boundingBox()).toEqual(before);
});

test('the outline and the module list the functions, and a call leads to its own', async ({ app, page }) => {
  await app.start({ file: await app.copy(RECURSION) });
  const functions = page.getByRole('tree', { name: 'Outline' }).getByRole('treeitem', { level: 1 });
  await expect(functions.filter({ hasText: 'main' })).toBeVisible();
  await goInto(page, 'recursion.fibonacci');

  await page.getByRole('navigation', { name: 'Regions' }).getByRole('button', { name: 'Module' }).click();
  await expect(node(page, 'recursion.main')).toBeVisible();
  await expect(node(page)).toHaveCount(await functions.count());

  await functions.filter({ hasText: 'main' }).click();
  await expect(location(page)).toHaveText('recursion.main');
});

test('constants are chips until the raw graph is shown', async ({ app, page }) => {
  await app.start({ file: await app.copy(LOOP) });
  await expect(page.getByRole('button', { name: '1, into CFG input 0' })).toBeVisible();
  await expect(node(page, 'LoadConstant')).toHaveCount(0);
  await press(page, 'Raw graph');
  await press(page, 'Fit all');
  await expect(node(page, 'LoadConstant').first()).toBeVisible();
});

test('the first picture keeps its kind of layout when a region opens, until a new one is asked for', async ({
  app,
  page,
}) => {
  await page.route('**/layout.worker*', (route) => route.fulfill({ contentType: 'text/javascript', body: '' }));
  await app.start({ file: await app.copy('assets/examples/teleportation.hugr') });
  await settled(page);
  // ELK never answers here, so the picture settles only if it is not asked.
  await press(page, 'Expand Conditional');
  await expect(node(page, 'Case 0')).toHaveCount(1);
  await page.keyboard.press('Shift+L');
  await expect(page.getByText('Laying out')).toBeVisible();
});

// A window that is started on a file does not wait for ELK, so these two open theirs later.
test('a layout worker that dies is started again', async ({ app, page }) => {
  const dying = { contentType: 'text/javascript', body: 'throw new Error("Out of memory")' };
  await page.route('**/layout.worker*', (route) => route.fulfill(dying), { times: 1 });
  const started: string[] = [];
  page.on('request', (request) => request.url().includes('layout.worker') && started.push(request.url()));
  await app.start();
  await app.dropFile(LOOP);
  await expectMain(page);
  expect(started).toHaveLength(2);
});

test('a layout that does not end can be cancelled, and a plain one takes its place', async ({ app, page }) => {
  await page.route('**/layout.worker*', (route) => route.fulfill({ contentType: 'text/javascript', body: '' }));
  await app.start();
  await app.dropFile(LOOP);
  await expect(page.getByText('Laying out')).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expectMain(page);
});
