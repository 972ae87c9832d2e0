/** Cuts S-expression text into tokens and pairs its brackets, so that a reader can step over a form in one move. */

import { LIMITS } from '../../base/limits.ts';
import { Fault, located, mergeConflict, overLimit, placeAt, quoted } from '../fault.ts';

const KINDS = [
  '(',
  '[',
  'close',
  'name',
  'raw',
  'version',
  'link',
  'variable',
  'string',
  'nat',
  'float',
  '...',
] as const;
export type TokenKind = (typeof KINDS)[number];

const CODES = new Map(KINDS.map((kind, code) => [kind, code]));
const [NEWLINE, QUOTE, HASH, SEMICOLON, BACKSLASH, LETTER_R] = [0x0a, 0x22, 0x23, 0x3b, 0x5c, 0x72];
const [OPEN_PAREN, CLOSE_PAREN, OPEN_SQUARE, CLOSE_SQUARE] = [0x28, 0x29, 0x5b, 0x5d];
const PATTERNS: readonly (readonly [TokenKind, RegExp])[] = [
  ['link', /%[\w-]*/y],
  ['float', /[+-]?\d+\.\d+(?:e[+-]?\d+)?/y],
  ['nat', /\d+/y],
  ['variable', /\?[A-Za-z_-][\w-]*/y],
  ['...', /\.\.\./y],
  ['version', /@[ \t\n]*\d+\.\d+\.\d+/y],
];
const IDENTIFIER = /[A-Za-z_-][\w-]*/y;
const HINTS: Readonly<Record<string, string>> = {
  '@': 'A version is three numbers, as in "@1.0.0".',
  '?': 'The name of a variable follows "?" at once, and does not begin with a digit.',
  '.': 'Each part of a name begins with a letter, and a float has digits on both sides of its point.',
  ',': 'Items are separated by spaces.',
  '#': 'A comment begins with ";".',
  '/': 'A comment begins with ";".',
  "'": 'A string goes in straight double quotes.',
  '“': 'A string goes in straight double quotes.',
  '\u00a0': 'It is a no-break space: type an ordinary one.',
};

/** A token is known by its index. One last `close`, of no length, stands for the end of the text. */
export class Tokens {
  readonly text: string;
  private kinds = new Uint8Array(1024);
  private starts = new Uint32Array(1024);
  /** Where a token ends in the text, or for an opening bracket the index of its partner. */
  private ends = new Uint32Array(1024);
  private count = 0;

  constructor(text: string, from: number) {
    this.text = text;
    this.scan(from);
  }

  kind(token: number): TokenKind {
    return KINDS[this.kinds[token]];
  }

  start(token: number): number {
    return this.starts[token];
  }

  /** The token after this one, or after the whole form that it opens. */
  after(token: number): number {
    return (this.opens(token) ? this.ends[token] : token) + 1;
  }

  /** The text of a token, or of the whole form that it opens. */
  source(token: number): string {
    return this.text.slice(this.starts[token], this.ends[this.after(token) - 1]);
  }

  /** The bare word that a form in parentheses begins with. */
  head(token: number): string | undefined {
    return this.kind(token) === '(' && this.kind(token + 1) === 'name' ? this.source(token + 1) : undefined;
  }

  isEnd(token: number): boolean {
    return token === this.count - 1;
  }

  fault(token: number, message: string): Fault {
    return this.faultAt(this.starts[token], message);
  }

  faultAt(offset: number, message: string): Fault {
    return new Fault('invalid-text', message, placeAt(this.text, offset));
  }

  expected(token: number, what: string): Fault {
    const head = this.head(token);
    const shown = head === undefined ? (this.opens(token) ? this.kind(token) : this.source(token)) : `(${head}`;
    const found = this.isEnd(token)
      ? 'the end of the file'
      : this.kind(token) === 'string'
        ? 'a string'
        : quoted(shown);
    return this.fault(token, `Expected ${what}, but found ${found}.`);
  }

  overLimit(token: number, what: string, limit: number): unknown {
    return located(overLimit(what, limit), placeAt(this.text, this.starts[token]));
  }

  private opens(token: number): boolean {
    return this.kinds[token] < 2;
  }

