/** Turns a model's terms into interned ones, each once. */

import { counted } from '../../base/counted.ts';
import {
  bytes,
  childrenOf,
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
import type { PolySignature, Row, Signature } from '../../hugr/types.ts';
import { malformed, quoted } from '../fault.ts';
import type { Resolver } from '../resolver.ts';
import type { ModelSymbol, SequencePart, TermId } from './table.ts';
import { checkDepth, type ModelView } from './view.ts';

export class TermImporter {
  readonly view: ModelView;
  readonly resolver: Resolver;
  private readonly terms: (Term | undefined)[];
  private readonly rows = new Map<TermId, Row>();
  private readonly schemes = new Map<number, PolySignature>();
  private readonly copyableParams = new Map<number, ReadonlySet<number>>();
  private depth = 0;

  constructor(view: ModelView, resolver: Resolver) {
    this.view = view;
    this.resolver = resolver;
    this.terms = new Array(view.module.terms.length);
  }

  term(id: TermId): Term {
    let term = this.terms[id];
    if (!term) {
      checkDepth(++this.depth);
      term = this.resolver.bounded(this.convert(id));
      this.depth--;
      this.terms[id] = term;
    }
    return term;
  }

  type(id: TermId): Type {
    const term = this.term(id);
    if (!isType(term))
      throw this.view.blame(
        id,
        `A type is needed, and this is ${term.kind === 'variable' ? 'a variable of another kind' : this.view.describe(id)}.`,
      );
    return term;
  }

  row(id: TermId): Row {
    let row = this.rows.get(id);
    if (!row) {
      row = this.view.items(id).map((item) => this.type(item));
      this.rows.set(id, row);
    }
    return row;
  }

  /** The terms of a signature's inputs and outputs. */
  sides(id: TermId | undefined): readonly TermId[] {
    return this.view.expect(id, 'core.fn', 2, 'signature');
  }

  signature(id: TermId | undefined): Signature {
    const [inputs, outputs] = this.sides(id);
    return { inputs: this.row(inputs), outputs: this.row(outputs) };
  }

  /** A row that begins with a sum: that sum's variants, and the rest of the row. */
  sumAndRest(id: TermId): { variants: Row[]; rest: Row } {
    const [first, ...rest] = this.view.items(id);
    const [variants] = this.view.expect(first, 'core.adt', 1, 'sum that chooses the variant');
    return {
      variants: this.view.items(variants).map((variant) => this.row(variant)),
      rest: rest.map((item) => this.type(item)),
    };
  }

  /** The signature of the function that a node defines or declares. */
  scheme(node: number): PolySignature {
    let scheme = this.schemes.get(node);
    if (!scheme) {
      const symbol = this.functionSymbol(node);
      this.copyableOf(node);
      scheme = {
        params: symbol.params.map((_, index) => this.paramKind(node, index)),
        ...this.signature(symbol.signature),
      };
      this.schemes.set(node, scheme);
    }
    return scheme;
  }

  private functionSymbol(node: number): ModelSymbol {
    const { operation } = this.view.node(node);
    if (operation.kind === 'define-func' || operation.kind === 'declare-func') return operation.symbol;
    throw malformed(
      `${quoted(this.view.symbol(node).name)} is used as a function, but the module has no such function.`,
    );
  }

  private paramKind(node: number, index: number): Term {
    const { name, params } = this.functionSymbol(node);
    if (index >= params.length) throw malformed(`The function ${quoted(name)} has no parameter ${index}.`);
    const kind = this.term(params[index].type);
    return kind.kind === 'type-kind' && this.copyableOf(node).has(index) ? typeKind('copyable') : kind;
  }

  /** The model has one kind for all types, and says by a constraint which parameters are copyable. */
  private copyableOf(node: number): ReadonlySet<number> {
    let indices = this.copyableParams.get(node);
    if (!indices) {
      const constrained = this.functionSymbol(node).constraints.map((constraint) => {
        const term = this.view.term(this.view.expect(constraint, 'core.nonlinear', 1, 'constraint')[0]);
        if (term.kind !== 'variable') throw this.view.blame(constraint, 'A constraint must be on a parameter.');
        return term.index;
      });
      indices = new Set(constrained);
      this.copyableParams.set(node, indices);
    }
    return indices;
  }

  private convert(id: TermId): Term {
    const term = this.view.term(id);
    switch (term.kind) {
      case 'apply':
        return (
          this.coreTerm(id, this.view.symbol(term.symbol).name) ??
          this.resolver.type(
            this.view.reference(id, term.symbol),
            term.args.map((arg) => this.term(arg)),
          )
        );
      case 'variable':
        return variable(term.index, this.paramKind(term.node, term.index));
      case 'list':
        return this.sequence(term.parts, list, listConcat);
      case 'tuple':
        return this.sequence(term.parts, tuple, tupleConcat);
      case 'string':
        return string(term.value);
      case 'nat':
        return nat(term.value);
      case 'bytes':
        return bytes(term.value);
      case 'float':
        return float(term.value);
      case 'wildcard':
        throw this.view.blame(id, 'A type or argument is left to be inferred. It must be written out.');
      case 'func':
        throw malformed('A function is written in place as a term. It must be defined in the module.');
    }
  }

  private coreTerm(id: TermId, name: string): Term | undefined {
    const of = (arity: number, make: (args: readonly TermId[]) => Term): Term => {
      const args = this.view.match(id, name, arity);
      if (!args) throw this.view.blame(id, `${name} takes ${counted(arity, 'argument')}.`);
      return make(args);
    };
    switch (name) {
      case 'core.type':
        return of(0, () => typeKind('linear'));
      case 'core.nat':
        return of(0, () => natKind());
      case 'core.str':
        return of(0, () => plainKind('string-kind'));
      case 'core.bytes':
        return of(0, () => plainKind('bytes-kind'));
      case 'core.float':
        return of(0, () => plainKind('float-kind'));
      case 'core.static':
        return of(0, () => plainKind('static-kind'));
      case 'core.const':
        return of(1, ([type]) => constKind(this.type(type)));
      case 'core.list':
        return of(1, ([item]) => listKind(this.term(item)));
      case 'core.tuple':
        return of(1, ([items]) => tupleKind(this.term(items)));
      case 'core.fn':
        return of(2, ([input, output]) => functionType(this.openRow(input), this.openRow(output)));
      case 'core.adt':
        return of(1, ([rows]) => sumType(this.view.items(rows).map((row) => this.openRow(row))));
      default:
        return undefined;
    }
  }

  private openRow(id: TermId): Term {
    const term = this.term(id);
    if (!isRow(term)) throw this.view.blame(id, 'A function or sum type must be made of lists of types.');
    return term;
  }

  private sequence(parts: readonly SequencePart[], make: (items: Term[]) => Term, join: (parts: Term[]) => Term): Term {
    if (!parts.some(({ splice }) => splice)) return make(parts.map(({ term }) => this.term(term)));
    const pieces = parts.map(({ term, splice }) => (splice ? this.term(term) : make([this.term(term)])));
    for (const piece of pieces) {
      const items = childrenOf(piece);
      this.view.spend(items.reduce((count, item) => count + childrenOf(item).length, items.length));
    }
    return join(pieces);
  }
}

function isType(term: Term): boolean {
  if (term.kind === 'variable') return term.of.kind === 'type-kind';
  return term.kind === 'extension' || term.kind === 'sum' || term.kind === 'function';
}

function isRow(term: Term): boolean {
  if (term.kind === 'variable') return term.of.kind === 'list-kind' && term.of.item.kind === 'type-kind';
  return term.kind === 'list' ? term.items.every(isType) : term.kind === 'list-concat' && term.parts.every(isRow);
}
