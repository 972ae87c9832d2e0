/** The only road by which a user's text reaches the Verilog: as an identifier, or quoted in a comment. */

import { KEYWORDS } from './keywords.ts';

/** The standard lets a tool refuse an identifier of more than 1,024 characters. */
const LONGEST_KEPT = 1000;
const LONGEST_MADE = 100;

/** The identifiers of one scope, each given out once. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();
  private readonly serials = new Map<string, number>();

  /** The text itself as an identifier, escaped if need be. Absent if it is taken, or if no identifier can spell it. */
  keep(text: string): string | undefined {
    if (this.taken.has(text) || !canBeKept(text)) return undefined;
    this.taken.add(text);
    return /^[A-Za-z_][\w$]*$/.test(text) && !KEYWORDS.has(text) ? text : `\\${text} `;
  }

  /** A plain identifier that is like the text, with the next free number after it. */
  numbered(text: string): string {
    const stem = stemOf(text) || 't';
    for (let count = (this.serials.get(stem) ?? 0) + 1; ; count++) {
      const name = `${stem}${count}`;
      if (this.taken.has(name) || KEYWORDS.has(name)) continue;
      this.serials.set(stem, count);
      this.taken.add(name);
      return name;
    }
  }

  /** A plain identifier that is like the text, or like `fallback` if nothing is left of the text. */
  make(text: string, fallback: string): string {
    const stem = stemOf(text) || fallback;
    let name = KEYWORDS.has(stem) ? `${stem}_` : stem;
    while (this.taken.has(name)) {
      const count = (this.counts.get(stem) ?? 1) + 1;
      this.counts.set(stem, count);
      name = `${stem}_${count}`;
    }
    this.taken.add(name);
    return name;
  }
}

/** A comment to end a line with, giving the user's text where more than its punctuation was changed. */
export function remarkOn(identifier: string, text: string): string {
  const isAlike = /^[ -~]*$/.test(text) && text.length <= LONGEST_MADE && identifier === stemOf(text);
  return isAlike || identifier === text || identifier === `\\${text} ` ? '' : ` // ${quoted(text)}`;
}

/** The opening quote keeps the text from being read as a tool's directive, and the escapes keep it in its comment. */
function quoted(text: string): string {
  const shown = text.length > LONGEST_MADE ? `${text.slice(0, LONGEST_MADE)}…` : text;
  return JSON.stringify(shown).replace(
    /[`*\p{C}\p{Zl}\p{Zp}]/gu,
    (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`,
  );
}

/** Preprocessors act on macros, strings, comments and attributes even inside an escaped identifier. */
function canBeKept(text: string): boolean {
  return text.length <= LONGEST_KEPT && /^[!-~]+$/.test(text) && !/[`"\\]|\/[/*]|\*[/)]|\(\*/.test(text);
}

function stemOf(text: string): string {
  const unaccented = text.slice(0, LONGEST_MADE).normalize('NFKD').replace(/\p{M}/gu, '');
  const stem = unaccented
    .split(/\W+/)
    .filter(Boolean)
    .join('_')
    .replace(/(?<=.)__+/g, '_');
  if (!/[A-Za-z0-9]/.test(stem)) return '';
  return /^\d/.test(stem) ? `_${stem}` : stem;
}
