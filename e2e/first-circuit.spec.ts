/** docs/first-circuit.md, step by step. */

import { expect, test } from './testing/app.ts';
import { dragFromPalette, face, node, port, wireByDrag } from './testing/canvas.ts';
import { showPanel, tick } from './testing/debugger.ts';
import { dirtyMark, expectSound, newCircuit, selectNode, setField } from './testing/window.ts';

test.use({ viewport: { width: 1280, height: 720 } });

test('the first circuit of the manual is drawn, run, tested and saved', async ({ app, page }) => {
  await app.start();
  await newCircuit(page);
  const input = await dragFromPalette(page, 'Switch', { x: 70, y: 120 });
  const adder = await dragFromPalette(page, 'Adder', { x: 290, y: 120 });
  const delay = await dragFromPalette(page, 'Delay', { x: 460, y: 120 });
  const number = await dragFromPalette(page, 'Number', { x: 620, y: 120 });
  await wireByDrag(port(input, 'output', 'out'), port(adder, 'input', 'a'));
  await wireByDrag(port(adder, 'output', 'sum'), port(delay, 'input', 'in'));
  await wireByDrag(port(delay, 'output', 'out'), port(number, 'input', 'in'));
  await wireByDrag(port(delay, 'output', 'out'), port(adder, 'input', 'b'));
  await selectNode(number);
  await setField(page, 'name', 'total');
  await expectSound(page);

  await input.getByRole('switch').first().click();
  for (let count = 0; count < 3; count++) await page.getByRole('button', { name: 'Step', exact: true }).click();
  await expect(face(node(page, 'total'))).toHaveAttribute('data-value', '3');
  await page.getByRole('button', { name: 'Step back' }).click();
  await expect(tick(page)).toHaveText('2');
  await expect(face(node(page, 'total'))).toHaveAttribute('data-value', '2');
  await expect(await showPanel(page, 'Waveform')).toContainText('total');

  const tests = await showPanel(page, 'Tests');
  await tests.getByRole('button', { name: 'New test' }).click();
  await page.getByRole('menuitem', { name: 'Record the run so far' }).click();
  await expect(tests.getByRole('status')).toContainText('Passed');
  const saved = await app.captureSave(() => page.keyboard.press('ControlOrMeta+S'));
  expect(saved.name).toMatch(/\.portloom$/);
  await expect(dirtyMark(page)).toBeHidden();
});
