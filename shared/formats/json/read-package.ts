/** A HUGR package in JSON. */

import type { Origin } from '../../document/document.ts';
import { type Contents, moduleBuilder } from '../contents.ts';
import { upgradePackage } from '../old/package.ts';
import { withStandIns } from '../old/stand-ins.ts';
import { parentsFirst } from '../old/structure.ts';
import { asArray, Fields } from './fields.ts';
import { isArray, type Json, type JsonObject } from './json.ts';
import { readJsonModule } from './read-module.ts';

export function jsonPackageContents(json: Json, origin: Origin, hasEnvelope = true): Contents {
  const fields = new Fields(json, 'package');
  const given = { extensions: fields.optional('extensions', asArray) ?? [], modules: fields.get('modules', asArray) };
  const { modules, extensions, upgrades } = upgradePackage(given, hasEnvelope);
  return {
    origin,
    extensions,
    upgrades,
    modules: moduleBuilder(modules, (module, resolver, loader, index) => {
      if (!upgrades.isOlder) return readJsonModule(module, resolver, loader);
      const readable = withStandIns(module, resolver, (problem) => upgrades.report({ ...problem, module: index }));
      return readJsonModule(readable, resolver, loader, parentsFirst);
    }),
  };
}

/** A package or a lone module with no envelope round it, if that is what this is. */
export function barePackageContents(json: JsonObject): Contents | undefined {
  const origin = { kind: 'envelope', format: 'json', compressed: false } as const;
  if (isArray(json.modules)) return jsonPackageContents(json, origin, false);
  const isModule = isArray(json.nodes) && isArray(json.edges) && json.version !== undefined;
  return isModule ? jsonPackageContents({ modules: [json] }, origin, false) : undefined;
}
