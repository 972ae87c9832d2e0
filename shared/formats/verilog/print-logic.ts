/** Expressions as text. One is written where it is read, unless it is shared or long or Verilog needs it named. */

import type { Label } from './body.ts';
import type { Expression } from './expressions.ts';
import type { Names } from './names.ts';
import { ANY_BREAK, EVERY_BREAK, literal, unbroken } from './statement.ts';
import type { Translation } from './translate.ts';

/** An operand of more characters gets a wire. */
const LONGEST_OPERAND = 64;
/** So does a chain of choices or of one operator, which would otherwise strain the stacks of other tools' parsers. */
const LONGEST_CHAIN = 3000;

const ASSOCIATIVE: readonly Expression['kind'][] = ['&', '|', '^', '+'];
const COMPARING: readonly Expression['kind'][] = ['==', '!=', '<', '>=', '>', '<=', 'signed <', 'signed >='];
const SHIFTING: readonly Expression['kind'][] = ['<<', '>>', '>>>'];
const ENCLOSED: readonly Expression['kind'][] = ['constant', 'signal', 'word', 'slice', 'concat', 'repeat'];

export interface Assignment {
  readonly name: string;
  readonly width: number;
  readonly text: string;
}

/** What a module's statements read: values, and the indices of the words that they write. */
export interface Roots {
  readonly values: readonly Expression[];
  readonly indices: readonly Expression[];
}

export class PrintedLogic {
  /** Each comes after those that it reads. */
  readonly assignments: Assignment[] = [];
  private readonly hints: ReadonlyMap<Expression, Label>;
  private readonly names: Names;
  private readonly texts: string[] = [];
  private readonly named = new Set<Expression>();

  constructor({ make: { all }, hints }: Translation, { values, indices }: Roots, names: Names) {
    this.hints = hints;
    this.names = names;
    const readers = new Int32Array(all.length);
    const wired = new Set(indices.filter(({ kind }) => !ENCLOSED.includes(kind)));
    for (const { id } of [...values, ...indices]) readers[id]++;
    for (const expression of all.toReversed()) {
      if (readers[expression.id] === 0) continue;
      const isShared = readers[expression.id] > 1 && expression.kind !== 'signal';
      if (isShared && !this.isCheap(expression)) wired.add(expression);
      for (const arg of expression.args) {
        readers[arg.id] += isShared && !wired.has(expression) ? 2 : 1;
        if (needsName(arg, expression)) wired.add(arg);
      }
    }
    for (const expression of all) {
      if (readers[expression.id] === 0) continue;
      this.texts[expression.id] = this.print(expression);
      if (wired.has(expression)) this.giveWire(expression);
    }
  }

  /** Of a root. It has marks where its line may be broken. */
  text(root: Expression): string {
    return this.texts[root.id];
  }

  /** Of a root, on one line and short. */
  inline(expression: Expression): string {
    if (this.texts[expression.id].length > LONGEST_OPERAND) this.giveWire(expression);
    return unbroken(this.texts[expression.id]);
  }

  word(memory: string, index: Expression): string {
    return `${memory}[${index.kind === 'constant' ? index.value : this.inline(index)}]`;
  }

  private print(expression: Expression): string {
    const { args, width } = expression;
    const [a, b, c] = args;
    switch (expression.kind) {
      case 'constant':
        return literal(expression.value, width);
      case 'signal':
        if (a) this.assignments.push({ name: expression.name, width, text: this.texts[a.id] });
        return expression.name;
      case 'word':
        return this.word(expression.name, a);
      case 'slice':
        return `${this.texts[a.id]}[${width > 1 ? `${expression.low + width - 1}:` : ''}${expression.low}]`;
      case 'concat':
        return `{${args
          .map((part) => this.inline(part))
          .toReversed()
          .join(`,${ANY_BREAK}`)}}`;
      case 'repeat':
        return `{${width}{${this.inline(a)}}}`;
      case 'not':
        return `${width === 1 ? '!' : '~'}${this.operand(a, expression)}`;
      case 'negate':
        return `-${this.operand(a, expression)}`;
      case 'mux': {
        const choice = `${this.operand(a, expression, true)} ? ${this.operand(b, expression)}`;
        return `${choice} :${EVERY_BREAK}${this.link(c, expression)}`;
      }
      case 'signed <':
      case 'signed >=':
        return `$signed(${this.inline(a)}) ${expression.kind.replace('signed ', '')} $signed(${this.inline(b)})`;
      case '>>>':
        return `$signed(${this.inline(a)}) >>> ${this.operand(b, expression)}`;
      default: {
        const isLogical = width === 1 && (expression.kind === '&' || expression.kind === '|');
        const [left, right] = args.map((arg, at) => {
          const chains =
            arg.kind === expression.kind && (ASSOCIATIVE.includes(arg.kind) || (arg.kind === '-' && at === 0));
          return chains ? this.link(arg, expression) : this.operand(arg, expression, isLogical);
        });
        return `${left} ${expression.kind.repeat(isLogical ? 2 : 1)}${ANY_BREAK}${right}`;
      }
    }
  }

  /** Parentheses go wherever a reader would have to recall the table of precedence. */
  private operand(operand: Expression, of: Expression, isCondition = false): string {
    const text = this.inline(operand);
    const isUnary = ({ kind }: Expression): boolean => kind === 'not' || kind === 'negate';
    const isBare =
      this.named.has(operand) ||
      ENCLOSED.includes(operand.kind) ||
      (operand.kind === 'not' && !isUnary(of) && of.kind !== '^') ||
      (isCondition && COMPARING.includes(operand.kind));
    return isBare ? text : `(${text})`;
  }

  /** An operand that carries on a chain of its own kind, and so needs no parentheses. */
  private link(operand: Expression, of: Expression): string {
    if (operand.kind !== of.kind) return this.operand(operand, of);
    if (this.texts[operand.id].length > LONGEST_CHAIN) this.giveWire(operand);
    return this.texts[operand.id];
  }

  private giveWire(expression: Expression): void {
    if (expression.kind === 'signal' || this.named.has(expression)) return;
    const hint = this.hints.get(expression);
    const name =
      hint && hint.from !== 'device' ? this.names.make(hint.text, 't') : this.names.numbered(hint?.text ?? '');
    this.assignments.push({ name, width: expression.width, text: this.texts[expression.id] });
    this.texts[expression.id] = name;
    this.named.add(expression);
  }

  /** Whether it reads better written twice than named. */
  private isCheap(expression: Expression): boolean {
    const { kind, args } = expression;
    if (kind === 'constant') return true;
    if (this.hints.get(expression)?.from === 'let') return false;
    if (kind === 'slice' || kind === 'repeat' || kind === 'not') return true;
    return (kind === 'concat' || COMPARING.includes(kind)) && args.length === 2 && args[1].kind === 'constant';
  }
}

/**
 * Only a name can be sliced. A signed shift would turn unsigned inside an unsigned expression. And tools disagree on
 * the width at which they work out an index. Icarus 11 miscompiles a shift of, or by, a fixed word of a memory.
 */
function needsName(operand: Expression, of: Expression): boolean {
  if (of.kind === 'slice') return true;
  if (of.kind === 'word') return !ENCLOSED.includes(operand.kind);
  if (SHIFTING.includes(of.kind) && operand.kind === 'word') return true;
  return operand.kind === '>>>' && of.kind !== 'signal';
}
