/** Saves that meet trouble, documents that are only looked at, and parts of the window that crash. */

import { readdirSync } from 'node:fs';
import { chmod, readFile, rm, writeFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { expect, test } from './testing/app.ts';
import { backedUp, backupPaths } from './testing/backups.ts';
import { moveBy, node, press, settled } from './testing/canvas.ts';
import { dirtyMark, expectSound, pickFromMenu } from './testing/window.ts';

const FIBONACCI = 'assets/examples/fibonacci.portloom';
const question = (page: Page) => page.getByRole('alertdialog');
const answer = (page: Page, name: string) => question(page).getByRole('button', { name }).click();

async function edit(page: Page): Promise<void> {
  await settled(page);
  await moveBy(node(page).first(), { x: 0, y: -30 });
  await expect(dirtyMark(page)).toHaveCount(1);
}

test('Save asks before it replaces another program’s change, or a file that was deleted', async ({ app, page }) => {
  const file = await app.copy(FIBONACCI);
  await app.start({ file });
  await edit(page);
  await writeFile(file, 'theirs');
  await expect(page.getByRole('alert')).toContainText('cannot be read');
  await pickFromMenu(page, 'File', 'New program');
  await page.getByRole('button', { name: 'Close fibonacci.portloom' }).click();
  await answer(page, 'Cancel');
  for (const [choice, isKept] of [
    ['Cancel', true],
    ['Overwrite', false],
  ] as const) {
    await page.keyboard.press('ControlOrMeta+S');
    await expect(question(page)).toContainText('changed by another program');
    await answer(page, choice);
    await expect(dirtyMark(page)).toHaveCount(isKept ? 1 : 0);
    expect((await readFile(file, 'utf8')) === 'theirs').toBe(isKept);
  }
  const saved = await readFile(file, 'utf8');
  await rm(file);
  await page.keyboard.press('ControlOrMeta+S');
  await answer(page, 'Save it again');
  await expect.poll(() => readFile(file, 'utf8').catch(() => '')).toBe(saved);
});

const troubles = [
  { cause: 'too large for the disk', mode: 0o644, under: ['sh', '-c', 'ulimit -f 1 && exec "$@"', 'sh'] },
  // Root is bound by a file's mode only without this capability.
  {
    cause: 'permission is denied',
    mode: 0o444,
    under: process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [],
  },
];
for (const { cause, mode, under } of troubles) {
  test(`a save that fails keeps the old file and offers another place: ${cause}`, async ({ app, page }) => {
    test.skip(process.platform === 'win32', 'The limits are those of POSIX.');
    const file = await app.copy(FIBONACCI);
    await chmod(file, mode);
    await app.start({ file, under });
    await edit(page);
    await page.keyboard.press('ControlOrMeta+S');
    await expect(question(page)).toContainText(cause);
    const saved = await app.captureSave(() => answer(page, 'Save elsewhere'));
    const old = await readFile(FIBONACCI);
    expect([old.equals(await readFile(file)), old.equals(saved.bytes)]).toEqual([true, false]);
  });
}

test('a failing backup is told once, and is made when it can be', async ({ app, page }) => {
  await app.start({ file: await app.copy(FIBONACCI) });
  await settled(page);
  const obstacle = await app.copy({ name: 'config/backups', bytes: '' });
  await edit(page);
  const complaint = page.getByRole('alert').filter({ hasText: 'not being backed up' });
  await complaint.getByRole('button', { name: 'Dismiss' }).click();
  await Promise.all([page.waitForResponse(/api\/backup\?/), edit(page)]);
  await rm(obstacle);
  await expect.poll(() => backupPaths(app)).toHaveLength(1);
  expect(await complaint.count()).toBe(0);
});

const NETLIST = {
  name: 'inverter.json',
  bytes: JSON.stringify({
    creator: 'Yosys',
    modules: {
      top: {
        ports: { a: { direction: 'input', bits: [2] }, y: { direction: 'output', bits: [3] } },
        cells: {
          not: { type: '$_NOT_', port_directions: { A: 'input', Y: 'output' }, connections: { A: [2], Y: [3] } },
        },
        netnames: {},
      },
    },
  }),
};

test('looking at every panel leaves every example, a netlist and an old HUGR clean', async ({ app, page }) => {
  test.slow();
  await app.start();
  const examples = readdirSync('assets/examples').map((name) => `assets/examples/${name}`);
  for (const file of [...examples, NETLIST, 'shared/formats/fixtures/guppy-0.6.2-gcd.json']) {
    await app.dropFile(file);
    await settled(page);
    await node(page).first().dispatchEvent('click');
    const tabs = page.getByRole('tablist', { name: 'Panels' }).getByRole('tab');
    await tabs.first().waitFor();
    for (const tab of await tabs.all()) {
      await tab.press('Enter');
      await expect(page.getByText('Loading the editor…')).toHaveCount(0);
    }
    // Closing takes whatever an editor still holds, and would ask.
    await page.keyboard.press('ControlOrMeta+Alt+W');
    await expect(page).toHaveTitle('Welcome – Portloom');
  }
  expect(await backupPaths(app)).toEqual([]);
});

test('a crashed panel, canvas, dialog or worker comes back, and the document stays', async ({ app, page, faults }) => {
  await app.start({ file: await app.copy(FIBONACCI) });
  await edit(page);
  const count = await node(page).count();
  const drawing = await page.evaluateHandle(() => {
    const state = { broken: '' };
    const { setAttribute } = Element.prototype;
    Element.prototype.setAttribute = function (name, value) {
      if (state.broken && name === 'class' && value.includes(state.broken)) throw new Error('Broken on purpose');
      setAttribute.call(this, name, value);
    };
    return state;
  });
  const breakDrawing = (part: string) => drawing.evaluate((state, broken) => Object.assign(state, { broken }), part);
  const showAgain = async () => {
    await pickFromMenu(page, 'File', 'New program');
    await page.keyboard.press('Alt+PageUp');
  };
  for (const [name, part, provoke] of [
    ['canvas', 'react-flow__node', showAgain],
    ['Rules panel', 'panel-bar', () => page.getByRole('tab', { name: 'Rules' }).click()],
    ['dialog', 'dialog-overlay', () => pickFromMenu(page, 'File', 'Save in another format…')],
  ] as const) {
    await breakDrawing(part);
    await provoke();
    const report = page.getByRole('alert').filter({ hasText: `The ${name} stopped: Broken on purpose.` });
    await expect(report).toBeVisible();
    await breakDrawing('');
    await report.getByRole('button', { name: 'Try again' }).click();
    await expect(report).toHaveCount(0);
  }
  await page.getByRole('dialog').press('Escape');
  await expect(node(page)).toHaveCount(count);

  await expect.poll(() => backupPaths(app)).toHaveLength(1);
  const before = await backedUp(app);
  const workers = page.workers().filter((worker) => /(engine|backup)\.worker/.test(worker.url()));
  expect(workers.length).toBeGreaterThan(1);
  for (const worker of workers) {
    const closed = new Promise((resolve) => worker.once('close', resolve));
    worker.evaluate(() => reportError(new Error('Broken on purpose'))).catch(() => undefined);
    await closed;
  }
  await edit(page);
  await expect.poll(() => backedUp(app)).not.toBe(before);
  await page.getByRole('tab', { name: 'Problems' }).click();
  await expectSound(page);
  for (const _ of [1, 2]) await press(page, 'Mod+Z');
  await expect(dirtyMark(page)).toHaveCount(0);
  expect(faults.splice(0).filter((fault) => !fault.includes('Broken on purpose'))).toEqual([]);
});

test('text still being typed in a field is asked about before the page goes', async ({ app, page }) => {
  await app.start({ file: await app.copy(FIBONACCI) });
  await settled(page);
  await page.getByLabel('circuit name').click();
  await page.keyboard.type('2');
  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  const dialog = await asked;
  expect(dialog.type()).toBe('beforeunload');
  await dialog.dismiss();
  await expect(dirtyMark(page)).toHaveCount(1);
});
