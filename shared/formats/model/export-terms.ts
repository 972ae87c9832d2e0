/** Turns terms and constants into a model's terms, as they read inside one function or outside any. */

import type { Term } from '../../hugr/term.ts';
import type { Row, Signature } from '../../hugr/types.ts';
import type { Value } from '../../hugr/value.ts';
import { quoted } from '../fault.ts';
import { printJson } from '../json/json.ts';
import { customValueJson } from '../json/values.ts';
import type { Reference } from '../resolver.ts';
import { Unwritable } from '../unwritable.ts';
import type { TermId } from './table.ts';
import type { TermTable } from './term-table.ts';

const KINDS = {
  'type-kind': 'core.type',
  'static-kind': 'core.static',
  'nat-kind': 'core.nat',
  'string-kind': 'core.str',
  'bytes-kind': 'core.bytes',
  'float-kind': 'core.float',
} as const;

export class TermExporter {
  readonly table: TermTable;
  /** The model node of the function that binds the variables. */
  private readonly owner: number | undefined;
  private readonly closed: Map<Term | Value, TermId>;
  private readonly open = new Map<Term, TermId>();

  constructor(table: TermTable, owner?: number, closed = new Map<Term | Value, TermId>()) {
    this.table = table;
    this.owner = owner;
    this.closed = closed;
  }

  inside(owner: number): TermExporter {
    return new TermExporter(this.table, owner, this.closed);
  }

  term(term: Term): TermId {
    const known = term.closed ? this.closed : this.open;
    let id = known.get(term);
    if (id === undefined) {
      id = this.convert(term);
      known.set(term, id);
    }
    return id;
  }

  terms(terms: readonly Term[]): TermId[] {
    return terms.map((term) => this.term(term));
  }

  row(row: Row): TermId {
    return this.table.list(this.terms(row));
  }

  signature({ inputs, outputs }: Signature): TermId {
    return this.table.apply('core.fn', [this.row(inputs), this.row(outputs)]);
  }

  /** The signature of a block or a control-flow region: a row for each way in, and for each way out. */
  control(inputs: readonly Row[], outputs: readonly Row[]): TermId {
    const side = (rows: readonly Row[]): TermId => this.table.list(rows.map((row) => this.row(row)));
    return this.table.apply('core.ctrl', [side(inputs), side(outputs)]);
  }

  /** An extension's type or operation. A version that is more than three numbers is left to the reader to find. */
  reference({ extension, version, name }: Reference, args: readonly Term[]): TermId {
    if (name.includes('.')) {
      throw new Unwritable(`The name ${quoted(name)} has a dot in it, which would be read as part of ${extension}.`);
    }
    const numbers = /^\d{1,9}\.\d{1,9}\.\d{1,9}$/.exec(version ?? '')?.[0];
    return this.table.apply(`${extension}.${name}`, this.terms(args), numbers);
  }

  value(value: Value): TermId {
    let id = this.closed.get(value);
    if (id === undefined) {
      id = this.convertValue(value);
      if (value.type.closed) this.closed.set(value, id);
    }
    return id;
  }

  private convert(term: Term): TermId {
    const { table } = this;
    switch (term.kind) {
      case 'list-kind':
        return table.apply('core.list', [this.term(term.item)]);
      case 'tuple-kind':
        return table.apply('core.tuple', [this.term(term.items)]);
      case 'const-kind':
        return table.apply('core.const', [this.term(term.type)]);
      case 'extension':
        return this.reference(term, term.args);
      case 'function':
        return table.apply('core.fn', [this.term(term.input), this.term(term.output)]);
      case 'sum':
        return table.apply('core.adt', [this.row(term.rows)]);
      case 'alias':
        throw new Unwritable(`The alias ${quoted(term.name)} is used in a type.`);
      case 'nat':
        return table.nat(term.value);
      case 'string':
        return table.string(term.value);
      case 'bytes':
        return table.bytes(term.value);
      case 'float':
        return table.float(term.value);
      case 'list':
      case 'tuple':
        return table.list(this.terms(term.items), term.kind);
      case 'list-concat':
      case 'tuple-concat':
        return table.sequence(
          term.kind === 'list-concat' ? 'list' : 'tuple',
          term.parts.map((part) => ({ term: this.term(part), splice: true })),
        );
      case 'variable':
        if (this.owner === undefined) throw new Unwritable('A type variable is used outside any function.');
        return table.variable(this.owner, term.index);
      default:
        return table.apply(KINDS[term.kind]);
    }
  }

  private convertValue(value: Value): TermId {
    const { table } = this;
    const items = (values: readonly Value[]): TermId[] => values.map((item) => this.value(item));
    if (value.kind === 'sum') {
      const variants = value.type.kind === 'sum' ? this.row(value.type.rows) : table.wildcard();
      const parts = table.list(items(value.values), 'tuple');
      return table.apply('core.const.adt', [variants, table.wildcard(), table.nat(value.tag), parts]);
    }
    // An integer too large for its width is refused in the short form, and only reported in JSON.
    if (value.kind === 'int' && value.logWidth <= 6 && value.value >> (1n << BigInt(value.logWidth)) === 0n) {
      return table.apply('arithmetic.int.const', [table.nat(value.logWidth), table.nat(value.value)]);
    }
    if (value.kind === 'float') return table.apply('arithmetic.float.const_f64', [table.float(value.value)]);
    if (value.kind === 'collection' && value.tag === 'ArrayValue') {
      const { values, element } = value;
      const args = [table.nat(values.length), this.term(element), table.list(items(values))];
      return table.apply('collections.array.const', args);
    }
    return table.apply('compat.const_json', [this.term(value.type), table.string(printJson(customValueJson(value)))]);
  }
}
