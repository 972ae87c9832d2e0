/** Running and stepping programs. */

import AxeBuilder from '@axe-core/playwright';
import { Document, moduleOf } from '../shared/document/document.ts';
import { writeDocument } from '../shared/formats/write.ts';
import { buildModule } from '../shared/hugr/build/module.ts';
import { boolValue, errorValue, intValue } from '../shared/hugr/build/values.ts';
import { standardRegistry } from '../shared/hugr/std/registry.ts';
import { arrayType, intType, qubitType } from '../shared/hugr/std/types.ts';
import { typeKind, variable } from '../shared/hugr/term.ts';
import { optionType } from '../shared/hugr/types.ts';
import { expect, test } from './testing/app.ts';
import { node, press, settled, wires } from './testing/canvas.ts';
import { showPanel } from './testing/debugger.ts';
import { calls, force, moved, results, status, stepCount } from './testing/program-run.ts';
import { dirtyMark, find, inspector, pickFromMenu, selectNode, whereAmI } from './testing/window.ts';

const RETRYING = 'e2e/fixtures/repeat-until-success.hugr';
const I64 = intType(6);

function program(body) {
  const document = new Document({ modules: [moduleOf(buildModule(body))] }, standardRegistry());
  return { name: 'built.portloom', bytes: writeDocument(document, { kind: 'project' }).value.bytes };
}

async function open(app, page, file) {
  await app.start({ file: await app.copy(file) });
  await settled(page);
}

test('a Guppy program stops in its loop, steps back, takes forced outcomes, and gives a histogram', async ({
  app,
  page,
}) => {
  await open(app, page, RETRYING);
  await find(page, 'op:iadd');
  await press(page, 'F9');
  await expect(page.getByTestId('breakpoint')).toHaveCount(1);

  // An attempt fails when either of its two measurements gives 1, and then the count goes up.
  const attempt = async (first, second) => {
    for (const outcome of [first, second]) {
      if (!(await page.getByRole('button', { name: 'Force 0' }).isVisible())) await moved(page, 'M');
      await force(page, outcome);
    }
  };
  for (const count of ['1', '2']) {
    await attempt(1, 1);
    await moved(page, 'F8');
    await expect(status(page)).toContainText('Breakpoint before iadd');
    await expect(page.getByTestId('current')).toHaveAttribute('data-title', 'iadd');
    await expect(wires(page, /to iadd/).getByTestId('wire-value')).toHaveText(count);
    await expect(inspector(page).getByTestId('value')).toHaveText([count, '1']);
  }
  await expect(calls(page).first()).toContainText('(pass 2)');
  await expect(page.locator('[data-testid=visited][data-active=true][data-count="2"]')).not.toHaveCount(0);

  const atBreakpoint = await stepCount(page);
  await moved(page, 'F10');
  await expect(inspector(page).getByTestId('value')).toContainText(['3']);
  await moved(page, 'Shift+F10');
  expect(await stepCount(page)).toBe(atBreakpoint);
  await expect(inspector(page).getByTestId('value')).toHaveText(['2', '1']);
  await moved(page, () => pickFromMenu(page, 'Run', 'Run back to a breakpoint'));
  await expect(inspector(page).getByTestId('value')).toHaveText(['1', '1']);

  // The second attempt is now made to succeed, which is another branch.
  await attempt(0, 0);
  await moved(page, 'F8');
  await expect(status(page)).toContainText('Finished');
  await expect(status(page)).toContainText('4 outcomes forced');
  await expect(results(page).first()).toHaveText('attempts2');

  const panel = await showPanel(page, 'Shots');
  await panel.getByLabel('Seed').fill('7');
  await panel.getByRole('button', { name: 'Run shots' }).click();
  await expect(panel.getByTestId('shots-done')).toHaveText('1,000 shots, seed 7');
  await expect(panel.getByRole('progressbar')).toHaveAttribute('value', '1000');
  await panel.getByLabel('Count by').selectOption('attempts');
  await expect(panel.getByTestId('bar').getByRole('rowheader')).toHaveText(['1', '2', '3', '4']);
  const counts = await panel.getByTestId('bar').evaluateAll((bars) => bars.map((bar) => Number(bar.dataset.count)));
  expect(counts.reduce((sum, count) => sum + count)).toBe(1000);
  // An attempt succeeds five times in eight.
  expect(Math.abs(counts[0] - 625)).toBeLessThan(75);

  await panel.getByRole('button', { name: 'Export' }).click();
  const saved = await app.captureSave(() => page.getByRole('menuitem', { name: 'Every shot as CSV…' }).click());
  const [header, ...rows] = saved.bytes.toString().trim().split('\n');
  expect([header, rows.length]).toEqual(['shot,attempts,target', 1000]);
  expect(rows.filter((row) => row.split(',')[1] === '3')).toHaveLength(counts[2]);

  await moved(page, () => panel.getByTestId('bar').nth(2).getByRole('button', { name: 'Debug' }).click());
  await (await showPanel(page, 'Breakpoints')).getByRole('checkbox').uncheck();
  await showPanel(page, 'Run');
  await moved(page, 'F8');
  await expect(results(page).first()).toHaveText('attempts3');
  await expect(dirtyMark(page)).toHaveCount(0);
});

