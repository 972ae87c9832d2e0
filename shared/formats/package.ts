/** A HUGR package: modules and the extensions that travel with them, in any of the envelope's formats. */

import { decodeUtf8 } from '../base/text.ts';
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
        compressed ? parseHidden(payload) : parseJson(HEADER_PADDING + textOf(payload)),
        origin,
      );
    case 's-expression':
    case 's-expression-exts':
      throw sExpressionRefusal();
  }
}

export function sExpressionRefusal(): Fault {
  return new Fault(
    'unsupported-format',
    'This is a HUGR as S-expression text, which Portloom cannot read yet. Save it in the binary or the JSON format.',
  );
}

/** JSON inside binary or compressed data, where a line and column would point at nothing that the user can see. */
function parseHidden(bytes: Uint8Array): Json {
  try {
    return parseJson(textOf(bytes));
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    if (error.code !== 'invalid-json') throw new Fault(error.code, error.message);
    throw new Fault('damaged', 'The file is damaged: the JSON inside it is broken.');
  }
}

function textOf(bytes: Uint8Array): string {
  const text = decodeUtf8(bytes);
  if (text === undefined) throw new Fault('damaged', 'The file is damaged: the JSON in it is not valid UTF-8.');
  return text;
}
