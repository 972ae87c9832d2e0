import { expect, test } from './testing/app.ts';
import { dragFromPalette, face, middleOf, node, port, settled, wireByDrag } from './testing/canvas.ts';
import { goToTick, runFlatOut, showPanel, stopped, tick } from './testing/debugger.ts';
import { dirtyMark, inspector, newCircuit, openExample, pickFromMenu, selectNode } from './testing/window.ts';

test.use({ viewport: { width: 1600, height: 1000 } });

test('a run stops at a breakpoint, steps back, and shows a memory inside a subcircuit', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'A computer from parts');
  await selectNode(node(page, 'pc'));
  await page.keyboard.press('F9');
  await page.getByLabel('When to break on').selectOption('equals');
  await page.getByRole('list', { name: 'Breakpoints' }).getByLabel('Value').fill('7');
  await page.keyboard.press('Enter');
  await runFlatOut(page);
  await stopped(page);
  // One instruction to start, seven for each of 20 characters, and six more up to address 7.
  await expect(tick(page)).toHaveText('147');
  await expect(node(page, 'Terminal')).toContainText('Hello, world! Round');

  await node(page, 'Data').dblclick({ position: { x: 20, y: 6 } });
  await settled(page);
  await selectNode(node(page, 'RAM'));
  const round = inspector(page).getByTestId('cells-1');
  await expect(round).toHaveText('01');
  await page.getByRole('button', { name: 'Step back' }).click();
  await expect(tick(page)).toHaveText('146');
  await expect(round).toHaveText('00');
  await expect(round).toHaveAttribute('data-changed');
  await inspector(page).getByLabel('Show cells in').selectOption('text');
  await expect(inspector(page).getByTestId('cells-16')).toHaveText('H');

  await inspector(page).getByTestId('cells-16').click();
  await page.keyboard.type('J');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Alt+ArrowUp');
  await page.getByLabel('Enable the breakpoint').uncheck();
  await goToTick(page, 300);
  await expect(node(page, 'Terminal')).toContainText('Jello, world!');
  await expect(dirtyMark(page)).toBeHidden();
});

test('a line of a program takes a breakpoint, and the state is kept with the project', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'Two CPUs that talk');
  const program = await showPanel(page, 'Program');
  await program.locator('.line-numbers').getByText('6', { exact: true }).click();
  await expect(program.locator('.program-stop')).toHaveCount(1);
  await runFlatOut(page);
  await stopped(page);
  await expect(face(node(page, 'guess'))).toHaveAttribute('data-value', '128');
  const [mark, line] = [program.locator('.program-present'), program.locator('.view-line', { hasText: '# ask' })];
  expect((await middleOf(mark)).y).toBe((await middleOf(line)).y);
  await runFlatOut(page);
  await expect(program.getByTestId('register-acc')).toHaveText('192');

  const reached = await tick(page).innerText();
  await pickFromMenu(page, 'Run', 'Keep this state in the project');
  await expect(dirtyMark(page)).toBeVisible();
  const saved = await app.captureSave(() => page.keyboard.press('ControlOrMeta+S'));
  await app.start({ file: saved.path });
  await expect(tick(page)).toHaveText(reached);
  await expect(face(node(page, 'guess'))).toHaveAttribute('data-value', '192');
  await goToTick(page, 200);
  await expect(face(node(page, 'found'))).toHaveAttribute('data-value', '173');
});

