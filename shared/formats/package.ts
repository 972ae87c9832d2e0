/** A HUGR package: modules and the extensions that travel with them, in any of the envelope's formats. */

import { decodeText, decodeUtf8 } from '../base/text.ts';
import type { Origin } from '../document/document.ts';
import { type Contents, moduleBuilder } from './contents.ts';
import type { Envelope } from './envelope/envelope.ts';
import { Fault } from './fault.ts';
import { asArray } from './json/fields.ts';
import type { Json } from './json/json.ts';
import { parseJson } from './json/parse.ts';
import { jsonPackageContents } from './json/read-package.ts';
import { importModule } from './model/import.ts';
import { readBinaryModel } from './model/read-binary.ts';
import { textContents } from './text/contents.ts';

/** Stands in for the header, so that columns on the first line are those of the file. */
const HEADER_PADDING = ' '.repeat(10);

export function envelopeContents({ format, compressed, payload }: Envelope): Contents {
  const origin: Origin = { kind: 'envelope', format, compressed };
  switch (format) {
    case 'model':
    case 'model-exts': {
      const { modules, rest } = readBinaryModel(payload);
      const extensions = format === 'model' ? [] : asArray(parseHidden(rest), 'extensions');
      return { origin, extensions, modules: moduleBuilder(modules, importModule) };
    }
    case 'json':
      return jsonPackageContents(
        compressed ? parseHidden(payload) : parseJson(textOf(payload, HEADER_PADDING)),
        origin,
      );
    case 's-expression':
    case 's-expression-exts':
      return textContents(textOf(payload, compressed ? '' : HEADER_PADDING), origin);
  }
}

/** JSON inside binary or compressed data, where a line and column would point at nothing that the user can see. */
function parseHidden(bytes: Uint8Array): Json {
  try {
    const text = decodeUtf8(bytes);
    if (text === undefined) throw new Fault('damaged', 'The file is damaged: the JSON in it is not valid UTF-8.');
    return parseJson(text);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    if (error.code !== 'invalid-json') throw new Fault(error.code, error.message);
    throw new Fault('damaged', 'The file is damaged: the JSON inside it is broken.');
  }
}

/**
 * A raw name has no escapes, so it may hold any character. Line endings are therefore changed only when the first
 * shows that the file was saved with other ones.
 */
function textOf(payload: Uint8Array, padding: string): string {
  const text = decodeUtf8(payload);
  if (text === undefined) {
    const decoded = decodeText(payload);
    if (!decoded.ok) throw new Fault('damaged', decoded.error);
    return padding + decoded.value;
  }
  const hasReturns = text[text.search(/[\r\n]/)] === '\r';
  return padding + (hasReturns ? text.replace(/\r\n?/g, '\n') : text).replace(/^\uFEFF/, '');
}
