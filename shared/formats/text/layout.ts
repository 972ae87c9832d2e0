/** Sets nested brackets in lines: a form stays on one line if it fits, and otherwise has an item on each. */

import { LIMITS } from '../../base/limits.ts';
import { Fault } from '../fault.ts';

const WIDTH = 100;
/** Deeper forms are indented no further, or a deep graph would be mostly spaces. */
const MAX_INDENT = 120;
const BREAKS = Array.from({ length: MAX_INDENT + 1 }, (_, indent) => `\n${' '.repeat(indent)}`);

export type Form = string | Bracket;

interface Bracket {
  readonly open: '(' | '[';
  readonly items: readonly Form[];
  /** How many items belong on the first line. */
  readonly head: number;
  /** Absent when it is too long for any line. */
  readonly flat: string | undefined;
}

export function parens(items: readonly Form[], head = 1): Form {
  return bracket('(', items, head);
}

export function square(items: readonly Form[]): Form {
  return bracket('[', items, 1);
}

/** A form that is never set on one line. */
export function block(items: readonly Form[], head: number): Form {
  return { open: '(', items, head, flat: undefined };
}

function bracket(open: Bracket['open'], items: readonly Form[], head: number): Bracket {
  let flat = '';
  for (const item of items) {
    const text = flatOf(item);
    if (text === undefined || flat.length + text.length > WIDTH) return { open, items, head, flat: undefined };
    flat = flat === '' ? text : `${flat} ${text}`;
  }
  return { open, items, head, flat: open === '(' ? `(${flat})` : `[${flat}]` };
}

function flatOf(form: Form): string | undefined {
  return typeof form === 'string' ? form : form.flat;
}

export class Page {
  private readonly chunks: string[] = [];
  private pieces: string[] = [];
  private length = 0;
  private column = 0;

  /** Adds forms, one to a line, after a blank line. */
  paragraph(forms: readonly Form[]): void {
    if (forms.length > 0 && this.length > 0) this.newLine(0);
    for (const form of forms) {
      this.set(form, 0);
      this.newLine(0);
    }
  }

  text(): string {
    return this.chunks.join('') + this.pieces.join('');
  }

  private set(form: Form, indent: number): void {
    if (typeof form === 'string') this.put(form);
    else if (form.flat !== undefined && this.column + form.flat.length <= Math.max(WIDTH, indent + WIDTH / 2)) {
      this.put(form.flat);
    } else this.broken(form, indent);
  }

  private broken({ open, items, head }: Bracket, indent: number): void {
    const inner = Math.min(open === '(' ? indent + 2 : this.column + 1, MAX_INDENT);
    const isWords = open === '[' && items.every((item) => typeof item === 'string');
    this.put(open);
    for (let at = 0; at < items.length; at++) {
      if (at > 0) {
        const fits = this.column + 1 + (flatOf(items[at])?.length ?? WIDTH) <= WIDTH;
        if ((at < head || isWords) && fits) this.put(' ');
        else this.newLine(inner);
      }
      this.set(items[at], at === 0 && open === '(' ? inner + 2 : inner);
    }
    this.put(open === '(' ? ')' : ']');
  }

  private newLine(indent: number): void {
    this.put(BREAKS[indent]);
    this.column = indent;
  }

  private put(text: string): void {
    this.length += text.length;
    this.column += text.length;
    if (this.length > LIMITS.fileBytes) {
      const limit = `${LIMITS.fileBytes / 2 ** 20} MB, which is Portloom's limit`;
      throw new Fault('limit-exceeded', `As text this HUGR would be more than ${limit}. Save it in a binary format.`);
    }
    if (this.pieces.push(text) > 4096) {
      this.chunks.push(this.pieces.join(''));
      this.pieces = [];
    }
  }
}
