/** HUGR files in the window: saving back, changing format, and what the inspector says of extensions. */

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from './testing/app.ts';
import { moveBy, node, settled } from './testing/canvas.ts';
import { dirtyMark, inspector, pickFromMenu, problems } from './testing/window.ts';

const LOOP = join(import.meta.dirname, 'fixtures/repeat-until-success.hugr');

test('Save writes a .hugr back in its own format, with the layout', async ({ app, page }) => {
  const file = await app.copy(LOOP);
  await app.start({ file });
  await settled(page);
  await expect(inspector(page).getByRole('list', { name: 'Extensions used' })).toContainText('tket.quantum');
  const gap = async () => {
    const [moved, still] = [await node(page, 'QAlloc').first().boundingBox(), await node(page, 'CFG').boundingBox()];
    return Math.round((moved.y - still.y) / moved.height);
  };
  const before = await gap();
  await moveBy(node(page, 'QAlloc').first(), { x: 0, y: 160 });
  const after = await gap();
  expect(after).not.toBe(before);

  await page.keyboard.press('ControlOrMeta+S');
  await expect(dirtyMark(page)).toBeHidden();
  const [saved, original] = [await readFile(file), await readFile(LOOP)];
  expect(saved.subarray(0, 10)).toEqual(original.subarray(0, 10));
  await app.start({ file });
  await settled(page);
  expect(await gap()).toBe(after);
});

test('a program is saved in another format, and told what that leaves out', async ({ app, page }) => {
  await app.start({ file: await app.copy(LOOP) });
  await settled(page);
  await expect(page.getByRole('button', { name: 'HUGR binary, zstd' })).toBeVisible();

  await pickFromMenu(page, 'File', 'Save in another format…');
  await page.getByRole('radio', { name: /^HUGR text S-expressions/ }).check();
  const text = await app.captureSave(() => page.getByRole('button', { name: 'Save…' }).click());
  expect(text.bytes.toString()).toMatch(/^HUGRiHJv\)@.*\(define-func/s);
  expect(text.bytes.toString()).not.toContain('portloom.position');

  await page.getByRole('button', { name: 'HUGR text', exact: true }).click();
  await page.getByRole('radio', { name: /^HUGR binary without extensions/ }).check();
  await page.getByRole('button', { name: 'Save…' }).click();
  const warning = page.getByRole('alertdialog', { name: 'This format leaves something out' });
  await expect(warning).toContainText('extension');
  const project = await app.captureSave(() => warning.getByRole('button', { name: 'Save as a project' }).click());
  expect(project.name).toBe('repeat-until-success.portloom');

  await app.start({ file: text.path });
  await expect(node(page, 'QAlloc').first()).toBeVisible();
  await expect(page.getByText('No problems.')).toBeVisible();
});

test('the missing definition of an extension is added from its JSON', async ({ app, page }) => {
  const signature = '(signature (core.fn [] []))';
  const bytes = `(hugr 0) (mod) (define-func public main (core.fn [] []) (dfg ${signature} (acme.ping ${signature})))`;
  const ping = {
    extension: 'acme',
    name: 'ping',
    description: '',
    signature: { params: [], body: { input: [], output: [] } },
  };
  const definition = JSON.stringify({ name: 'acme', version: '1.0.0', types: {}, operations: { ping } });
  await app.start({ file: await app.copy({ name: 'unknown.edn', bytes }) });
  await expect(problems(page)).toContainText('acme, which is not loaded');
  await app.chooseFile({ name: 'acme.json', bytes: definition }, () => page.keyboard.press('ControlOrMeta+O'));
  await expect(page.getByText('No problems.')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(problems(page)).toContainText('acme, which is not loaded');
});
