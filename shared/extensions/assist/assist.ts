/** What an editor asks about an extension file: what each word means, and what could be typed at a place. */

import type { Span } from '../fault.ts';
import { type Name, Names, type Surroundings } from './names.ts';
import type { Stretch } from './outline.ts';

const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{M}\p{N}_]*)*|\d[\p{L}\p{N}_]*/gu;
const WORD_BEFORE = /(?:[\p{L}_][\p{L}\p{M}\p{N}_.]*|\d[\p{L}\p{N}_]*)$/u;

export interface Mention extends Span {
  readonly name: Name;
}

/** Every word that has a meaning, declarations too, in the order of the text. */
export function mentionsIn(source: string, text: string, around: Surroundings): Mention[] {
  const names = new Names(source, text, around);
  const mentions = names.declarations().flatMap((name) => (name.declared ? [{ ...name.declared, name }] : []));
  const uses = names.outline.stretches.flatMap((stretch) => {
    const known = names.at(stretch);
    return [...text.slice(stretch.start, stretch.end).matchAll(WORD)].flatMap(({ 0: word, index }): Mention[] => {
      const name = known.find((other) => other.name === word);
      return name ? [{ name, start: stretch.start + index, end: stretch.start + index + word.length }] : [];
    });
  });
  return [...mentions, ...uses].sort((a, b) => a.start - b.start);
}

export function mentionAt(mentions: readonly Mention[], offset: number): Mention | undefined {
  return mentions.find(({ start, end }) => start <= offset && offset <= end);
}

/** The mentions of the same declaration. Of a qualified name, only its last part. */
export function occurrences(mentions: readonly Mention[], { declared }: Name): Span[] {
  if (!declared) return [];
  return mentions
    .filter(({ name }) => name.declared?.source === declared.source && name.declared.start === declared.start)
    .map(({ end }) => ({ start: end - (declared.end - declared.start), end }));
}

export interface Completions {
  /** Where the word that is being typed begins. */
  readonly start: number;
  readonly names: readonly Name[];
}

/** Keys are not among these, for the schema gives them. */
export function completionsAt(source: string, text: string, offset: number, around: Surroundings): Completions {
  const lineStart = text.lastIndexOf('\n', offset - 1) + 1;
  const typed = WORD_BEFORE.exec(text.slice(lineStart, offset))?.[0] ?? '';
  const start = offset - typed.length;
  if (/^\d/.test(typed)) return { start, names: [] };
  // With a letter at the cursor, there is a scalar there even before anything is typed.
  const isAlone = /^\s*[\p{L}\p{N}_]*\s*$/u.test(text.slice(lineStart).split('\n', 1)[0]);
  for (const filler of isAlone ? ['x: 0', 'x'] : ['x']) {
    const names = new Names(source, text.slice(0, offset) + filler + text.slice(offset), around);
    const stretch = names.outline.stretches.find((one) => one.start <= offset && offset < one.end);
    if (stretch) return { start, names: offered(names, stretch, text, start) };
  }
  return { start, names: [] };
}

function offered(names: Names, stretch: Stretch, text: string, start: number): Name[] {
  const before = text.slice(stretch.start, start);
  const isInAngles = stretch.slot === 'type' && /<[^>]*$/.test(before);
  const all = names.at(isInAngles ? { ...stretch, slot: 'size' } : stretch);
  const seen = new Set<string>();
  return all.filter(({ name, role }) => {
    const isNew = !seen.has(name) && (role !== 'keyword' || stretch.slot === 'expression');
    seen.add(name);
    return isNew;
  });
}
