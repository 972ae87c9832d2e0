import { expect, test } from './testing/app.ts';
import { dragFromPalette, node, port, press, settled, wireByDrag } from './testing/canvas.ts';
import { expectSound, inspector, newProgram, problems, setField, whereAmI } from './testing/window.ts';

test('an array comprehension is sized, filled with qubits, and left again', async ({ app, page }) => {
  await app.start();
  await newProgram(page);
  await dragFromPalette(page, 'Array comprehension', { x: 250, y: 250 });
  await setField(page, 'size', '3');
  await expect(inspector(page).getByTestId('signature')).toContainText('Array<3>(I64)');

  await inspector(page).getByRole('button', { name: 'Edit the body' }).click();
  await expect(whereAmI(page)).toHaveText('Each element');
  await settled(page);
  const alloc = await dragFromPalette(page, 'QAlloc', { x: 300, y: 400 });
  await wireByDrag(
    port(alloc, 'output', 0).or(port(alloc, 'output', 'qubit')),
    port(node(page, 'Output'), 'input', 'element'),
  );

  await press(page, 'Alt+ArrowUp');
  await expect(inspector(page).getByTestId('signature')).toContainText('Array<3>(Q)');
  await expect(problems(page)).toContainText('Array<3>(Q)');
  await expect(page.getByTestId('error-count')).toHaveText('1');
  await press(page, 'Delete');
  await expectSound(page);
});
