/** The tokens that types and the device language share. Each knows its place in the file. */

import { Fault, quoted, type Span } from '../fault.ts';

/** The text of one YAML value. */
export interface Snippet {
  readonly text: string;
  /** Where a stretch of `text` lies in the file, past any quotes, escapes and folded lines. */
  readonly locate: (start: number, end: number) => Span;
}

export interface Token extends Span {
  readonly kind: 'number' | 'name' | 'string' | 'symbol' | 'end';
  readonly text: string;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');
const TOKEN = new RegExp(
  [
    String.raw`(?<number>\d+(?:\.\d+)?[eE][-+]\d+|\d[\p{L}\p{N}_]*(?:\.\d\w*)?)`,
    String.raw`(?<name>${NAME}(?:\.${NAME})*)`,
    String.raw`(?<string>"(?:[^"\\]|\\.)*")`,
    String.raw`\.\.\.|->|<<|>>|[<>=!]=|&&|\|\||\*\*|\S`,
  ].join('|'),
  'gu',
);

/** What people bring from other languages. */
const HINTS: ReadonlyMap<string, string> = new Map([
  ['&&', 'Write "and".'],
  ['||', 'Write "or".'],
  ['!', 'Write "not".'],
  ['?', 'Write "if … then … else …".'],
  ['=', 'To compare, write "==".'],
  ['**', 'For a power of two, write "1 << n".'],
]);

export function isPlainName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

export class Tokens {
  private readonly tokens: Token[] = [];
  private index = 0;

  constructor({ text, locate }: Snippet) {
    for (const { 0: found, index, groups } of text.matchAll(TOKEN)) {
      const kind = groups?.number ? 'number' : groups?.name ? 'name' : groups?.string ? 'string' : 'symbol';
      this.tokens.push({ kind, text: found, ...locate(index, index + found.length) });
    }
    // What is missing at the end is shown on the last thing written.
    const { start, end } = this.tokens.at(-1) ?? locate(0, text.length);
    this.tokens.push({ kind: 'end', text: '', start, end });
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.index++;
    return token;
  }

  /** Takes the next token if it is this one. */
  take(text: string): Token | undefined {
    return this.peek().text === text ? this.next() : undefined;
  }

  expect(text: string): Token {
    return this.take(text) ?? this.fail(`"${text}"`);
  }

  expectEnd(wanted: string): void {
    if (this.peek().kind !== 'end') this.fail(wanted);
  }

  fail(wanted: string): never {
    const token = this.peek();
    const found = token.kind === 'end' ? 'the text ends here' : `found ${quoted(token.text)}`;
    throw new Fault('syntax-error', `Expected ${wanted}, but ${found}. ${HINTS.get(token.text) ?? ''}`.trim(), token);
  }
}
