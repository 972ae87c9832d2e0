/** Takes typed values out of parsed JSON. Each refusal says which field is wrong, and what it should be. */

import { malformed, quoted } from '../fault.ts';
import { ExactNumber, isArray, isObject, type Json, type JsonObject, printJson } from './json.ts';

/** `what` names the value in a refusal. */
export type Read<T> = (json: Json, what: string) => T;

const NOT_FINITE = new Map([
  ['inf', Number.POSITIVE_INFINITY],
  ['-inf', Number.NEGATIVE_INFINITY],
  ['nan', Number.NaN],
]);

export class Fields {
  private readonly object: JsonObject;
  private readonly asked: string[] = [];

  constructor(json: Json, what: string) {
    this.object = asObject(json, what);
  }

  has(key: string): boolean {
    return this.object[key] !== undefined;
  }

  get<T>(key: string, read: Read<T>): T {
    const json = this.object[key];
    if (json === undefined) throw malformed(`The field "${key}" is missing.`);
    this.asked.push(key);
    return read(json, key);
  }

  /** A null is as good as absent. */
  optional<T>(key: string, read: Read<T>): T | undefined {
    const json = this.object[key];
    this.asked.push(key);
    return json === undefined || json === null ? undefined : read(json, key);
  }

  /** Gives `value` back, unless the object has a field that was never asked for, which saving would lose. */
  finish<T>(value: T): T {
    const unknown = Object.keys(this.object).find((key) => !this.asked.includes(key));
    if (unknown !== undefined) throw malformed(`The field ${quoted(unknown)} does not belong here.`);
    return value;
  }
}

export function mismatch(json: Json, what: string, wanted: string): Error {
  const found = isArray(json) ? 'a list' : isObject(json) ? 'an object' : printJson(json).slice(0, 80);
  return malformed(`Expected ${wanted} for "${what}", but found ${found}.`);
}

export function asJson(json: Json): Json {
  return json;
}

export function asObject(json: Json, what: string): JsonObject {
  if (!isObject(json)) throw mismatch(json, what, 'an object');
  return json;
}

export function asArray(json: Json, what: string): readonly Json[] {
  if (!isArray(json)) throw mismatch(json, what, 'a list');
  return json;
}

export function asString(json: Json, what: string): string {
  if (typeof json !== 'string') throw mismatch(json, what, 'a string');
  return json;
}

export function asVersion(json: Json, what: string): string {
  const text = asString(json, what);
  if (!/^\d+\.\d+\.\d+(?:[-+][\w.+-]+)?$/.test(text)) throw mismatch(json, what, 'a version such as "0.1.0"');
  return text;
}

export function asIndex(json: Json, what: string): number {
  if (typeof json !== 'number' || !Number.isSafeInteger(json) || json < 0) throw mismatch(json, what, 'a whole number');
  return json;
}

export function asUint64(json: Json, what: string): bigint {
  if (!(json instanceof ExactNumber)) return BigInt(asIndex(json, what));
  if (!/^\d{1,20}$/.test(json.text) || BigInt(json.text) >> 64n)
    throw mismatch(json, what, 'a whole number below 2^64');
  return BigInt(json.text);
}

export function asFloat(json: Json, what: string): number {
  const value =
    json instanceof ExactNumber ? Number(json.text) : typeof json === 'string' ? NOT_FINITE.get(json) : json;
  if (typeof value !== 'number') throw mismatch(json, what, 'a number');
  return value;
}

export function listOf<T>(read: Read<T>): Read<T[]> {
  return (json, what) => asArray(json, what).map((item) => read(item, what));
}

export function pairOf<T>(read: Read<T>): Read<T[]> {
  return (json, what) => {
    const items = asArray(json, what);
    if (items.length !== 2) throw malformed(`Expected two items for "${what}", but found ${items.length}.`);
    return [read(items[0], what), read(items[1], what)];
  };
}

/** Reads one of the spellings in a table, as the key that it stands under. */
export function oneOf<Key extends string>(spellings: Readonly<Record<Key, string>>): Read<Key> {
  return (json, what) => {
    for (const key in spellings) if (spellings[key] === json) return key;
    throw mismatch(json, what, Object.values<string>(spellings).map(quoted).join(' or '));
  };
}
