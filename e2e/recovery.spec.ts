/** Unsaved work comes back after a crash, a reload or a killed server. */

import { readFile, truncate, writeFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { type App, expect, test } from './testing/app.ts';
import { backedUp, backupPaths, crash, offers } from './testing/backups.ts';
import { dragBetween, dragFromPalette, gripOf, moveBy, node, press, settled } from './testing/canvas.ts';
import { lines } from './testing/monaco.ts';
import { dirtyMark, newCircuit, pickFromMenu } from './testing/window.ts';

test.use({ viewport: { width: 1280, height: 720 } });

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

async function startOn(app: App, page: Page, example: string): Promise<string> {
  const file = await app.copy(`assets/examples/${example}`);
  await app.start({ file });
  await settled(page);
  return file;
}

async function editAndWait(app: App, page: Page, count = 1): Promise<void> {
  await moveBy(node(page).first(), { x: 0, y: -40 });
  await expect.poll(() => backupPaths(app)).toHaveLength(count);
}

test('a crash in the middle of a drag gives back every tab, each tied to its file', async ({ app, page, faults }) => {
  const file = await startOn(app, page, 'fibonacci.portloom');
  await editAndWait(app, page);
  const work = (await backedUp(app)).replace(/^.*\n/, '');
  expect(await readFile(file, 'utf8')).not.toBe(work);
  await pickFromMenu(page, 'File', 'New circuit');
  await settled(page);
  const grip = await gripOf(await dragFromPalette(page, 'Switch', { x: 200, y: 120 }));
  await dragBetween(page, grip, { x: grip.x + 60, y: grip.y + 30 });
  await expect.poll(() => backupPaths(app)).toHaveLength(2);

  const next = await crash(page, faults);
  await offers(next).filter({ hasText: 'Untitled' }).getByRole('button', { name: 'Restore' }).click();
  await expect(offers(next)).toHaveCount(1);
  await button(next, 'Restore').click();
  await expect(dirtyMark(next)).toHaveCount(2);
  await expect(button(next, 'Close fibonacci.portloom')).toHaveCount(1);
  await next.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFile(file, 'utf8')).toBe(work);
  await expect.poll(() => backupPaths(app)).toHaveLength(1);
  await button(next, 'Close Untitled').click();
  await button(next, 'Cancel').click();
  await expect(node(next)).toHaveCount(1);
  await button(next, 'Close Untitled').click();
  await button(next, 'Don’t save').click();
  await expect.poll(() => backupPaths(app)).toEqual([]);
});

for (const panel of ['Extensions', 'Program']) {
  test(`typing that never pauses in the ${panel} panel survives a crash`, async ({ app, page, faults }) => {
    // With the editors' own wait for a pause made endless, only the backup can take the text.
    await page.addInitScript(() => {
      const wait = setTimeout;
      const stretch = (run: () => void, ms: number) => wait(run, ms === 300 || ms === 400 ? 1e9 : ms);
      addEventListener('keydown', () => Object.assign(window, { setTimeout: stretch }));
    });
    await startOn(app, page, 'stack.portloom');
    if (panel === 'Program') await dragFromPalette(page, 'CPU', { x: 60, y: 40 });
    await page.getByRole('tab', { name: panel }).click();
    await lines(page).click();
    await page.keyboard.press('ControlOrMeta+Home');
    await page.keyboard.type('#still-typing\n');
    await expect.poll(() => backedUp(app)).toContain('still-typing');

    const next = await crash(page, faults);
    await button(next, 'Restore').click();
    await next.getByRole('tab', { name: panel }).click();
    await expect(lines(next)).toContainText('still-typing');
  });
}

test('a cell of a test is backed up as it is typed, and keeps the focus', async ({ app, page }) => {
  await app.start();
  await newCircuit(page);
  await dragFromPalette(page, 'Switch', { x: 200, y: 120 });
  await page.getByRole('tab', { name: 'Tests' }).click();
  await page.getByRole('button', { name: 'New test' }).click();
  await page.getByRole('menuitem', { name: 'An empty table' }).click();
  const cell = page.locator('[data-cell]').first();
  await cell.fill('0xfeed');
  await expect.poll(() => backedUp(app)).toContain('0xfeed');
  await expect(cell).toBeFocused();
  await page.keyboard.press('Escape');
  await expect.poll(() => backedUp(app)).not.toContain('0xfeed');
});

