/** Terms in HUGR's JSON, both ways. It tags a type with `t`, an argument with `tya` and a parameter's kind with `tp`. */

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
  type TermOf,
  type Type,
  tuple,
  tupleConcat,
  tupleKind,
  typeKind,
  variable,
} from '../../hugr/term.ts';
import { unitSum } from '../../hugr/types.ts';
import { malformed, overLimit, quoted } from '../fault.ts';
import type { Resolver } from '../resolver.ts';
import { asBytes, bytesJson } from './base64.ts';
import {
  asArray,
  asFloat,
  asIndex,
  asString,
  asUint64,
  asVersion,
  Fields,
  listOf,
  oneOf,
  type Read,
} from './fields.ts';
import { floatJson, integerJson, isArray, isObject, type Json, type JsonObject } from './json.ts';

export const BOUNDS: Readonly<Record<Bound, string>> = { copyable: 'C', linear: 'A' };
/** The reference counts a unit sum's variants in one byte. */
const MAX_UNIT_SUM = 255;

export function asBound(json: Json, what: string): Bound {
  return oneOf(BOUNDS)(json, what);
}

export class JsonTerms {
  private readonly resolver: Resolver;
  private depth = 0;

  constructor(resolver: Resolver) {
    this.resolver = resolver;
  }

  readonly type: Read<Type> = (json, what) => this.nested(() => this.readType(new Fields(json, what)));

  readonly term: Read<Term> = (json, what) => {
    const fields = new Fields(json, what);
    if (fields.has('ty') && fields.has('tya')) return fields.get('ty', this.type);
    return this.nested(() => (fields.has('tp') ? this.readKind(fields) : this.readArgument(fields)));
  };

  /** A signature whose rows may have row variables in them. */
  readonly functionType: Read<TermOf<'function'>> = (json, what) => this.readFunction(new Fields(json, what));

  private readonly row: Read<Term> = (json, what) => {
    const items = asArray(json, what);
    if (!items.some(isRowVariable)) return list(items.map((item) => this.type(item, what)));
    return listConcat(items.map((item) => (isRowVariable(item) ? rowVariable(item) : list([this.type(item, what)]))));
  };

  private nested(read: () => Term): Term {
    if (++this.depth > LIMITS.termDepth) throw overLimit('a type nested more than # deep', LIMITS.termDepth);
    const term = this.resolver.bounded(read());
    this.depth--;
    return term;
  }

  private readFunction(fields: Fields): TermOf<'function'> {
    return functionType(fields.get('input', this.row), fields.get('output', this.row));
  }

  private readType(fields: Fields): Type {
    // The type of a sum constant may come without its tag.
    const tag = fields.has('s') ? 'Sum' : fields.get('t', asString);
    switch (tag) {
      case 'Q':
        return this.resolver.type({ extension: 'prelude', version: undefined, name: 'qubit' }, [], 'linear');
      case 'I':
        return this.resolver.type({ extension: 'prelude', version: undefined, name: 'usize' }, [], 'copyable');
      case 'G':
        return this.readFunction(fields);
      case 'Sum': {
        if (fields.get('s', asString) !== 'Unit') return sumType(fields.get('rows', listOf(this.row)));
        const size = fields.get('size', asIndex);
        if (size > MAX_UNIT_SUM) throw malformed(`A unit sum has at most ${MAX_UNIT_SUM} variants, not ${size}.`);
        return unitSum(size);
      }
      case 'Opaque': {
        const extension = fields.get('extension', asString);
        const reference = {
          extension,
          version: fields.optional('extension_version', asVersion),
          name: fields.get('id', asString),
        };
        return this.resolver.type(reference, fields.get('args', listOf(this.term)), fields.get('bound', asBound));
      }
      case 'Alias':
        return aliasType(fields.get('name', asString), fields.get('bound', asBound));
      case 'V':
        return variable(fields.get('i', asIndex), typeKind(fields.get('b', asBound)));
      case 'R':
        throw malformed('A row variable stands where one type is needed.');
      default:
        throw unknownTag('type', tag);
    }
  }

  private readArgument(fields: Fields): Term {
    const tag = fields.get('tya', asString);
    switch (tag) {
      case 'Type':
        return fields.get('ty', this.type);
      case 'BoundedNat':
        return nat(fields.get('n', asUint64));
      case 'String':
        return string(fields.get('arg', asString));
      case 'Bytes':
        return bytes(fields.get('value', asBytes));
      case 'Float':
        return float(fields.get('value', asFloat));
      case 'List':
        return list(fields.get('elems', listOf(this.term)));
      case 'Tuple':
        return tuple(fields.get('elems', listOf(this.term)));
      case 'ListConcat':
        return listConcat(fields.get('lists', listOf(this.term)));
      case 'TupleConcat':
        return tupleConcat(fields.get('tuples', listOf(this.term)));
      case 'Variable':
        return variable(fields.get('idx', asIndex), fields.get('cached_decl', this.term));
      default:
        throw unknownTag('type argument', tag);
    }
  }

