/** A JSON parser that keeps numbers exact, bounds nesting, and says at which line and column a text goes wrong. */

import type { JsonText } from '../../base/json-text.ts';
import { LIMITS } from '../../base/limits.ts';
import { Fault, malformed, overLimit, placeAt, quoted } from '../fault.ts';
import { ExactNumber, type Json, printJson } from './json.ts';

/** Where each of the outer arrays and objects begins in the text. */
export type Starts = Map<Json, number>;

/** Deep enough to reach a project's nodes and wires. */
const LOCATED_DEPTH = 5;
const [QUOTE, BACKSLASH, COMMA, COLON] = [0x22, 0x5c, 0x2c, 0x3a];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORDS = new Map<string, Json>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** The text of a whole file, which has room for embedded JSON at its own limit. */
export function parseJson(text: string, starts?: Starts): Json {
  return new Parser(text, 2 * LIMITS.jsonDepth, starts).whole();
}

/** JSON held in a string, such as metadata. Its lines are not the file's, so a fault names `what` in their place. */
export function parseEmbeddedJson(text: string, what: string): Json {
  try {
    return new Parser(text, LIMITS.jsonDepth).whole();
  } catch (error) {
    if (!(error instanceof Fault) || error.code === 'limit-exceeded') throw error;
    throw malformed(`The text of ${what} is not valid JSON: ${quoted(text)}.`);
  }
}

/** Text to keep, as metadata is kept. Refuses JSON nested too deep for `parseEmbeddedJson` to read it back. */
export function embeddedText(json: Json): JsonText {
  const text = printJson(json);
  if (text.length > LIMITS.jsonDepth) parseEmbeddedJson(text, 'a value');
  return text;
}

class Parser {
  private readonly text: string;
  private readonly maxDepth: number;
  private readonly starts: Starts | undefined;
  private at = 0;

  constructor(text: string, maxDepth: number, starts?: Starts) {
    this.text = text;
    this.maxDepth = maxDepth;
    this.starts = starts;
  }

  whole(): Json {
    const value = this.value(1);
    this.peek();
    if (this.at < this.text.length) throw this.expected('nothing more');
    return value;
  }

  private value(depth: number): Json {
    const code = this.peek();
    if (code === QUOTE) return this.string();
    if (code !== OPEN_OBJECT && code !== OPEN_ARRAY) return this.scalar();
    if (depth > this.maxDepth) throw overLimit('JSON nested more than # deep', this.maxDepth);
    const start = this.at++;
    const value = code === OPEN_OBJECT ? this.object(depth) : this.array(depth);
    if (depth <= LOCATED_DEPTH) this.starts?.set(value, start);
    return value;
  }

  private object(depth: number): Json {
    const object: Record<string, Json> = {};
    if (this.take(CLOSE_OBJECT)) return object;
    do {
      if (this.peek() !== QUOTE) throw this.expected('a key in double quotes');
      const key = this.string();
      if (!this.take(COLON)) throw this.expected('":"');
      const value = this.value(depth + 1);
      if (key === '__proto__') Object.defineProperty(object, key, { value, enumerable: true, configurable: true });
      else object[key] = value;
    } while (this.take(COMMA));
    if (!this.take(CLOSE_OBJECT)) throw this.expected('"," or "}"');
    return object;
  }

  private array(depth: number): Json {
    const items: Json[] = [];
    if (this.take(CLOSE_ARRAY)) return items;
    do items.push(this.value(depth + 1));
    while (this.take(COMMA));
    if (!this.take(CLOSE_ARRAY)) throw this.expected('"," or "]"');
    return items;
  }

  private string(): string {
    const { text } = this;
    const start = this.at;
    let end = start + 1;
    let hasEscape = false;
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(++end)) {
      if (code === BACKSLASH) {
        hasEscape = true;
        end++;
      } else if (!(code >= 0x20)) {
        this.at = end;
        throw this.expected('a closing quote');
      }
    }
    this.at = end + 1;
    if (!hasEscape) return text.slice(start + 1, end);
    try {
      return JSON.parse(text.slice(start, this.at));
    } catch {
      throw new Fault('invalid-json', 'This string has a backslash that is not a JSON escape.', placeAt(text, start));
    }
  }

  private scalar(): Json {
    const { text, at } = this;
    NUMBER.lastIndex = at;
    if (NUMBER.test(text)) {
      this.at = NUMBER.lastIndex;
      const spelling = text.slice(at, this.at);
      const value = Number(spelling);
      const isExact = `${value}` === spelling && (Number.isSafeInteger(value) || !Number.isInteger(value));
      return isExact ? value : new ExactNumber(spelling);
    }
    for (const [word, value] of WORDS) {
      if (!text.startsWith(word, at)) continue;
      this.at += word.length;
      return value;
    }
    throw this.expected('a value');
  }

  /** The next character that is not white space. */
  private peek(): number {
    let code = this.text.charCodeAt(this.at);
    while (code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d) code = this.text.charCodeAt(++this.at);
    return code;
  }

  private take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  private expected(what: string): Fault {
    const { text, at } = this;
    const place = placeAt(text, Math.min(at, text.length));
    const rest = text.slice(at, at + 6);
    if (at >= text.length || [...WORDS.keys()].some((word) => word.startsWith(rest))) {
      return new Fault('truncated', 'The file is cut short: its JSON ends early.', place);
    }
    const found = text[at] === '\n' ? 'the end of the line' : quoted(text[at]);
    return new Fault('invalid-json', `The JSON is broken here: expected ${what}, but found ${found}.`, place);
  }
}
