import { readFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from './testing/app.ts';
import { canvas, dragFromPalette, face, node, port, settled, wireByDrag, wires } from './testing/canvas.ts';
import {
  dirtyMark,
  inspector,
  newCircuit,
  openExample,
  pickFromMenu,
  problems,
  selectNode,
  setField,
} from './testing/window.ts';

test.use({ viewport: { width: 1600, height: 900 } });

/** A counter that addresses a memory: while the switch is on, each address is stored at itself and read a tick later. */
async function drawCounter(page: Page) {
  const drop = (name: string, x: number, y: number) => dragFromPalette(page, name, { x, y });
  const parts = {
    constant: await drop('Constant', 60, 120),
    adder: await drop('Adder', 220, 90),
    register: await drop('Register', 400, 90),
    splitter: await drop('Splitter', 580, 90),
    toggle: await drop('Switch', 380, 360),
    memory: await drop('Memory', 740, 260),
    led: await drop('LED', 960, 260),
  };
  const { constant, adder, register, splitter, toggle, memory, led } = parts;
  for (const [from, output, to, input] of [
    [constant, 'out', adder, 'b'],
    [register, 'out', adder, 'a'],
    [adder, 'sum', register, 'in'],
    [constant, 'out', register, 'load'],
    [register, 'out', splitter, 'in'],
    [splitter, 'out0', memory, 'read_address'],
    [toggle, 'out', memory, 'write'],
    [adder, 'sum', memory, 'write_address'],
    [splitter, 'out1', memory, 'write_value'],
    [memory, 'out', led, 'in'],
  ] as const) {
    await wireByDrag(port(from, 'output', output), port(to, 'input', input));
  }
  await expect(wires(page)).toHaveCount(10);
  return parts;
}

test('a counter addressing a memory is drawn, stepped, saved, opened again and exported', async ({ app, page }) => {
  test.slow();
  await app.start();
  await newCircuit(page);
  const { register, toggle, memory, led } = await drawCounter(page);
  await expect(page.getByText('No problems.')).toBeVisible();

  await test.step('all of it is undone and redone', async () => {
    for (let step = 0; step < 17; step++) await page.keyboard.press('ControlOrMeta+Z');
    await expect(node(page)).toHaveCount(0);
    await expect(dirtyMark(page)).toBeHidden();
    for (let step = 0; step < 17; step++)
      await page.keyboard.press(step % 2 ? 'ControlOrMeta+Y' : 'ControlOrMeta+Shift+Z');
    await expect(node(page)).toHaveCount(7);
    await expect(wires(page)).toHaveCount(10);
  });

  await test.step('each tick shows what the contract’s tick gives', async () => {
    await selectNode(memory);
    const cells = new Array(256).fill(0);
    let [count, writing] = [0, false];
    for (let tick = 0; tick < 9; tick++) {
      if (tick === 2 || tick === 6) {
        await toggle.getByRole('switch', { name: 'bit 0' }).click();
        writing = !writing;
        await selectNode(memory);
      }
      await expect(page.getByTestId('tick')).toHaveText(`${tick}`);
      await expect(face(led)).toHaveAttribute('data-value', `${cells[count]}`);
      await expect(inspector(page).locator('.port-value')).toHaveText(
        [count, Number(writing), count + 1, count, cells[count]].map(String),
      );
      await expect(inspector(page).getByTestId(`cells-${count + 1}`)).toHaveText('00');
      await page.getByRole('button', { name: 'Step', exact: true }).click();
      if (writing) cells[count + 1] = count;
      count++;
    }
    await expect(inspector(page).locator('.memory-cell.set')).toHaveText(['02', '03', '04', '05']);
    await selectNode(register);
    await expect(inspector(page).getByTestId('state-value')).toHaveText('9');
    await expect(canvas(page).getByTestId('wire-value').filter({ hasText: /^10$/ }).first()).toBeVisible();
  });

  await test.step('it runs, pauses and resets', async () => {
    await page.getByLabel('Speed').selectOption('Flat out');
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await expect(page.getByTestId('rate')).toHaveText(/Hz$/);
    await page.getByRole('button', { name: 'Pause' }).click();
    await expect(page.getByTestId('rate')).toBeHidden();
    const tick = Number((await page.getByTestId('tick').innerText()).replaceAll(',', ''));
    expect(tick).toBeGreaterThan(1000);
    await expect(inspector(page).getByTestId('state-value')).toHaveText(`${tick % 256}`);
    await page.getByRole('button', { name: 'Reset' }).click();
    await expect(inspector(page).getByTestId('state-value')).toHaveText('0');
  });

  await test.step('the project opens again unchanged', async () => {
    const first = await app.captureSave(() => page.keyboard.press('ControlOrMeta+S'));
    expect(first.name).toBe('Untitled.portloom');
    await expect(dirtyMark(page)).toBeHidden();
    await app.start({ file: first.path });
    await expect(node(page)).toHaveCount(7);
    await expect(wires(page)).toHaveCount(10);
    await expect(dirtyMark(page)).toBeHidden();
    const second = await app.captureSave(() => pickFromMenu(page, 'File', 'Save as…'));
    expect(second.bytes.toString()).toBe(first.bytes.toString());
  });

  await test.step('the diagram is exported', async () => {
    await pickFromMenu(page, 'File', 'Export a diagram…');
    const { name, bytes } = await app.captureSave(() => page.getByRole('button', { name: 'Export…' }).click());
    expect(name).toBe('Untitled.svg');
    const labels = await page.evaluate(
      (svg) =>
        [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text')].map(
          (text) => text.textContent,
        ),
      bytes.toString(),
    );
    expect(labels).toEqual(expect.arrayContaining(['Adder', 'Register', 'Memory', 'write_address', 'switch1']));
  });
});

test('a wire that cannot be is refused with the reason', async ({ app, page }) => {
  await app.start();
  await newCircuit(page);
  const adder = await dragFromPalette(page, 'Adder', { x: 200, y: 200 });
  await setField(page, 'width', '65');
  await expect(inspector(page).getByRole('alert')).toContainText('64');
  await setField(page, 'width', '4');
  const register = await dragFromPalette(page, 'Register', { x: 500, y: 200 });
  await wireByDrag(port(adder, 'output', 'sum'), port(register, 'input', 'in'));
  await expect(page.getByRole('alert').filter({ hasText: 'The widths differ' })).toContainText(/4 bits.*8 bits/);
  await expect(wires(page)).toHaveCount(0);
});

test('problems appear while editing, on the canvas and in the panel, and go when mended', async ({ app, page }) => {
  await app.start();
  await newCircuit(page);
  const adder = await dragFromPalette(page, 'Adder', { x: 300, y: 200 });
  await expect(problems(page)).toHaveText([/Adder.*0/]);
  await expect(page.getByTestId('warning-count')).toHaveText('1');

  await wireByDrag(port(adder, 'output', 'sum'), port(adder, 'input', 'a'));
  await expect(problems(page).first()).toContainText('loop');
  await expect(adder).toHaveAttribute('data-severity', 'error');
  await expect(page.getByRole('button', { name: 'Step', exact: true })).toBeDisabled();
  await page.keyboard.press('Escape');
  await problems(page).first().click();
  await expect(inspector(page).getByRole('heading', { name: 'Adder' })).toBeVisible();

  await page.keyboard.press('ControlOrMeta+Z');
  await expect(page.getByTestId('error-count')).toHaveText('0');
  await expect(page.getByRole('button', { name: 'Step', exact: true })).toBeEnabled();
  await page.keyboard.press('Delete');
  await expect(page.getByText('No problems.')).toBeVisible();
});

test('a file that cannot be read is refused by name, and the open document is untouched', async ({ app, page }) => {
  await app.start();
  await newCircuit(page);
  await dragFromPalette(page, 'Adder', { x: 300, y: 200 });
  const program = await readFile('assets/examples/teleportation.hugr');
  for (const [name, bytes, cause] of [
    ['empty.hugr', '', /empty/],
    ['cut.hugr', program.subarray(0, program.length / 2), /cut short/],
    ['picture.hugr', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), /PNG/],
    ['ci.yaml', 'name: CI\non: push\n', /YAML of another kind/],
  ] as const) {
    await app.dropFile({ name, bytes });
    const dialog = page.getByRole('alertdialog', { name: `Cannot open ${name}` });
    await expect(dialog).toContainText(cause);
    await page.keyboard.press('Enter');
    await expect(dialog).toBeHidden();
  }
  await app.dropFile({ name: 'good.hugr', bytes: program });
  await expect(page.getByRole('heading', { name: 'good.hugr' })).toBeVisible();
  await page.getByRole('button', { name: 'Untitled', exact: true }).click();
  await expect(node(page)).toHaveText([/Adder/]);
  await expect(dirtyMark(page)).toBeVisible();
});

