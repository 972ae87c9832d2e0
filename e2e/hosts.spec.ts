import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from './testing/app.ts';

const examples = join(import.meta.dirname, '../assets/examples');
const counter = join(examples, 'counter.portloom');

test('a file from the command line is saved in place, and opens again on a reload', async ({ app, page }) => {
  const file = await app.copy(counter);
  const before = await stat(file);
  await app.start({ file });
  await expect(page).toHaveTitle(/^counter/);

  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(async () => (await stat(file)).mtimeMs).toBeGreaterThan(before.mtimeMs);
  await page.reload();
  await expect(page).toHaveTitle(/^counter/);
});

test('without file handles, a file comes by the chooser or a drop and Save downloads it', async ({ app, page }) => {
  await app.start();
  await app.chooseFile(join(examples, 'stack.portloom'), () => page.keyboard.press('ControlOrMeta+O'));
  await expect(page).toHaveTitle(/^stack/);
  await app.dropFile(counter);
  await expect(page).toHaveTitle(/^counter/);

  const saved = await app.captureSave(() => page.keyboard.press('ControlOrMeta+S'));
  expect(saved.name).toBe('counter.portloom');
  expect(`${saved.bytes}`).toBe(await readFile(counter, 'utf8'));
});

test('with file handles, Save writes back to the file that Save As chose', async ({ app, page }) => {
  await app.start({ file: await app.copy(counter) });
  await expect(page).toHaveTitle(/^counter/);
  // The dialog is played, but the handle is a real one, into the browser's private file system.
  const handle = await page.evaluateHandle(async () => {
    const chosen = await (await navigator.storage.getDirectory()).getFileHandle('chosen.portloom', { create: true });
    Object.assign(window, { showSaveFilePicker: async () => chosen });
    return chosen;
  });
  await page.keyboard.press('ControlOrMeta+Shift+S');
  await expect(page).toHaveTitle(/^chosen/);

  await handle.evaluate(async (chosen) => {
    Object.assign(window, { showSaveFilePicker: undefined });
    await (await chosen.createWritable()).close();
  });
  await page.keyboard.press('ControlOrMeta+S');
  await page.getByRole('alertdialog').getByRole('button', { name: 'Overwrite' }).click();
  const content = () => handle.evaluate(async (chosen) => (await chosen.getFile()).text());
  await expect(async () => expect(await content()).toBe(await readFile(counter, 'utf8'))).toPass();
});

test('the policy blocks inline scripts, and a test hears of it', async ({ app, page, faults }) => {
  await app.start();
  await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' }));
  });
  await expect.poll(() => faults).toContainEqual(expect.stringContaining('CSP violation: script-src'));
  await expect(page).not.toHaveTitle('ran');
  expect(faults.splice(0).filter((fault) => !fault.includes('script-src'))).toEqual([]);
});
