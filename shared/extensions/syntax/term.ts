/** The syntax of types, kinds and arguments. What a name means is left to the resolver. */

import { isFunctionName } from '../device/formula.ts';
import { Fault, quoted, type Span, spanning } from '../fault.ts';
import { EXTENSION_LIMITS } from '../limits.ts';
import { type Expression, KEYWORDS, readExpression } from './expression.ts';
import { type Snippet, type Token, Tokens } from './tokens.ts';

export type TermSyntax = Span &
  (
    | { readonly kind: 'named'; readonly name: Token; readonly size?: Expression; readonly args: readonly TermSyntax[] }
    | { readonly kind: 'function'; readonly inputs: readonly TermSyntax[]; readonly outputs: readonly TermSyntax[] }
    | { readonly kind: 'list' | 'tuple'; readonly items: readonly TermSyntax[] }
    /** `...row`, among the items of a list, tuple or row. */
    | { readonly kind: 'splice'; readonly of: TermSyntax }
    | { readonly kind: 'string'; readonly value: string }
    /** A lone number, which the parameter's kind makes a size, a float or bytes. */
    | { readonly kind: 'literal'; readonly token: Token }
    | { readonly kind: 'size'; readonly expression: Expression }
  );
export type SyntaxOf<Kind extends TermSyntax['kind']> = TermSyntax & { readonly kind: Kind };

const ENDS: ReadonlySet<string> = new Set(['', ',', ')', ']', '->']);

export function parseTerm(snippet: Snippet): TermSyntax {
  const tokens = new Tokens(snippet);
  const term = readTerm(tokens, 0);
  tokens.expectEnd('the end of the type');
  return term;
}

function readTerm(tokens: Tokens, depth: number): TermSyntax {
  const first = tokens.peek();
  if (depth > EXTENSION_LIMITS.typeDepth) {
    throw new Fault('limit-exceeded', `This type is past the limit of ${EXTENSION_LIMITS.typeDepth} levels.`, first);
  }
  if (ENDS.has(first.text)) tokens.fail('a type');
  if (tokens.take('...')) {
    const of = readTerm(tokens, depth + 1);
    return { kind: 'splice', of, ...spanning(first, of) };
  }
  if (first.text === '[' || (first.text === '(' && isTuple(tokens))) {
    const [kind, close] = tokens.next().text === '[' ? (['list', ']'] as const) : (['tuple', ')'] as const);
    return { kind, items: readItems(tokens, close, depth), ...spanning(first, tokens.expect(close)) };
  }
  if (first.kind === 'string') return { kind: 'string', value: unquoted(first), ...spanning(first, tokens.next()) };
  const sign = first.text === '-' ? 1 : 0;
  const number = tokens.peek(sign);
  if ((number.kind === 'number' || (sign && number.text === 'inf')) && ENDS.has(tokens.peek(sign + 1).text)) {
    const text = (sign ? tokens.next().text : '') + tokens.next().text;
    const span = spanning(first, number);
    return { kind: 'literal', token: { kind: 'number', text, ...span }, ...span };
  }
  if (isWord(first) && !startsArithmetic(first, tokens.peek(1))) return readNamed(tokens, depth);
  const expression = readExpression(tokens);
  return { kind: 'size', expression, ...spanning(expression, expression) };
}

function isWord({ kind, text }: Token): boolean {
  return kind === 'name' && !KEYWORDS.has(text);
}

function startsArithmetic(name: Token, after: Token): boolean {
  if (after.text === '(') return isFunctionName(name.text);
  return !(ENDS.has(after.text) || isWord(after) || after.text === '<' || after.text === '[');
}

/** Parentheses that an operator follows belong to arithmetic. */
function isTuple(tokens: Tokens): boolean {
  let ahead = 1;
  for (let open = 1; open > 0 && tokens.peek(ahead).kind !== 'end'; ahead++) {
    const { text } = tokens.peek(ahead);
    open += Number(text === '(') - Number(text === ')');
  }
  return ENDS.has(tokens.peek(ahead).text);
}

function readNamed(tokens: Tokens, depth: number): TermSyntax {
  let name = tokens.next();
  // A declared name may be several words.
  while (isWord(tokens.peek())) {
    const word = tokens.next();
    name = { ...name, text: `${name.text} ${word.text}`, end: word.end };
  }
  if (name.text === 'Function') return readFunction(tokens, name, depth);
  const size = tokens.take('<') && readExpression(tokens, true);
  const afterSize = size ? tokens.expect('>') : name;
  if (!tokens.take('(')) return { kind: 'named', name, size, args: [], ...spanning(name, afterSize) };
  const args = readItems(tokens, ')', depth);
  return { kind: 'named', name, size, args, ...spanning(name, tokens.expect(')')) };
}

function readFunction(tokens: Tokens, name: Token, depth: number): TermSyntax {
  if (tokens.take('[')) {
    readItems(tokens, ']', depth);
    tokens.expect(']');
  }
  tokens.expect('(');
  const inputs = readItems(tokens, '->', depth);
  tokens.expect('->');
  const outputs = readItems(tokens, ')', depth);
  return { kind: 'function', inputs, outputs, ...spanning(name, tokens.expect(')')) };
}

function readItems(tokens: Tokens, close: string, depth: number): TermSyntax[] {
  const items = tokens.peek().text === close ? [] : [readTerm(tokens, depth + 1)];
  while (tokens.take(',')) items.push(readTerm(tokens, depth + 1));
  return items;
}

function unquoted(token: Token): string {
  try {
    return JSON.parse(token.text) as string;
  } catch {
    throw new Fault('syntax-error', `${quoted(token.text.slice(1, -1))} has an escape that JSON does not.`, token);
  }
}
