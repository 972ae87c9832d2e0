/** "A first program" in docs/programs.md, step by step. */

import { expect, test } from './testing/app.ts';
import { dragBetween, dragFromPalette, middleOf, port, wireToNew } from './testing/canvas.ts';
import { showPanel } from './testing/debugger.ts';
import { expectSound, newProgram } from './testing/window.ts';

test.use({ viewport: { width: 1280, height: 720 } });

test('a qubit is tossed like a coin', async ({ app, page }) => {
  await app.start();
  await newProgram(page);
  let last = await dragFromPalette(page, 'QAlloc', { x: 40, y: 120 });
  for (const name of ['H', 'MeasureFree']) last = await wireToNew(port(last, 'output', 0), { x: 50, y: 0 }, name);

  const from = await middleOf(port(last, 'output', 0));
  await dragBetween(page, from, { x: from.x + 50, y: from.y });
  await page.mouse.up();
  await page.getByRole('dialog').getByRole('combobox').fill('result_bool');
  await expect(page.getByRole('dialog')).toContainText('Try Read first');
  await page.keyboard.press('Escape');

  for (const name of ['Read', 'result_bool']) last = await wireToNew(port(last, 'output', 0), { x: 50, y: 0 }, name);
  await expectSound(page);
  const shots = await showPanel(page, 'Shots');
  await shots.getByRole('button', { name: /^Run/ }).click();
  await expect(shots.getByRole('row').filter({ hasText: /[45]\d(\.\d)?%/ })).toHaveCount(2);
});
