/** Reads a project's table of types, and the terms and constants that use it. */

import { LIMITS } from '../../base/limits.ts';
import {
  aliasType,
  type Bound,
  bytes,
  constKind,
  float,
  functionType,
  list,
  listConcat,
  listKind,
  nat,
  natKind,
  plainKind,
  string,
  sumType,
  type Term,
  type Type,
  tuple,
  tupleConcat,
  tupleKind,
  typeKind,
  variable,
} from '../../hugr/term.ts';
import type { Value } from '../../hugr/value.ts';
import { malformed, overLimit, quoted } from '../fault.ts';
import { asBytes } from '../json/base64.ts';
import { asFloat, asIndex, asString, asUint64, Fields, listOf, mismatch, oneOf, type Read } from '../json/fields.ts';
import { isArray, isObject, type Json } from '../json/json.ts';
import type { TermReader } from '../json/ops.ts';
import { embeddedText } from '../json/parse.ts';
import type { Reference, Resolver } from '../resolver.ts';

const BOUNDS: Readonly<Record<Bound, string>> = { copyable: 'copyable', linear: 'linear' };

export class ProjectTermReader implements TermReader {
  private readonly resolver: Resolver;
  private readonly types = new Map<string, Type>();

  constructor(resolver: Resolver) {
    this.resolver = resolver;
  }

  readonly term: Read<Term> = (json, what) => this.nestedTerm(json, what, 1);
  readonly type: Read<Type> = this.term;
  readonly terms: Read<Term[]> = listOf(this.term);
  readonly value: Read<Value> = (json, what) => this.nestedValue(json, what, 1);

  define(fields: Fields): void {
    const id = fields.get('id', asString);
    const type = this.resolver.bounded(this.readDefinition(fields));
    // A merge may bring in the same line twice, which does no harm.
    if ((this.types.get(id) ?? type) !== type) throw malformed(`Two different types are named ${quoted(id)}.`);
    this.types.set(id, type);
  }

  private readDefinition(fields: Fields): Type {
    if (fields.has('sum')) return sumType(fields.get('sum', this.terms));
    if (fields.has('input')) return functionType(fields.get('input', this.term), fields.get('output', this.term));
    const bound = fields.get('bound', oneOf(BOUNDS));
    if (fields.has('alias')) return aliasType(fields.get('alias', asString), bound);
    return this.resolver.type(readReference(fields, 'type'), fields.optional('args', this.terms) ?? [], bound);
  }

  private nestedTerm(json: Json, what: string, depth: number): Term {
    if (typeof json === 'string') {
      const type = this.types.get(json);
      if (!type) throw malformed(`The type ${quoted(json)} is not defined above, under "types".`);
      return type;
    }
    if (depth > LIMITS.termDepth) throw overLimit('a type nested more than # deep', LIMITS.termDepth);
    const inner: Read<Term> = (item, name) => this.nestedTerm(item, name, depth + 1);
    if (isArray(json)) return this.resolver.bounded(list(json.map((item) => inner(item, what))));
    if (!isObject(json)) return nat(asUint64(json, what));
    const fields = new Fields(json, what);
    const term = readTagged(fields, inner);
    if (!term) throw mismatch(json, what, 'a type or an argument');
    return fields.finish(this.resolver.bounded(term));
  }

  private nestedValue(json: Json, what: string, depth: number): Value {
    if (depth > LIMITS.termDepth) throw overLimit('a constant nested more than # deep', LIMITS.termDepth);
    const fields = new Fields(json, what);
    const values = listOf((item, name) => this.nestedValue(item, name, depth + 1));
    return fields.finish(this.readValue(fields, values));
  }

  private readValue(fields: Fields, values: Read<Value[]>): Value {
    const type = fields.get('type', this.term);
    if (fields.has('int')) {
      return { kind: 'int', type, logWidth: fields.get('logWidth', asIndex), value: fields.get('int', asUint64) };
    }
    if (fields.has('float')) return { kind: 'float', type, value: fields.get('float', asFloat) };
    if (fields.has('custom')) {
      const json = fields.get('content', embeddedText);
      return { kind: 'custom', type, tag: fields.get('custom', asString), json };
    }
    if (!fields.has('collection')) {
      return { kind: 'sum', type, tag: fields.get('tag', asIndex), values: fields.get('values', values) };
    }
    const name = fields.optional('name', asString);
    return {
      kind: 'collection',
      type,
      tag: fields.get('collection', asString),
      element: fields.get('element', this.term),
      values: fields.get('values', values),
      ...(name === undefined ? {} : { name }),
    };
  }
}

/** The name under `key`, in the `extension@version` under "of". */
export function readReference(fields: Fields, key: string): Reference {
  const [name, origin] = [fields.get(key, asString), fields.get('of', asString)];
  const at = origin.lastIndexOf('@');
  if (at < 0) return { extension: origin, version: undefined, name };
  return { extension: origin.slice(0, at), version: origin.slice(at + 1) || undefined, name };
}

function readTagged(fields: Fields, term: Read<Term>): Term | undefined {
  if (fields.has('string')) return string(fields.get('string', asString));
  if (fields.has('bytes')) return bytes(fields.get('bytes', asBytes));
  if (fields.has('float')) return float(fields.get('float', asFloat));
  if (fields.has('tuple')) return tuple(fields.get('tuple', listOf(term)));
  if (fields.has('list-concat')) return listConcat(fields.get('list-concat', listOf(term)));
  if (fields.has('tuple-concat')) return tupleConcat(fields.get('tuple-concat', listOf(term)));
  if (fields.has('variable')) return variable(fields.get('variable', asIndex), fields.get('of', term));
  const kind = fields.optional('kind', asString);
  switch (kind) {
    case 'type':
      return typeKind(fields.get('bound', oneOf(BOUNDS)));
    case 'nat':
      return natKind(fields.optional('below', asUint64));
    case 'static':
    case 'string':
    case 'bytes':
    case 'float':
      return plainKind(`${kind}-kind`);
    case 'list':
      return listKind(fields.get('of', term));
    case 'tuple':
      return tupleKind(fields.get('of', term));
    case 'const':
      return constKind(fields.get('of', term));
    default:
      return undefined;
  }
}