test('Save writes back to the file that was opened, text still being typed included', async ({ app, page }) => {
  const file = await app.copy('assets/examples/counter.portloom');
  await app.start({ file });
  await selectNode(node(page, 'Memory'));
  await inspector(page).getByLabel('name').click();
  await page.keyboard.type('log <&>');
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFile(file, 'utf8')).toContain('"log <&>"');
  await expect(dirtyMark(page)).toBeHidden();
  await expect(node(page, 'log <&>')).toBeVisible();
});

test('a worker that dies is replaced, and checking carries on', async ({ app, page }) => {
  await app.start();
  await newCircuit(page);
  await dragFromPalette(page, 'Adder', { x: 300, y: 200 });
  const engine = page.workers().find((worker) => worker.url().includes('engine'));
  await Promise.all([
    page.waitForEvent('worker'),
    engine.evaluate(() => void setTimeout(() => reportError(new Error('killed')))),
  ]);
  await dragFromPalette(page, 'LED', { x: 500, y: 200 });
  await expect(problems(page)).toHaveCount(2);
  await page.keyboard.press('F10');
  await expect(page.getByTestId('tick')).toHaveText('1');
});

for (const theme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the ${theme} theme`, async ({ app, page }) => {
    test.slow();
    const serious = async () => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => [id, nodes.map(({ html }) => html)]);
    };
    await page.emulateMedia({ colorScheme: theme });
    await app.start();
    await expect(page.locator('html')).toHaveAttribute('data-theme', theme);
    expect(await serious()).toEqual([]);
    await openExample(page, 'Counter and memory');
    await selectNode(node(page, 'Memory'));
    await settled(page);
    expect(await serious()).toEqual([]);
  });
}