  private readKind(fields: Fields): Term {
    const tag = fields.get('tp', asString);
    switch (tag) {
      case 'Type':
        return typeKind(fields.get('b', asBound));
      case 'BoundedNat':
        return natKind(fields.optional('bound', asUint64));
      case 'String':
        return plainKind('string-kind');
      case 'Bytes':
        return plainKind('bytes-kind');
      case 'Float':
        return plainKind('float-kind');
      case 'StaticType':
        return plainKind('static-kind');
      case 'List':
        return listKind(fields.get('param', this.term));
      case 'Tuple':
        return tupleKind(
          fields.get('params', (json, what) =>
            isArray(json) ? list(listOf(this.term)(json, what)) : this.term(json, what),
          ),
        );
      case 'ConstType':
        return constKind(fields.get('ty', this.type));
      default:
        throw unknownTag('parameter', tag);
    }
  }
}

export function unknownTag(what: string, tag: string): Error {
  return malformed(`${quoted(tag)} is not a kind of ${what} in today's HUGR.`);
}

function isRowVariable(json: Json): boolean {
  return isObject(json) && json.t === 'R';
}

function rowVariable(json: Json): Term {
  const fields = new Fields(json, 'row variable');
  return variable(fields.get('i', asIndex), listKind(typeKind(fields.get('b', asBound))));
}

/** HUGR's JSON has no spelling for a term that is not a type in a type's place, so that is refused. */
export function typeJson(type: Type): JsonObject {
  switch (type.kind) {
    case 'extension': {
      const { extension, version, name, args, bound } = type;
      if (extension === 'prelude' && args.length === 0) {
        if (name === 'qubit' && bound === 'linear') return { t: 'Q' };
        if (name === 'usize' && bound === 'copyable') return { t: 'I' };
      }
      return {
        t: 'Opaque',
        extension,
        extension_version: version,
        id: name,
        args: args.map(termJson),
        bound: BOUNDS[bound],
      };
    }
    case 'function':
      return { t: 'G', ...functionJson(type) };
    case 'sum':
      return type.rows.length <= MAX_UNIT_SUM && type.rows.every((row) => row === list([]))
        ? { t: 'Sum', s: 'Unit', size: type.rows.length }
        : { t: 'Sum', s: 'General', rows: type.rows.map(rowJson) };
    case 'alias':
      return { t: 'Alias', name: type.name, bound: BOUNDS[type.bound] };
    default:
      if (type.kind === 'variable' && type.of.kind === 'type-kind')
        return { t: 'V', i: type.index, b: BOUNDS[type.of.bound] };
      throw malformed(`A ${type.kind} stands where a type is needed.`);
  }
}

export function functionJson({ input, output }: TermOf<'function'>): JsonObject {
  return { input: rowJson(input), output: rowJson(output) };
}

function rowJson(row: Term): Json[] {
  if (row.kind === 'list') return row.items.map(typeJson);
  if (row.kind === 'list-concat') return row.parts.flatMap(rowJson);
  if (row.kind === 'variable' && row.of.kind === 'list-kind' && row.of.item.kind === 'type-kind') {
    return [{ t: 'R', i: row.index, b: BOUNDS[row.of.item.bound] }];
  }
  throw malformed(`A ${row.kind} stands where a list of types is needed.`);
}

export function termJson(term: Term): JsonObject {
  switch (term.kind) {
    case 'type-kind':
      return { tp: 'Type', b: BOUNDS[term.bound] };
    case 'nat-kind':
      return { tp: 'BoundedNat', bound: term.limit === undefined ? null : integerJson(term.limit) };
    case 'string-kind':
      return { tp: 'String' };
    case 'bytes-kind':
      return { tp: 'Bytes' };
    case 'float-kind':
      return { tp: 'Float' };
    case 'static-kind':
      return { tp: 'StaticType' };
    case 'list-kind':
      return { tp: 'List', param: termJson(term.item) };
    case 'tuple-kind':
      return {
        tp: 'Tuple',
        params: term.items.kind === 'list' ? term.items.items.map(termJson) : termJson(term.items),
      };
    case 'const-kind':
      return { tp: 'ConstType', ty: typeJson(term.type) };
    case 'nat':
      return { tya: 'BoundedNat', n: integerJson(term.value) };
    case 'string':
      return { tya: 'String', arg: term.value };
    case 'bytes':
      return { tya: 'Bytes', value: bytesJson(term.value) };
    case 'float':
      return { tya: 'Float', value: floatJson(term.value) };
    case 'list':
      return { tya: 'List', elems: term.items.map(termJson) };
    case 'tuple':
      return { tya: 'Tuple', elems: term.items.map(termJson) };
    case 'list-concat':
      return { tya: 'ListConcat', lists: term.parts.map(termJson) };
    case 'tuple-concat':
      return { tya: 'TupleConcat', tuples: term.parts.map(termJson) };
    default:
      return term.kind === 'variable' && term.of.kind !== 'type-kind'
        ? { tya: 'Variable', idx: term.index, cached_decl: termJson(term.of) }
        : { tya: 'Type', ty: typeJson(term) };
  }
}
