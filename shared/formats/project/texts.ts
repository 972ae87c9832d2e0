/** Extension sources and tests as JSON, both ways. Text is a list of lines, so that it diffs well. */

import type { StoredTest } from '../../document/document.ts';
import type { ExtensionSource } from '../../extensions/source.ts';
import { malformed, quoted } from '../fault.ts';
import { asBytes } from '../json/base64.ts';
import { asObject, asString, type Fields, listOf } from '../json/fields.ts';
import { entriesOf, type Json, type JsonObject } from '../json/json.ts';

export function sourceJson({ name, text, lastGood, files = [] }: ExtensionSource): JsonObject {
  const kept = files.flatMap((file) => ('data' in file ? [[file.name, file.data]] : []));
  const attached = kept.length > 0 ? Object.fromEntries(kept) : undefined;
  return { name, text: text.split('\n'), lastGood: lastGood?.split('\n'), files: attached };
}

export function testJson({ name, vectors }: StoredTest): JsonObject {
  return { name, vectors: vectors.split('\n') };
}

/** `names` holds those of the sources before this one. */
export function readSource(fields: Fields, names: Set<string>): ExtensionSource {
  const name = fields.get('name', asString);
  if (names.has(name)) throw malformed(`Two sources are named ${quoted(name)}.`);
  names.add(name);
  const lastGood = fields.optional('lastGood', asLines);
  const files = entriesOf(fields.optional('files', asObject) ?? {}).map(([file, data]) => {
    asBytes(data, file);
    return { name: file, data: asString(data, file) };
  });
  return {
    name,
    text: fields.get('text', asLines),
    ...(lastGood === undefined ? {} : { lastGood }),
    ...(files.length > 0 && { files }),
  };
}

export function readTest(fields: Fields): StoredTest {
  return { name: fields.get('name', asString), vectors: fields.get('vectors', asLines) };
}

function asLines(json: Json, what: string): string {
  return listOf(asString)(json, what).join('\n');
}
