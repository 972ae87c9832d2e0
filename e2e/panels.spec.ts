/** The panels in a small window, and what typing in them does. */

import type { Locator, Page } from '@playwright/test';
import { expect, test } from './testing/app.ts';
import { areaOf, canvas, dragFromPalette, node, port, press, settled, wireByDrag } from './testing/canvas.ts';
import { goToTick, showPanel } from './testing/debugger.ts';
import { lines } from './testing/monaco.ts';
import {
  dirtyMark,
  find,
  inspector,
  newProgram,
  openExample,
  pickFromMenu,
  selectNode,
  setField,
  whereAmI,
} from './testing/window.ts';

test.use({ viewport: { width: 1280, height: 720 } });

const TELEPORTATION = 'assets/examples/teleportation.hugr';

async function typeInCell(page: Page, address: number, text: string): Promise<void> {
  await inspector(page).getByTestId(`cells-${address}`).click();
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
  await expect(inspector(page).getByTestId(`cells-${address + 1}`)).toBeFocused();
}

async function newTest(page: Page, kind: string): Promise<void> {
  await page.getByRole('button', { name: 'New test' }).click();
  await page.getByRole('menuitem', { name: kind }).click();
}

function isCut(text: Locator): Promise<boolean> {
  return text.evaluate((element) => element.scrollWidth > element.clientWidth);
}

test('a word typed in tick 0 is kept, and Backspace and Delete in a memory are its own', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'Counter and memory');
  await selectNode(node(page, 'Memory'));
  const cell = inspector(page).getByTestId('cells-9');
  await typeInCell(page, 9, '55');
  await expect(dirtyMark(page)).toBeVisible();
  await press(page, 'F10');
  await press(page, 'Shift+F8');
  await expect(cell).toHaveText('55');
  await page.keyboard.press('Backspace');
  await expect(cell).toBeFocused();
  await page.keyboard.press('Delete');
  await expect(cell).toHaveText('00');
  await expect(node(page, 'Memory')).toBeVisible();
});

test('a run that a test could not repeat is not recorded', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'Counter and memory');
  await goToTick(page, 3);
  await selectNode(node(page, 'Memory'));
  await typeInCell(page, 2, '55');
  await showPanel(page, 'Tests');
  await newTest(page, 'Record the run so far');
  await expect(page.getByRole('alert')).toContainText('would fail in tick 3');
  await expect(dirtyMark(page)).toBeHidden();
});

test('a failing test shows on its tab, and a cell that is no number in its table', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'Counter and memory');
  const badge = page.getByTitle('1 failing test');
  await selectNode(node(page, 'Constant'));
  await setField(page, 'value', '2');
  await expect(badge).toBeVisible();
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(badge).toBeHidden();
  const panel = await showPanel(page, 'Tests');
  const cell = panel.getByLabel('address in tick 1', { exact: true });
  await cell.fill('abc');
  await page.keyboard.press('Enter');
  await expect(panel.getByRole('status')).toContainText('Tick 1: "abc"');
  await expect(cell).toHaveAttribute('aria-invalid', 'true');
});

test('a new extension file takes the keyboard', async ({ app, page }) => {
  await app.start();
  await newProgram(page);
  await dragFromPalette(page, 'QAlloc', { x: 100, y: 100 });
  await showPanel(page, 'Extensions');
  await page.getByRole('button', { name: 'New operation file' }).click();
  await expect(page.getByLabel('Text of operations.yaml')).toBeFocused();
  await page.keyboard.type('#bx');
  await page.keyboard.press('Backspace');
  await expect(lines(page).first()).toContainText('#b#');
  await expect(node(page, 'QAlloc')).toBeVisible();
});

test('a refusal goes once the program is mended', async ({ app, page }) => {
  await app.start();
  await newProgram(page);
  const alloc = await dragFromPalette(page, 'QAlloc', { x: 100, y: 100 });
  const free = await dragFromPalette(page, 'QFree', { x: 300, y: 100 });
  await press(page, 'F8');
  const refusal = page.getByRole('alert').getByText('cannot run');
  await expect(refusal).toBeVisible();
  await wireByDrag(port(alloc, 'output', 0), port(free, 'input', 0));
  expect(await refusal.count()).toBe(0);
});

test('opening a panel keeps the whole circuit in view, and the tabs then stay where they are', async ({
  app,
  page,
}) => {
  await app.start();
  await openExample(page, 'Counter and memory');
  await showPanel(page, 'Waveform');
  await expect.poll(async () => (await areaOf(canvas(page))).height).toBeLessThan(400);
  await expect(node(page)).toHaveCount(11);
  for (const one of await node(page).all()) await expect(one).toBeInViewport({ ratio: 0.999 });
  const area = await areaOf(canvas(page));
  for (const title of ['Breakpoints', 'Problems', 'Tests']) {
    await expect(await showPanel(page, title)).toBeVisible();
    expect(await areaOf(canvas(page))).toEqual(area);
  }
});

test('the front tab stays whole among many', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'Fibonacci');
  for (let count = 0; count < 7; count++) await press(page, 'Mod+Alt+N');
  await pickFromMenu(page, 'File', 'Examples and puzzles…');
  await openExample(page, 'Repeat until success');
  const tab = page.getByRole('button', { name: 'repeat-until-success.portloom', exact: true });
  await expect(tab).toBeInViewport({ ratio: 0.999 });
  expect(await isCut(tab)).toBe(false);
  await page.getByRole('button', { name: 'All documents' }).click();
  await page.getByRole('menuitem', { name: 'fibonacci.portloom' }).click();
  await expect(page.getByRole('button', { name: 'fibonacci.portloom', exact: true })).toBeInViewport({ ratio: 0.999 });
});

test('deep in a program the outer crumbs fold into a menu, and F9 breaks on the region in view', async ({
  app,
  page,
}) => {
  await app.start({ file: await app.copy(TELEPORTATION) });
  await settled(page);
  await find(page, 'op:CX');
  await expect(whereAmI(page)).toHaveText('Entry');
  const crumbs = page.getByRole('navigation', { name: 'Regions' }).getByRole('listitem').getByRole('button');
  for (const crumb of await crumbs.all()) expect(await isCut(crumb)).toBe(false);
  await press(page, 'Escape');
  await press(page, 'F9');
  await expect(await showPanel(page, 'Breakpoints')).toContainText('Entry');
  await page.getByRole('button', { name: 'Outer regions' }).click();
  await page.getByRole('menuitem', { name: 'teleportation.main' }).click();
  await expect(whereAmI(page)).toHaveText('teleportation.main');
});

test('a seed holds only in the tab where it was typed', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'Bell pair');
  const shots = await showPanel(page, 'Shots');
  await shots.getByPlaceholder('any seed').fill('7');
  await page.keyboard.press('Enter');
  await expect(shots).toContainText('seed 7');
  await press(page, 'Mod+Alt+P');
  await expect(shots.getByPlaceholder('any seed')).toHaveValue('');
  await press(page, 'Alt+PageUp');
  await expect(shots.getByPlaceholder('any seed')).toHaveValue('7');
});
