import { expect, test } from 'vitest';
import { unwrap } from '../../base/result.ts';
import { label } from '../../diagram/shape.ts';
import { FONTS, textWidth } from '../../diagram/text.ts';
import { loadResource } from '../testing/resources.ts';
import { pdfPage, pngPage } from './page.ts';
import { Typesetter } from './typeset.ts';

const ORIGIN = { x: 0, y: 0 };

test.each(Object.entries(FONTS))(
  'no character of %s is wider than the room that a scene gives it',
  async (_, small) => {
    const font = { ...small, size: 100 };
    const typesetter = await Typesetter.load(loadResource);
    for (let code = 0x21; code < 0x7f; code++) {
      const text = String.fromCharCode(code);
      const [run] = typesetter.runsOf(label(text, ORIGIN, font, 'text', 'end'));
      expect(-run.x, text).toBeLessThanOrEqual(textWidth(text, font));
    }
  },
);

test('only the symbols of a label leave its font, and what no font has is named', async () => {
  const typesetter = await Typesetter.load(loadResource);
  const runs = typesetter.runsOf(label('πa⊗量', ORIGIN, FONTS.title, 'text'));
  expect(runs.map(({ text, name, isMissing }) => [text, name, isMissing])).toEqual([
    ['πa', 'sansBold', false],
    ['⊗', 'symbols', false],
    ['量', 'symbols', true],
  ]);
  expect(typesetter.warnings()).toEqual([expect.stringContaining('lack 量')]);
});

test('a huge PNG is scaled to fit, or refused if it could then not be read', () => {
  expect(unwrap(pngPage({ width: 500, height: 300 }, 3))).toEqual({ width: 1500, height: 900, scale: 3, warnings: [] });
  const fitted = unwrap(pngPage({ width: 8000, height: 8000 }, 2));
  expect(fitted).toMatchObject({ width: 8000, warnings: [expect.stringContaining('its scale is 1.')] });
  expect(pngPage({ width: 200_000, height: 100 }, 1)).toEqual({ ok: false, error: expect.stringContaining('SVG') });
});

test('a huge PDF page is scaled to what viewers open', () => {
  expect(pdfPage({ width: 400, height: 200 })).toMatchObject({ width: 300, height: 150, warnings: [] });
  const page = pdfPage({ width: 38_400, height: 800 });
  expect(page).toMatchObject({ width: 14_400, height: 300, warnings: [expect.stringContaining('50%')] });
});
