/** Tells a file's format from its content. The name counts only for YAML too broken to know by sight. */

import { LIMITS } from '../base/limits.ts';
import { decodeText, encodeText } from '../base/text.ts';
import type { Contents } from './contents.ts';
import { isEnvelope, MAGIC, openEnvelope, textModeDamage } from './envelope/envelope.ts';
import { Fault, mergeConflict, overLimit, placeAt } from './fault.ts';
import { foreignFile } from './foreign.ts';
import { isArray, isObject, type Json } from './json/json.ts';
import { parseJson, type Starts } from './json/parse.ts';
import { barePackageContents } from './json/read-package.ts';
import { envelopeContents } from './package.ts';
import { projectContents } from './project/read.ts';
import { isModelText, textContents } from './text/contents.ts';
import { looksLikeNetlist, netlistContents } from './yosys/contents.ts';

export function contentsOf(bytes: Uint8Array, name: string): Contents {
  if (bytes.length > LIMITS.fileBytes) throw overLimit('more than # MB', LIMITS.fileBytes / 2 ** 20);
  if (isEnvelope(bytes)) return enveloped(bytes);

  const isNamedYaml = /\.ya?ml$/i.test(name);
  const decoded = decodeText(bytes);
  if (!decoded.ok) {
    const start = String.fromCharCode(...bytes.subarray(0, 256));
    const isOurs = isNamedYaml || /^\s*\{/.test(start) || isModelText(start);
    throw isOurs ? new Fault('damaged', decoded.error) : foreignFile(bytes, 'binary data of an unknown kind');
  }
  const text = decoded.value;
  const start = text.trimStart();
  if (start === '') throw new Fault('empty-file', 'The file is empty.');
  if (text.startsWith(MAGIC)) return enveloped(encodeText(text));
  if (start.startsWith(MAGIC)) {
    const message = 'The HUGR header must be the first thing in the file. Delete the space before it.';
    throw new Fault('damaged', message, placeAt(text, text.length - start.length));
  }
  if (isModelText(text)) return textContents(text, { kind: 'envelope', format: 's-expression', compressed: false });

  const yaml: Contents = { origin: { kind: 'project' }, sources: [{ name: name.replace(/^.*[\\/]/, ''), text }] };
  if (start[0] !== '{' && start[0] !== '[') {
    if (isNamedYaml || /^["']?extensions["']? *:/m.test(text)) return yaml;
    throw foreignFile(bytes, 'plain text');
  }

  const netlist = looksLikeNetlist(text) && netlistContents(text);
  if (netlist) return netlist;

  const starts: Starts = new Map();
  let json: Json;
  try {
    json = parseJson(text, starts);
  } catch (error) {
    // YAML's flow style begins as JSON does.
    if (isNamedYaml) return yaml;
    throw mergeConflict(text) ?? error;
  }
  if (isObject(json) && json.portloom !== undefined) return projectContents(json, text, starts);
  const contents = isObject(json) && isObject(json.modules) ? netlistContents(text) : bareJsonContents(json);
  if (contents) return contents;
  if (isNamedYaml || (isObject(json) && json.extensions !== undefined)) return yaml;
  throw foreignFile(bytes, 'JSON of another kind');
}

function enveloped(bytes: Uint8Array): Contents {
  try {
    return envelopeContents(openEnvelope(bytes));
  } catch (error) {
    const isDamage = error instanceof Fault && (error.code === 'damaged' || error.code === 'truncated');
    throw (isDamage && textModeDamage(bytes)) || error;
  }
}

function bareJsonContents(json: Json): Contents | undefined {
  const items = isArray(json) ? json : [json];
  if (items.length > 0 && items.every((item) => isObject(item) && item.operations !== undefined)) {
    return { origin: { kind: 'project' }, extensions: items };
  }
  return isObject(json) ? barePackageContents(json) : undefined;
}