test('the waveform moves the window, outlasts an edit and is exported', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'Fibonacci');
  await goToTick(page, 20);
  await selectNode(node(page, 'sum'));
  await page.keyboard.press('W');
  const panel = page.getByRole('tabpanel', { name: 'Waveform' });
  const traces = panel.getByRole('list', { name: 'Traces' }).getByRole('listitem');
  await expect(traces).toHaveText([/fibonacci.*6765/, /sum.*17710/]);
  const { width } = await panel.locator('canvas').boundingBox();
  const span = Number(await panel.locator('canvas').getAttribute('data-span'));
  expect(width / span).toBeGreaterThanOrEqual(28);
  await panel.locator('canvas').click({ position: { x: (width / span) * 10.5, y: 30 } });
  await expect(tick(page)).toHaveText('10');
  await expect(face(node(page, 'fibonacci'))).toHaveAttribute('data-value', '55');

  const exported = async (item) => {
    await panel.getByRole('button', { name: 'Export' }).click();
    return (await app.captureSave(() => page.getByRole('menuitem', { name: item }).click())).bytes.toString();
  };
  expect((await exported('CSV')).split('\n').slice(7, 9)).toEqual(['6,8,20', '7,13,33']);
  expect(await exported('VCD')).toMatch(/\$var wire 32 \S+ fibonacci.*#20\n/s);

  await dragFromPalette(page, 'Counter', { x: 100, y: 60 });
  await expect(tick(page)).toHaveText('10');
  await expect(traces).toHaveText([/fibonacci.*55/, /sum.*143/]);
});

test('a ROM loads an image, refuses a bad one and saves its words', async ({ app, page }) => {
  await app.start();
  await newCircuit(page);
  await dragFromPalette(page, 'ROM', { x: 300, y: 200 });
  const load = (file) =>
    app.chooseFile(file, async () => {
      await inspector(page).getByRole('button', { name: 'Load' }).click();
      await page.getByRole('menuitem', { name: 'An image' }).click();
    });
  await load({ name: 'rom.hex', bytes: 'v2.0 raw\n2*1f 80\n' });
  await expect(inspector(page).locator('.memory-cell.set')).toHaveText(['1F', '1F', '80']);
  await load({ name: 'big.hex', bytes: 'v2.0 raw\n300*1\n' });
  await expect(page.getByRole('alertdialog', { name: 'Cannot load big.hex' })).toContainText('ends at 255');
  await page.keyboard.press('Enter');
  await inspector(page).getByRole('button', { name: 'Save as' }).click();
  const saved = await app.captureSave(() => page.getByRole('menuitem', { name: 'Intel' }).click());
  expect(saved.bytes.toString()).toMatch(/^:\w\w0000001F1F80/);
});

test('a ROM follows its file', async ({ app, page }) => {
  await app.start();
  await newCircuit(page);
  await dragFromPalette(page, 'ROM', { x: 300, y: 200 });
  // The dialog is played, but the handle is a real one, into the browser's private file system.
  const write = (text) =>
    page.evaluate(async (words) => {
      const handle = await (await navigator.storage.getDirectory()).getFileHandle('rom.hex', { create: true });
      const stream = await handle.createWritable();
      await stream.write(`v2.0 raw\n${words}\n`);
      await stream.close();
      Object.assign(window, { showOpenFilePicker: async () => [handle], showSaveFilePicker: async () => handle });
    }, text);
  await write('1 2');
  await inspector(page).getByRole('button', { name: 'Load' }).click();
  await page.getByRole('menuitem', { name: 'An image' }).click();
  await expect(inspector(page).locator('.memory-cell.set')).toHaveText(['01', '02']);
  await write('7 8 9');
  await expect(inspector(page).locator('.memory-cell.set')).toHaveText(['07', '08', '09']);
});

test('a keyboard and a button drive a terminal', async ({ app, page }) => {
  await app.start();
  await newCircuit(page);
  const keyboard = await dragFromPalette(page, 'Keyboard', { x: 200, y: 120 });
  const button = await dragFromPalette(page, 'Button', { x: 100, y: 320 });
  const terminal = await dragFromPalette(page, 'Terminal', { x: 600, y: 200 });
  await wireByDrag(port(keyboard, 'output', 'key'), port(terminal, 'input', 'character'));
  await wireByDrag(port(button, 'output', 'out'), port(terminal, 'input', 'write'));
  await wireByDrag(port(button, 'output', 'out'), port(keyboard, 'input', 'take'));
  await keyboard.getByRole('textbox').pressSequentially('<r>');
  for (const ticks of [2, 4, 6]) {
    await button.getByRole('button').click();
    await page.keyboard.press('F10');
    await page.keyboard.press('F10');
    await expect(tick(page)).toHaveText(`${ticks}`);
  }
  await expect(terminal).toContainText('<r>');
});
