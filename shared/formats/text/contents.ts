/** A package as S-expression text, which may have its extensions in front of it as JSON. */

import type { Origin } from '../../document/document.ts';
import { type Contents, moduleBuilder } from '../contents.ts';
import { Fault, placeAt } from '../fault.ts';
import { asArray } from '../json/fields.ts';
import { parseJson } from '../json/parse.ts';
import { importModule } from '../model/import.ts';
import { parseModel } from './parse.ts';

export function textContents(text: string, origin: Origin): Contents {
  const hasExtensions = origin.kind === 'envelope' && origin.format === 's-expression-exts';
  const from = hasExtensions ? extensionsEnd(text) : 0;
  const extensions = hasExtensions ? asArray(parseJson(text.slice(0, from)), 'extensions') : [];
  return { origin, extensions, modules: moduleBuilder(parseModel(text, from), importModule) };
}

/** Whether the first thing after any comments is `(hugr`. */
export function isModelText(text: string): boolean {
  const start = text.search(/^[ \t]*[^\s;]/m);
  return start >= 0 && /^\s*\(\s*(?:hugr\b|mod\s*\))/.test(text.slice(start, start + 256));
}

/** Where the list that begins the text is closed. The JSON parser says what is wrong with one that never is. */
function extensionsEnd(text: string): number {
  const start = Math.max(text.search(/\S/), 0);
  if (start < text.trimEnd().length && text[start] !== '[') {
    const message = 'The header says that extensions come first, so a JSON list is expected here, even if only "[]".';
    throw new Fault('invalid-text', message, placeAt(text, start));
  }
  let [depth, isInString] = [0, false];
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === '"') isInString = !isInString;
    else if (isInString) at += Number(character === '\\');
    else if (character === '[') depth++;
    else if (character === ']' && --depth === 0) return at + 1;
  }
  return text.length;
}
