import { expect, test } from './testing/app.ts';
import { dragFromPalette, face, node, port, settled, wireByDrag } from './testing/canvas.ts';
import { goToTick, showPanel, tick } from './testing/debugger.ts';
import { squiggles, typeLines } from './testing/monaco.ts';
import { dirtyMark, inspector, openExample, pickFromMenu, selectNode, setField } from './testing/window.ts';

test.use({ viewport: { width: 1600, height: 1000 } });

const result = (page) => page.getByRole('region', { name: 'Result' });

test('a puzzle is solved by dragging, wiring and programming, and its best score is kept', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'Hailstone');
  await expect(result(page).getByRole('status')).toHaveText('Not solved yet');
  await expect(page.getByRole('region', { name: 'Palette' }).getByRole('button', { name: 'Adder' })).toBeHidden();
  const cpu = await dragFromPalette(page, 'CPU', { x: 480, y: 160 });
  await wireByDrag(port(node(page, 'n'), 'output', 'out'), port(cpu, 'input', 'in0'));
  await wireByDrag(port(cpu, 'output', 'out0'), port(node(page, 'next'), 'input', 'in'));

  await cpu.dblclick({ position: { x: 20, y: 6 } });
  const program = page.getByRole('tabpanel', { name: 'Program' });
  await expect(program.getByLabel('Program of CPU')).toBeFocused();
  await page.keyboard.type('mov in0 acx ');
  await expect(squiggles(page)).toHaveCount(1);
  await expect(program.getByRole('button', { name: /Line 1/ })).toContainText('acc');
  for (const _ of 'cx ') await page.keyboard.press('Backspace');
  await page.keyboard.press('Control+Space');
  await expect(page.locator('.suggest-widget .focused')).toContainText('acc');
  await page.keyboard.press('Tab');
  await typeLines(page, ['and 1', 'teq acc 0', 'mov in0 acc', '+ shr 1', '- mul 3', 'mov acc out0']);

  await showPanel(page, 'Puzzle');
  await result(page).getByRole('button', { name: 'Tick 39, next: expected 10, got 9' }).click();
  await expect(tick(page)).toHaveText('39');
  await expect(face(node(page, 'n'))).toHaveAttribute('data-value', '3');

  await showPanel(page, 'Program');
  await program.getByText('mul', { exact: true }).click();
  await page.keyboard.press('End');
  await typeLines(page, ['- add 1']);
  await showPanel(page, 'Puzzle');
  await expect(result(page).getByRole('status')).toHaveText('Solved');
  await expect(result(page).getByRole('row', { name: 'Now' }).getByRole('cell')).toHaveText(['1', '8', /^\d+$/]);

  await app.captureSave(() => page.keyboard.press('ControlOrMeta+S'));
  await result(page).getByRole('button', { name: 'Next puzzle' }).click();
  await expect(page.getByRole('heading', { name: 'Common divisor' })).toBeVisible();
  await app.start();
  await expect(page.getByRole('button', { name: 'Hailstone' }).filter({ hasText: 'devices 1, lines 8' })).toBeVisible();
});

test('a puzzle keeps its ports', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'Add three');
  await selectNode(node(page, 'sum'));
  await page.keyboard.press('Delete');
  await expect(page.getByRole('alert').filter({ hasText: 'is fixed' })).toContainText('"sum"');
  await expect(node(page, 'sum')).toBeVisible();
  await expect(dirtyMark(page)).toBeHidden();
});

