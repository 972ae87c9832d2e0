/**
 * From expressions to formulas: names are looked up, repetitions written out and constants folded.
 *
 * One resolver serves twice. When a file loads, the parameters have no values yet and only the names are checked;
 * for a node they have, and the result is what gets simulated.
 */

import { counted } from '../../base/counted.ts';
import { didYouMean, Fault, quoted, type Span } from '../fault.ts';
import { EXTENSION_LIMITS } from '../limits.ts';
import type { Expression, ExpressionOf } from '../syntax/expression.ts';
import type { Token } from '../syntax/tokens.ts';
import { applyBinary, applyFunction, applyUnary } from './arithmetic.ts';
import type { BinaryOperator, BuiltinFunction, Formula } from './device.ts';

/** What a name stands for. A number that is absent depends on a parameter that has no value yet. */
export type Meaning =
  | { readonly kind: 'constant'; readonly value: bigint | undefined }
  | { readonly kind: 'input' | 'state' | 'array' | 'let'; readonly index: number }
  | { readonly kind: 'inputs'; readonly first: number; readonly count: number | undefined }
  /** A name that exists but cannot be read here. `why` finishes the sentence that begins with the name. */
  | { readonly kind: 'unreadable'; readonly why: string };

const ARITIES: ReadonlyMap<string, number> = new Map(
  Object.entries({ bits: 3, sext: 2, slt: 2, sar: 2, min: 2, max: 2, clog2: 1 }),
);

/** Each joins any number of values with an operator, and gives `ofNone` for none. */
const FOLDS: ReadonlyMap<string, { readonly operator: BinaryOperator; readonly ofNone: bigint }> = new Map([
  ['and_of', { operator: '&', ofNone: 2n ** 64n - 1n }],
  ['or_of', { operator: '|', ofNone: 0n }],
  ['xor_of', { operator: '^', ofNone: 0n }],
  ['sum_of', { operator: '+', ofNone: 0n }],
]);

/** Stands for a constant whose value is not known yet. It never reaches a simulator. */
const PENDING: Formula = { kind: 'let', index: -1 };

export function isFunctionName(name: string): boolean {
  return ARITIES.has(name) || FOLDS.has(name);
}

export function numberFormula(value: bigint | number): Formula {
  return { kind: 'number', value: BigInt(value) };
}

export class Resolver {
  readonly names: Map<string, Meaning>;
  /** The device's `let` values, among which the resolver puts those that it needs more than once. */
  readonly lets: Formula[] = [];
  private terms = 0;

  constructor(names: Iterable<readonly [string, Meaning]>) {
    this.names = new Map(names);
  }

  /** The value of an expression that may use only parameters; absent while they have no values. */
  constant(expression: Expression): bigint | undefined {
    const formula = this.formula(expression);
    if (formula.kind === 'number') return formula.value;
    if (formula === PENDING) return undefined;
    const message = 'This must be known before the circuit runs, so it can use only numbers and parameters.';
    throw new Fault('not-constant', message, expression);
  }

  formula(expression: Expression): Formula {
    this.spend(1, expression);
    switch (expression.kind) {
      case 'number':
        return numberFormula(expression.value);
      case 'name':
        return this.named(expression.name);
      case 'element':
        return this.element(expression);
      case 'unary': {
        const { operator } = expression;
        const operand = this.formula(expression.operand);
        return folded({ kind: 'unary', operator, operand }, [operand], ([value]) => applyUnary(operator, value));
      }
      case 'binary':
        return binary(expression.operator, this.formula(expression.left), this.formula(expression.right));
      case 'if': {
        const parts = [expression.condition, expression.whenTrue, expression.whenFalse].map((part) =>
          this.formula(part),
        );
        const [condition, whenTrue, whenFalse] = parts;
        if (condition.kind === 'number') return condition.value === 0n ? whenFalse : whenTrue;
        return parts.every(isConstant) ? PENDING : { kind: 'if', condition, whenTrue, whenFalse };
      }
      case 'call':
        return this.call(expression);
    }
  }

  /** The formula once for each value of `index` below `count`; or just once, to check it, while that is not known. */
  repeated(expression: Expression, index: Token, count: number | undefined): Formula[] {
    const hidden = this.names.get(index.text);
    if (hidden && hidden.kind !== 'unreadable') {
      throw new Fault('duplicate-name', `${quoted(index.text)} is taken. Count with another name.`, index);
    }
    this.spend(count ?? 1, expression);
    try {
      return Array.from({ length: count ?? 1 }, (_, at) => {
        this.names.set(index.text, { kind: 'constant', value: count === undefined ? undefined : BigInt(at) });
        return this.formula(expression);
      });
    } finally {
      if (hidden) this.names.set(index.text, hidden);
      else this.names.delete(index.text);
    }
  }

  meaningOf(name: Token): Meaning {
    const meaning = this.names.get(name.text);
    if (meaning) return meaning;
    const readable = [...this.names].filter(([, { kind }]) => kind !== 'unreadable').map(([known]) => known);
    throw new Fault(
      'unknown-name',
      `Nothing here is named ${quoted(name.text)}.${didYouMean(name.text, readable)}`,
      name,
    );
  }

