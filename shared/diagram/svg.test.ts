import { expect, test } from 'vitest';
import { boolType } from '../hugr/types.ts';
import { sceneFigure } from './figure.ts';
import { figureToSvg } from './svg.ts';
import { operation, Program } from './testing/scenes.ts';
import { FONTS, textWidth } from './text.ts';
import { THEMES } from './theme.ts';

async function svgOf(name: string) {
  const program = new Program();
  program.add(operation(name, [boolType()], []));
  return figureToSvg(sceneFigure(await program.draw()), { theme: 'dark' });
}

test('it is plain shapes and text in literal colours, under the name of its region', async () => {
  const svg = await svgOf('Not');
  expect(new Set(svg.match(/(?<=<)\w+/g))).toEqual(new Set(['svg', 'title', 'rect', 'text', 'g', 'circle']));
  expect(svg).toContain('>main</text>');
  expect(svg).toContain(`fill="${THEMES.dark.canvas}"`);
  expect(svg).not.toMatch(/var\(|undefined|NaN/);
});

test.each([
  ['<script>"x"</script> & ]]>', '&lt;script&gt;"x"&lt;/script&gt; &amp; ]]&gt;'],
  ['a\0b\x1bc\ud800d\uffffe\u202ef\ng', 'a\ufffdb\ufffdc\ufffdd\ufffde\ufffdf g'],
  ['&'.repeat(16_000), `${'&amp;'.repeat(35)}…`],
  ['guppylang.std.collections.priority_queue.PriorityQueue.push', 'guppylang.st…ueue.PriorityQueue.push'],
  ['😀'.repeat(40), `${'😀'.repeat(35)}…`],
])('a name is cut and then escaped (%#)', async (name, written) => {
  expect(await svgOf(name)).toContain(`>${written}</text>`);
});

test('a long heading widens the picture', async () => {
  const program = new Program();
  const name = '量子'.repeat(30);
  const [region] = program.function(name, [], []);
  const svg = figureToSvg(sceneFigure(await program.draw({ region })), { theme: 'light' });
  expect(textWidth(name, FONTS.heading)).toBeGreaterThanOrEqual(60 * FONTS.heading.size);
  expect(Number(/width="(\d+)"/.exec(svg)?.[1])).toBeGreaterThan(textWidth(name, FONTS.heading));
});
