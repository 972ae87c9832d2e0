/** A HUGR package in JSON. */

import type { Origin } from '../../document/document.ts';
import { type Contents, moduleBuilder } from '../contents.ts';
import { asArray, Fields } from './fields.ts';
import { isArray, type Json, type JsonObject } from './json.ts';
import { readJsonModule } from './read-module.ts';

export function jsonPackageContents(json: Json, origin: Origin): Contents {
  const fields = new Fields(json, 'package');
  return {
    origin,
    extensions: fields.optional('extensions', asArray),
    modules: moduleBuilder(fields.get('modules', asArray), readJsonModule),
  };
}

/** A package or a lone module with no envelope round it, if that is what this is. */
export function barePackageContents(json: JsonObject): Contents | undefined {
  const origin = { kind: 'envelope', format: 'json', compressed: false } as const;
  if (isArray(json.modules)) return jsonPackageContents(json, origin);
  const isModule = isArray(json.nodes) && isArray(json.edges) && json.version !== undefined;
  return isModule ? jsonPackageContents({ modules: [json] }, origin) : undefined;
}
