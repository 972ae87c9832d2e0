import { readFile } from 'node:fs/promises';
import { unwrap } from '../shared/base/result.ts';
import { readDocument } from '../shared/formats/read.ts';
import { standardRegistry } from '../shared/hugr/std/registry.ts';
import { expect, test } from './testing/app.ts';
import { dragFromPalette, port, settled, wires } from './testing/canvas.ts';
import { setField } from './testing/window.ts';

test('a wire that went with its port comes back on undo, in the editor and in a field', async ({ app, page }) => {
  await app.start({ file: await app.copy('assets/examples/stack.portloom') });
  await settled(page);
  await expect(wires(page)).toHaveCount(5);
  await page.getByRole('tab', { name: 'Extensions' }).click();
  await expect(page.locator('.monaco-editor .view-lines')).toContainText('my.parts');
  await page.locator('.monaco-editor .view-lines').click();
  await page.keyboard.press('ControlOrMeta+A');
  const [{ text }] = unwrap(
    readDocument(await readFile('assets/examples/stack.portloom'), { name: 'stack', builtins: standardRegistry() }),
  ).document.sources;
  await page.evaluate(
    (pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      document.activeElement?.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    text.replace(', [empty, Bits<1>]', '').replace(/^ *empty:.*\n/m, ''),
  );
  await expect(wires(page)).toHaveCount(4);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(wires(page)).toHaveCount(5);

  const splitter = await dragFromPalette(page, 'Splitter', { x: 80, y: 40 });
  await setField(page, 'count', '3');
  await expect(port(splitter, 'output', 'out2')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(port(splitter, 'output', 'out2')).toBeHidden();
});
