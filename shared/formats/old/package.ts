/** The first half of an upgrade: an older JSON package is rewritten until today's reader can take it. */

import { isArray, isObject, type Json } from '../json/json.ts';
import { EARLY_VERSIONS, isOlder } from './age.ts';
import { upgradeDefinition } from './definitions.ts';
import { copyableArrays, hasCopyableArrays, renamedExtensions } from './names.ts';
import { constants, coreOperations } from './nodes.ts';
import { contains, fieldsOf, itemsOf, rewrite, type Step } from './rewrite.ts';
import { defineFunctionConstants, graphOf, hoistFunctions, replaceLifts, wrapRoot } from './structure.ts';
import { eqBounds, extensionParameters, extensionSets, opaqueArguments, sequences, withTuples } from './terms.ts';
import { type UpgradeKind, Upgrades } from './upgrades.ts';
import { VALUE_ARRAY, valueArrayDefinition } from './value-array.ts';

export interface PackageJson {
  readonly modules: readonly Json[];
  readonly extensions: readonly Json[];
}

const SPELLING = [
  eqBounds,
  opaqueArguments,
  sequences,
  extensionSets,
  extensionParameters,
  coreOperations,
  constants,
  renamedExtensions,
];
const STRUCTURE = [wrapRoot, defineFunctionConstants, replaceLifts, hoistFunctions];

/** Today's reference reads past these, so they alone are no reason to change a file. */
const HARMLESS: readonly UpgradeKind[] = ['extension-sets', 'names'];

/** A package that needs no upgrade comes back as it is. */
export function upgradePackage(
  given: PackageJson,
  hasEnvelope: boolean,
): PackageJson & { readonly upgrades: Upgrades } {
  const upgrades = new Upgrades();
  if (!hasEnvelope) upgrades.record('envelope');
  if (!isOlder(given.modules, given.extensions, hasEnvelope)) return { ...given, upgrades };
  const upgraded = rewritePackage(given, upgrades);
  const isNeeded = upgrades.kinds.some((kind) => !HARMLESS.includes(kind));
  return isNeeded ? { ...upgraded, upgrades } : { ...given, upgrades: new Upgrades() };
}

/** Definitions from a file of their own, for an older package. */
export function upgradeDefinitions(extensions: readonly Json[], upgrades: Upgrades): readonly Json[] {
  return rewritePackage({ modules: [], extensions }, upgrades).extensions;
}

function rewritePackage(old: PackageJson, upgrades: Upgrades): PackageJson {
  const steps = hasCopyableArrays([old.modules, old.extensions]) ? [...SPELLING, copyableArrays] : SPELLING;
  const extensions = old.extensions.map((definition) => upgradeDefinition(definition, steps, upgrades));
  const modules = old.modules.map((module) => upgradeModule(module, [...steps, tuples(extensions)], upgrades));
  const isDefined = extensions.some((definition) => fieldsOf(definition).name === VALUE_ARRAY);
  if (!isDefined && contains([modules, extensions], ({ extension }) => extension === VALUE_ARRAY)) {
    extensions.push(valueArrayDefinition());
    upgrades.record('retired-extensions');
  }
  return { modules, extensions };
}

function upgradeModule(json: Json, steps: readonly Step[], upgrades: Upgrades): Json {
  if (!isObject(json) || !isArray(json.nodes) || !isArray(json.edges)) return json;
  if (EARLY_VERSIONS.includes(json.version)) upgrades.record('version');
  else if (json.version !== 'live') return json;
  const graph = graphOf({ ...json, nodes: rewrite(json.nodes, steps, upgrades) });
  for (const step of STRUCTURE) step(graph, upgrades);
  return { ...json, ...graph, version: 'live' };
}

/** Only the parameter that it is given for tells whether a sequence was a tuple. */
function tuples(extensions: readonly Json[]): Step {
  const defined = new Map(extensions.map(fieldsOf).map((definition) => [definition.name, definition]));
  return {
    kind: 'sequences',
    rule: (user) => {
      const key = user.func_sig ? 'type_args' : 'args';
      if (!isArray(user[key])) return undefined;
      const { types, operations } = fieldsOf(defined.get(user.extension));
      const owner =
        user.func_sig ??
        (typeof user.id === 'string'
          ? fieldsOf(types)[user.id]
          : typeof user.name === 'string'
            ? fieldsOf(fieldsOf(operations)[user.name]).signature
            : undefined);
      const params = itemsOf(fieldsOf(owner).params);
      return contains(params, ({ tp }) => tp === 'Tuple')
        ? { ...user, [key]: withTuples(itemsOf(user[key]), params) }
        : undefined;
    },
  };
}
