/** JSON with nothing lost: a number that JavaScript would round or respell keeps its text. */

import type { JsonText } from '../../base/json-text.ts';

export type Json = null | boolean | number | string | ExactNumber | readonly Json[] | JsonObject;

/** An `undefined` field is not written. */
export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

/** A number such as `2.0`, `-0.0` or 18446744073709551615. */
export class ExactNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export function isArray(json: Json | undefined): json is readonly Json[] {
  return Array.isArray(json);
}

export function isObject(json: Json | undefined): json is JsonObject {
  return typeof json === 'object' && json !== null && !isArray(json) && !(json instanceof ExactNumber);
}

export function integerJson(value: bigint): Json {
  return value <= Number.MAX_SAFE_INTEGER ? Number(value) : new ExactNumber(`${value}`);
}

/** Always with a point or an exponent. JSON has no numbers that are not finite, so those are strings. */
export function floatJson(value: number): Json {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  const text = Object.is(value, -0) ? '-0' : `${value}`;
  return /[.e]/.test(text) ? value : new ExactNumber(`${text}.0`);
}

/** On one line. `gap` follows each comma and colon. */
export function printJson(json: Json, gap = ''): JsonText {
  if (typeof json !== 'object' || json === null) return JSON.stringify(json) as JsonText;
  if (json instanceof ExactNumber) return json.text as JsonText;
  if (isArray(json)) return `[${json.map((item) => printJson(item, gap)).join(`,${gap}`)}]` as JsonText;
  const fields = entriesOf(json).map(([key, value]) => `${JSON.stringify(key)}:${gap}${printJson(value, gap)}`);
  return `{${fields.join(`,${gap}`)}}` as JsonText;
}

export function entriesOf(object: JsonObject): [string, Json][] {
  return Object.entries(object).filter((entry): entry is [string, Json] => entry[1] !== undefined);
}
