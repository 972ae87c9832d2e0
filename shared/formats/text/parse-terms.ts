/** Reads terms into a module's table. A term that is written again in the same scope is not read again. */

import { LIMITS } from '../../base/limits.ts';
import { quoted } from '../fault.ts';
import type { ModelTerm, SequencePart, SymbolName, TermId } from '../model/table.ts';
import type { Cursor } from './cursor.ts';
import type { Symbols } from './symbols.ts';

/** A sum inside a sum is three brackets deeper, and a signature adds a few. */
const MAX_DEPTH = 3 * LIMITS.termDepth + 8;
/** Longer terms are seldom repeated, and slow to compare. */
const MAX_SHARED_LENGTH = 4096;

/** Everything that the meaning of a term's text depends on. */
export interface Scope {
  readonly symbols: Symbols;
  /** The parameters of the innermost declaration, which are the only variables in sight. */
  readonly owner: { readonly node: number; readonly params: ReadonlyMap<string, number> } | undefined;
  /** The terms read in this scope, by their text. */
  readonly known: Map<string, TermId>;
}

export class TermParser {
  readonly terms: ModelTerm[] = [];
  /** The token at which each term was first written. */
  readonly origins: number[] = [];
  private readonly cursor: Cursor;
  private readonly implicitImport: (symbol: SymbolName) => number;

  constructor(cursor: Cursor, implicitImport: (symbol: SymbolName) => number) {
    this.cursor = cursor;
    this.implicitImport = implicitImport;
  }

  term(scope: Scope, depth = 0): TermId {
    const { cursor } = this;
    const { tokens } = cursor;
    const start = cursor.at;
    if (cursor.sees('close')) throw tokens.expected(start, 'a type or other term');
    const source = tokens.source(start);
    const isShared = source.length <= MAX_SHARED_LENGTH && tokens.kind(start + 1) !== 'version';
    const known = isShared ? scope.known.get(source) : undefined;
    if (known !== undefined) {
      cursor.at = tokens.after(start);
      return known;
    }
    if (depth > MAX_DEPTH)
      throw tokens.overLimit(start, 'a type or constant nested more than # deep', LIMITS.termDepth);
    const id = this.terms.push(this.convert(scope, depth + 1)) - 1;
    if (id >= LIMITS.textTerms) throw tokens.overLimit(start, 'more than # different terms', LIMITS.textTerms);
    this.origins.push(start);
    if (isShared) scope.known.set(source, id);
    return id;
  }

  private convert(scope: Scope, depth: number): ModelTerm {
    const { cursor } = this;
    const { tokens } = cursor;
    switch (tokens.kind(cursor.at)) {
      case 'nat':
        return { kind: 'nat', value: cursor.nat() };
      case 'float':
        return { kind: 'float', value: Number(tokens.source(cursor.at++)) };
      case 'string':
        return { kind: 'string', value: cursor.string() };
      case 'variable':
        return this.variable(scope);
      case 'name':
      case 'raw':
        if (tokens.source(cursor.at) !== '_') return { kind: 'apply', symbol: this.symbol(scope), args: [] };
        cursor.at++;
        return { kind: 'wildcard' };
      case '[':
        cursor.at++;
        return { kind: 'list', parts: this.parts(scope, depth) };
      case '(':
        break;
      default:
        throw tokens.expected(cursor.at, 'a type or other term');
    }

    const start = cursor.at;
    if (cursor.enter('tuple')) return { kind: 'tuple', parts: this.parts(scope, depth) };
    if (cursor.enter('bytes')) {
      const value = cursor.bytes();
      cursor.leave();
      return { kind: 'bytes', value };
    }
    if (tokens.head(start) === 'fn' && tokens.after(start + 2) === tokens.after(start) - 1) {
      throw tokens.fault(start, 'A function is written in place as a term. It must be defined in the module.');
    }
    cursor.at++;
    const symbol = this.symbol(scope);
    const args: TermId[] = [];
    while (!cursor.sees('close')) args.push(this.term(scope, depth));
    cursor.leave();
    return { kind: 'apply', symbol, args };
  }

  private parts(scope: Scope, depth: number): SequencePart[] {
    const { cursor } = this;
    const start = cursor.at - 1;
    const parts: SequencePart[] = [];
    while (!cursor.sees('close')) {
      const term = this.term(scope, depth);
      const splice = cursor.sees('...');
      if (splice) cursor.at++;
      if (parts.push({ term, splice }) > LIMITS.termSize) {
        throw cursor.tokens.overLimit(start, 'a list of more than # items', LIMITS.termSize);
      }
    }
    cursor.leave();
    return parts;
  }

  private symbol({ symbols }: Scope): number {
    const symbol = this.cursor.symbol();
    return symbols.find(symbol) ?? this.implicitImport(symbol);
  }

  private variable({ owner }: Scope): ModelTerm {
    const name = this.cursor.take('variable', 'a variable');
    const index = owner?.params.get(name);
    if (owner && index !== undefined) return { kind: 'variable', node: owner.node, index };
    const message = `The variable ${quoted(name)} is not declared. Give the declaration around it a (param …) first.`;
    throw this.cursor.tokens.fault(this.cursor.at - 1, message);
  }
}