test('a comment is backed up as it is typed, and not once Escape has dropped it', async ({ app, page }) => {
  await startOn(app, page, 'fibonacci.portloom');
  await editAndWait(app, page);
  await press(page, 'C');
  const field = page.getByRole('textbox', { name: 'Comment' });
  await field.fill('Half a thought');
  await expect.poll(() => backedUp(app)).toContain('Half a thought');
  await expect(field).toBeFocused();
  await page.keyboard.press('Escape');
  await expect.poll(() => backedUp(app)).not.toContain('Half a thought');
  expect(await backupPaths(app)).toHaveLength(1);
});

test('a live window keeps its work to itself; after a reload it can wait, or be discarded', async ({ app, page }) => {
  await startOn(app, page, 'fibonacci.portloom');
  await editAndWait(app, page);
  await press(page, 'Mod+Z');
  await expect.poll(() => backupPaths(app)).toEqual([]);
  await editAndWait(app, page);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await pickFromMenu(other, 'File', 'Recover unsaved work…');
  await expect(other.getByText('There is no unsaved work to recover.')).toBeVisible();
  await other.close();

  await page.reload();
  await button(page, 'Later').click();
  await pickFromMenu(page, 'File', 'Recover unsaved work…');
  await button(page, 'Discard').click();
  await button(page, 'Discard for good').click();
  await expect(offers(page)).toHaveCount(0);
  expect(await backupPaths(app)).toEqual([]);
});

test('after a killed server a HUGR comes back as one, and a newer file is asked about', async ({
  app,
  page,
  faults,
}) => {
  const file = await startOn(app, page, 'teleportation.hugr');
  const before = await readFile(file);
  await editAndWait(app, page);
  await app.stop('SIGKILL');
  await writeFile(file, 'theirs');
  await app.start({ keepsBackups: true });
  expect(faults.splice(0).filter((fault) => !/ERR_CONNECTION|ERR_EMPTY|beforeunload/.test(fault))).toEqual([]);
  await button(page, 'Restore').click();
  await expect(dirtyMark(page)).toHaveCount(1);
  await page.keyboard.press('ControlOrMeta+S');
  await button(page, 'Overwrite').click();
  await expect(dirtyMark(page)).toHaveCount(0);
  const after = await readFile(file);
  expect([after.subarray(0, 10), after.equals(before)]).toEqual([before.subarray(0, 10), false]);
});

test('a file from the browser’s own dialog is found again', async ({ app, page }) => {
  await startOn(app, page, 'fibonacci.portloom');
  await page.evaluate(async () => {
    const chosen = await (await navigator.storage.getDirectory()).getFileHandle('chosen.portloom', { create: true });
    Object.assign(window, { showSaveFilePicker: async () => chosen });
  });
  await page.keyboard.press('ControlOrMeta+Shift+S');
  await expect(page).toHaveTitle(/^chosen/);
  await editAndWait(app, page);
  const work = (await backedUp(app)).replace(/^.*\n/, '');
  await page.reload();
  await button(page, 'Restore').click();
  await expect(dirtyMark(page)).toHaveCount(1);
  await page.keyboard.press('ControlOrMeta+S');
  await expect(dirtyMark(page)).toHaveCount(0);
  const saved = await page.evaluate(async () => {
    const chosen = await (await navigator.storage.getDirectory()).getFileHandle('chosen.portloom');
    return (await chosen.getFile()).text();
  });
  expect(saved).toBe(work);
});

test('a damaged backup is reported and kept', async ({ app, page }) => {
  await startOn(app, page, 'fibonacci.portloom');
  await editAndWait(app, page);
  const [path] = await backupPaths(app);
  await truncate(path, 600);
  await page.reload();
  await expect(offers(page)).toContainText('It is damaged');
  await expect(button(page, 'Restore')).toHaveCount(0);
  await button(page, 'Later').click();
  expect(await backupPaths(app)).toEqual([path]);
});

test('all the backups can be restored at once', async ({ app, page }) => {
  await startOn(app, page, 'fibonacci.portloom');
  await editAndWait(app, page);
  await pickFromMenu(page, 'File', 'New circuit');
  await settled(page);
  await dragFromPalette(page, 'Switch', { x: 200, y: 120 });
  await expect.poll(() => backupPaths(app)).toHaveLength(2);
  await page.reload();
  await button(page, 'Restore all').click();
  await expect(dirtyMark(page)).toHaveCount(2);
  await expect(page.getByRole('dialog')).toBeHidden();
});
