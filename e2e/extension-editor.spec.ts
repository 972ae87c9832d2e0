/** The pane as a code editor, and a device's whole way from YAML to a tick. */

import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expect, test } from './testing/app.ts';
import { canvas, dragFromPalette, middleOf, node, port, wireByDrag, wires } from './testing/canvas.ts';
import { hoverUntil, lines, squiggles, typeLines } from './testing/monaco.ts';
import { inspector, newCircuit, selectNode, setField } from './testing/window.ts';

const preview = (page: Page) => page.getByRole('complementary', { name: 'Preview' });
const word = (page: Page, text: string) => lines(page).getByText(text, { exact: true });

const yaml = (name: string, text: string) => ({ name, bytes: text });
const LAMPS = yaml(
  'lamps.yaml',
  'extensions:\n  - name: lamps\n    types:\n      - name: Lamp\n        description: It *shines*.\n',
);
const USES = yaml(
  'uses.yaml',
  `imports: [lamps]
extensions:
  - name: uses
    operations:
      - name: light
        params: { t: Type, n: Below<4>, label: String }
        signature: { inputs: [[from, t, n]], outputs: [Lamp] }
      - name: anything
`,
);
const PROGRAM = {
  name: 'empty.edn',
  bytes:
    '(hugr 0) (mod) (define-func public main (core.fn [] []) (meta core.entrypoint) (dfg (signature (core.fn [] []))))',
};

test('a parametric device is typed, completed, mended, placed, set and stepped', async ({ app, page }) => {
  await app.start();
  await newCircuit(page);
  await page.getByRole('tab', { name: 'Extensions' }).click();
  await page.getByRole('button', { name: 'New device file' }).click();
  await lines(page).click();
  await page.keyboard.press('ControlOrMeta+End');
  await typeLines(page, [
    '      - name: Stepper',
    '        params: { stride: { kind: USize, default: 1 } }',
    '        signature:',
    '          outputs: [[total, Bit]]',
  ]);
  for (const _ of ']]') await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Control+Space');
  await expect(page.locator('.suggest-widget')).toContainText('Bits');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Escape');
  await page.keyboard.press('End');
  await expect(lines(page)).toContainText('[[total, Bits<8>]]');
  await typeLines(page, [
    '        device:',
    '          state: { sum: { width: 8 } }',
    '          outputs: { total: sum }',
    '          tick:',
    '            - sum = smu + stri',
  ]);
  await page.keyboard.press('Control+Space');
  await expect(page.locator('.suggest-widget')).toContainText('stride');
  await page.keyboard.press('Tab');

  await expect(squiggles(page)).toHaveCount(1);
  await page.getByRole('status').getByRole('button', { name: /smu/ }).click();
  await page.keyboard.press('ControlOrMeta+.');
  await expect(page.getByText('Change to sum')).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(page.getByText('No problems in this file.')).toBeVisible();
  await expect(preview(page).getByRole('img', { name: 'Stepper' })).toContainText('total');

  const middle = await middleOf(canvas(page));
  const stepper = await dragFromPalette(page, 'Stepper', { x: middle.x - 200, y: middle.y - 40 });
  const display = await dragFromPalette(page, 'Number', { x: middle.x + 100, y: middle.y - 40 });
  await wireByDrag(port(stepper, 'output', 'total'), port(display, 'input', 'in'));
  await selectNode(stepper);
  await setField(page, 'stride', '7');
  for (const _ of [1, 2, 3]) await page.getByRole('button', { name: 'Step', exact: true }).click();
  await expect(display).toContainText('21');
  await expect(wires(page)).toHaveCount(1);
});

