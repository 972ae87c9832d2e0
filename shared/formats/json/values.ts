/** Constants in HUGR's JSON, both ways. An extension's constant is `{"c": tag, "v": content}`. */

import { LIMITS } from '../../base/limits.ts';
import type { Type } from '../../hugr/term.ts';
import { tupleType } from '../../hugr/types.ts';
import type { Value } from '../../hugr/value.ts';
import { Constants } from '../constants.ts';
import { Fault, overLimit } from '../fault.ts';
import type { Resolver } from '../resolver.ts';
import { asFloat, asIndex, asJson, asString, asUint64, Fields, listOf, pairOf } from './fields.ts';
import { floatJson, integerJson, isObject, type Json, type JsonObject } from './json.ts';
import { embeddedText, parseEmbeddedJson } from './parse.ts';
import { JsonTerms, typeJson, unknownTag } from './terms.ts';

/** The tag of a constant whose JSON is not in the usual two parts, and is kept whole. */
const UNTAGGED = '';

export function readValue(json: Json, resolver: Resolver, depth = 1): Value {
  if (depth > LIMITS.termDepth) throw overLimit('a constant nested more than # deep', LIMITS.termDepth);
  const fields = new Fields(json, 'constant');
  const terms = new JsonTerms(resolver);
  const kind = fields.get('v', asString);
  if (kind === 'Extension')
    return readCustomValue(fields.get('value', asJson), fields.get('typ', terms.type), resolver, depth);
  if (kind !== 'Sum' && kind !== 'Tuple') throw unknownTag('constant', kind);
  const values = fields.get(
    'vs',
    listOf((item) => readValue(item, resolver, depth + 1)),
  );
  const tag = fields.optional('tag', asIndex) ?? 0;
  // The reference passes over a type that is not a sum.
  const claimed = fields.optional('typ', terms.type);
  const type = claimed?.kind === 'sum' ? claimed : resolver.bounded(tupleType(values.map((value) => value.type)));
  return { kind: 'sum', type, tag, values };
}

/** A constant that is unknown, or not in the shape that its tag promises, is kept as it was written. */
export function readCustomValue(json: Json, claimed: Type, resolver: Resolver, depth = 1): Value {
  if (!isTagged(json)) return { kind: 'custom', type: claimed, tag: UNTAGGED, json: embeddedText(json) };
  return (
    readStandardValue(json, claimed, resolver, depth) ?? {
      kind: 'custom',
      type: claimed,
      tag: json.c,
      json: embeddedText(json.v),
    }
  );
}

/** Absent unless the JSON is one of the standard constants, whole. */
export function readStandardValue(json: Json, claimed: Type, resolver: Resolver, depth = 1): Value | undefined {
  try {
    return isTagged(json) ? readStandard(json.c, json.v, new Constants(resolver, claimed), resolver, depth) : undefined;
  } catch (error) {
    if (!(error instanceof Fault) || error.code !== 'malformed') throw error;
    return undefined;
  }
}

function isTagged(json: Json): json is { readonly c: string; readonly v: Json } {
  if (!isObject(json) || Object.keys(json).length > 2) return false;
  return typeof json.c === 'string' && json.c !== UNTAGGED && json.v !== undefined;
}

function readStandard(
  tag: string,
  content: Json,
  constants: Constants,
  resolver: Resolver,
  depth: number,
): Value | undefined {
  const { type } = new JsonTerms(resolver);
  const values = listOf((item) => readValue(item, resolver, depth + 1));
  const fields = (): Fields => new Fields(content, tag);
  const kept = (type: Type): Value => ({ kind: 'custom', type, tag, json: embeddedText(content) });
  switch (tag) {
    case 'ConstInt':
      return constants.int(fields().get('log_width', asIndex), fields().get('value', asUint64));
    case 'ConstF64':
      return constants.float(fields().get('value', asFloat));
    case 'ArrayValue':
    case 'BArrayValue':
      return constants.collection(tag, fields().get('typ', type), fields().get('values', values));
    case 'StaticArrayValue': {
      const array = new Fields(fields().get('value', asJson), tag);
      return constants.collection(
        tag,
        array.get('typ', type),
        array.get('values', values),
        fields().get('name', asString),
      );
    }
    case 'ListValue': {
      const [items, element] = pairOf(asJson)(content, tag);
      return constants.collection(tag, type(element, tag), values(items, tag));
    }
    case 'ConstUsize':
      asUint64(content, tag);
      return kept(constants.type(tag));
    case 'ConstString':
      asString(content, tag);
      return kept(constants.type(tag));
    case 'ConstError':
      fields().get('signal', asIndex);
      fields().get('message', asString);
      return kept(constants.type(tag));
    case 'ConstExternalSymbol':
      fields().get('symbol', asString);
      return kept(fields().get('typ', type));
    default:
      return undefined;
  }
}

export function valueJson(value: Value): JsonObject {
  const typ = typeJson(value.type);
  if (value.kind === 'sum') return { v: 'Sum', tag: value.tag, vs: value.values.map(valueJson), typ };
  return { v: 'Extension', typ, value: customValueJson(value) };
}

export function customValueJson(value: Exclude<Value, { kind: 'sum' }>): Json {
  switch (value.kind) {
    case 'int':
      return { c: 'ConstInt', v: { log_width: value.logWidth, value: integerJson(value.value) } };
    case 'float':
      return { c: 'ConstF64', v: { value: floatJson(value.value) } };
    case 'collection': {
      const [values, typ] = [value.values.map(valueJson), typeJson(value.element)];
      if (value.tag === 'ListValue') return { c: value.tag, v: [values, typ] };
      return {
        c: value.tag,
        v: value.name === undefined ? { values, typ } : { name: value.name, value: { values, typ } },
      };
    }
    case 'custom': {
      const content = parseEmbeddedJson(value.json, 'a constant');
      return value.tag === UNTAGGED ? content : { c: value.tag, v: content };
    }
  }
}
