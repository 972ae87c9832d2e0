/** Extracting, wrapping, inlining and replacing the selection. */

import type { Locator, Page } from '@playwright/test';
import { Document, moduleOf } from '../shared/document/document.ts';
import { writeProject } from '../shared/formats/project/write.ts';
import { buildModule } from '../shared/hugr/build/module.ts';
import { standardRegistry } from '../shared/hugr/std/registry.ts';
import { qubitType } from '../shared/hugr/std/types.ts';
import { expect, test } from './testing/app.ts';
import { areaOf, gripOf, node, pickFromContext, press, settled, wires } from './testing/canvas.ts';
import { expectSound, pickFromMenu } from './testing/window.ts';

const GATES = buildModule((m) => {
  m.func('main', { inputs: [qubitType(), qubitType()] }, (f, a, b) => {
    const [x] = f.op('tket.quantum.X', f.op('tket.quantum.H', [a]));
    const [control, target] = f.op('tket.quantum.CX', [x, b]);
    return [...f.op('tket.quantum.Z', [control]), ...f.op('tket.quantum.T', [target])];
  });
});

async function choose(page: Page, ...titles: string[]): Promise<void> {
  for (const [at, title] of titles.entries()) {
    const { x, y } = await gripOf(node(page, title).first());
    if (at > 0) await page.keyboard.down('Shift');
    await page.mouse.click(x, y);
    await page.keyboard.up('Shift');
  }
}

async function expectApart(nodes: Locator): Promise<void> {
  const areas = await Promise.all((await nodes.all()).map(areaOf));
  const clashes = areas.flatMap((a, at) =>
    areas
      .slice(at + 1)
      .filter((b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height),
  );
  expect(clashes).toEqual([]);
}

test.describe('in a program', () => {
  test.beforeEach(async ({ app, page }) => {
    const bytes = writeProject(new Document({ modules: [moduleOf(GATES)] }, standardRegistry()));
    await app.start({ file: await app.copy({ name: 'gates.portloom', bytes }) });
    await settled(page);
  });

  test('a function is extracted and inlined again, each in one step', async ({ page }) => {
    const home = await areaOf(node(page, 'CX'));
    await choose(page, 'H', 'X', 'CX');
    await pickFromMenu(page, 'Structure', 'Extract a function…');
    await page.getByRole('dialog').getByLabel('Name').fill('main');
    await expect(page.getByRole('button', { name: 'Extract' })).toBeDisabled();
    await page.getByRole('dialog').getByLabel('Name').fill('entangle');
    await press(page, 'Enter');
    await expect(wires(page, /from entangle .* to [ZT] /)).toHaveCount(2);
    await expectApart(node(page));
    await expectSound(page);
    await pickFromContext(page, await gripOf(node(page, 'entangle')), 'Refactor', 'Inline');
    await expect(wires(page, /from (H .* to X|X .* to CX|CX .* to [ZT]) /)).toHaveCount(4);
    await expectApart(node(page));
    await expectSound(page);
    expect(await areaOf(node(page, 'CX'))).toEqual(home);
    await press(page, 'Mod+Z');
    await expect(node(page, 'entangle')).toBeVisible();
    await press(page, 'Mod+Z');
    await expect(node(page, 'H')).toBeVisible();
    await expect(page.getByText('entangle')).toHaveCount(0);
  });

  test('a selection that is not convex is refused, and the path is lit', async ({ page }) => {
    await choose(page, 'H', 'Z');
    await press(page, 'Mod+G');
    await expect(page.getByText('H → X → CX → Z leaves them and comes back')).toBeVisible();
    await expect(page.getByTestId('trace')).toHaveAttribute('data-wires', '3');
    await expect(node(page, 'DFG')).toHaveCount(0);
  });

  for (const [command, title] of [
    ['Wrap in a loop', 'TailLoop'],
    ['Wrap in a conditional', 'Conditional'],
  ]) {
    test(`${command} opens the region clear of its neighbours`, async ({ page }) => {
      await choose(page, 'X', 'CX');
      await pickFromMenu(page, 'Structure', command);
      await settled(page);
      await press(page, 'Shift+1');
      await expect(wires(page, /from Input .* to X /)).toHaveCount(1);
      await expectApart(node(page, title).or(node(page, 'H')).or(node(page, 'Z')).or(node(page, 'T')));
      await expectSound(page);
      await press(page, 'Mod+Z');
      await expect(wires(page, /from H .* to X /)).toHaveCount(1);
    });
  }

  test('a replacement is searched for and seen before it is made', async ({ page }) => {
    await choose(page, 'H', 'X');
    await pickFromMenu(page, 'Structure', 'Replace with…');
    const dialog = page.getByRole('dialog');
    await dialog.getByRole('combobox').fill('Toffoli');
    await expect(dialog.getByRole('status')).toHaveText('Toffoli is Q, Q, Q -> Q, Q, Q, but the selection is Q -> Q.');
    await expect(dialog.getByRole('button', { name: 'Replace' })).toBeDisabled();
    await dialog.getByRole('combobox').fill('dg');
    await dialog.getByRole('option', { name: /^Tdg/ }).click();
    await expect(dialog.getByRole('figure', { name: 'Before' }).locator('.subject')).toHaveText(['H', 'X']);
    await expect(dialog.getByRole('figure', { name: 'After' }).locator('.subject')).toHaveText([/^T/]);
    await expect(node(page, 'Tdg')).toHaveCount(0);
    await press(page, 'Enter');
    await expect(wires(page, /from (Input .* to Tdg|Tdg .* to CX) /)).toHaveCount(2);
    await expectSound(page);
    await press(page, 'Mod+Z');
    await expect(wires(page, /from H .* to X /)).toHaveCount(1);
  });
});

test('a device is replaced, and a subcircuit extracted from a loop through state', async ({ app, page }) => {
  await app.start({ file: await app.copy('assets/examples/counter.portloom') });
  await settled(page);
  await choose(page, 'next');
  await pickFromMenu(page, 'Structure', 'Replace with…');
  await page.keyboard.type('Sub');
  await press(page, 'Enter');
  await expect(node(page, 'next')).toContainText('Subtractor');
  await press(page, 'Mod+Z');
  await press(page, 'Mod+A');
  await pickFromMenu(page, 'Structure', 'Extract a subcircuit…');
  await page.keyboard.type('core');
  await press(page, 'Enter');
  await expect(node(page, 'next')).toHaveCount(0);
  await expectApart(node(page));
  await expectSound(page);
  await pickFromMenu(page, 'Structure', 'Inline');
  await expect(node(page, 'next')).toBeVisible();
  await expectApart(node(page));
  await expectSound(page);
});
