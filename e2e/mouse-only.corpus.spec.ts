/** From an empty window to a file that the reference implementation accepts, with no key pressed. */

import { ask } from '../shared/hugr/testing/referee.ts';
import { expect, test } from './testing/app.ts';
import { dragFromPalette, dropFromPalette, middleOf, node, port, wireByDrag, wireToNew } from './testing/canvas.ts';
import { expectSound, newProgram, pickFromMenu } from './testing/window.ts';

const VERDICT = `
from hugr import cli
from hugr.package import Package
def answer(path):
    data = open(path, 'rb').read()
    cli.validate(data)
    [module] = Package.from_bytes(data).modules
    return sorted({type(module[node].op).__name__ for node in module})`;

test('a quantum program with a loop and a conditional is built with the mouse alone', async ({ app, page }) => {
  await page.addInitScript(() => addEventListener('keydown', () => console.error('A key was pressed.')));
  await app.start();
  await newProgram(page);
  const alloc = await dragFromPalette(page, 'QAlloc', { x: 50, y: 100 });

  // Toss the qubit until it comes up 1.
  const loop = await wireToNew(port(alloc, 'output', 0), { x: 60, y: 0 }, 'Tail loop');
  const h = await wireToNew(port(node(page, 'Input'), 'output', 0), { x: 40, y: 0 }, 'H');
  const toss = await wireToNew(port(h, 'output', 0), { x: 40, y: 0 }, 'Measure');
  await wireByDrag(port(toss, 'output', 'qubit'), port(node(page, 'Output'), 'input', 1));
  await wireByDrag(port(toss, 'output', 'outcome'), port(node(page, 'Output'), 'input', 'stop'));

  // Measure it again, and flip it if it is 1.
  const check = await wireToNew(port(loop, 'output', 0), { x: -500, y: 200 }, 'Measure');
  await wireToNew(port(check, 'output', 'outcome'), { x: 100, y: 30 }, 'Conditional');
  const x = await dropFromPalette(page, 'X', await middleOf(node(page, 'Case 1')));
  await wireByDrag(port(check, 'output', 'qubit'), port(x, 'input', 0));
  await wireToNew(port(x, 'output', 0), { x: 330, y: 0 }, 'QFree');
  await expectSound(page);

  const saved = await app.captureSave(() => pickFromMenu(page, 'File', 'Save'));
  expect(saved.name).toBe('Untitled.hugr');
  expect(ask(VERDICT, [saved.path])[0]).toEqual(expect.arrayContaining(['TailLoop', 'Conditional', 'Case']));
});
