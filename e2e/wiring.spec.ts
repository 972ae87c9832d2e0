/** Adding nodes and working with wires. */

import { expect, test } from './testing/app.ts';
import {
  added,
  canvas,
  dragBetween,
  dragFromPalette,
  dragTo,
  dropFromPalette,
  gripOf,
  middleOf,
  node,
  onCanvas,
  pickFromContext,
  port,
  press,
  settled,
  threeInARow,
  wireByDrag,
  wires,
  wireToNew,
} from './testing/canvas.ts';
import { expectSound, inspector, newProgram, problems, selectNode, setField } from './testing/window.ts';

test.beforeEach(async ({ app, page }) => {
  await app.start();
  await newProgram(page);
});

test('a double-click searches, and a dropped wire searches among what fits', async ({ page }) => {
  await canvas(page).dblclick({ position: { x: 150, y: 150 } });
  await page.keyboard.type('qallo');
  const alloc = await added(page, () => page.keyboard.press('Enter'));
  const start = await middleOf(port(alloc, 'output', 0));
  await dragBetween(page, start, { x: start.x + 150, y: start.y + 80 });
  await page.mouse.up();
  await page.keyboard.type('iadd');
  await expect(page.getByRole('dialog')).toContainText('Nothing that fits here matches.');
  await page.getByRole('dialog').getByRole('combobox').fill('noop');
  const noop = await added(page, () => page.keyboard.press('Enter'));
  await expect(wires(page, 'Wire from QAlloc output 0 to Noop input 0')).toHaveCount(1);
  await expect(port(noop, 'output', 0)).toHaveAccessibleName('output 0, Q');
  await press(page, 'Mod+Z');
  await expect(node(page)).toHaveCount(1);
});

test('ports that fit light up, and an operation takes its type from its wire', async ({ page }) => {
  const [, h] = await threeInARow(page);
  const measure = await dragFromPalette(page, 'Measure', { x: 200, y: 400 });
  await canvas(page).dblclick({ position: { x: 500, y: 400 } });
  await page.keyboard.type('noop');
  const noop = await added(page, () => page.keyboard.press('Enter'));
  await dragBetween(page, await middleOf(port(measure, 'output', 'outcome')), await onCanvas(page, { x: 400, y: 500 }));
  await expect(page.getByTestId('lit-port')).toHaveCount(1);
  await expect(page.getByTestId('lit-port')).toHaveAttribute('data-node', await noop.getAttribute('data-node'));
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await wireByDrag(port(h, 'output', 0), port(noop, 'input', 0));
  await expect(port(noop, 'output', 0)).toHaveAccessibleName('output 0, Q');
});

test('a node dropped on a wire is spliced in, and Ctrl+Delete heals the wire', async ({ page }) => {
  const [, h, free] = await threeInARow(page);
  const x = await dragFromPalette(page, 'X', { x: 300, y: 400 });
  const end = await middleOf(port(free, 'input', 0));
  await dragTo(x, { x: end.x - 70, y: end.y - 13 });
  await expect(wires(page, /from (H .* to X|X .* to QFree)/)).toHaveCount(2);
  await press(page, 'Mod+Z');
  await expect(wires(page)).toHaveCount(2);
  await press(page, 'Mod+Y');
  await expectSound(page);
  const start = await middleOf(port(h, 'input', 0));
  await dropFromPalette(page, 'Z', { x: start.x - 60, y: start.y });
  await expect(wires(page, /from (QAlloc .* to Z|Z .* to H)/)).toHaveCount(2);
  await selectNode(h);
  await press(page, 'Mod+Delete');
  await expect(wires(page, /from Z .* to X/)).toHaveCount(1);
  await expectSound(page);
});

