/** Checked access to a model's tables, and matching on the shapes of its terms. */

import { counted } from '../../base/counted.ts';
import { LIMITS } from '../../base/limits.ts';
import { type Fault, malformed, overLimit, quoted } from '../fault.ts';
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
  /** The term at fault, once there is a fault. */
  culprit: TermId | undefined;

  constructor(module: ModelModule) {
    this.module = module;
  }

  /** A fault that is laid to a term, so that a text file can say where it is. */
  blame(id: TermId, message: string): Fault {
    this.culprit = id;
    return malformed(message);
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

  /** The symbol that the term `id` applies, split into its extension and the name within it. */
  reference(id: TermId, node: number): Reference {
    const { name, version } = this.symbol(node);
    const dot = name.lastIndexOf('.');
    if (dot <= 0) throw this.blame(id, unqualified(name, this.node(node)));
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
    if (!args) throw this.blame(id, `The ${what} must be a ${name}, with at most ${counted(arity, 'argument')}.`);
    return args;
  }

  string(id: TermId, what: string): string {
    const term = this.term(id);
    if (term.kind !== 'string') throw this.blame(id, `The ${what} must be a string.`);
    return term.value;
  }

  nat(id: TermId, what: string): bigint {
    const term = this.term(id);
    if (term.kind !== 'nat') throw this.blame(id, `The ${what} must be a whole number, 0 or more.`);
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
      if (term.kind !== kind)
        throw this.blame(sequence, `A ${kind} of known length is needed, and this is ${this.describe(sequence)}.`);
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

  /** What a term is, to end a sentence that says it is the wrong thing. */
  describe(id: TermId): string {
    const term = this.term(id);
    if (term.kind === 'apply') return quoted(this.symbol(term.symbol).name);
    if (term.kind === 'wildcard') return id === IMPLICIT ? 'left out' : 'the wildcard "_"';
    return term.kind === 'nat' ? 'a number' : term.kind === 'func' ? 'a function' : `a ${term.kind}`;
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

function unqualified(name: string, { operation: { kind } }: ModelNode): string {
  if (kind.endsWith('-alias'))
    return `The alias ${quoted(name)} cannot be used in a type. Write out what it stands for.`;
  if (kind.endsWith('-func')) return `${quoted(name)} is a function. Use it through core.call or core.load_const.`;
  return `The name ${quoted(name)} must begin with that of its extension, as "prelude.qubit" does.`;
}

function missing(table: string, id: number): never {
  throw malformed(`The file refers to entry ${id} of its ${table} table, which does not exist.`);
}
