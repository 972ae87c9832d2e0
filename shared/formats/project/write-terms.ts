/**
 * How a project spells terms and constants. Each type is defined once, in a table, and used by a short name made from
 * what it is, so a name stays the same as the rest of the project changes.
 */

import { childrenOf, type Term, type Type } from '../../hugr/term.ts';
import type { Value } from '../../hugr/value.ts';
import { bytesJson } from '../json/base64.ts';
import { floatJson, integerJson, type Json, type JsonObject, printJson } from '../json/json.ts';
import type { TermWriter } from '../json/ops.ts';
import { parseEmbeddedJson } from '../json/parse.ts';
import type { Reference, Resolver } from '../resolver.ts';

const LONGEST_NAME = 48;

interface Entry {
  readonly id: string;
  readonly definition: JsonObject;
  readonly depth: number;
}

export class ProjectTermWriter implements TermWriter {
  private readonly resolver: Resolver;
  private readonly names = new Map<Term, string>();
  /** By the text of the definition. Two versions of a type that reading would resolve to one have one entry. */
  private readonly entries = new Map<string, Entry>();
  private readonly taken = new Set<string>();

  constructor(resolver: Resolver) {
    this.resolver = resolver;
  }

  /** Every type written so far, each after those that it is made of. */
  table(): JsonObject[] {
    const entries = [...this.entries.values()].sort((a, b) => a.depth - b.depth || (a.id < b.id ? -1 : 1));
    return entries.map(({ id, definition }) => ({ id, ...definition }));
  }

  /** `extension@version`. */
  origin(reference: Reference): string {
    const version = this.resolver.version(reference);
    const { extension } = reference;
    return version === undefined && !extension.includes('@') ? extension : `${extension}@${version ?? ''}`;
  }

  type(type: Type): Json {
    return this.term(type);
  }

  terms(terms: readonly Term[]): Json[] {
    return terms.map((term) => this.term(term));
  }

  term(term: Term): Json {
    switch (term.kind) {
      case 'extension':
      case 'function':
      case 'sum':
      case 'alias':
        return this.names.get(term) ?? this.define(term);
      case 'nat':
        return integerJson(term.value);
      case 'list':
        return this.terms(term.items);
      case 'string':
        return { string: term.value };
      case 'bytes':
        return { bytes: bytesJson(term.value) };
      case 'float':
        return { float: floatJson(term.value) };
      case 'tuple':
      case 'list-concat':
      case 'tuple-concat':
        return { [term.kind]: this.terms(childrenOf(term)) };
      case 'variable':
        return { variable: term.index, of: this.term(term.of) };
      case 'type-kind':
        return { kind: 'type', bound: term.bound };
      case 'nat-kind':
        return { kind: 'nat', below: term.limit === undefined ? undefined : integerJson(term.limit) };
      default:
        return { kind: term.kind.replace('-kind', ''), of: this.terms(childrenOf(term))[0] };
    }
  }

  value(value: Value): Json {
    const type = this.term(value.type);
    const values = (items: readonly Value[]): Json => items.map((item) => this.value(item));
    switch (value.kind) {
      case 'sum':
        return { type, tag: value.tag, values: values(value.values) };
      case 'int':
        return { type, int: integerJson(value.value), logWidth: value.logWidth };
      case 'float':
        return { type, float: floatJson(value.value) };
      case 'collection':
        return {
          type,
          collection: value.tag,
          name: value.name,
          element: this.term(value.element),
          values: values(value.values),
        };
      case 'custom':
        return { type, custom: value.tag, content: parseEmbeddedJson(value.json, 'a constant') };
    }
  }

  private define(type: Term & { kind: 'extension' | 'function' | 'sum' | 'alias' }): string {
    const definition = this.definition(type);
    const text = printJson(definition);
    let entry = this.entries.get(text);
    if (!entry) {
      const label = this.label(type);
      let id = label;
      for (let salt = 0; id.length > LONGEST_NAME || this.taken.has(id); salt++) {
        id = `${label.slice(0, LONGEST_NAME - 8)} #${digest(`${salt}${text}`)}`;
      }
      entry = { id, definition, depth: type.depth };
      this.entries.set(text, entry);
      this.taken.add(id);
    }
    this.names.set(type, entry.id);
    return entry.id;
  }

  private definition(type: Term & { kind: 'extension' | 'function' | 'sum' | 'alias' }): JsonObject {
    switch (type.kind) {
      case 'extension': {
        const args = type.args.length > 0 ? this.terms(type.args) : undefined;
        return { type: type.name, of: this.origin(type), args, bound: type.bound };
      }
      case 'function':
        return { input: this.term(type.input), output: this.term(type.output) };
      case 'sum':
        return { sum: this.terms(type.rows) };
      case 'alias':
        return { alias: type.name, bound: type.bound };
    }
  }

  /** Only ever a name: nothing reads a meaning out of it. */
  private label(term: Term): string {
    const all = (terms: readonly Term[]): string =>
      terms.map((item) => this.names.get(item) ?? this.label(item)).join(', ');
    const row = (items: Term): string => all(items.kind === 'list' ? items.items : [items]);
    switch (term.kind) {
      case 'extension':
        return term.args.length > 0 ? `${term.name}<${all(term.args)}>` : term.name;
      case 'alias':
        return term.name;
      case 'function':
        return `Function(${row(term.input)} -> ${row(term.output)})`;
      case 'sum': {
        const rows = term.rows.map(row);
        if (rows.length === 1) return `Tuple(${rows[0]})`;
        if (rows.length === 2 && rows[0] === '') return rows[1] === '' ? 'Bool' : `Option(${rows[1]})`;
        return `Sum(${rows.map((items) => `[${items}]`).join(', ')})`;
      }
      case 'variable':
        return `$${term.index}`;
      case 'nat':
      case 'float':
      case 'string':
        return `${term.value}`;
      default:
        return `[${all(childrenOf(term))}]`;
    }
  }
}

/** Six characters of FNV-1a. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 8).toString(16).padStart(6, '0');
}
