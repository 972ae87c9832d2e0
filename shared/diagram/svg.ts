/** A figure as an SVG file of plain shapes and text, with literal colours. */

import { backgroundOf, type Figure, type Look } from './figure.ts';
import { attributesOf, type Shape } from './shape.ts';
import { FONT_STACKS } from './text.ts';
import { THEMES, type Theme } from './theme.ts';

/** `writeText` gives what stands for a label in place of a `<text>` element. */
export function figureToSvg(figure: Figure, look: Look, writeText?: (shape: Shape) => string): string {
  const { title, width, height, layers } = figure;
  const background = backgroundOf(look);
  const write = (shape: Shape): string =>
    writeText && shape.tag === 'text' ? writeText(shape) : element(shape, THEMES[look.theme]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="${FONT_STACKS.sans}" stroke-linecap="round" stroke-linejoin="round" style="font-variant-ligatures:none">`,
    `<title>${escapeXml(title)}</title>`,
    ...(background ? [`<rect width="${width}" height="${height}" fill="${background}"/>`] : []),
    ...layers
      .filter(({ shapes }) => shapes.length > 0)
      .map(({ x, y, shapes }) => `<g transform="translate(${x} ${y})">${shapes.map(write).join('')}</g>`),
    '</svg>\n',
  ].join('\n');
}

function element(shape: Shape, theme: Theme): string {
  const attributes = Object.entries(attributesOf(shape, (token) => theme[token]))
    .map(([name, value]) => ` ${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}="${value}"`)
    .join('');
  return shape.text === undefined
    ? `<${shape.tag}${attributes}/>`
    : `<text${attributes}>${escapeXml(shape.text)}</text>`;
}

/** A figure's text has been through `cut`, so it holds nothing that XML cannot. */
export function escapeXml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
