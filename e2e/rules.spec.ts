/** Making rules, stepping through their matches and applying them. */

import AxeBuilder from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { unwrap } from '../shared/base/result.ts';
import { Document, moduleOf } from '../shared/document/document.ts';
import { writeDocument } from '../shared/formats/write.ts';
import type { DataflowBuilder, Wire } from '../shared/hugr/build/api.ts';
import { buildModule } from '../shared/hugr/build/module.ts';
import { standardRegistry } from '../shared/hugr/std/registry.ts';
import { type App, expect, test } from './testing/app.ts';
import {
  areaOf,
  dragFromPalette,
  dragTo,
  face,
  middleOf,
  moveBy,
  node,
  pickFromContext,
  port,
  press,
  selected,
  settled,
  wireByDrag,
  wires,
  wireToNew,
} from './testing/canvas.ts';
import { showPanel } from './testing/debugger.ts';
import { dirtyMark, expectSound, newCircuit, pickFromMenu, whereAmI } from './testing/window.ts';

/** Two pairs of T gates in `main`, and a third in a nested graph. */
async function openGates(app: App, page: Page): Promise<string> {
  const line = (f: DataflowBuilder, qubit: Wire, gates: string): Wire =>
    gates.split(' ').reduce((wire, gate) => f.op(`tket.quantum.${gate}`, [wire])[0], qubit);
  const hugr = buildModule((m) => {
    m.func('main', {}, (f) => {
      const [first, second] = [0, 1].map(() => f.op('tket.quantum.QAlloc')[0]);
      f.op('tket.quantum.QFree', [line(f, first, 'T T H')]);
      f.op('tket.quantum.QFree', [...f.nested([line(f, second, 'T T')], (g, qubit) => [line(g, qubit, 'X T T')])]);
      return [];
    });
  });
  const document = new Document({ modules: [moduleOf(hugr)] }, standardRegistry());
  const { bytes } = unwrap(writeDocument(document, { kind: 'envelope', format: 'model-exts', compressed: false }));
  const file = await app.copy({ name: 'gates.hugr', bytes });
  await app.start({ file });
  await settled(page);
  return file;
}

function rule(page: Page, name: string): Locator {
  return page.getByRole('list', { name: 'Rules' }).getByRole('listitem', { name, exact: true });
}

async function push(row: Locator, name: string): Promise<void> {
  await row.getByRole('button', { name, exact: true }).click();
  await settled(row.page());
}

async function makeRule(page: Page, ...nodes: Locator[]): Promise<void> {
  for (const [at, one] of nodes.entries()) await one.click({ modifiers: at > 0 ? ['Shift'] : [] });
  await pickFromContext(page, await middleOf(nodes[0]), 'Make a rule from the selection');
  await settled(page);
}

/** Drops a gate on the wire into the Output. */
async function append(page: Page, gate: string, back = 100): Promise<void> {
  const added = await dragFromPalette(page, gate, { x: 300, y: 60 });
  const end = await middleOf(port(node(page, 'Output'), 'input', 0));
  await dragTo(added, { x: end.x - back, y: end.y - 13 });
  await expect(wires(page, new RegExp(`from ${gate} .* to Output`))).toHaveCount(1);
}

test('a rule made from a selection is applied everywhere, and undone at once', async ({ app, page }) => {
  await openGates(app, page);
  await makeRule(page, node(page, 'T').nth(0), node(page, 'T').nth(1));
  await expect(whereAmI(page)).toHaveText('T T (replacement)');
  await append(page, 'S');
  const row = rule(page, 'T T');
  await expect(row.getByRole('status')).toHaveText('3 matches');
  await expect(page.getByRole('region', { name: 'Palette' }).getByText('(pattern)')).toHaveCount(0);
  expect((await new AxeBuilder({ page }).include('.rules').analyze()).violations).toEqual([]);

  await push(row, 'Apply everywhere');
  await expect(page.getByText('Applied "T T" 3 times.')).toBeVisible();
  await expect(whereAmI(page)).toHaveText('main');
  await expect(row.getByRole('status')).toHaveText('No matches');
  await expect(node(page, 'T')).toHaveCount(0);
  await expect(wires(page, /from (QAlloc .* to S|S .* to (H|DFG))/)).toHaveCount(4);
  const place = await areaOf(node(page, 'S').first());

  await press(page, 'Mod+Z');
  await expect(node(page, 'T')).toHaveCount(4);
  await expect(node(page, 'S')).toHaveCount(0);
  expect(await areaOf(node(page, 'T').first())).toEqual(place);
  await expect(row.getByRole('status')).toHaveText('3 matches');
  await showPanel(page, 'Problems');
  await expectSound(page);
});