  private scan(from: number): void {
    const { text } = this;
    const open: number[] = [];
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === 0x20 || code === NEWLINE || code === 0x09 || code === 0x0d) at++;
      else if (code === OPEN_PAREN || code === OPEN_SQUARE) {
        const token = this.count;
        at = this.add(code === OPEN_PAREN ? '(' : '[', at, at + 1);
        if (open.push(token) > LIMITS.textDepth) {
          throw this.overLimit(token, 'brackets nested more than # deep', LIMITS.textDepth);
        }
      } else if (code === CLOSE_PAREN || code === CLOSE_SQUARE) at = this.close(open.pop(), at);
      else if (code === SEMICOLON) at = text.indexOf('\n', at) + 1 || text.length;
      else if (code === QUOTE) at = this.add('string', at, this.stringEnd(at));
      else if (code === LETTER_R && text.charCodeAt(at + 1) === HASH) at = this.add('raw', at, this.rawEnd(at));
      else at = this.word(at, code);
    }
    if (open.length > 0) throw this.unclosed(open[open.length - 1], 'bracket');
    this.add('close', at, at);
  }

  private close(opener: number | undefined, at: number): number {
    const found = this.text[at];
    if (opener === undefined) throw this.faultAt(at, `This "${found}" closes nothing.`);
    const wanted = this.kind(opener) === '(' ? ')' : ']';
    if (found !== wanted) {
      const { line, column } = placeAt(this.text, this.starts[opener]);
      const bracket = `the "${this.kind(opener)}" at line ${line}, column ${column}`;
      throw this.faultAt(at, `Expected "${wanted}" to close ${bracket}, but found "${found}".`);
    }
    this.ends[opener] = this.count;
    return this.add('close', at, at + 1);
  }

  private word(at: number, code: number): number {
    const { text } = this;
    if (code <= 0x40) {
      for (const [kind, pattern] of PATTERNS) {
        pattern.lastIndex = at;
        if (pattern.test(text)) return this.add(kind, at, pattern.lastIndex);
      }
    }
    let end = at;
    for (IDENTIFIER.lastIndex = at; IDENTIFIER.test(text); IDENTIFIER.lastIndex++) {
      end = IDENTIFIER.lastIndex;
      if (text[end] !== '.') break;
    }
    if (end > at) return this.add('name', at, end);
    throw this.stray(at);
  }

  private stray(at: number): Fault {
    const { text } = this;
    const conflict = /^(?:<{7}|={7}|>{7})/.test(text.slice(at, at + 7)) && mergeConflict(text);
    if (conflict) return conflict;
    if (/^(?:[.?]{1,2}|@[\d.]*)$/.test(text.slice(at, at + 32))) {
      return new Fault('truncated', 'The file is cut short: its text ends early.', placeAt(text, at));
    }
    const point = text.codePointAt(at) ?? 0;
    const character = String.fromCodePoint(point);
    const code = `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
    const shown = /[\p{C}\p{Z}\p{M}]/u.test(character) ? code : quoted(character);
    const hint = HINTS[character] ?? 'A name that has it must be written raw, as in r#"name"#.';
    return this.faultAt(at, `The character ${shown} cannot stand here. ${hint}`);
  }

  private stringEnd(start: number): number {
    for (let at = start + 1; at < this.text.length; at++) {
      const code = this.text.charCodeAt(at);
      if (code === QUOTE) return at + 1;
      if (code === BACKSLASH) at++;
    }
    this.add('string', start, start);
    throw this.unclosed(this.count - 1, 'string');
  }

  private rawEnd(start: number): number {
    const { text } = this;
    let quote = start + 1;
    while (text.charCodeAt(quote) === HASH) quote++;
    if (quote < text.length && text[quote] !== '"') throw this.faultAt(start, 'A raw name is written r#"name"#.');
    const fence = `"${text.slice(start + 1, quote)}`;
    const end = text.indexOf(fence, quote + 1);
    if (end >= 0) return end + fence.length;
    this.add('raw', start, start);
    throw this.unclosed(this.count - 1, 'raw name');
  }

  private unclosed(token: number, what: string): Fault {
    const message = `This ${what} is never closed, or the file is cut short.`;
    return new Fault('truncated', message, placeAt(this.text, this.starts[token]));
  }

  private add(kind: TokenKind, start: number, end: number): number {
    const token = this.count++;
    if (token === this.kinds.length) this.grow();
    this.kinds[token] = CODES.get(kind) ?? 0;
    this.starts[token] = start;
    this.ends[token] = end;
    if (token >= LIMITS.textTokens) throw this.overLimit(token, 'more than # words and brackets', LIMITS.textTokens);
    return end;
  }

  private grow(): void {
    const { kinds, starts, ends } = this;
    this.kinds = new Uint8Array(2 * kinds.length);
    this.starts = new Uint32Array(2 * kinds.length);
    this.ends = new Uint32Array(2 * kinds.length);
    this.kinds.set(kinds);
    this.starts.set(starts);
    this.ends.set(ends);
  }
}
