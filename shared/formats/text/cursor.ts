/** Walks through tokens, reading the words and literals that stand alone. */

import { quoted } from '../fault.ts';
import { asBytes } from '../json/base64.ts';
import type { SymbolName } from '../model/table.ts';
import { RESERVED } from './spelling.ts';
import type { TokenKind, Tokens } from './tokens.ts';

const MAX_NAT = 2n ** 64n - 1n;
const ESCAPES: Readonly<Record<string, string>> = { '"': '"', '\\': '\\', n: '\n', r: '\r', t: '\t' };
/** With the unused bits of the last character clear, as the reference wants. */
const BASE64 = /^[A-Za-z0-9+/]*(?:[AQgw]==|[AEIMQUYcgkosw048]=)?$/;

export class Cursor {
  readonly tokens: Tokens;
  at = 0;

  constructor(tokens: Tokens) {
    this.tokens = tokens;
  }

  sees(kind: TokenKind): boolean {
    return this.tokens.kind(this.at) === kind;
  }

  /** The text of the next token, which must be of this kind. */
  take(kind: TokenKind, what: string): string {
    if (!this.sees(kind)) throw this.tokens.expected(this.at, what);
    return this.tokens.source(this.at++);
  }

  /** Steps inside the next form, if it begins with this word. */
  enter(word: string): boolean {
    if (this.tokens.head(this.at) !== word) return false;
    this.at += 2;
    return true;
  }

  leave(what = '")"'): void {
    if (!this.sees('close')) throw this.tokens.expected(this.at, what);
    this.at++;
  }

  symbol(): SymbolName {
    const text = this.take(this.sees('raw') ? 'raw' : 'name', 'a name');
    if (RESERVED.has(text)) {
      throw this.tokens.fault(this.at - 1, `The keyword "${text}" cannot stand here. As a name it is r#"${text}"#.`);
    }
    const quote = text.indexOf('"');
    const name = quote < 0 ? text : text.slice(quote + 1, -quote);
    return { name, version: this.sees('version') ? this.version() : undefined };
  }

  nat(): bigint {
    const digits = this.take('nat', 'a whole number').replace(/^0+(?=\d)/, '');
    if (digits.length <= 20 && BigInt(digits) <= MAX_NAT) return BigInt(digits);
    throw this.tokens.fault(this.at - 1, `This number does not fit in 64 bits. The largest is ${MAX_NAT}.`);
  }

  string(): string {
    const start = this.tokens.start(this.at) + 1;
    const text = this.take('string', 'a string').slice(1, -1);
    return text.replace(/\\(?:u\{([\da-fA-F]+)\}|(.))/gs, (escaped, hex: string | undefined, letter: string, at) => {
      const point = hex === undefined ? undefined : Number.parseInt(hex, 16);
      if (point === undefined && ESCAPES[letter]) return ESCAPES[letter];
      if (point !== undefined && point <= 0x10ffff && (point < 0xd800 || point > 0xdfff)) {
        return String.fromCodePoint(point);
      }
      const message =
        point === undefined
          ? 'This backslash begins no escape. A string has \\", \\\\, \\n, \\r, \\t and \\u{…}.'
          : `The escape ${quoted(escaped.slice(1))} is not a Unicode character.`;
      throw this.tokens.faultAt(start + at, message);
    });
  }

  bytes(): Uint8Array {
    const text = this.take('string', 'a string of base64').slice(1, -1);
    if (text.length % 4 === 0 && BASE64.test(text)) return asBytes(text, 'bytes');
    throw this.tokens.fault(this.at - 1, 'Bytes must be in base64, padded with "=".');
  }

  private version(): string {
    const version = this.take('version', 'a version').slice(1).trim();
    if (version.split('.').every((number) => /^(?:0|[1-9]\d{0,18})$/.test(number))) return version;
    throw this.tokens.fault(this.at - 1, 'The numbers of a version have no leading zeros, and at most 19 digits.');
  }
}
