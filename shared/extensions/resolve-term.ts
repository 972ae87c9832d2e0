/**
 * From the syntax of types to terms. When a file loads, parameters are variables, and the result is a scheme unless
 * something needs their values; such a signature is resolved again for each node, with its arguments.
 */

import { counted } from '../base/counted.ts';
import { termMismatch } from '../hugr/check-term.ts';
import type { Param, TypeDef } from '../hugr/extension.ts';
import { instantiateType } from '../hugr/instantiate.ts';
import { printTerm } from '../hugr/print.ts';
import { CIRCUIT_EXTENSION } from '../hugr/std/bits.ts';
import { intType } from '../hugr/std/types.ts';
import * as terms from '../hugr/term.ts';
import { boolType } from '../hugr/types.ts';
import { type Meaning, Resolver } from './device/formula.ts';
import { didYouMean, Fault, quoted, type Span } from './fault.ts';
import { type Expression, parseExpression } from './syntax/expression.ts';
import type { SyntaxOf, TermSyntax } from './syntax/term.ts';
import type { Token } from './syntax/tokens.ts';
import type { TypeScope } from './type-scope.ts';

type Term = terms.Term;

const FIXED_TYPES: ReadonlyMap<string, () => Term> = new Map<string, () => Term>([
  ['B', boolType],
  ['I8', () => intType(3)],
  ['I16', () => intType(4)],
  ['I32', () => intType(5)],
  ['I64', () => intType(6)],
]);
/** What other languages call them. */
const USUAL_NAMES = new Map(
  Object.entries({ bool: 'B', boolean: 'B', qubit: 'Q', float: 'F64', int: 'I64', byte: 'Bits<8>' }),
);
const FORMS = ['Tuple', 'Option', 'Either', 'Sum', 'Function', 'Opaque'];

export function isBuiltinTypeName(name: string): boolean {
  return FIXED_TYPES.has(name) || FORMS.includes(name);
}

/** What the parameters mean to arithmetic. */
export function numbersIn(params: readonly Param[], args: readonly Term[] | undefined): [string, Meaning][] {
  return params.map(({ name, kind }, index) => {
    const arg = args?.[index];
    if (kind.kind === 'nat-kind')
      return [name, { kind: 'constant', value: arg?.kind === 'nat' ? arg.value : undefined }];
    return [name, { kind: 'unreadable', why: `is a parameter of kind ${printTerm(kind)}, not a number` }];
  });
}

export class TermResolver {
  /** Whether anything resolved so far needed the value of a variable, and so was only a stand-in. */
  needsValues = false;
  readonly scope: TypeScope;
  private readonly params: readonly Param[];
  private readonly args: readonly Term[];
  private readonly numbers: Resolver;

  constructor(scope: TypeScope, params: readonly Param[] = [], args?: readonly Term[]) {
    this.scope = scope;
    this.params = params;
    this.args = args ?? params.map(({ kind }, index) => terms.variable(index, kind));
    this.numbers = new Resolver(numbersIn(params, args));
  }

  type(syntax: TermSyntax): Term {
    return this.argument(syntax, terms.typeKind('linear'), 'Expected a type');
  }

