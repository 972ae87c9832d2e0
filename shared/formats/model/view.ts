/** Checked access to a model's tables, and matching on the shapes of its terms. */

import { LIMITS } from '../../base/limits.ts';
import { malformed, overLimit, quoted } from '../fault.ts';
import type { Reference } from '../resolver.ts';
import type { ModelModule, ModelNode, ModelRegion, ModelTerm, SymbolName, TermId } from './table.ts';

/** Stands for an argument that was left out. */
const IMPLICIT: TermId = -1;
const WILDCARD: ModelTerm = { kind: 'wildcard' };

export class ModelView {
  readonly module: ModelModule;
  /** The nodes with names, which terms refer to again and again. */
  private readonly symbols = new Map<number, ModelNode>();
  private spliced = 0;

  constructor(module: ModelModule) {
    this.module = module;
  }

  node(id: number): ModelNode {
    const known = this.symbols.get(id);
    if (known) return known;
    const node = this.module.nodes.at(id) ?? missing('node', id);
    if ('symbol' in node.operation) this.symbols.set(id, node);
    return node;
  }

  region(id: number): ModelRegion {
    return this.module.regions[id] ?? missing('region', id);
  }

  term(id: TermId): ModelTerm {
    return id === IMPLICIT ? WILDCARD : (this.module.terms[id] ?? missing('term', id));
  }

  symbol(node: number): SymbolName {
    const { operation } = this.node(node);
    if (!('symbol' in operation)) throw malformed(`Entry ${node} of the node table is used as a name, but has none.`);
    return operation.symbol;
  }

  /** The symbol, split into its extension and the name within it. */
  reference(node: number): Reference {
    const { name, version } = this.symbol(node);
    const dot = name.lastIndexOf('.');
    if (dot <= 0) throw malformed(`The name ${quoted(name)} must begin with that of its extension.`);
    return { extension: name.slice(0, dot), version, name: name.slice(dot + 1) };
  }

  /** The `arity` arguments of a term that applies `name`, with wildcards in front for those left out. */
  match(id: TermId, name: string, arity: number): readonly TermId[] | undefined {
    const term = this.term(id);
    if (term.kind !== 'apply' || term.args.length > arity || this.symbol(term.symbol).name !== name) return undefined;
    const implicit = arity - term.args.length;
    return implicit === 0 ? term.args : [...new Array<TermId>(implicit).fill(IMPLICIT), ...term.args];
  }

  expect(id: TermId | undefined, name: string, arity: number, what: string): readonly TermId[] {
    if (id === undefined) throw malformed(`The ${what} is missing.`);
    const args = this.match(id, name, arity);
    if (!args) throw malformed(`The ${what} must be a ${name}.`);
    return args;
  }

  string(id: TermId, what: string): string {
    const term = this.term(id);
    if (term.kind !== 'string') throw malformed(`The ${what} must be a string.`);
    return term.value;
  }

  nat(id: TermId, what: string): bigint {
    const term = this.term(id);
    if (term.kind !== 'nat') throw malformed(`The ${what} must be a whole number.`);
    return term.value;
  }

  /** A variant's tag. One too large to count is past the last variant all the same. */
  tag(id: TermId): number {
    return Math.min(Number(this.nat(id, 'tag')), Number.MAX_SAFE_INTEGER);
  }

  /** The items of a list or tuple, with its splices opened. Refuses one whose length a variable leaves open. */
  items(id: TermId, kind: 'list' | 'tuple' = 'list'): TermId[] {
    const items: TermId[] = [];
    const collect = (sequence: TermId, depth: number): void => {
      const term = this.term(sequence);
      if (term.kind !== kind) throw malformed(`A ${kind} of known length is needed, and this is a ${term.kind}.`);
      checkDepth(depth);
      this.spend(term.parts.length);
      for (const part of term.parts) {
        if (part.splice) collect(part.term, depth + 1);
        else items.push(part.term);
      }
    };
    collect(id, 0);
    return items;
  }

  /** Counts items copied out of shared sequences, of which a few bytes can describe any number. */
  spend(items: number): void {
    this.spliced += items;
    if (this.spliced > LIMITS.splicedItems)
      throw overLimit('lists that expand to more than # items', LIMITS.splicedItems);
  }
}

/** This also ends a term that contains itself. */
export function checkDepth(depth: number): void {
  if (depth > LIMITS.termDepth) throw overLimit('a type or constant nested more than # deep', LIMITS.termDepth);
}

function missing(table: string, id: number): never {
  throw malformed(`The file refers to entry ${id} of its ${table} table, which does not exist.`);
}
