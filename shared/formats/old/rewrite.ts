/**
 * Walking the JSON of nodes and definitions. It has not been checked yet, so a step passes over whatever is not in the
 * shape that it knows, and leaves that for the reader to refuse.
 */

import { isArray, isObject, type Json, type JsonObject } from '../json/json.ts';
import type { UpgradeKind, Upgrades } from './upgrades.ts';

/** Gives an object's new form, or nothing when the object needs none. */
export type Rule = (object: JsonObject) => JsonObject | undefined;

export interface Step {
  readonly kind: UpgradeKind;
  readonly rule: Rule;
}

/** The constants whose content is made of types and other constants. Any other's is its owner's data. */
const STRUCTURED: readonly Json[] = [
  'ArrayValue',
  'VArrayValue',
  'ListValue',
  'StaticArrayValue',
  'ConstExternalSymbol',
];

function isUsersData(object: JsonObject, key: string): boolean {
  if (key === 'v') return typeof object.c === 'string' && !STRUCTURED.includes(object.c);
  return key === 'misc' || key === 'metadata' || (object.tya === 'Opaque' && key !== 'tya');
}

/** Applies the steps in turn to every object, the innermost first. What no step changes is shared with `json`. */
export function rewrite(json: Json, steps: readonly Step[], upgrades: Upgrades): Json {
  if (isArray(json)) {
    const items = json.map((item) => rewrite(item, steps, upgrades));
    return items.every((item, index) => item === json[index]) ? json : items;
  }
  if (!isObject(json)) return json;
  let object = json;
  for (const [key, value] of Object.entries(json)) {
    if (typeof value !== 'object' || isUsersData(json, key)) continue;
    const changed = rewrite(value, steps, upgrades);
    if (changed !== value) object = { ...object, [key]: changed };
  }
  for (const { kind, rule } of steps) {
    const changed = rule(object);
    if (changed) upgrades.record(kind);
    object = changed ?? object;
  }
  return object;
}

/** Whether some object that `rewrite` would visit passes the test. */
export function contains(json: Json | undefined, test: (object: JsonObject) => boolean): boolean {
  if (isArray(json)) return json.some((item) => contains(item, test));
  if (!isObject(json)) return false;
  return test(json) || Object.keys(json).some((key) => !isUsersData(json, key) && contains(json[key], test));
}

export function itemsOf(json: Json | undefined): readonly Json[] {
  return isArray(json) ? json : [];
}

export function fieldsOf(json: Json | undefined): JsonObject {
  return isObject(json) ? json : {};
}
