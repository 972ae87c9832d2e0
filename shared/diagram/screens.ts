/** The faces that show more than one value: a screen of pixels, a terminal, and a CPU's program. */

import type { Rect, Size } from './geometry.ts';
import type { BoxFace } from './scene.ts';
import { label, path, rect, type Shape } from './shape.ts';
import { FONTS, textWidth } from './text.ts';

const LINE = 13;
const MARGIN = 6;
const LISTED_LINES = { least: 3, most: 14 };

export function screenSize({ kind, columns, rows, listing }: BoxFace): Size {
  if (kind === 'pixels') {
    const pixel = Math.max(1, Math.min(12, Math.floor(192 / Math.max(columns, rows))));
    return { width: columns * pixel, height: rows * pixel };
  }
  const lines = listing ? Math.max(LISTED_LINES.least, Math.min(listing.text.length, LISTED_LINES.most)) : rows;
  return {
    width: textWidth('0'.repeat(listing ? 20 : columns), FONTS.code) + 2 * MARGIN,
    height: lines * LINE + 2 * MARGIN,
  };
}

/** A pixel's red, green and blue, from 0 to 255. Its bits are RRRGGGBB. With one bit, it is black or white. */
export function pixelColour(value: bigint, bits: number): number[] {
  const colour = Number(value & 0xffn) * (bits === 1 ? 255 : 1);
  return [((colour >> 5) * 255) / 7, (((colour >> 2) & 7) * 255) / 7, (colour & 3) * 85].map(Math.round);
}

/** One path for each colour, so that no seam shows between like pixels. */
export function drawPixels({ columns, rows, bits }: BoxFace, area: Rect, pixels: ArrayLike<bigint>): Shape[] {
  const side = area.width / columns;
  const paths = new Map<bigint, string>();
  for (let at = 0; at < columns * rows; at++) {
    const [x, y] = [area.x + (at % columns) * side, area.y + Math.floor(at / columns) * side];
    const value = (pixels[at] ?? 0n) & 0xffn;
    paths.set(value, `${paths.get(value) ?? ''}M${x} ${y}h${side}v${side}h${-side}Z`);
  }
  return [...paths].map(([value, data]) => {
    const digits = pixelColour(value, bits).map((channel) => channel.toString(16).padStart(2, '0'));
    return { ...path(data, {}), literalFill: `#${digits.join('')}` };
  });
}

/** What a terminal holds: `printed` characters have gone round the ring `text`. */
export function terminalText(text: ArrayLike<bigint>, printed: bigint): string {
  const [size, characters] = [BigInt(text.length), [] as string[]];
  for (let at = printed > size ? printed - size : 0n; at < printed && size > 0n; at++) {
    const code = Number(text[Number(at % size)]);
    if (code === 8) characters.pop();
    else if (code === 12) characters.length = 0;
    else if (code === 10) characters.push('\n');
    else if (code >= 32)
      characters.push(code < 127 || (code >= 160 && code < 0xd800) ? String.fromCharCode(code) : '·');
  }
  return characters.join('');
}

export function drawTerminal({ columns, rows }: BoxFace, area: Rect, text: string): Shape[] {
  const lines = text.split('\n').flatMap((line) => line.match(new RegExp(`.{1,${columns}}`, 'g')) ?? ['']);
  const shown = lines.slice(-rows).map((line) => line.replaceAll(' ', '\u00a0'));
  return [
    rect(area, 4, { fill: 'display' }),
    ...shown.map((line, row) => label(line, lineAt(area, row), FONTS.code, 'display-text')),
  ];
}

/** A long program scrolls to keep the present line in sight. */
export function drawListing({ listing }: BoxFace, area: Rect, counter: bigint | undefined): Shape[] {
  const background = rect(area, 4, { fill: 'field', stroke: 'border' });
  if (!listing || listing.text.join('') === '') {
    return [background, label('Double-click to code', lineAt(area, 1), FONTS.code, 'text-muted')];
  }
  const current = counter === undefined ? -1 : (listing.lines[Number(counter)] ?? 0) - 1;
  const page = Math.floor(Math.max(0, current) / LISTED_LINES.most) * LISTED_LINES.most;
  const first = Math.max(0, Math.min(page, listing.text.length - LISTED_LINES.most));
  const shown = listing.text.slice(first, first + LISTED_LINES.most);
  const [last, hidden] = [shown.length - 1, listing.text.length - first - shown.length];
  if (hidden > 0 && current !== first + last) shown[last] = `… ${hidden + 1} more lines`;
  const bar = { x: area.x + 1, y: area.y + MARGIN + (current - first) * LINE, width: area.width - 2, height: LINE };
  return [
    background,
    ...(current < 0 ? [] : [rect(bar, 0, { fill: 'family-control', fillOpacity: 0.25 })]),
    ...shown.map((line, row) =>
      label(line, lineAt(area, row), FONTS.code, /^\s*[#;…]/.test(line) ? 'text-muted' : 'text'),
    ),
  ];
}

function lineAt({ x, y }: Rect, row: number): { readonly x: number; readonly y: number } {
  return { x: x + MARGIN, y: y + MARGIN + (row + 0.5) * LINE };
}
