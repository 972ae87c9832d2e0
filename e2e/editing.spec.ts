/** Selecting, the clipboard, arranging, comments and the lists of commands. */

import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './testing/app.ts';
import {
  areaOf,
  dragBetween,
  dragFromPalette,
  dragTo,
  gripOf,
  middleOf,
  moveBy,
  node,
  onCanvas,
  pickFromContext,
  port,
  press,
  selected,
  settled,
  threeInARow,
  wires,
} from './testing/canvas.ts';
import { dirtyMark, expectSound, inspector, newProgram, pickFromMenu } from './testing/window.ts';

test.beforeEach(async ({ app, page }) => {
  await app.start();
  await newProgram(page);
});

test('everything, nothing, and all upstream or downstream is selected', async ({ page }) => {
  const [, h] = await threeInARow(page);
  await press(page, 'Mod+A');
  await expect(selected(page)).toHaveCount(3);
  await press(page, 'Escape');
  await expect(selected(page)).toHaveCount(0);
  await pickFromContext(page, await gripOf(h), 'Select', 'Select everything upstream');
  await expect(selected(page)).toHaveText(['QAlloc', 'H']);
  await h.click();
  await press(page, 'D');
  await expect(selected(page)).toHaveText(['H', 'QFree']);
  await h.click({ modifiers: ['Shift'] });
  await press(page, '[');
  await expect(selected(page)).toHaveText(['H']);
});

test('a copy is pasted at the cursor, in another window too; cut and duplicate are one step each', async ({
  page,
  context,
}) => {
  await threeInARow(page);
  await press(page, 'Mod+A');
  await press(page, 'Mod+C');
  const at = await onCanvas(page, { x: 200, y: 400 });
  await page.mouse.move(at.x, at.y);
  await press(page, 'Mod+V');
  await expect(wires(page)).toHaveCount(4);
  expect(await areaOf(selected(page).first())).toMatchObject(at);
  await press(page, 'Mod+D');
  await expect(wires(page)).toHaveCount(6);
  await press(page, 'Mod+X');
  await expect(wires(page)).toHaveCount(4);
  await press(page, 'Mod+Z');
  await press(page, 'Mod+Z');
  await press(page, 'Mod+Shift+Z');
  await expect(wires(page)).toHaveCount(6);
  await expectSound(page);

  const other = await context.newPage();
  await other.goto(page.url());
  await newProgram(other);
  await press(other, 'Mod+V');
  await expect(node(other)).toHaveText(['QAlloc', 'H', 'QFree']);
  await expect(wires(other)).toHaveCount(2);
});

test('F2 renames, and the field keeps its own keys and undo', async ({ page }) => {
  const [, h] = await threeInARow(page);
  await h.click();
  await press(page, 'F2');
  await page.keyboard.type('c');
  await press(page, 'Mod+Z');
  await expect(page.getByRole('textbox', { name: 'Name' })).toHaveValue('H');
  await press(page, 'Mod+A');
  await page.keyboard.type('c <mix>');
  await press(page, 'Enter');
  await expect(h).toHaveAttribute('data-title', 'c <mix>');
  await expect(node(page)).toHaveCount(3);
});

test('nodes are nudged, guided, aligned, distributed and laid out', async ({ page }) => {
  const [alloc, h, free] = await threeInARow(page);
  const home = await areaOf(h);
  await h.click();
  await press(page, 'ArrowRight');
  await press(page, 'Shift+ArrowDown');
  expect(await areaOf(h)).toMatchObject({ x: home.x + 10, y: home.y + 50 });
  const grip = await gripOf(h);
  await dragBetween(page, grip, { x: grip.x - 100, y: grip.y - 44 });
  await expect(page.getByTestId('guide').first()).toBeAttached();
  await page.mouse.up();
  await settled(page);
  expect((await areaOf(h)).y).toBe(home.y);

  await moveBy(free, { x: 0, y: 120 });
  await press(page, 'Mod+A');
  await pickFromMenu(page, 'Arrange', 'Align tops');
  await expect.poll(async () => (await areaOf(free)).y).toBe(home.y);
  await inspector(page).getByRole('button', { name: 'Distribute across' }).click();
  await expect.poll(async () => (await areaOf(h)).x).toBe(home.x);

  await press(page, 'Escape');
  await moveBy(free, { x: 0, y: 200 });
  await h.click({ modifiers: ['Shift'] });
  const first = await areaOf(alloc);
  await press(page, 'Alt+L');
  await expect.poll(async () => (await areaOf(free)).y - (await areaOf(h)).y).toBe(0);
  expect(await areaOf(alloc)).toEqual(first);
  for (const keys of ['L', 'Shift+L']) {
    await press(page, 'Escape');
    await moveBy(alloc, { x: 0, y: 100 });
    await press(page, keys);
    await expect.poll(async () => (await areaOf(alloc)).y - (await areaOf(h)).y).toBe(0);
  }
});