test('a name is explained, followed into another file, and renamed', async ({ app, page }) => {
  await app.start({ file: await app.copy(PROGRAM), extensions: [await app.copy(LAMPS), await app.copy(USES)] });
  await page.getByRole('tab', { name: 'Extensions' }).click();
  await page.getByRole('button', { name: 'uses.yaml', exact: true }).click();
  await hoverUntil(word(page, 'Lamp'), page.getByRole('tooltip').getByText('It *shines*.'));

  await word(page, 'n').first().click();
  await page.keyboard.press('F2');
  await page.getByRole('textbox', { name: /Rename input/ }).fill('count');
  await page.keyboard.press('Enter');
  await expect(lines(page)).toContainText('[[from, t, count]]');

  await word(page, 'Lamp').click();
  await page.keyboard.press('F12');
  await expect(page.getByRole('textbox', { name: 'Text of lamps.yaml' })).toBeFocused();
});

test('the inspector has a field for each kind of parameter, and leads to the definition', async ({ app, page }) => {
  await app.start({ file: await app.copy(PROGRAM), extensions: [await app.copy(LAMPS), await app.copy(USES)] });
  const palette = page.getByRole('region', { name: 'Palette' });
  await palette.getByRole('button', { name: 'anything' }).click();
  await setField(page, 'inputs', 'Q, Lamp');
  await expect(page.getByTestId('signature')).toHaveText('Q, Lamp -> ()');

  await palette.getByRole('button', { name: 'light' }).click();
  await setField(page, 't', 'Option(Lmap)');
  await expect(inspector(page).getByRole('alert')).toContainText('Did you mean "Lamp"?');
  await setField(page, 't', 'Option(Lamp)');
  await setField(page, 'n', '2');
  await setField(page, 'label', 'porch');
  await expect(page.getByTestId('signature')).toHaveText('Option(Lamp), Option(Lamp) -> Lamp');
  await expect(node(page, 'light')).toContainText('"porch"');

  await inspector(page).getByRole('button', { name: 'Go to definition' }).click();
  await expect(page.getByRole('textbox', { name: 'Text of uses.yaml' })).toBeFocused();
  await expect(preview(page).getByRole('img', { name: 'light' })).toBeVisible();
});

test('a lowering is read from beside its file, or chosen', async ({ app, page }) => {
  const lowered = (file: string) =>
    `      - name: to_${file}\n        signature: { inputs: [B] }\n        lowering: { file: ${file}.edn }\n`;
  await writeFile(join(app.scratch, 'beside.edn'), PROGRAM.bytes);
  const macros = yaml(
    'macros.yaml',
    `extensions:\n  - name: macros\n    operations:\n${lowered('beside')}${lowered('elsewhere')}`,
  );
  await app.start({ file: await app.copy(PROGRAM), extensions: [await app.copy(macros)] });
  await expect(page.getByText(/Cannot read .*elsewhere\.edn/)).toBeVisible();
  await page.getByText('but to_beside has').click();
  await expect(squiggles(page)).toHaveCount(2);

  const fitting = PROGRAM.bytes.replaceAll('core.fn []', 'core.fn [(core.adt [[] []])]');
  await app.chooseFile({ name: 'picked.edn', bytes: fitting }, () =>
    page.getByRole('button', { name: 'Choose elsewhere.edn…' }).click(),
  );
  await expect(page.getByRole('button', { name: 'Replace elsewhere.edn…' })).toBeVisible();
  await expect(squiggles(page)).toHaveCount(1);
});

test('Enter lines the keys of an item up under its first', async ({ app, page }) => {
  await app.start({ file: await app.copy(PROGRAM), extensions: [await app.copy(LAMPS)] });
  await page.getByRole('tab', { name: 'Extensions' }).click();
  await word(page, 'Lamp').click();
  await page.keyboard.press('End');
  await page.keyboard.type('\nbound: Copyable');
  await expect(lines(page)).toContainText('Copyable');
  const { bytes } = await app.captureSave(() =>
    page.getByRole('button', { name: 'Save a copy of lamps.yaml' }).press('Enter'),
  );
  expect(bytes.toString()).toContain('      - name: Lamp\n        bound: Copyable\n');
});
