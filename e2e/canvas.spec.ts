/** The canvas's own gestures, on a circuit drawn by hand. */

import type { Locator, Page } from '@playwright/test';
import { expect, test } from './testing/app.ts';
import {
  canvas,
  dragBetween,
  dragFromPalette,
  face,
  middleOf,
  moveBy,
  node,
  port,
  selected,
  settled,
  wireByDrag,
  wires,
} from './testing/canvas.ts';

test.beforeEach(async ({ app, page }) => {
  await app.start();
  await page.getByRole('button', { name: 'New circuit' }).click();
  await expect(canvas(page)).toContainText('An empty circuit');
});

async function switchAndNumber(page: Page): Promise<[Locator, Locator]> {
  return [
    await dragFromPalette(page, 'Switch', { x: 80, y: 80 }),
    await dragFromPalette(page, 'Number', { x: 440, y: 160 }),
  ];
}

test('a drop lands under the cursor, and keyboard placement finds free room', async ({ page }) => {
  const adder = await dragFromPalette(page, 'Adder', { x: 203, y: 147 });
  await canvas(page).hover({ position: { x: 203, y: 147 } });
  expect(await adder.evaluate((element) => element.matches(':hover'))).toBe(true);

  for (const count of [2, 3]) {
    await page.getByRole('region', { name: 'Palette' }).getByRole('button', { name: 'Delay' }).press('Enter');
    await expect(node(page)).toHaveCount(count);
  }
  const [first, second] = await Promise.all((await node(page, 'Delay').all()).map((delay) => delay.boundingBox()));
  expect(Math.abs((first?.y ?? 0) - (second?.y ?? 0))).toBeGreaterThan(first?.height ?? Infinity);
});

test('a large device added with a click covers no other', async ({ page }) => {
  for (const name of ['Slider', 'Pixels', 'Terminal', 'CPU']) {
    await page.getByRole('region', { name: 'Palette' }).getByRole('button', { name, exact: true }).click();
    await expect(node(page, name === 'Slider' ? 'slider1' : name)).toBeAttached();
  }
  const boxes = await node(page).evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
  const covering = boxes.filter((a, at) =>
    boxes.slice(0, at).some((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom),
  );
  expect(boxes).toHaveLength(4);
  expect(covering).toEqual([]);
});

test('two clicks wire an input to an output, and the switch then drives the display', async ({ page }) => {
  const [source, display] = await switchAndNumber(page);
  await port(display, 'input', 'in').click();
  await port(source, 'output', 'out').click();
  await expect(wires(page)).toHaveCount(1);
  await expect(face(display)).toHaveAttribute('data-value', '0');
  await source.getByRole('switch', { name: 'bit 3' }).click();
  await expect(face(display)).toHaveAttribute('data-value', '8');
  await source.getByRole('switch', { name: 'bit 0' }).click();
  await expect(page.getByTestId('wire-value')).toHaveText('9');
});

test('a wire that cannot be says why before it is dropped, and Escape abandons one', async ({ page }) => {
  const [source, display] = await switchAndNumber(page);
  const adder = await dragFromPalette(page, 'Adder', { x: 260, y: 240 });
  const start = await middleOf(port(source, 'output', 'out'));
  await dragBetween(page, start, await middleOf(port(adder, 'output', 'sum')));
  await expect(page.getByRole('tooltip')).toContainText('Both ends are outputs');
  await page.mouse.up();
  await expect(page.getByRole('tooltip')).toHaveCount(0);
  await expect(page.getByText('Both ends are outputs')).toBeVisible();

  await dragBetween(page, start, await middleOf(port(display, 'input', 'in')));
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await settled(page);
  await expect(wires(page)).toHaveCount(0);
});

test('wires follow a drag, which is one undo step and which Escape takes back', async ({ page }) => {
  const [source, display] = await switchAndNumber(page);
  await wireByDrag(port(source, 'output', 'out'), port(display, 'input', 'in'));
  const path = wires(page).locator('path').first();
  const [home, drawn] = [await middleOf(display), (await path.getAttribute('d')) ?? ''];

  await dragBetween(page, home, { x: home.x + 60, y: home.y + 80 });
  await expect(path).not.toHaveAttribute('d', drawn);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(path).toHaveAttribute('d', drawn);

  await moveBy(display, { x: 61, y: 79 });
  expect(await middleOf(display)).toEqual({ x: home.x + 60, y: home.y + 80 });
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(() => middleOf(display)).toEqual(home);
  await expect(wires(page)).toHaveCount(1);
});

test('nodes and wires are selected by click, Shift+click and box', async ({ page }) => {
  const [source, display] = await switchAndNumber(page);
  await wireByDrag(port(source, 'output', 'out'), port(display, 'input', 'in'));
  const inspector = page.getByRole('complementary', { name: 'Inspector' });
  const end = await middleOf(port(display, 'input', 'in'));
  await page.mouse.click(end.x - 30, end.y);
  await expect(inspector.getByRole('heading', { name: 'Wire' })).toBeVisible();
  await display.click({ modifiers: ['Shift'] });
  await expect(inspector).toContainText('2 items selected');

  await canvas(page).click({ position: { x: 20, y: 20 } });
  await expect(page.locator('.selected')).toHaveCount(0);
  const corner = (await canvas(page).boundingBox()) ?? end;
  await dragBetween(page, { x: corner.x + 20, y: corner.y + 20 }, { x: end.x + 200, y: end.y + 70 });
  await page.mouse.up();
  await expect(selected(page)).toHaveCount(2);
});

test('a loop is lit, and says what is wrong on hover', async ({ page }) => {
  const adder = await dragFromPalette(page, 'Adder', { x: 260, y: 140 });
  await expect(port(adder, 'input', 'a')).toHaveAttribute('data-severity', 'warning');
  await wireByDrag(port(adder, 'output', 'sum'), port(adder, 'input', 'a'));
  await expect(wires(page)).toHaveAttribute('data-severity', 'error');
  await expect(adder).toHaveAttribute('data-severity', 'error');
  await adder.hover();
  await expect(page.getByRole('tooltip')).toContainText(/loop/i);
});
