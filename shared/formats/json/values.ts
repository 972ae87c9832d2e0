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
  const type = fields.optional('typ', terms.type) ?? resolver.bounded(tupleType(values.map((value) => value.type)));
  return { kind: 'sum', type, tag, values };
}

/** A constant that is unknown, or not in the shape that its tag promises, is kept as it was written. */
export function readCustomValue(json: Json, claimed: Type, resolver: Resolver, depth = 1): Value {
  if (
    !isObject(json) ||
    typeof json.c !== 'string' ||
    json.c === UNTAGGED ||
    json.v === undefined ||
    Object.keys(json).length > 2
  ) {
    return { kind: 'custom', type: claimed, tag: UNTAGGED, json: embeddedText(json) };
  }
  let standard: Value | undefined;
  try {
    standard = readStandard(json.c, json.v, new Constants(resolver, claimed), resolver, depth);
  } catch (error) {
    if (!(error instanceof Fault) || error.code !== 'malformed') throw error;
  }
  return standard ?? { kind: 'custom', type: claimed, tag: json.c, json: embeddedText(json.v) };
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
    case 'ConstString':
    case 'ConstError':
      return { kind: 'custom', type: constants.type(tag), tag, json: embeddedText(content) };
    case 'ConstExternalSymbol':
      return { kind: 'custom', type: fields().get('typ', type), tag, json: embeddedText(content) };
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
