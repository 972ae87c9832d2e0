/** Reading what a compiler wrote. */

import { readFileSync } from 'node:fs';
import { Document, moduleOf } from '../shared/document/document.ts';
import { prepareFormats } from '../shared/formats/read.ts';
import { open } from '../shared/formats/testing/documents.ts';
import { writeDocument } from '../shared/formats/write.ts';
import { renumbered } from '../shared/hugr/copy.ts';
import { expect, test } from './testing/app.ts';
import { canvas, node, press, selected, settled, viewOf } from './testing/canvas.ts';
import { dirtyMark, expectSound, find, inspector } from './testing/window.ts';

await prepareFormats();

const GUPPY = '../shared/corpus/hugr/guppy';

test('find leads into closed regions, and a qubit is traced through them', async ({ app, page }) => {
  await app.start({ file: await app.copy(`${GUPPY}/teleportation.hugr`) });
  await settled(page);
  await find(page, 'op:CX');
  await expect(selected(page)).toHaveAttribute('data-title', 'CX');
  const first = await selected(page).getAttribute('data-node');
  await press(page, 'F3');
  await expect(selected(page)).not.toHaveAttribute('data-node', first);
  await find(page, first);
  await expect(selected(page)).toHaveAttribute('data-node', first);
  await find(page, 'op:Rx');
  await press(page, 'T');
  const bar = page.getByRole('group', { name: 'Trace' });
  await expect(bar).toContainText(/Tracing \d+ wires in \d+ regions/);
  await expect(page.getByTestId('trace')).not.toHaveAttribute('data-wires', '0');
  await press(page, 'Escape');
  await bar.getByRole('button', { name: 'Next operation' }).click();
  await expect(selected(page)).toHaveAttribute('data-title', 'QAlloc');
  await bar.getByRole('button', { name: 'Previous operation' }).click();
  await expect(selected(page)).toHaveAttribute('data-title', /Measure|QFree/);
});

test('tuples are folded away on request', async ({ app, page }) => {
  await app.start({ file: await app.copy(`${GUPPY}/structs.hugr`) });
  await settled(page);
  await find(page, 'UnpackTuple');
  await press(page, 'Shift+1');
  const tuples = node(page).filter({ hasText: /^(Make|Unpack)Tuple/ });
  const count = await tuples.count();
  await page.getByRole('button', { name: 'Fold tuples' }).click();
  await expect.poll(() => tuples.count()).toBeLessThan(count);
  await press(page, 'Shift+T');
  await expect(tuples).toHaveCount(count);
  await expect(dirtyMark(page)).toHaveCount(0);
  await press(page, 'Shift+T');
  await page.getByRole('treeitem', { name: 'structs.main' }).click();
  await canvas(page).click({ position: { x: 5, y: 5 } });
  for (const keys of ['Mod+A', 'Mod+X', 'Mod+V', 'Mod+G']) await press(page, keys);
  await expect(node(page)).toHaveText([/DFG/]);
  await expectSound(page);
});

test('a node shows its source line, from a file beside the program or one that is pointed out', async ({
  app,
  page,
}) => {
  const source = {
    name: 'loops.py',
    bytes: Array.from({ length: 200 }, (_, at) => `    text of ${at + 1}`).join('\n'),
  };
  const file = await app.copy(`${GUPPY}/loops.hugr`);
  const line = inspector(page).getByTestId('source').locator('[aria-current]');
  await app.start({ file });
  await expect(inspector(page)).toContainText('loops.py:21');
  await app.chooseFile({ ...source, name: 'elsewhere.py' }, () =>
    page.getByRole('button', { name: 'Locate the file…' }).click(),
  );
  await expect(line).toHaveText('21text of 21');
  await app.copy(source);
  await app.start({ file });
  await settled(page);
  await find(page, 'op:Call');
  await expect(line).toHaveText(/^(\d+)text of \1$/);
});

test('a program that is compiled again keeps the region in view, though its nodes have other numbers', async ({
  app,
  page,
}) => {
  const file = await app.copy(`${GUPPY}/teleportation.hugr`);
  await app.start({ file });
  await settled(page);
  await find(page, 'op:X');
  const [region, view] = [await page.getByRole('navigation', { name: 'Regions' }).innerText(), await viewOf(page)];
  await app.copy({ name: 'teleportation.hugr', bytes: renumberedBytes(file) });
  await expect(page.getByText('because it changed on disk')).toBeVisible();
  await settled(page);
  expect([await page.getByRole('navigation', { name: 'Regions' }).innerText(), await viewOf(page)]).toEqual([
    region,
    view,
  ]);
  await expect(selected(page)).toHaveAttribute('data-title', 'X');
});

function renumberedBytes(file) {
  const { modules, embedded, builtins } = open(readFileSync(file));
  const document = new Document({ modules: [moduleOf(renumbered(modules[0].hugr).hugr)], embedded }, builtins);
  return writeDocument(document, { kind: 'envelope', format: 'json', compressed: false }).value.bytes;
}