  /** `context` opens the message when the term is not of that kind. */
  argument(syntax: TermSyntax, kind: Term, context: string): Term {
    const term = this.term(syntax, kind, context);
    const mismatch = termMismatch(term, kind);
    if (!mismatch) return term;
    // Whether a USize is below some limit shows only in its value.
    if (term.kind === 'variable' && term.of.kind === 'nat-kind' && kind.kind === 'nat-kind') return this.standIn(kind);
    const named = mismatch.replace(/#(\d+)/g, (text, index: string) => this.params[Number(index)]?.name ?? text);
    throw new Fault('wrong-arguments', `${context}: ${named}.`, syntax);
  }

  /** A size or a count; absent while a parameter in it is a variable. Unlike a device's values, it may not wrap. */
  size(expression: Expression): bigint | undefined {
    const value = this.unwrapped(expression);
    if (value === undefined) this.needsValues = true;
    else if (value >> 64n) throw new Fault('bad-size', `This comes to ${value}, which is not a size.`, expression);
    return value;
  }

  private unwrapped(expression: Expression): bigint | undefined {
    if (expression.kind === 'unary' && expression.operator === '-') {
      const operand = this.unwrapped(expression.operand);
      return operand === undefined ? undefined : -operand;
    }
    if (expression.kind !== 'binary' || !['+', '-', '*'].includes(expression.operator)) {
      return this.numbers.constant(expression);
    }
    const [left, right] = [this.unwrapped(expression.left), this.unwrapped(expression.right)];
    if (left === undefined || right === undefined) return undefined;
    return expression.operator === '+' ? left + right : expression.operator === '-' ? left - right : left * right;
  }

  private standIn(kind: Term): Term {
    this.needsValues = true;
    return terms.variable(this.params.length, kind);
  }

  private parameter(name: string): Term | undefined {
    return this.args[this.params.findIndex((param) => param.name === name)];
  }

  private term(syntax: TermSyntax, kind: Term, context: string): Term {
    switch (syntax.kind) {
      case 'named':
        return this.named(syntax, kind);
      case 'function':
        return terms.functionType(this.row(syntax.inputs), this.row(syntax.outputs));
      case 'list':
        return this.list(syntax.items, kind.kind === 'list-kind' ? kind.item : terms.typeKind('linear'), context);
      case 'tuple': {
        if (kind.kind !== 'tuple-kind' && syntax.items.length === 1) return this.term(syntax.items[0], kind, context);
        const kinds = kind.kind === 'tuple-kind' ? terms.childrenOf(kind.items) : [];
        return terms.tuple(syntax.items.map((item, index) => this.term(item, kinds[index] ?? kind, context)));
      }
      case 'splice':
        throw new Fault('syntax-error', '"..." belongs among the items of a list or row.', syntax);
      case 'string':
        return terms.string(syntax.value);
      case 'literal':
        return literal(syntax.token, kind) ?? this.sized(numberAt(syntax.token), kind);
      case 'size':
        return this.sized(syntax.expression, kind);
    }
  }

  private sized(expression: Expression, kind: Term): Term {
    const plain = expression.kind === 'name' ? this.parameter(expression.name.text) : undefined;
    if (plain) return plain;
    const value = this.size(expression);
    if (value !== undefined) return terms.nat(value);
    if (kind.kind === 'nat-kind') return this.standIn(kind);
    throw new Fault('wrong-arguments', 'This is a number, and none belongs here.', expression);
  }

  private list(items: readonly TermSyntax[], kind: Term, context: string): Term {
    return terms.listConcat(
      items.map((item) =>
        item.kind === 'splice'
          ? this.argument(item.of, terms.listKind(kind), context)
          : terms.list([this.argument(item, kind, context)]),
      ),
    );
  }

  row(items: readonly TermSyntax[]): Term {
    return this.list(items, terms.typeKind('linear'), 'Expected a type');
  }

  private named(syntax: SyntaxOf<'named'>, kind: Term): Term {
    const { name, size, args } = syntax;
    const plain = this.parameter(name.text) ?? FIXED_TYPES.get(name.text)?.() ?? literal(name, kind);
    if (plain) {
      if (size || args.length > 0) throw new Fault('wrong-arguments', `${name.text} takes no arguments.`, syntax);
      return plain;
    }
    if (kind.kind === 'string-kind')
      throw new Fault('wrong-arguments', `Text goes in quotes here: ${quoted(name.text)}.`, name);
    // For a number, the fault is best put in arithmetic's words, unless the name is that of a type.
    if (kind.kind === 'nat-kind' && !size && args.length === 0 && !this.scope.find(name)) this.numbers.meaningOf(name);
    if (!FORMS.includes(name.text)) return this.declared(name, size, args, syntax);
    if (size) throw new Fault('wrong-arguments', `${name.text} takes its arguments in ( ), not < >.`, syntax);
    return this.form(syntax);
  }

  private form(syntax: SyntaxOf<'named'>): Term {
    const { name, args } = syntax;
    const variant = (arg: TermSyntax): Term => this.row(arg.kind === 'list' ? arg.items : [arg]);
    if (name.text === 'Tuple') return terms.sumType([this.row(args)]);
    if (name.text === 'Sum') return terms.sumType(args.map(variant));
    if (name.text === 'Option' && args.length > 0) return terms.sumType([terms.list([]), this.row(args)]);
    if (name.text === 'Either' && args.length === 2) return terms.sumType(args.map(variant));
    const [first, ...rest] = args;
    if (name.text === 'Opaque' && first?.kind === 'string') {
      return this.declared({ ...first, kind: 'name', text: first.value }, undefined, rest, syntax);
    }
    if (name.text === 'Opaque' && first?.kind === 'named' && !first.size && first.args.length === 0) {
      return this.declared(first.name, undefined, rest, syntax);
    }
    const example = name.text === 'Option' ? 'A' : name.text === 'Either' ? 'A, B' : 'Name, arguments…';
    throw new Fault('wrong-arguments', `${name.text} is written ${name.text}(${example}).`, syntax);
  }

  private declared(name: Token, size: Expression | undefined, rest: readonly TermSyntax[], whole: Span): Term {
    const def = this.scope.find(name) ?? this.unknown(name);
    const given: readonly TermSyntax[] = size ? [{ ...size, kind: 'size', expression: size }, ...rest] : rest;
    if (given.length !== def.params.length) throw wrongCount(name, def, given.length, whole);
    const args = def.params.map(({ name: param, kind }, index) =>
      this.argument(given[index], kind, `Wrong argument for ${quoted(param)} of ${name.text}`),
    );
    // No scheme can say that a width runs from 1 to 64.
    if (def.extension === CIRCUIT_EXTENSION && !args.every(({ closed }) => closed)) this.needsValues = true;
    const type = instantiateType(def, args);
    if (type.ok) return type.value;
    throw new Fault(
      'wrong-arguments',
      type.error.replace(`suit ${def.name}:`, () => `suit ${name.text}:`),
      whole,
    );
  }

  private unknown(name: Token): never {
    const known = [...this.params.map((param) => param.name), ...this.scope.names(), ...FIXED_TYPES.keys(), ...FORMS];
    const usual = USUAL_NAMES.get(name.text.toLowerCase());
    const advice =
      (usual && ` Did you mean "${usual}"?`) || this.scope.importAdvice(name.text) || didYouMean(name.text, known);
    throw new Fault('unknown-type', `There is no type ${quoted(name.text)}.${advice}`, name);
  }
}

function wrongCount(name: Token, { params }: TypeDef, given: number, span: Span): Fault {
  const names = params.length > 0 ? ` (${params.map((param) => param.name).join(', ')})` : '';
  const message = `${name.text} takes ${counted(params.length, 'argument')}${names}, not ${given}.`;
  return new Fault('wrong-arguments', message, span);
}

function numberAt(token: Token): Expression {
  return parseExpression({ text: token.text, locate: () => token });
}

/** A float or bytes, where the kind asks for one and the text is one. */
function literal(token: Token, { kind }: Term): Term | undefined {
  const { text } = token;
  if (kind === 'bytes-kind' && /^0x[\da-f]([\da-f]{2})*$/i.test(text)) {
    throw new Fault('wrong-arguments', 'Bytes take two hex digits each, as in 0x0f.', token);
  }
  if (kind === 'bytes-kind' && /^0x([\da-f]{2})*$/i.test(text)) {
    return terms.bytes(Uint8Array.from(text.slice(2).match(/../g) ?? [], (pair) => Number.parseInt(pair, 16)));
  }
  if (kind !== 'float-kind') return undefined;
  const value = Number(text.replace(/^(-?)inf$/, '$1Infinity'));
  return text === 'nan' || !Number.isNaN(value) ? terms.float(value) : undefined;
}
