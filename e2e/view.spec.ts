/** Moving about: the view, the minimap, regions' own views, and the overview of a large region. */

import { gatesProject } from '../bench/gates.ts';
import { expect, test } from './testing/app.ts';
import {
  areaOf,
  canvas,
  dragBetween,
  gripOf,
  middleOf,
  node,
  press,
  selected,
  settled,
  threeInARow,
  viewOf,
} from './testing/canvas.ts';
import { dirtyMark, find, inspector, newProgram, selectNode, whereAmI } from './testing/window.ts';

test('the view pans by Space, middle button and two fingers, zooms at the cursor, and fits', async ({ app, page }) => {
  await app.start();
  await newProgram(page);
  const [alloc, h] = await threeInARow(page);
  const [start, grip] = [await viewOf(page), await gripOf(h)];
  await page.keyboard.down('Space');
  await dragBetween(page, grip, { x: grip.x + 30, y: grip.y + 40 });
  await page.mouse.up();
  await page.keyboard.up('Space');
  expect(await viewOf(page)).toEqual({ ...start, x: start.x + 30, y: start.y + 40 });
  await page.mouse.down({ button: 'middle' });
  await page.mouse.move(grip.x, grip.y, { steps: 3 });
  await page.mouse.up({ button: 'middle' });
  expect([await viewOf(page), await gripOf(h)]).toEqual([start, grip]);
  await page.mouse.wheel(20, -50);
  await expect.poll(() => viewOf(page)).toEqual({ ...start, x: start.x - 20, y: start.y + 50 });

  // A pinch reaches the page as a wheel with Ctrl held.
  const under = await middleOf(h);
  await page.mouse.move(under.x, under.y);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -200);
  await page.keyboard.up('Control');
  await expect.poll(async () => (await viewOf(page)).zoom).toBeGreaterThan(1.1);
  expect((await middleOf(h)).x).toBeCloseTo(under.x, 0);

  const middle = await middleOf(canvas(page));
  await press(page, 'Shift+1');
  await selectNode(alloc);
  await press(page, 'Shift+2');
  await expect.poll(async () => Math.abs((await middleOf(alloc)).x - middle.x)).toBeLessThan(2);
  await press(page, 'Shift+1');
  await expect.poll(async () => Math.abs((await middleOf(h)).x - middle.x)).toBeLessThan(10);
});

test('the canvas pans when a drag reaches its edge, and the minimap leads back', async ({ app, page }) => {
  await app.start();
  await newProgram(page);
  const [alloc, , free] = await threeInARow(page);
  const area = await areaOf(canvas(page));
  await dragBetween(page, await gripOf(free), { x: area.x + area.width - 2, y: area.y + 300 });
  await expect.poll(async () => (await viewOf(page)).x).toBeLessThan(-600);
  await page.mouse.move(area.x + 500, area.y + 300);
  await page.mouse.up();
  await settled(page);
  expect((await gripOf(free)).x).toBeCloseTo(area.x + 500, -1.3);
  await expect(alloc).toHaveCount(0);
  await page.getByRole('img', { name: 'Minimap' }).click({ position: { x: 15, y: 50 } });
  await expect(alloc).toBeVisible();
});

test('each region remembers its view, back and forward retrace the way, and expanding keeps its place', async ({
  app,
  page,
}) => {
  await app.start({ file: await app.copy('e2e/fixtures/repeat-until-success.hugr') });
  await settled(page);
  const [home, outer] = [await whereAmI(page).innerText(), await viewOf(page)];
  const closed = page.getByRole('button', { name: /^Expand (?!all)/ }).first();
  const title = (await closed.getAttribute('aria-label')).replace('Expand ', '');
  const at = await middleOf(closed);
  await page.mouse.click(at.x, at.y);
  await settled(page);
  const opened = await middleOf(page.getByRole('button', { name: `Collapse ${title}` }));
  expect(Math.hypot(opened.x - at.x, opened.y - at.y)).toBeLessThan(1);
  await page.mouse.click(at.x, at.y);
  await settled(page);

  await page.mouse.dblclick(at.x + 30, at.y);
  await expect(whereAmI(page)).toHaveText(title);
  await settled(page);
  const first = await viewOf(page);
  await page.mouse.wheel(0, 70);
  await expect.poll(async () => (await viewOf(page)).y).toBeCloseTo(first.y - 70);
  await press(page, 'Alt+ArrowLeft');
  await expect(whereAmI(page)).toHaveText(home);
  expect((await viewOf(page)).y).toBeCloseTo(outer.y);
  await page.getByRole('button', { name: 'Forward' }).click();
  await expect(whereAmI(page)).toHaveText(title);
  await expect.poll(async () => (await viewOf(page)).y).toBeCloseTo(first.y - 70);
  await press(page, 'Alt+ArrowUp');
  await press(page, 'Enter');
  await expect(whereAmI(page)).toHaveText(title);
});

test('a region of 5,000 mounts only what is in view, and its overview can be worked in', async ({ app, page }) => {
  const { bytes, middle } = gatesProject(5000);
  await app.start({ file: await app.copy({ name: 'gates.portloom', bytes }) });
  await settled(page);
  await find(page, `#${middle}`);
  await expect(selected(page)).toHaveAttribute('data-node', `${middle}`);
  expect(await node(page).count()).toBeLessThan(200);
  for (let step = 0; step < 8; step++) await page.getByRole('button', { name: 'Zoom out' }).click();
  await expect(page.getByTestId('overview')).toBeVisible();
  await expect(node(page)).toHaveCount(0);
  await press(page, 'Escape');
  const centre = await middleOf(canvas(page));
  await dragBetween(page, centre, { x: centre.x + 3, y: centre.y + 5 });
  await page.mouse.up();
  await expect(inspector(page)).toContainText(`node ${middle}`);
  await expect(dirtyMark(page)).toBeVisible();
  await press(page, 'Mod+Z');
  await expect(dirtyMark(page)).toHaveCount(0);
});
