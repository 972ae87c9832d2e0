/** Whether an argument fits the kind of its parameter. */

import { counted } from '../base/counted.ts';
import type { Param } from './extension.ts';
import { printTerm } from './print.ts';
import { childrenOf, type Term } from './term.ts';

const NAT_LIMIT = 2n ** 64n;

/** Why the term is not of that kind, as a clause such as `Q is not a copyable type`; nothing when it is. */
export function termMismatch(term: Term, kind: Term): string | undefined {
  if (term.kind === 'variable') {
    if (includesKind(kind, term.of)) return undefined;
    return `${printTerm(term)} stands for ${describeKind(term.of)}, which need not be ${describeKind(kind)}`;
  }
  if (kind.kind === 'list-kind' && (term.kind === 'list' || term.kind === 'list-concat')) {
    const partKind = term.kind === 'list' ? kind.item : kind;
    return firstMismatch([...new Set(childrenOf(term))], () => partKind);
  }
  if (kind.kind === 'tuple-kind' && (term.kind === 'tuple' || term.kind === 'tuple-concat')) {
    return tupleMismatch(term, kind.items);
  }
  return isSimplyOf(term, kind) ? undefined : `${printTerm(term)} is not ${describeKind(kind)}`;
}

/** Why the arguments do not suit the parameters, as a clause; nothing when they do. */
export function argumentsMismatch(args: readonly Term[], params: readonly Param[]): string | undefined {
  if (args.length !== params.length) return `it takes ${counted(params.length, 'argument')}, not ${args.length}`;
  for (const [index, { name, kind }] of params.entries()) {
    const mismatch = termMismatch(args[index], kind);
    if (mismatch) return `for parameter ${name}, ${mismatch}`;
  }
  return undefined;
}

function firstMismatch(terms: readonly Term[], kindAt: (index: number) => Term): string | undefined {
  for (const [index, term] of terms.entries()) {
    const mismatch = termMismatch(term, kindAt(index));
    if (mismatch) return mismatch;
  }
  return undefined;
}

/** Past a splice on either side the positions are unknown, so only the items before it are compared. */
function tupleMismatch(term: Term, kinds: Term): string | undefined {
  const [items, wanted] = [leadingItems(term), leadingItems(kinds)];
  if (term.kind === 'tuple' && kinds.kind === 'list' && items.length !== wanted.length) {
    return `${printTerm(term)} has ${counted(items.length, 'item')}, not ${wanted.length}`;
  }
  return firstMismatch(items.slice(0, wanted.length), (index) => wanted[index]);
}

function leadingItems(term: Term): readonly Term[] {
  const first = term.kind === 'list-concat' || term.kind === 'tuple-concat' ? term.parts[0] : term;
  return first.kind === 'list' || first.kind === 'tuple' ? first.items : [];
}

function isSimplyOf(term: Term, kind: Term): boolean {
  switch (term.kind) {
    case 'extension':
    case 'function':
    case 'sum':
    case 'alias':
      return kind.kind === 'type-kind' && (term.copyable || kind.bound === 'linear');
    case 'nat':
      return kind.kind === 'nat-kind' && term.value >= 0n && term.value < (kind.limit ?? NAT_LIMIT);
    case 'string':
    case 'bytes':
    case 'float':
      return kind.kind === `${term.kind}-kind`;
    default:
      return kind.kind === 'static-kind' && term.kind.endsWith('-kind');
  }
}

/** Whether everything of the kind `narrow` is also of the kind `wide`. */
function includesKind(wide: Term, narrow: Term): boolean {
  if (wide === narrow) return true;
  if (wide.kind === 'type-kind' && narrow.kind === 'type-kind') return wide.bound === 'linear';
  if (wide.kind === 'nat-kind' && narrow.kind === 'nat-kind') {
    return (narrow.limit ?? NAT_LIMIT) <= (wide.limit ?? NAT_LIMIT);
  }
  if (wide.kind !== narrow.kind || !['list-kind', 'tuple-kind', 'list'].includes(wide.kind)) return false;
  const [outer, inner] = [childrenOf(wide), childrenOf(narrow)];
  return outer.length === inner.length && outer.every((kind, index) => includesKind(kind, inner[index]));
}

function describeKind(kind: Term): string {
  switch (kind.kind) {
    case 'type-kind':
      return kind.bound === 'copyable' ? 'a copyable type' : 'a type';
    case 'nat-kind':
      return kind.limit === undefined ? 'a whole number of 64 bits' : `a whole number below ${kind.limit}`;
    case 'string-kind':
      return 'a string';
    case 'bytes-kind':
      return 'a string of bytes';
    case 'float-kind':
      return 'a float';
    case 'static-kind':
      return 'a kind';
    case 'const-kind':
      return `a constant of type ${printTerm(kind.type)}`;
    default:
      return `a ${printTerm(kind)}`;
  }
}
