import { createRequire } from 'node:module';
import type { Locator, Page } from '@playwright/test';
import { AWKWARD_NAMES, sceneNaming } from '../shared/diagram/testing/awkward.ts';
import { sceneToMermaid } from '../shared/formats/chart/mermaid.ts';
import { expect, test } from './testing/app.ts';
import { node, settled } from './testing/canvas.ts';
import { openExample, pickFromMenu, selectNode } from './testing/window.ts';

declare const mermaid: { render(id: string, text: string): Promise<{ svg: string }> };

async function openDialog(page: Page): Promise<{ dialog: Locator; texts: Locator }> {
  await settled(page);
  await page.keyboard.press('ControlOrMeta+E');
  const dialog = page.getByRole('dialog', { name: 'Export a diagram' });
  return { dialog, texts: dialog.getByRole('region', { name: 'Preview' }).locator('text') };
}

test('each format is saved from the dialog, as its preview shows it', async ({ app, page }) => {
  test.slow();
  await app.start();
  await openExample(page, 'Bell pair');
  for (const [format, ending, start] of [
    ['SVG', 'svg', /^<svg/],
    ['PNG', 'png', /^.PNG/],
    ['PDF', 'pdf', /^%PDF/],
    ['DOT', 'dot', /^digraph/],
    ['Mermaid', 'mmd', /^---\ntitle/],
  ] as const) {
    const { dialog } = await openDialog(page);
    await dialog.getByLabel('Format').selectOption({ label: format });
    const button = dialog.getByRole('button', { name: 'Export…' });
    await expect(button).toBeEnabled();
    const size = await dialog.getByRole('status').textContent();
    const { name, bytes } = await app.captureSave(() => button.click());
    expect(name.split('.').at(-1)).toBe(ending);
    expect(bytes.toString()).toMatch(start);
    if (format !== 'PNG') continue;
    expect(size?.replaceAll(',', '')).toBe(`${bytes.readUInt32BE(16)} × ${bytes.readUInt32BE(20)} pixels`);
  }
});

test('the heading can be changed or left out, and a PDF too wide to print says so', async ({ app, page }) => {
  await app.start({ file: await app.copy('assets/examples/teleportation.hugr') });
  const { dialog, texts } = await openDialog(page);
  await dialog.getByLabel('Text of the heading').fill('Figure 2');
  await expect(texts.first()).toHaveText('Figure 2');
  await dialog.getByLabel('Heading', { exact: true }).uncheck();
  await expect(texts.filter({ hasText: /Figure|teleportation/ })).toHaveCount(0);
  await dialog.getByLabel('Depth').selectOption('Automatic');
  await expect(texts.filter({ hasText: /^CX$/ })).toHaveCount(2);
  await dialog.getByLabel('Format').selectOption('PDF');
  await expect(dialog.getByRole('status')).toContainText('At 170 mm wide');
  await dialog.getByRole('button', { name: 'Close the dialog' }).click();
  await expect(dialog).toBeHidden();
});

test('the preview follows the options', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'A computer from parts');
  await selectNode(node(page, 'ALU'));
  const { dialog, texts } = await openDialog(page);
  await expect(texts.getByText('Terminal')).toHaveCount(1);
  for (const [option, text] of [
    ['Values in this tick', 'tick 0'],
    ['Types on wires', 'Bits<8>'],
    ['Node numbers', /^#\d+$/],
  ] as const) {
    await expect(texts.getByText(text)).toHaveCount(0);
    await dialog.getByLabel(option).check();
    await expect(texts.getByText(text).first()).toBeVisible();
  }
  await dialog.getByLabel('Draw').selectOption('module');
  await expect(texts.getByText('RAM', { exact: true })).toHaveCount(1);
  await dialog.getByLabel('Depth').selectOption('0');
  await expect(texts.getByText('Terminal')).toHaveCount(0);
  await dialog.getByLabel('Draw').selectOption('selection');
  await expect(texts.getByText('ALU')).toHaveCount(1);
  await expect(texts.getByText(/^#\d+$/)).toHaveCount(1);
});

test('the view is copied as an image and as Mermaid', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.start();
  await openExample(page, 'Bell pair');
  await pickFromMenu(page, 'Edit', 'Copy as image');
  await expect(page.getByText('Copied as an image.')).toBeVisible({ timeout: 60_000 });
  expect(await page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual(['image/png']);
  await pickFromMenu(page, 'Edit', 'Copy as Mermaid');
  await expect(page.getByText('Copied as text.')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('flowchart LR');
});

test('a waveform is exported as a picture', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'Counter and memory');
  await page.getByRole('tab', { name: 'Waveform' }).click();
  const panel = page.getByRole('tabpanel', { name: 'Waveform' });
  await expect(panel.locator('li b').first()).not.toBeEmpty();
  await panel.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('menuitem', { name: 'As SVG, PNG or PDF…' }).click();
  const { bytes } = await app.captureSave(() => page.getByRole('button', { name: 'Export…' }).click());
  expect(bytes.toString()).toContain('>address</text>');
});

test('Mermaid itself draws every name as text', async ({ page }) => {
  test.slow();
  await page.setContent('<main></main>');
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js') });
  const cases = [
    ...AWKWARD_NAMES.map((name) => [name, name]),
    ['a\0b\nc', 'a\ufffdb c'],
    ['"#'.repeat(8000), '"#'.repeat(9)],
  ];
  for (const [index, [name, shown]] of cases.entries()) {
    const { text } = sceneToMermaid(await sceneNaming(name), { types: true }, { theme: 'dark' });
    const labels = await page.evaluate(
      async ([id, source]) => {
        const holder = document.createElement('div');
        holder.innerHTML = (await mermaid.render(id, source)).svg;
        return [...holder.querySelectorAll('foreignObject, text')].map((label) => label.textContent ?? '');
      },
      [`chart${index}`, text],
    );
    // The title, the subgraph, the edge from the port, and two nodes.
    expect
      .soft(
        labels.filter((label) => label.startsWith(shown)),
        labels.join('\n'),
      )
      .toHaveLength(5);
  }
});
