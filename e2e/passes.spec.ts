/** The Rewrite menu's passes. */

import type { Locator, Page } from '@playwright/test';
import { unwrap } from '../shared/base/result.ts';
import { Document, moduleOf } from '../shared/document/document.ts';
import { readDocument } from '../shared/formats/read.ts';
import { writeDocument } from '../shared/formats/write.ts';
import type { Body } from '../shared/hugr/build/api.ts';
import { buildModule } from '../shared/hugr/build/module.ts';
import { intValue } from '../shared/hugr/build/values.ts';
import { standardRegistry } from '../shared/hugr/std/registry.ts';
import { intType } from '../shared/hugr/std/types.ts';
import { Validator } from '../shared/hugr/validate/validator.ts';
import { type App, expect, test } from './testing/app.ts';
import { node, press, settled } from './testing/canvas.ts';
import { dirtyMark, expectSound, pickFromMenu, selectNode, whereAmI } from './testing/window.ts';

const INT = intType(6);

/** Opens a program whose `main` gives what `square` makes of the body's result. */
async function open(app: App, page: Page, body: Body): Promise<void> {
  const hugr = buildModule((m) => {
    const square = m.func('square', { inputs: [INT], visibility: 'private' }, (b, x) =>
      b.op('arithmetic.int.imul', [x, x]),
    );
    m.func('main', { inputs: [INT] }, (b, x) => b.call(square, body(b, x)));
  });
  const document = new Document({ modules: [moduleOf(hugr)] }, standardRegistry());
  const { bytes } = unwrap(writeDocument(document, { kind: 'project' }));
  await app.start({ file: await app.copy({ name: 'program.portloom', bytes }) });
  await settled(page);
}

const nestedSum: Body = (b, x) =>
  b.nested([x], (c, y) => {
    const [five] = c.op('arithmetic.int.isub', [c.load(intValue(6, 7)), c.load(intValue(6, 2))]);
    return c.op('arithmetic.int.iadd', [y, five]);
  });

function notice(page: Page): Locator {
  return page.locator('.notice');
}

test('each pass reports, and is one undo step', async ({ app, page }) => {
  await open(app, page, nestedSum);
  await pickFromMenu(page, 'Rewrite', 'Remove dead code');
  await expect(notice(page)).toHaveText('There is no dead code.');
  await expect(dirtyMark(page)).toBeHidden();

  for (const [title, report] of [
    ['Inline all nested graphs', 'Inlined 1 nested graph.'],
    ['Inline all calls', 'Inlined 1 call: square.'],
    ['Remove dead code', 'Removed 1 unused function: square.'],
  ]) {
    await pickFromMenu(page, 'Rewrite', title);
    await expect(notice(page)).toHaveText(report);
  }
  await page.keyboard.press('F1');
  await page.getByRole('dialog').getByRole('combobox').fill('fold constants');
  await page.keyboard.press('Enter');
  await expect(notice(page)).toHaveText('Folded 1 operation: isub.');
  await expect(node(page, 'isub')).toHaveCount(0);
  await expect(node(page, 'imul')).toHaveCount(1);
  await expectSound(page);

  await press(page, 'ControlOrMeta+Z');
  await expect(node(page, 'isub')).toHaveCount(1);
  for (let step = 0; step < 3; step++) await press(page, 'ControlOrMeta+Z');
  await expect(dirtyMark(page)).toBeHidden();
});

test('when the region in view is inlined, the view moves to the one around it', async ({ app, page }) => {
  await open(app, page, nestedSum);
  await node(page, 'DFG').dblclick({ position: { x: 45, y: 10 } });
  await expect(whereAmI(page)).toHaveText('DFG');
  await pickFromMenu(page, 'Rewrite', 'Inline all nested graphs');
  await expect(whereAmI(page)).toHaveText('main');
  await expect(node(page, 'iadd')).toBeVisible();
});

test('a graph with errors is refused', async ({ app, page }) => {
  await open(app, page, nestedSum);
  await selectNode(node(page, 'square'));
  await press(page, 'Delete');
  await pickFromMenu(page, 'Rewrite', 'Fold constants');
  await expect(page.getByRole('alert')).toContainText('needs a valid graph. Mend 1 error first.');
});

test('a pass over a large module says that it is at work', async ({ app, page }) => {
  await open(app, page, (b, x) =>
    b.nested([x], (c, y) => {
      for (let made = 0; made < 3000; made++) c.op('arithmetic.int.ineg', [y]);
      return [y];
    }),
  );
  const seen = await page.evaluateHandle(() => {
    const texts: string[] = [];
    const look = (): void => {
      texts.push(document.querySelector('.notice')?.textContent ?? '');
      requestAnimationFrame(look);
    };
    look();
    return texts;
  });
  await pickFromMenu(page, 'Rewrite', 'Remove dead code');
  await expect(notice(page)).toContainText('Removed 3,000 unused nodes');
  expect(await seen.jsonValue()).toContain('Remove dead code: working…');
});

test('a circuit is exported as plain HUGR, and stays a circuit', async ({ app, page }) => {
  await app.start({ file: await app.copy('assets/examples/counter.portloom') });
  await settled(page);
  const count = await node(page).count();
  const { name, bytes } = await app.captureSave(() => pickFromMenu(page, 'File', 'Export as plain HUGR…'));
  const { hugr } = unwrap(readDocument(bytes, { name, builtins: standardRegistry() })).document.modules[0];
  expect(hugr.children(hugr.root).map((one) => hugr.op(one).name)).toContain('main.initial');
  expect(new Validator(hugr, standardRegistry()).problems()).toEqual([]);
  await expect(node(page)).toHaveCount(count);
  await expect(dirtyMark(page)).toBeHidden();
});