test('calls are stepped into and out of, and each has its own values', async ({ app, page }) => {
  await open(app, page, 'e2e/fixtures/recursion.hugr');
  await moved(page, 'F10');
  await expect(status(page)).toContainText(/Paused before .*fibonacci/);
  await moved(page, 'F11');
  await expect(whereAmI(page)).toContainText('fibonacci');
  await expect(calls(page)).toHaveCount(2);
  await moved(page, 'Shift+F11');
  await expect(whereAmI(page)).toContainText('main');
  await expect(inspector(page).getByTestId('value')).toHaveText('610');
  await moved(page, 'Shift+F10');
  await expect(whereAmI(page)).toContainText('fibonacci');

  await find(page, 'op:ilt_s');
  for (let depth = 0; depth < 3; depth++) await moved(page, () => pickFromMenu(page, 'Run', /^Run to here/));
  await expect(calls(page)).toContainText(['fibonacci(13)', 'fibonacci(14)', 'fibonacci(15)', 'main()']);
  await expect(inspector(page).getByTestId('value').first()).toHaveText('13');
  await calls(page).nth(2).getByRole('button').click();
  await expect(inspector(page).getByTestId('value').first()).toHaveText('14');
  await expect(wires(page, /to isub/).getByTestId('wire-value')).toHaveText(['15', '15']);

  await moved(page, 'F8');
  await expect(results(page).last()).toHaveText('triangle200010000');
  await press(page, 'Shift+F8');
  await expect(status(page)).toHaveCount(0);
  await expect(page.getByTestId('wire-value')).toHaveCount(0);
});

test('a function is run with arguments from a form, and its values open in the inspector', async ({ app, page }) => {
  const T = variable(0, typeKind('linear'));
  await open(
    app,
    page,
    program((module) => {
      module.func('main', { inputs: [arrayType(2, optionType([I64])), qubitType()] }, (b, items, qubit) => [
        ...b.op('prelude.Noop', [items]),
        ...b.op('tket.quantum.H', [qubit]),
      ]);
      module.func('same', { params: [T], inputs: [T] }, (_, value) => [value]);
    }),
  );
  await press(page, 'F10');
  const form = page.getByRole('dialog', { name: 'Run a function' });
  await form.getByLabel('input 0').fill('[Some(-5)]');
  await expect(form.getByRole('alert')).toHaveText('The array has 2 elements, not 1.');
  await form.getByLabel('input 0').fill('[Some(-5), None]');
  await form.getByLabel('input 1').fill('1');
  await moved(page, 'Enter');
  await inspector(page).getByRole('button', { name: 'Parts of 0' }).click();
  await inspector(page).getByRole('button', { name: 'Parts of 0' }).last().click();
  await expect(inspector(page).getByTestId('value')).toHaveText(['[Some(-5), None]', 'Some(-5)', '-5', 'None']);

  const qubits = await showPanel(page, 'Qubits');
  await expect(qubits.getByTestId('qubit')).toContainText('q0 |1⟩');
  await moved(page, 'F8');
  await expect(qubits.getByRole('img', { name: 'Bloch vector of q0: (-1, 0, 0)' })).toBeVisible();
  await expect(qubits.getByTestId('amplitude')).toHaveText(['|0⟩0.707150%', '|1⟩-0.707150%']);

  await page.getByRole('button', { name: 'main(…)' }).click();
  await form.getByRole('combobox').selectOption('same');
  await form.getByLabel('#0').fill('Tuple(F64, B)');
  await form.getByLabel('input 0').fill('(1/4, true)');
  await form.getByRole('button', { name: 'Run' }).click();
  await showPanel(page, 'Run');
  await expect(results(page)).toHaveText(['output 0(0.25, true)']);
});