test('either end of a wire is moved, and Alt+click disconnects', async ({ page }) => {
  const [, h, free] = await threeInARow(page);
  const other = await dragFromPalette(page, 'Reset', { x: 480, y: 400 });
  await wireByDrag(port(free, 'input', 0), port(other, 'input', 0));
  await expect(wires(page, /from H .* to Reset/)).toHaveCount(1);
  await expect(wires(page)).toHaveCount(2);
  const fresh = await dragFromPalette(page, 'QAlloc', { x: 100, y: 400 });
  const start = await middleOf(port(h, 'output', 0));
  await dragBetween(page, { x: start.x + 16, y: start.y }, await middleOf(port(fresh, 'output', 0)));
  await page.mouse.up();
  await expect(wires(page, /from QAlloc .* to Reset/)).toHaveCount(1);
  await port(other, 'input', 0).click({ modifiers: ['Alt'] });
  await expect(wires(page)).toHaveCount(1);
  await dragBetween(page, await middleOf(port(h, 'input', 0)), await onCanvas(page, { x: 300, y: 80 }));
  await page.mouse.up();
  await expect(wires(page)).toHaveCount(0);
});

test('hovering lights the whole net, and an order edge is drawn', async ({ page }) => {
  const measure = await dragFromPalette(page, 'Measure', { x: 100, y: 200 });
  const first = await wireToNew(port(measure, 'output', 'outcome'), { x: 200, y: 0 }, 'Not');
  const second = await wireToNew(port(measure, 'output', 'outcome'), { x: 400, y: 150 }, 'Not');
  const end = await middleOf(port(first, 'input', 0));
  await page.mouse.move(end.x - 20, end.y);
  await expect(page.getByTestId('lit-net')).toHaveAttribute('data-wires', '2');
  await pickFromContext(page, await gripOf(first), 'Draw an order edge');
  await expect(canvas(page)).toHaveAttribute('data-wiring');
  await second.click();
  await expect(wires(page, 'Wire from Not output order to Not input order')).toHaveCount(1);
});

test('a constant takes its port’s type and is edited in a form that fits', async ({ page }) => {
  const rz = await dragFromPalette(page, 'Rz', { x: 400, y: 200 });
  const constant = await dragFromPalette(page, 'Constant', { x: 200, y: 300 });
  await inspector(page).getByRole('checkbox', { name: 'value' }).check();
  await expect(constant).toContainText('true');
  await setField(page, 'type', 'Option(Array<2>(I8))');
  await inspector(page).getByLabel('value', { exact: true }).selectOption('Some(Array<2>(I8))');
  await setField(page, 'field 0.1', '300');
  await expect(inspector(page).getByRole('alert')).toContainText('between -128 and 255');
  await setField(page, 'field 0.1', '0x10');
  await expect(constant).toContainText('Some([0, 16])');
  await wireByDrag(port(constant, 'output', 0), port(rz, 'input', 'angle'));
  await setField(page, 'half turns', '1/4');
  await expect(constant).toContainText('0.25');
});

test('problems are mended with a click', async ({ page }) => {
  await dragFromPalette(page, 'H', { x: 300, y: 200 });
  for (const name of ['Free the qubit', 'Allocate a qubit'])
    await problems(page).getByRole('button', { name, exact: true }).click();
  await expectSound(page);
  await expect(node(page)).toHaveCount(3);

  await press(page, 'Mod+Alt+N');
  const [button, adder] = [
    await dragFromPalette(page, 'Button', { x: 80, y: 200 }),
    await dragFromPalette(page, 'Adder', { x: 480, y: 200 }),
  ];
  await selectNode(button);
  await setField(page, 'width', '1');
  await settled(page);
  await wireByDrag(port(button, 'output', 'out'), port(adder, 'input', 'a'));
  await page.getByRole('alert').getByRole('button', { name: 'Insert a width adapter' }).click();
  await expect(node(page, 'Extender')).toBeVisible();
  await settled(page);
  await wireByDrag(port(adder, 'output', 'sum'), port(adder, 'input', 'b'));
  await problems(page).getByRole('button', { name: 'Put a register on the loop', exact: true }).click();
  await expectSound(page);
});