test('stepping lights each match, in regions too, and one can be applied', async ({ app, page }) => {
  await openGates(app, page);
  await makeRule(page, node(page, 'T').nth(0), node(page, 'T').nth(1));
  const row = rule(page, 'T T');
  await expect(row.getByRole('button', { name: 'Apply here' })).toBeDisabled();
  for (const [at, region] of ['main', 'main', 'DFG', 'main'].entries()) {
    await push(row, 'Next match');
    await expect(row.getByRole('status')).toHaveText(`${(at % 3) + 1} of 3 matches`);
    await expect(whereAmI(page)).toHaveText(region);
    await expect(selected(page)).toHaveText(['T', 'T']);
  }
  await press(page, 'Shift+F4');
  await push(row, 'Apply here');
  await expect(wires(page, /from X .* to Output/)).toHaveCount(1);
  await expect(row.getByRole('status')).toHaveText('2 matches');
  await press(page, 'F4');
  await expect(row.getByRole('status')).toHaveText('1 of 2 matches');
});

test('a rule that never ends stops at the bound, and can be applied once instead', async ({ app, page }) => {
  await openGates(app, page);
  await moveBy(node(page, 'QAlloc').first(), { x: -40, y: 0 });
  await makeRule(page, node(page, 'H'));
  await append(page, 'Z', 280);
  await append(page, 'H');
  await push(rule(page, 'H'), 'Apply everywhere');
  await expect(page.getByText(/"H" stopped at the bound of 1,\d+ rewrites.*Nothing was changed/)).toBeVisible();
  await page.getByRole('button', { name: 'Apply once to each match' }).click();
  await expect(wires(page, /from (T .* to Z|Z .* to H|H .* to QFree)/)).toHaveCount(3);
});

test('rules are renamed, saved, opened again and deleted', async ({ app, page }) => {
  const file = await openGates(app, page);
  await makeRule(page, node(page, 'T').nth(0), node(page, 'T').nth(1));
  await page.getByLabel('Name of the rule').fill('Drop pairs');
  await press(page, 'Enter');
  await press(page, 'Mod+S');
  await expect(dirtyMark(page)).toHaveCount(0);

  await app.start({ file });
  await expect(whereAmI(page)).toHaveText('main');
  await showPanel(page, 'Rules');
  const row = rule(page, 'Drop pairs');
  await expect(row.getByRole('status')).toHaveText('3 matches');
  await push(row, 'Pattern');
  await expect(whereAmI(page)).toHaveText('Drop pairs (pattern)');
  await expect(node(page, 'T')).toHaveCount(2);
  await push(row, 'Delete the rule Drop pairs');
  await expect(whereAmI(page)).toHaveText('main');
  await expect(row).toHaveCount(0);
});

test('a circuit’s rule is drawn from nothing, with its faults told on the way', async ({ app, page }) => {
  await app.start();
  await newCircuit(page);
  const source = await dragFromPalette(page, 'Switch', { x: 100, y: 200 });
  const not = await wireToNew(port(source, 'output', 'out'), { x: 160, y: 0 }, 'Not');
  await wireToNew(port(not, 'output', 'out'), { x: 160, y: 0 }, 'LED');
  await expect(face(node(page, 'led1'))).toHaveAttribute('data-value', '255');

  await pickFromMenu(page, 'Rewrite', 'New rule');
  await settled(page);
  const row = rule(page, 'Rule');
  await expect(row).toContainText('The pattern is empty');
  const own = await dragFromPalette(page, 'Not', { x: 380, y: 200 });
  await wireByDrag(port(own, 'input', 'in'), node(page, 'Input'));
  await wireByDrag(port(own, 'output', 'out'), node(page, 'Output'));
  await expect(row).toContainText('Give both the same ports');
  await push(row, 'Copy the pattern’s ports');
  await push(row, 'Replacement');
  await wireByDrag(port(node(page, 'Input'), 'output', 'in'), port(node(page, 'Output'), 'input', 'out'));
  await push(row, 'Apply everywhere');
  await expect(face(node(page, 'led1'))).toHaveAttribute('data-value', '0');
});
