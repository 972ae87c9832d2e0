/** The extension definitions that travel with an older file. */

import { standardRegistry } from '../../hugr/std/registry.ts';
import { entriesOf, isObject, type Json, type JsonObject } from '../json/json.ts';
import { nameToday } from './names.ts';
import { fieldsOf, itemsOf, rewrite, type Step } from './rewrite.ts';
import { extensionSets } from './terms.ts';
import { Upgrades } from './upgrades.ts';

/** A renamed extension keeps its version and its signatures, so its operations mean what they did. */
export function upgradeDefinition(json: Json, steps: readonly Step[], upgrades: Upgrades): Json {
  if (!isObject(json) || typeof json.name !== 'string') return json;
  const head = { ...(extensionSets.rule(json) ?? json), name: nameToday(json.name), version: json.version ?? '0.1.0' };
  return mapMembers(head, (member) => {
    const lowerings = itemsOf(member.lower_funcs);
    const kept = lowerings.filter((lowering) => !isObject(fieldsOf(lowering).hugr));
    for (let left = kept.length; left < lowerings.length; left++) upgrades.record('lowerings');
    const { Explicit, FromParams } = fieldsOf(member.bound);
    const bound = Explicit
      ? { b: 'Explicit', bound: Explicit }
      : FromParams
        ? { b: 'FromParams', indices: FromParams }
        : member.bound;
    return rewrite({ ...member, bound, lower_funcs: member.lower_funcs && kept }, steps, upgrades);
  });
}

/**
 * Definitions are saved as they came, and the reference holds a type with no version to differ from the same type with
 * one. So each type in them is given the version that it is read as.
 */
export function withVersions(definitions: readonly Json[], upgrades: Upgrades): Json[] {
  const own = new Map(definitions.map(fieldsOf).map(({ name, version }) => [name, version]));
  const versioned: Step = {
    kind: 'definitions',
    rule: (type) => {
      const { t, extension, extension_version } = type;
      if (t !== 'Opaque' || typeof extension !== 'string' || extension_version) return undefined;
      const version = own.get(extension) ?? standardRegistry().get(extension)?.version;
      return version === undefined ? undefined : { ...type, extension_version: version };
    },
  };
  return definitions.map((definition) => {
    if (!isObject(definition)) return definition;
    const types = new Upgrades();
    const completed = mapMembers(definition, (member) => rewrite(member, [versioned], types));
    if (types.kinds.length > 0) upgrades.record('definitions');
    return completed;
  });
}

/** Members are keyed by their names, which no step may take for fields. */
function mapMembers(extension: JsonObject, change: (member: JsonObject) => Json): JsonObject {
  const table = (json: Json | undefined): Json | undefined =>
    isObject(json)
      ? Object.fromEntries(entriesOf(json).map(([name, member]) => [name, isObject(member) ? change(member) : member]))
      : json;
  return { ...extension, types: table(extension.types), operations: table(extension.operations) };
}
