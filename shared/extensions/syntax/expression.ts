/** The device language's expressions, which also give the sizes in types. Parsing resolves no names. */

import type { BinaryOperator, UnaryOperator } from '../device/device.ts';
import { Fault, quoted, type Span, spanning } from '../fault.ts';
import { EXTENSION_LIMITS } from '../limits.ts';
import { type Snippet, type Token, Tokens } from './tokens.ts';

type Shape =
  | { readonly kind: 'number'; readonly value: bigint }
  | { readonly kind: 'name'; readonly name: Token }
  | { readonly kind: 'element'; readonly name: Token; readonly at: Expression }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'if';
      readonly condition: Expression;
      readonly whenTrue: Expression;
      readonly whenFalse: Expression;
    }
  | { readonly kind: 'call'; readonly name: Token; readonly args: readonly Expression[]; readonly each?: Repetition };

/** The `for i < count` that may end a call's arguments. */
export interface Repetition {
  readonly index: Token;
  readonly count: Expression;
}

export type Expression = Shape & Span & { readonly depth: number };
export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

/** A line of `tick`. */
export interface Statement {
  readonly target: Token;
  readonly at: Expression | undefined;
  readonly value: Expression;
  readonly when: Expression | undefined;
  /** Present when the line is repeated. */
  readonly each: { readonly index: Token; readonly count: Expression } | undefined;
}

export const KEYWORDS: ReadonlySet<string> = new Set(['if', 'then', 'else', 'or', 'and', 'not']);

/** Loosest first. Operators of one level group to the left. */
const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ['or'],
  ['and'],
  ['==', '!=', '<', '<=', '>', '>='],
  ['|'],
  ['^'],
  ['&'],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];
/** `not` takes a comparison, or anything tighter. */
const NOT_LEVEL = 2;

export function parseExpression(snippet: Snippet): Expression {
  const tokens = new Tokens(snippet);
  const expression = readExpression(tokens);
  tokens.expectEnd('an operator or the end');
  return expression;
}

export function parseStatement(snippet: Snippet): Statement {
  const tokens = new Tokens(snippet);
  const target = readName(tokens, 'the name of a piece of state');
  const at = tokens.take('[') && readExpression(tokens);
  if (at) tokens.expect(']');
  tokens.expect('=');
  const value = readExpression(tokens);
  const when = tokens.take('when') && readExpression(tokens);
  const index = tokens.take('for') && readName(tokens, 'a name to count with, as in "for i < 8"');
  const each = index && tokens.expect('<') && { index, count: readExpression(tokens) };
  tokens.expectEnd(when || each ? 'an operator or the end' : 'an operator, "when" or the end');
  return { target, at, value, when, each };
}

/** A key of `outputs`: `out`, or `out[i]` to name the number of a repeated port. */
export function parseOutputKey(snippet: Snippet): { readonly name: Token; readonly index: Token | undefined } {
  const tokens = new Tokens(snippet);
  const name = tokens.peek().kind === 'name' ? tokens.next() : tokens.fail('the name of an output');
  const index = tokens.take('[') && readName(tokens, 'a name for the number of the port, as in out[i]');
  if (index) tokens.expect(']');
  tokens.expectEnd('only the name of an output');
  return { name, index };
}

/** Between angle brackets, a `>` that nothing else encloses ends the expression. */
export function readExpression(tokens: Tokens, inAngles = false): Expression {
  return readOperators(tokens, 0, 0, inAngles);
}

function readName(tokens: Tokens, wanted: string): Token {
  const { kind, text } = tokens.peek();
  return kind === 'name' && !KEYWORDS.has(text) ? tokens.next() : tokens.fail(wanted);
}

function readOperators(tokens: Tokens, loosest: number, nesting: number, inAngles = false): Expression {
  if (nesting > EXTENSION_LIMITS.expressionDepth) throw tooDeep(tokens.peek());
  let left = readOperand(tokens, nesting + 1, inAngles);
  for (;;) {
    const text = tokens.peek().text as BinaryOperator;
    const level = LEVELS.findIndex((operators) => operators.includes(text));
    if (level < loosest || (inAngles && text === '>')) return left;
    tokens.next();
    const right = readOperators(tokens, level + 1, nesting + 1, inAngles);
    left = made({ kind: 'binary', operator: text, left, right }, spanning(left, right), [left, right]);
  }
}

function readOperand(tokens: Tokens, nesting: number, inAngles: boolean): Expression {
  const enclosed = (): Expression => readOperators(tokens, 0, nesting);
  const first = tokens.peek();
  const { text } = first;
  if (first.kind === 'number') return made({ kind: 'number', value: wholeNumber(first) }, tokens.next(), []);
  if (text === '-' || text === '~' || text === 'not') {
    tokens.next();
    const operand = readOperators(tokens, text === 'not' ? NOT_LEVEL : LEVELS.length, nesting, inAngles);
    return made({ kind: 'unary', operator: text, operand }, spanning(first, operand), [operand]);
  }
  if (tokens.take('if')) {
    const condition = enclosed();
    tokens.expect('then');
    const whenTrue = enclosed();
    tokens.expect('else');
    const whenFalse = readOperators(tokens, 0, nesting, inAngles);
    const parts = [condition, whenTrue, whenFalse];
    return made({ kind: 'if', condition, whenTrue, whenFalse }, spanning(first, whenFalse), parts);
  }
  if (tokens.take('(')) return { ...enclosed(), ...spanning(first, tokens.expect(')')) };

  const name = readName(tokens, 'a value');
  if (tokens.take('[')) {
    const at = enclosed();
    return made({ kind: 'element', name, at }, spanning(name, tokens.expect(']')), [at]);
  }
  if (!tokens.take('(')) return made({ kind: 'name', name }, name, []);
  const args = tokens.peek().text === ')' ? [] : [enclosed()];
  while (tokens.take(',')) args.push(enclosed());
  const index = tokens.take('for') && readName(tokens, 'a name to count with, as in "for i < 8"');
  const each = index && tokens.expect('<') && { index, count: enclosed() };
  const parts = each ? [...args, each.count] : args;
  return made({ kind: 'call', name, args, each }, spanning(name, tokens.expect(')')), parts);
}

function made(shape: Shape, { start, end }: Span, parts: readonly Expression[]): Expression {
  const depth = 1 + parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0);
  if (depth > EXTENSION_LIMITS.expressionDepth) throw tooDeep({ start, end });
  return { ...shape, start, end, depth };
}

function tooDeep(span: Span): Fault {
  const message = `This expression is past the limit of ${EXTENSION_LIMITS.expressionDepth} levels. Name parts of it under "let".`;
  return new Fault('limit-exceeded', message, span);
}

function wholeNumber(token: Token): bigint {
  if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(token.text)) {
    const message = `${quoted(token.text)} is not a whole number. Write one in decimal, or after 0x or 0b.`;
    throw new Fault('bad-number', message, token);
  }
  const value = BigInt(token.text);
  if (value >> 64n) throw new Fault('bad-number', `${quoted(token.text)} does not fit in 64 bits.`, token);
  return value;
}