test('after a drag, wires go round the node that is now in their way', async ({ page }) => {
  const [, , free] = await threeInARow(page);
  const other = await dragFromPalette(page, 'QAlloc', { x: 300, y: 400 });
  const [end, path] = [
    await middleOf(port(free, 'input', 0)),
    wires(page, /to QFree/)
      .locator('path')
      .first(),
  ];
  await expect(path).not.toHaveAttribute('d', /Q/);
  await dragTo(other, { x: end.x - 80, y: end.y - 13 });
  await expect(path).toHaveAttribute('d', /Q/);
});

test('a comment goes round the selection, carries it, and is saved and exported', async ({ app, page }) => {
  const [alloc, h] = await threeInARow(page);
  await h.click();
  await press(page, 'C');
  await page.keyboard.type('Mix <it>');
  await press(page, 'Enter');
  const [comment, before, still] = [page.getByTestId('comment'), await areaOf(h), await areaOf(alloc)];
  await moveBy(comment, { x: 0, y: 100 });
  expect([(await areaOf(h)).y, await areaOf(alloc)]).toEqual([before.y + 100, still]);
  const { x, y, width, height } = await areaOf(comment);
  await dragBetween(page, { x: x + width - 5, y: y + height - 5 }, { x: x + width - 5, y: y + height + 35 });
  await page.mouse.up();
  await expect.poll(async () => (await areaOf(comment)).height).toBe(height + 40);
  await press(page, 'Mod+E');
  const exported = await app.captureSave(() => page.getByRole('button', { name: 'Export…' }).click());
  expect(`${exported.bytes}`).toContain('Mix &lt;it&gt;');
  await expect(page.getByRole('dialog')).toBeHidden();
  const { path } = await app.captureSave(() => press(page, 'Mod+S'));
  await press(page, 'L');
  await expect.poll(async () => (await areaOf(h)).y - (await areaOf(alloc)).y).toBe(0);
  await expect.poll(async () => (await areaOf(h)).y - (await areaOf(comment)).y).toBe(40);
  await press(page, 'Mod+Z');
  await expect(dirtyMark(page)).toHaveCount(0);
  await press(page, 'Mod+D');
  await expect(comment).toHaveCount(2);
  await expect(node(page, 'H')).toHaveCount(2);
  await press(page, 'Mod+Z');
  await comment.getByRole('button').click({ position: { x: 100, y: 8 } });
  await press(page, 'Delete');
  await expect(comment).toHaveCount(0);
  await app.start({ file: path });
  await expect(comment).toHaveText('Mix <it>');
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`commands and shortcuts are listed, and axe finds nothing serious in the ${colorScheme} theme`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    const check = async () => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    };
    const [, h] = await threeInARow(page);
    await h.click();
    for (const keys of ['T', 'C', 'x', 'Enter']) await press(page, keys);
    await dragFromPalette(page, 'Constant', { x: 700, y: 420 });
    await check();
    const conditional = await dragFromPalette(page, 'Conditional', { x: 100, y: 330 });
    await check();
    await pickFromContext(page, await gripOf(conditional));
    await check();
    await press(page, 'Escape');
    await press(page, '?');
    await expect(page.getByRole('dialog')).toContainText(/Redo\s*(Ctrl\+Shift\+Z or Ctrl\+Y|⌘⇧Z or ⌘Y)/);
    await check();
    await press(page, 'Escape');
    await press(page, 'Mod+Shift+P');
    await page.keyboard.type('sel all');
    await check();
    await press(page, 'Enter');
    await expect(selected(page)).toHaveCount(5);
  });
}
