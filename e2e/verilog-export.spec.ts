import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './testing/app.ts';
import { node, settled } from './testing/canvas.ts';
import { openExample, pickFromMenu, whereAmI } from './testing/window.ts';

const COMMAND = 'Export as Verilog…';

test('the whole circuit is exported, even from inside a subcircuit', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'A computer from parts');
  const { name, bytes } = await app.captureSave(() => pickFromMenu(page, 'File', COMMAND));
  expect(name).toMatch(/\.v$/);
  expect(bytes.toString().match(/(?<=^module )\w+/gm)).toEqual(['main', 'Control', 'Data']);
  expect(bytes.toString()).toContain('reg [7:0] RAM [0:255];');

  await node(page, 'Data').dblclick();
  await expect(whereAmI(page)).toContainText('Data');
  const again = await app.captureSave(() => pickFromMenu(page, 'File', COMMAND));
  expect(again.bytes.toString()).toBe(bytes.toString());
});

test('a circuit with a loop is refused with the cause', async ({ app, page }) => {
  const project = readFileSync(new URL('../assets/examples/fibonacci.portloom', import.meta.url), 'utf8');
  const file = join(app.scratch, 'loop.portloom');
  writeFileSync(file, project.replace('{"from": [8, 0], "to": [7, 1]}', '{"from": [7, 0], "to": [7, 1]}'));
  await app.start({ file });
  await settled(page);
  await pickFromMenu(page, 'File', COMMAND);
  await expect(page.getByRole('alertdialog', { name: 'Cannot export the circuit' })).toContainText(
    'combinational loop',
  );
});

test('a program cannot be exported', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'Bell pair');
  await page.getByRole('menubar').getByRole('menuitem', { name: 'File' }).click();
  await expect(page.getByRole('menuitem', { name: COMMAND })).toBeDisabled();
});
