/** Tabs, what the window remembers, and files that change on disk. */

import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { expect, test } from './testing/app.ts';
import {
  areaOf,
  canvas,
  dragBetween,
  middleOf,
  moveBy,
  node,
  press,
  settled,
  threeInARow,
  viewOf,
} from './testing/canvas.ts';
import { dirtyMark, newProgram, pickFromMenu, problems } from './testing/window.ts';

test('each tab keeps its document, its history, its view and its run', async ({ app, page }) => {
  await app.start({ file: await app.copy('assets/examples/counter.portloom') });
  await expect(page.getByRole('button', { name: 'Step', exact: true })).toBeEnabled();
  await settled(page);
  for (const _ of [1, 2, 3]) await press(page, 'F10');
  await expect(page.locator('.tick-readout')).toContainText('tick 3');
  const view = await viewOf(page);
  await pickFromMenu(page, 'File', 'New program');
  await threeInARow(page);
  await page.getByRole('button', { name: 'counter.portloom', exact: true }).click();
  await expect(page.locator('.tick-readout')).toContainText('tick 3');
  await expect.poll(() => viewOf(page)).toEqual(view);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
  await press(page, 'Alt+PageDown');
  await press(page, 'Mod+Z');
  await expect(node(page)).toHaveText(['QAlloc', /^H/]);
  await expect(problems(page)).toHaveCount(1);

  await press(page, 'Alt+PageUp');
  for (const name of ['Cancel', 'Don’t save']) {
    await page.getByRole('button', { name: 'Close Untitled' }).click();
    await page.getByRole('alertdialog').getByRole('button', { name }).click();
  }
  await expect(page.locator('.tick-readout')).toContainText('tick 3');
  await pickFromMenu(page, 'File', 'Close');
  await expect(page.getByRole('button', { name: 'New circuit' })).toBeVisible();
});

test('panel sizes and the theme are remembered, also by side panels that were hidden', async ({ app, page }) => {
  await app.start();
  await newProgram(page);
  for (const [name, x, y] of [
    ['inspector', -90, 0],
    ['left panels', 50, 0],
    ['bottom panel', 0, -70],
  ]) {
    const from = await middleOf(page.getByRole('separator', { name: `Resize the ${name}` }));
    await dragBetween(page, from, { x: from.x + x, y: from.y + y });
    await page.mouse.up();
  }
  await page.getByRole('button', { name: 'Dark theme' }).click();
  const rounded = async () => Object.values(await areaOf(canvas(page))).map(Math.round);
  const area = await rounded();
  expect(area[2]).toBeLessThan(800);
  await app.start();
  await newProgram(page);
  expect(await rounded()).toEqual(area);
  await press(page, 'Mod+B');
  await expect.poll(async () => (await rounded())[2]).toBe(page.viewportSize().width);
  await page.getByRole('button', { name: 'Show the side panels' }).click();
  await expect.poll(rounded).toEqual(area);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('a file that changes on disk is loaded again with the view kept, and unsaved edits are asked about', async ({
  app,
  page,
}) => {
  const file = await app.copy('assets/examples/fibonacci.portloom');
  const text = await readFile(file, 'utf8');
  await app.start({ file });
  await settled(page);
  const [first] = await node(page).all();
  const title = await first.getAttribute('data-title');
  await page.getByRole('button', { name: 'Zoom out' }).click();
  const view = await viewOf(page);
  await writeFile(file, text.replace(JSON.stringify(title), '"changed"'));
  await expect(node(page, 'changed')).toBeVisible();
  expect(await viewOf(page)).toEqual(view);

  await writeFile(file, text.slice(0, 200));
  await expect(page.getByRole('alert')).toContainText('You still have the earlier version');
  await moveBy(node(page, 'changed'), { x: 0, y: -40 });
  await writeFile(file, text);
  await expect(page.getByRole('alert')).toContainText('Your edits are kept');
  await press(page, 'Mod+S');
  await page.getByRole('alertdialog').getByRole('button', { name: 'Overwrite' }).click();
  await expect(dirtyMark(page)).toHaveCount(0);
  await moveBy(node(page, 'changed'), { x: 0, y: -40 });
  await copyFile('assets/examples/fibonacci.portloom', file);
  await page.getByRole('button', { name: 'Reload…' }).click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Reload' }).click();
  await expect(node(page, title)).toBeVisible();
  await expect(dirtyMark(page)).toHaveCount(0);
});