test('an endless loop is paused and counted, and an edit ends its run', async ({ app, page }) => {
  await open(
    app,
    page,
    program((module) =>
      module.func('main', {}, (b) =>
        b.loop([], [b.load(intValue(6, 0))], (body, count) => [
          body.load(boolValue(false)),
          ...body.op('arithmetic.int.iadd', [count, body.load(intValue(6, 1))]),
        ]),
      ),
    ),
  );
  await page.keyboard.press('F8');
  await expect(page.getByTestId('steps')).toHaveText(/,\d{3},/);
  await page.getByRole('button', { name: 'Pause' }).click();
  await expect(status(page)).toHaveAttribute('data-phase', 'paused');
  await settled(page);
  await selectNode(node(page, 'iadd'));
  const passes = async () => Number(await page.locator('[data-testid=visited]').getAttribute('data-count'));
  const first = await passes();
  await expect(inspector(page).getByTestId('value').first()).toHaveText(`${first - 1}`);
  for (let step = 0; step < 2; step++) await moved(page, 'Shift+F10');
  expect(await passes()).toBe(first - 1);

  const shots = await showPanel(page, 'Shots');
  await shots.getByRole('button', { name: 'Run shots' }).click();
  await shots.getByRole('button', { name: 'Stop' }).click();
  await expect(shots.getByRole('button', { name: 'Run shots' })).toBeVisible();

  await selectNode(node(page, 'iadd'));
  await press(page, 'Delete');
  await expect(page.getByText('The edit ended the run.')).toBeVisible();
  await expect(status(page)).toHaveCount(0);
  await press(page, 'F8');
  await expect(page.getByText('The program cannot run until its 1 error is mended.')).toBeVisible();
});

test('steps back that come faster than they can be taken are taken in turn', async ({ app, page }) => {
  await open(app, page, 'e2e/fixtures/recursion.hugr');
  await page.getByRole('button', { name: 'main(…)' }).click();
  await page.getByRole('dialog').getByRole('combobox').selectOption('recursion.triangle');
  await page.getByRole('dialog').getByLabel('input 0').fill('-1');
  await moved(page, 'Enter');
  await expect(page.getByRole('region', { name: 'Results' })).toContainText('Calls may nest 250,000 levels deep');
  expect(await stepCount(page)).toBe('2,500,000');
  for (let step = 0; step < 3; step++) await page.keyboard.press(',', { delay: 100 });
  await expect(page.getByTestId('steps')).toHaveText('2,499,996');
});

test('a panic and an operation with no meaning are shown at their nodes', async ({ app, page }) => {
  await open(
    app,
    page,
    program((module) => {
      module.func('main', {}, (b) => {
        const given = b.op('tket.result.result_int', [b.load(intValue(6, 3))], ['<b>early</b>']);
        b.order(given, b.op('prelude.panic', [b.load(errorValue(4, 'Too far'))], [[], []]));
        return [];
      });
      module.func('symbolic', {}, (b) => b.op('tket.quantum.symbolic_angle', [], ['a']));
    }),
  );
  await moved(page, 'F8');
  await expect(results(page)).toHaveText('<b>early</b>3');
  await expect(page.getByRole('region', { name: 'Results' }).getByRole('alert')).toHaveText(
    'Panic with code 4: Too far',
  );
  await expect(page.getByTestId('current')).toHaveAttribute('data-title', 'panic');

  await page.getByRole('button', { name: 'main(…)' }).click();
  await page.getByRole('dialog').getByRole('combobox').selectOption('symbolic');
  await page.getByRole('dialog').getByRole('button', { name: 'Run' }).click();
  await expect(status(page)).toContainText('Cannot go on at symbolic_angle');
  await expect(page.getByRole('region', { name: 'Results' }).getByRole('alert')).toContainText(
    /^Node \d+: tket.quantum.symbolic_angle cannot be run/,
  );
  await expect(whereAmI(page)).toHaveText('symbolic');
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the debugger, in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await open(app, page, RETRYING);
    await moved(page, 'M');
    await (await showPanel(page, 'Shots')).getByRole('button', { name: 'Run shots' }).click();
    await expect(page.getByTestId('shots-done')).toContainText(/^1,000/);
    for (const panel of ['Shots', 'Qubits', 'Run']) {
      await showPanel(page, panel);
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
    }
  });
}
