/** How names and literals are spelled in text. */

import { Fault } from '../fault.ts';

/** Words that are not names unless they are written raw. */
export const RESERVED: ReadonlySet<string> = new Set([
  ...['hugr', 'mod', 'meta', 'signature', 'public', 'private', 'bytes', 'tuple', 'list'],
  ...['dfg', 'cfg', 'block', 'tail-loop', 'cond', 'import'],
  ...['define-func', 'declare-func', 'declare-operation', 'declare-ctr', 'declare-alias'],
]);

const IDENTIFIER = /^[A-Za-z_-][\w-]*$/;
/** The reference needs no space after a keyword, so it would read `(tuples x)` as `(tuple s x)`. */
const KEYWORD_START = /^(?:tuple|fn|meta|signature|param|where|import|define-|declare-|public|private|-|_(?![\w-]))/;
const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

export function spellName(name: string): string {
  if (name.split('.').every(isIdentifier) && !RESERVED.has(name) && !KEYWORD_START.test(name)) return name;
  const longest = (name.match(/"#+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 1);
  const fence = '#'.repeat(longest);
  return `r${fence}"${name}"${fence}`;
}

export function spellString(text: string): string {
  const escaped = text.replace(
    /["\\\p{Cc}\u2028\u2029\uFEFF]/gu,
    (character) => ESCAPES[character] ?? `\\u{${character.charCodeAt(0).toString(16)}}`,
  );
  return `"${escaped}"`;
}

/** A float always has a point. Infinity has no word, but a number too large for a float is read as it. */
export function spellFloat(value: number): string {
  if (Number.isNaN(value)) {
    throw new Fault('unsupported-format', 'S-expression text has no way to write NaN. Save it in a binary format.');
  }
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const [digits, exponent] = (Number.isFinite(value) ? String(Math.abs(value)) : '1e999').split('e');
  return `${sign}${digits.includes('.') ? digits : `${digits}.0`}${exponent ? `e${Number(exponent)}` : ''}`;
}
