/** A figure as a PNG. Its labels reach the rasteriser as outlines, so no font of the machine's has a say. */

import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { fail, ok, type Result } from '../../base/result.ts';
import type { Figure, Look } from '../../diagram/figure.ts';
import type { Shape } from '../../diagram/shape.ts';
import { figureToSvg } from '../../diagram/svg.ts';
import { THEMES } from '../../diagram/theme.ts';
import { pngPage } from './page.ts';
import type { LoadResource } from './resources.ts';
import { features, type TextRun, Typesetter } from './typeset.ts';
import type { Exported } from './write.ts';

/** It may be started only once in a thread. */
let rasteriser: Promise<void> | undefined;

export async function figureToPng(
  figure: Figure,
  look: Look,
  scale: number,
  load: LoadResource,
): Promise<Result<Exported, string>> {
  const page = pngPage(figure, scale);
  if (!page.ok) return page;
  rasteriser ??= load('rasteriser').then((bytes) => initWasm(bytes));
  const [typesetter] = await Promise.all([Typesetter.load(load), rasteriser]);

  const outlines = new Map<string, { readonly id: number; readonly data: string }>();
  const writeRun = (run: TextRun): string => {
    const key = `${run.name} ${run.text}`;
    const outline = outlines.get(key) ?? { id: outlines.size, data: outlineOf(run) };
    outlines.set(key, outline);
    const unit = run.size / run.font.unitsPerEm;
    return `<use href="#t${outline.id}" transform="matrix(${unit} 0 0 ${-unit} ${run.x} ${run.y})"/>`;
  };
  const writeText = (shape: Shape): string =>
    `<g fill="${THEMES[look.theme][shape.paint.fill ?? 'text']}">${typesetter.runsOf(shape).map(writeRun).join('')}</g>`;
  const svg = figureToSvg(figure, look, writeText);
  const definitions = [...outlines.values()].map(({ id, data }) => `<path id="t${id}" d="${data}"/>`).join('');
  try {
    const bytes = rasterise(svg.replace(/<\/svg>\n$/, `<defs>${definitions}</defs></svg>`), page.value.scale);
    return ok({ bytes, warnings: [...page.value.warnings, ...typesetter.warnings()] });
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    return fail(`The PNG could not be drawn (${cause}). Export less of it, at a lower scale, or as SVG or PDF.`);
  }
}

/** Path data in the font's own units, with y upwards. */
function outlineOf({ font, text }: TextRun): string {
  const { glyphs, positions } = font.layout(text, features());
  let [pen, data] = [0, ''];
  for (const [index, { xAdvance, xOffset, yOffset }] of positions.entries()) {
    data += glyphs[index].path.translate(pen + xOffset, yOffset).toSVG();
    pen += xAdvance;
  }
  return data;
}

function rasterise(svg: string, scale: number): Uint8Array {
  const renderer = new Resvg(svg, { fitTo: { mode: 'zoom', value: scale }, font: { loadSystemFonts: false } });
  const image = renderer.render();
  const bytes = image.asPng();
  image.free();
  renderer.free();
  return bytes;
}