test('a subcircuit is made once and used twice', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'Add three');
  const first = await dragFromPalette(page, 'New subcircuit', { x: 380, y: 140 });
  await first.dblclick({ position: { x: 20, y: 6 } });
  await settled(page);
  await setField(page, 'circuit name', 'Plus');
  await inspector(page).getByRole('button', { name: 'Add an input port' }).click();
  await settled(page);
  const adder = await dragFromPalette(page, 'Adder', { x: 480, y: 120 });
  await wireByDrag(port(node(page, 'Input'), 'output', 'in'), port(adder, 'input', 'a'));
  await wireByDrag(port(node(page, 'Input'), 'output', 'in2'), port(adder, 'input', 'b'));
  await wireByDrag(port(adder, 'output', 'sum'), port(node(page, 'Output'), 'input', 'out'));
  await page.keyboard.press('Alt+ArrowUp');
  await settled(page);
  const second = await dragFromPalette(page, 'Plus', { x: 600, y: 380 });
  await wireByDrag(port(node(page, 'a'), 'output', 'out'), port(first, 'input', 'in'));
  await wireByDrag(port(node(page, 'b'), 'output', 'out'), port(first, 'input', 'in2'));
  await wireByDrag(port(first, 'output', 'out'), port(second, 'input', 'in'));
  await wireByDrag(port(node(page, 'c'), 'output', 'out'), port(second, 'input', 'in2'));
  await wireByDrag(port(second, 'output', 'out'), port(node(page, 'sum'), 'input', 'in'));
  await expect(result(page).getByRole('status')).toHaveText('Solved');
  await expect(result(page).getByRole('row', { name: 'Now' }).getByRole('cell')).toHaveText(['2', '0', '0']);
});

test('tests are recorded, edited and imported, and make a puzzle', async ({ app, page }) => {
  await app.start();
  await openExample(page, 'Fibonacci');
  await goToTick(page, 5);
  const tests = await showPanel(page, 'Tests');
  const add = async (how) => {
    await tests.getByRole('button', { name: 'New test' }).click();
    await page.getByRole('menuitem', { name: how }).click();
  };
  await add('Record');
  await expect(tests.getByRole('status')).toHaveText('Passed, 6 values.');
  await tests.getByLabel('fibonacci in tick 3').fill('0x7');
  await page.keyboard.press('Enter');
  await tests.getByRole('button', { name: 'got 2', exact: true }).click();
  await expect(tick(page)).toHaveText('3');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(tests.getByRole('status')).toHaveText('Passed, 6 values.');

  await selectNode(node(page, 'fibonacci'));
  await setField(page, 'name', 'rabbits');
  await expect(tests.getByLabel('rabbits in tick 3')).toHaveValue('2');
  await tests.getByLabel('rabbits in tick 5').evaluate((cell) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', '5\r\n8\r\n13\r\n');
    cell.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await expect(tests.getByRole('status')).toHaveText('Passed, 8 values.');

  const bytes = Buffer.from('\ufeffMy sheet\r\nTick;Rabbits\r\n0;0\r\n\r\n1; 1\r\n', 'utf16le');
  await app.chooseFile({ name: 'sheet.csv', bytes }, () => add('Import'));
  await expect(tests.getByRole('status')).toHaveText('Passed, 2 values.');

  const puzzle = await showPanel(page, 'Puzzle');
  await puzzle.getByRole('button', { name: 'Make this a puzzle' }).click();
  await puzzle.getByLabel('Title').fill('Rabbits <b>');
  await puzzle.getByLabel('Brief').fill('Count them.');
  await showPanel(page, 'Tests');
  await showPanel(page, 'Puzzle');
  await puzzle.getByRole('button', { name: 'Edit the puzzle' }).click();
  await expect(puzzle.getByLabel('Brief')).toHaveValue('Count them.');
  await puzzle.getByRole('button', { name: 'Only those in use' }).click();
  await expect(puzzle.getByLabel('Adder', { exact: true })).toBeChecked();
  await expect(puzzle.getByLabel('ALU')).not.toBeChecked();
  await puzzle.getByLabel('ALU').check();
  await puzzle.getByLabel('ALU').uncheck();
  await puzzle.getByRole('button', { name: 'Done' }).click();
  const saved = await app.captureSave(() => pickFromMenu(page, 'File', 'Save as…'));
  await app.start({ file: saved.path });
  await expect(page.getByRole('heading', { name: 'Rabbits <b>' })).toBeVisible();
  await expect(result(page).getByRole('status')).toHaveText('Solved');
  await expect(page.getByRole('region', { name: 'Palette' }).getByRole('button', { name: 'ALU' })).toBeHidden();
});
