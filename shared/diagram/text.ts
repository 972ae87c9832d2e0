/** Text for diagrams, measured without a DOM. Kerning aside, a width is never less than the bundled fonts draw. */

export interface Font {
  readonly family: 'sans' | 'mono';
  readonly size: number;
  readonly weight: number;
}

export const FONTS = {
  heading: { family: 'sans', size: 16, weight: 600 },
  title: { family: 'sans', size: 12, weight: 600 },
  label: { family: 'sans', size: 11, weight: 400 },
  comment: { family: 'sans', size: 12, weight: 400 },
  code: { family: 'mono', size: 10, weight: 400 },
  tag: { family: 'mono', size: 8, weight: 400 },
  digits: { family: 'mono', size: 16, weight: 600 },
} as const satisfies Record<string, Font>;

/** The fallbacks are no wider than the bundled fonts. */
export const FONT_STACKS = {
  sans: "'Inter Variable', Inter, 'Helvetica Neue', Arial, 'Liberation Sans', sans-serif",
  mono: "'JetBrains Mono Variable', 'JetBrains Mono', Menlo, Consolas, 'Liberation Mono', monospace",
} as const;

/** Inter's advances at weight 600, in hundredths of an em, from the space to the tilde. */
const INTER = [
  26, 33, 53, 65, 66, 101, 67, 33, 38, 38, 54, 68, 32, 47, 32, 38, 66, 43, 63, 64, 67, 62, 64, 58, 65, 64, 32, 33, 68,
  68, 68, 55, 100, 73, 66, 74, 73, 61, 59, 75, 75, 28, 58, 71, 57, 93, 76, 77, 65, 78, 66, 66, 67, 74, 73, 103, 72, 72,
  66, 38, 38, 38, 49, 47, 36, 58, 63, 59, 63, 60, 39, 63, 62, 27, 27, 57, 27, 91, 62, 61, 63, 63, 40, 55, 36, 62, 59,
  84, 57, 59, 57, 46, 36, 46, 68,
];
/** The space, F and U are wider at weight 400. */
const INTER_REGULAR: Readonly<Partial<Record<number, number>>> = { 32: 29, 70: 60, 85: 75 };
const MONO = 60;
const NAME_HEAD = 12;

export function textWidth(text: string, font: Font): number {
  let width = 0;
  for (const character of text) width += advance(character.codePointAt(0) ?? 0, font);
  return Math.ceil((width * font.size) / 100);
}

function advance(code: number, { family, weight }: Font): number {
  const regular = family === 'sans' && weight === 400 ? INTER_REGULAR[code] : undefined;
  if (regular) return regular;
  if (code < 0x7f) return family === 'mono' ? MONO : (INTER[code - 0x20] ?? 100);
  // Latin, Greek and Cyrillic are bundled. Other scripts come from the system's fonts, and emoji are widest.
  if (code < 0x530) return family === 'mono' ? MONO : 85;
  return code > 0xffff ? 135 : 105;
}

/** Control characters, lone surrogates, what XML forbids, and marks that would reorder the text around them. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** One printable line of at most `limit` characters. */
export function cut(text: string, limit: number): string {
  const characters = [...text.slice(0, 2 * limit + 2)];
  const kept = characters.length > limit ? `${characters.slice(0, limit - 1).join('')}…` : text;
  return kept.replace(/[\t\n\r]/g, ' ').replace(UNPRINTABLE, '\ufffd');
}

/** Like `cut`, but a long qualified name loses its middle, since its end is what tells it from others. */
export function cutName(name: string, limit: number): string {
  if (name.length <= limit || !/^\w+\.[\w.<>$]+$/.test(name)) return cut(name, limit);
  return `${name.slice(0, NAME_HEAD)}…${name.slice(NAME_HEAD + 1 - limit)}`;
}
