import type { Page } from '@playwright/test';
import { expect, test } from './testing/app.ts';
import { lines, squiggles, typeLines } from './testing/monaco.ts';

const device = (page: Page, name: string) =>
  page.getByRole('region', { name: 'Palette' }).getByRole('button', { name, exact: true });

async function addFile(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'New device file' }).click();
  await expect(device(page, 'Tally')).toBeVisible();
  await lines(page).click();
  await page.keyboard.press('ControlOrMeta+End');
}

test.beforeEach(async ({ app, page }) => {
  await app.start();
  await page.getByRole('button', { name: 'New circuit' }).click();
  await page.getByRole('tab', { name: 'Extensions' }).click();
  await expect(lines(page)).toContainText('portloom.devices');
});

test('a device typed in the editor reaches the palette, and stays there while its text is broken', async ({ page }) => {
  await addFile(page);
  await typeLines(page, [
    '      - name: Doubler',
    '        signature: { inputs: [[x, Bits<8>]], outputs: [[y, Bits<8>]] }',
    '        device:',
    '          outputs:',
    '            y: x + x',
  ]);
  await expect(device(page, 'Doubler')).toBeVisible();
  await expect(page.getByText('No problems in this file.')).toBeVisible();

  await page.keyboard.type(' + sxet(x, 4)');
  await expect(page.getByText('Did you mean "sext"?')).toBeVisible();
  await expect(squiggles(page)).toHaveCount(1);
  await expect(device(page, 'Doubler')).toBeVisible();

  await page.getByRole('tab', { name: 'Problems' }).click();
  await page.getByText('Did you mean "sext"?').click();
  await expect(page.getByRole('textbox', { name: 'Text of devices.yaml' })).toBeFocused();
  for (const _ of 'sxet') await page.keyboard.press('Delete');
  await page.keyboard.type('sext');
  await expect(page.getByText('No problems in this file.')).toBeVisible();
  await expect(squiggles(page)).toHaveCount(0);
});

test('keys are completed from the schema, and a wrong one is underlined once', async ({ page }) => {
  await addFile(page);
  await page.keyboard.type('          categ');
  await expect(page.locator('.suggest-widget')).toContainText('category');
  await expect(squiggles(page)).toHaveCount(1);
  await page.keyboard.press('Tab');
  await page.keyboard.type('Timing');
  await expect(lines(page)).toContainText('category: Timing');
  await expect(squiggles(page)).toHaveCount(0);
});

test('undo from outside the editor takes the text back', async ({ page }) => {
  await addFile(page);
  await page.keyboard.type('# a remark');
  await page.getByRole('button', { name: 'devices.yaml', exact: true }).click();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(lines(page)).not.toContainText('remark');
  await expect(device(page, 'Tally')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await expect(lines(page)).toContainText('remark');

  await page.getByRole('button', { name: 'Remove devices.yaml' }).click();
  await expect(device(page, 'Tally')).toBeHidden();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(device(page, 'Tally')).toBeVisible();
});

test('saving takes the text that is still being typed', async ({ app, page }) => {
  await addFile(page);
  const { bytes } = await app.captureSave(async () => {
    await page.keyboard.type('# last words');
    await page.keyboard.press('ControlOrMeta+S');
  });
  expect(bytes.toString()).toContain('# last words');
});

test('a built-in file cannot be changed, but its copy can', async ({ page }) => {
  await page.getByRole('button', { name: 'wiring.yaml' }).click();
  await lines(page).click();
  await page.keyboard.type('zzz');
  await expect(lines(page)).not.toContainText('zzz');
  await page.getByRole('button', { name: 'Copy into the project' }).click();
  await expect(lines(page)).toContainText('my.wiring');
  await expect(device(page, 'Splitter')).toHaveCount(2);
});