  private named(name: Token): Formula {
    const meaning = this.meaningOf(name);
    switch (meaning.kind) {
      case 'constant':
        return meaning.value === undefined ? PENDING : numberFormula(meaning.value);
      case 'unreadable':
        throw misused(name, meaning.why);
      case 'array':
        throw misused(name, `is an array. Read one element, as in ${name.text}[0]`);
      case 'inputs':
        throw misused(
          name,
          `is a repeated port. Read one, as in ${name.text}[0], or join them, as in or_of(${name.text})`,
        );
      default:
        return { kind: meaning.kind, index: meaning.index };
    }
  }

  private element({ name, at: index }: ExpressionOf<'element'>): Formula {
    const meaning = this.meaningOf(name);
    if (meaning.kind === 'unreadable') throw misused(name, meaning.why);
    if (meaning.kind === 'array') return { kind: 'element', state: meaning.index, at: this.formula(index) };
    if (meaning.kind !== 'inputs') throw misused(name, 'is a single value, so it takes no index');
    const { first, count = 1 } = meaning;
    const chosen = this.formula(index);
    if (chosen.kind === 'number') {
      const there = meaning.count === undefined || chosen.value < count;
      return there ? { kind: 'input', index: first + Number(chosen.value) } : numberFormula(0);
    }
    this.spend(4 * count, name);
    const at: Formula = { kind: 'let', index: this.lets.push(chosen) - 1 };
    // A search by halves, in which the place after the last port stands for every index out of range.
    const among = (low: number, high: number): Formula => {
      if (low === high) return low === count ? numberFormula(0) : { kind: 'input', index: first + low };
      const middle = (low + high + 1) >> 1;
      const condition = binary('<', at, numberFormula(middle));
      return { kind: 'if', condition, whenTrue: among(low, middle - 1), whenFalse: among(middle, high) };
    };
    return among(0, count);
  }

  private call(call: ExpressionOf<'call'>): Formula {
    const { name } = call;
    const fold = FOLDS.get(name.text);
    if (fold) {
      const values = this.valuesIn(call);
      return values.length === 0 ? numberFormula(fold.ofNone) : joined(fold.operator, values);
    }
    const arity = ARITIES.get(name.text);
    if (arity === undefined) {
      const all = [...ARITIES.keys(), ...FOLDS.keys()];
      const advice = didYouMean(name.text, all) || ` The functions are ${all.join(', ')}.`;
      throw new Fault('unknown-function', `There is no function ${quoted(name.text)}.${advice}`, name);
    }
    if (call.each) throw new Fault('wrong-arguments', `Only ${[...FOLDS.keys()].join(', ')} take "for".`, call);
    if (call.args.length !== arity) {
      const message = `${name.text} takes ${counted(arity, 'argument')}, not ${call.args.length}.`;
      throw new Fault('wrong-arguments', message, call);
    }
    if (name.text === 'clog2') {
      const value = this.constant(call.args[0]);
      return value === undefined ? PENDING : numberFormula(value > 1n ? (value - 1n).toString(2).length : 0);
    }
    const builtin = name.text as BuiltinFunction;
    const args = call.args.map((arg) => this.formula(arg));
    return folded({ kind: 'call', name: builtin, args }, args, (values) => applyFunction(builtin, values));
  }

  /** What a fold joins: its arguments, with repeated ports spread out, or its one argument for each index. */
  private valuesIn({ args, each, name }: ExpressionOf<'call'>): Formula[] {
    if (each) {
      if (args.length !== 1) throw new Fault('wrong-arguments', `With "for", ${name.text} takes 1 argument.`, name);
      const count = this.constant(each.count);
      const values = this.repeated(args[0], each.index, count === undefined ? undefined : Number(count));
      return count === undefined ? [...values, PENDING] : values;
    }
    return args.flatMap((arg): Formula[] => {
      const meaning = arg.kind === 'name' ? this.meaningOf(arg.name) : undefined;
      if (meaning?.kind !== 'inputs') return [this.formula(arg)];
      this.spend(2 * (meaning.count ?? 1), arg);
      return Array.from({ length: meaning.count ?? 1 }, (_, at) => ({ kind: 'input', index: meaning.first + at }));
    });
  }

  private spend(terms: number, span: Span): void {
    this.terms += terms;
    if (this.terms <= EXTENSION_LIMITS.deviceTerms) return;
    const message = `Written out in full, this is past the limit of ${EXTENSION_LIMITS.deviceTerms.toLocaleString('en')} terms.`;
    throw new Fault('limit-exceeded', message, span);
  }
}

function misused(name: Token, why: string): Fault {
  return new Fault('misused-name', `${quoted(name.text)} ${why}.`, name);
}

function isConstant(formula: Formula): boolean {
  return formula === PENDING || formula.kind === 'number';
}

function folded(formula: Formula, parts: readonly Formula[], apply: (values: bigint[]) => bigint): Formula {
  if (!parts.every(isConstant)) return formula;
  const values = parts.flatMap((part) => (part.kind === 'number' ? [part.value] : []));
  return values.length === parts.length ? numberFormula(apply(values)) : PENDING;
}

function binary(operator: BinaryOperator, left: Formula, right: Formula): Formula {
  return folded({ kind: 'binary', operator, left, right }, [left, right], ([a, b]) => applyBinary(operator, a, b));
}

/** As a balanced tree, so that many values make no deep formula. */
function joined(operator: BinaryOperator, values: readonly Formula[]): Formula {
  if (values.length === 1) return values[0];
  const middle = values.length >> 1;
  return binary(operator, joined(operator, values.slice(0, middle)), joined(operator, values.slice(middle)));
}
