import { readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from './testing/app.ts';
import { node, settled } from './testing/canvas.ts';
import { goToTick, runFlatOut, tick } from './testing/debugger.ts';
import { expectSound, find, inspector, whereAmI } from './testing/window.ts';

const CIRCUITS = '../shared/corpus/circuits';

test.use({ viewport: { width: 1600, height: 1000 } });

test('picorv32 runs, pauses, shows its register file and steps back', async ({ app, page }) => {
  const bytes = gunzipSync(await readFile(`${CIRCUITS}/picorv32/netlist.json.gz`));
  await app.start({ file: await app.copy({ name: 'picorv32.json', bytes }) });
  await settled(page);
  await expectSound(page);
  await find(page, 'rst op:Switch');
  const reset = node(page, 'rst').getByRole('switch');
  await reset.click();
  await goToTick(page, 4);
  await reset.click();
  await runFlatOut(page);
  const ticks = async (): Promise<number> => Number((await tick(page).innerText()).replaceAll(',', ''));
  await expect.poll(ticks).toBeGreaterThan(100_000);
  await page.getByRole('button', { name: 'Pause', exact: true }).click();
  await expect(page.getByRole('button', { name: 'Run', exact: true })).toBeVisible();

  await find(page, 'cpuregs op:RAM');
  const words = inspector(page).getByTestId(/^cells-\d+$/);
  const registers = async (): Promise<string> => (await words.allInnerTexts()).join(' ');
  await expect.poll(registers).toMatch(/[1-9a-f]/i);
  const [paused, held] = [await ticks(), await registers()];
  for (let back = 1; back <= 40; back++) {
    await page.getByRole('button', { name: 'Step back' }).click();
    await expect.poll(ticks).toBe(paused - back);
  }
  await expect.poll(registers).not.toBe(held);
  await goToTick(page, paused);
  await expect.poll(registers).toBe(held);
});

test('Verilog opens with its modules as subcircuits, and Save asks for a project', async ({ app, page }) => {
  const file = await app.copy(`${CIRCUITS}/hierarchy/design.v`);
  await app.start({ file });
  await settled(page);
  await expectSound(page);
  await node(page, 'first').dblclick({ position: { x: 20, y: 6 } });
  await expect(whereAmI(page)).toContainText(/first|delay/);
  await expect(node(page, 'slots')).toBeVisible();

  const saved = await app.captureSave(() => page.keyboard.press('ControlOrMeta+S'));
  expect(saved.name).toBe('design.portloom');
  expect(await readFile(file, 'utf8')).toBe(await readFile(`${CIRCUITS}/hierarchy/design.v`, 'utf8'));
});

test('dropped Verilog opens, or says where it is wrong', async ({ app, page }) => {
  await app.start();
  await app.dropFile(`${CIRCUITS}/accumulator/design.v`);
  await settled(page);
  await expect(whereAmI(page)).toHaveText('top');
  await app.dropFile({ name: 'half done.v', bytes: 'module top;\n  wire = ;\nendmodule\n' });
  await expect(page.getByText('half done.v:2: syntax error')).toBeVisible();
});

test('Reload from disk picks up a changed submodule, and shows what Yosys warns of', async ({ app, page }) => {
  const source = (text: string) => new TextEncoder().encode(text);
  const file = await app.copy({ name: 'top.v', bytes: source('module top(output y); part p(y); endmodule') });
  const part = join(dirname(file), 'part.v');
  await writeFile(part, 'module part(output y); assign y = 1; endmodule');
  await app.start({ file });
  await settled(page);
  await expectSound(page);
  await writeFile(part, 'module part(output y); assign y = typo; endmodule');
  await page.getByRole('menuitem', { name: 'File' }).click();
  await page.getByRole('menuitem', { name: 'Reload from disk' }).click();
  await expect(page.getByText(/typo' is implicitly declared/)).toBeVisible();
});
