/** Making regions, moving nodes over their borders, and changing their ports. */

import { expect, test } from './testing/app.ts';
import {
  areaOf,
  canvas,
  dragBetween,
  dragFromPalette,
  dragTo,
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
import { expectSound, inspector, newProgram, problems, selectNode, setField, whereAmI } from './testing/window.ts';

test.beforeEach(async ({ app, page }) => {
  await app.start();
  await newProgram(page);
});

test('Ctrl+G groups and Ctrl+Shift+G ungroups', async ({ page }) => {
  const [, h] = await threeInARow(page);
  const home = await areaOf(h);
  await h.click();
  await press(page, 'Mod+G');
  await expect(wires(page, /from (QAlloc .* to DFG|DFG .* to QFree)/)).toHaveCount(2);
  await press(page, 'Enter');
  await expect(node(page)).toHaveText([/Input/, /Output/, 'H']);
  await press(page, 'Alt+ArrowUp');
  await press(page, 'Mod+Shift+G');
  await expect(wires(page, /from (QAlloc .* to H|H .* to QFree)/)).toHaveCount(2);
  expect(await areaOf(h)).toEqual(home);
  await expectSound(page);
});

test('a node dragged into a region gives it ports, and dragged out takes them away', async ({ page }) => {
  const [, h] = await threeInARow(page);
  const region = await dragFromPalette(page, 'Nested graph', { x: 200, y: 380 });
  const inside = await middleOf(region);
  await dragBetween(page, await gripOf(h), inside);
  await expect(page.getByRole('tooltip')).toHaveText('Move into DFG');
  await page.mouse.up();
  await expect(wires(page, /from (QAlloc .* to DFG|Input .* to H|H .* to Output|DFG .* to QFree)/)).toHaveCount(4);
  await expectSound(page);
  await settled(page);
  await dragTo(h, await onCanvas(page, { x: 320, y: 100 }));
  await expect(wires(page)).toHaveCount(2);
  await expect(region.locator('[data-port]')).toHaveCount(0);
  await expectSound(page);
});

test('a function’s ports are added, renamed, retyped and reordered, and its call follows', async ({ page }) => {
  const call = await dragFromPalette(page, 'Function', { x: 400, y: 200 });
  const button = (name) => inspector(page).getByRole('button', { name, exact: true });
  for (const _ of [0, 1]) await button('Add an input port').click();
  await setField(page, 'Name of input 0', 'target');
  await button('Choose the type of input 1').click();
  await page.getByRole('menuitem', { name: 'I64', exact: true }).click();
  await expect(port(call, 'input', 1)).toHaveAccessibleName('input 1, I64');
  await wireToNew(port(call, 'input', 'target'), { x: -150, y: 0 }, 'QAlloc');
  await selectNode(call);
  await button('Move input 1 up').click();
  await expect(port(call, 'input', 0)).toHaveAccessibleName('input 0, I64');
  await expect(wires(page, 'Wire from QAlloc output 0 to function1 input target')).toHaveCount(1);
  await setField(page, 'function name', 'prepare');

  await button('Go to prepare').click();
  await expect(inspector(page).getByTestId('signature')).toHaveText('I64, Q -> ()');
  await settled(page);
  await wireByDrag(port(node(page, 'Input'), 'output', 'target'), node(page, 'Output'));
  await expect(inspector(page).getByTestId('signature')).toHaveText('I64, Q -> Q');
  await button('Set as the entrypoint').click();
  await expect(page.getByRole('treeitem', { name: 'prepare' })).toContainText('entry');
  await button('Add metadata').click();
  await setField(page, 'New key', 'cost');
  await page.keyboard.type('{"gates": 18446744073709551615}\n');
  await expect(inspector(page).getByLabel('cost', { exact: true })).toHaveValue('{"gates": 18446744073709551615}');
  await canvas(page).click({ position: { x: 20, y: 20 } });
  await press(page, 'Shift+F12');
  await expect(page.getByRole('option')).toHaveText([/call prepare\s*main/]);
  await press(page, 'Enter');
  await expect(whereAmI(page)).toHaveText('main');
  await expect(port(call, 'output', 0)).toHaveAccessibleName('output 0, Q');
});

test('cases are added and removed, and share their ports', async ({ page }) => {
  const conditional = await dragFromPalette(page, 'Conditional', { x: 200, y: 60 });
  await inspector(page).getByRole('button', { name: 'Add an output port' }).click();
  await pickFromContext(page, await gripOf(conditional), 'Add a case');
  await expect(node(page, 'Case 2')).toBeVisible();
  await expect(port(node(page, 'Output'), 'input', 0)).toHaveCount(3);
  await inspector(page).getByRole('button', { name: 'Remove case 0' }).click();
  await expect(node(page, 'Case 2')).toHaveCount(0);
  await expect(port(conditional, 'input', 0)).toHaveAccessibleName('input 0, B');
});

test('a CFG gets a block and its branches', async ({ page }) => {
  await dragFromPalette(page, 'CFG', { x: 100, y: 60 });
  await pickFromContext(page, await gripOf(node(page, 'Entry')), 'Add a branch');
  await expect(problems(page)).toContainText([/Branch 1 .* leads nowhere/]);
  await settled(page);
  await node(page, 'CFG').click({ position: { x: 100, y: 8 } });
  await inspector(page).getByRole('button', { name: 'Add a block' }).click();
  await expect(node(page, 'Block 1')).toBeAttached();
  await press(page, 'Shift+1');
  await wireByDrag(port(node(page, 'Entry'), 'output', 1), port(node(page, 'Block 1'), 'input', 0));
  await wireByDrag(port(node(page, 'Block 1'), 'output', 0), port(node(page, 'Exit'), 'input', 0));
  await expect(wires(page, /to (Block 1|Exit)/)).toHaveCount(3);
  await expectSound(page);
});
