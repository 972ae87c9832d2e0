/** Working out an operation's or a function's type arguments from as much as is known of the types at its ports. */

import { termMismatch } from './check-term.ts';
import type { OpDef } from './extension.ts';
import { childrenOf, list, listConcat, nat, string, type Term, type TermOf, type Type } from './term.ts';
import { type Signature, unitSum } from './types.ts';

/** Absent where it is not known. */
export type Partly<T> = readonly (T | undefined)[];

/** A side that is given has all its ports, so its length counts as knowledge too. */
export interface Known {
  readonly inputs?: Partly<Type>;
  readonly outputs?: Partly<Type>;
  readonly args?: Partly<Term>;
}

/**
 * The arguments that follow from what is known, with a gap for each that does not; nothing when no arguments could
 * give those ports. Whether the arguments are of the right kinds is for `instantiateOp` to say.
 */
export function inferArguments(def: OpDef, known: Known): Partly<Term> | undefined {
  const { signature, params } = def;
  if (signature.kind === 'scheme') return matchScheme(signature.body, params.length, known);
  const given = padded(known.args, params.length);
  if (signature.kind === 'per-node' || !given.includes(undefined)) return given;
  const choices = given.map((arg, index) => (arg ? [arg] : candidates(params[index]?.kind, known)));
  if (choices.reduce((product, { length }) => product * length, 1) > MOST_TRIALS) return given;
  const trials = choices.reduce<Term[][]>(
    (heads, choice) => heads.flatMap((head) => choice.map((arg) => [...head, arg])),
    [[]],
  );
  const fits = trials.filter((args) => {
    const made = signature.compute(args);
    return made.ok && agrees(made.value, known);
  });
  // The trials are not all that there are, so to find none that fits proves nothing.
  if (fits.length === 0) return given;
  return fits[0].map((arg, index) => (fits.every((other) => other[index] === arg) ? arg : undefined));
}

/** As `inferArguments`, for a function type with `count` variables. A variable in what is known is just a type. */
export function matchScheme(scheme: TermOf<'function'>, count: number, known: Known): Partly<Term> | undefined {
  const matcher = new Matcher(padded(known.args, count));
  const pieces = (row: Partly<Type>): Partly<Piece> => row.map((term) => term && { term, spliced: false });
  // A row with two row variables can be split only once another port has settled one of them.
  for (let before = -1; before !== matcher.settled; ) {
    before = matcher.settled;
    if (known.inputs && !matcher.row(scheme.input, pieces(known.inputs))) return undefined;
    if (known.outputs && !matcher.row(scheme.output, pieces(known.outputs))) return undefined;
  }
  return matcher.args;
}

/** One item of a row, or a variable that stands for any number of them. */
interface Piece {
  readonly term: Term;
  readonly spliced: boolean;
}

class Matcher {
  readonly args: (Term | undefined)[];
  settled = 0;
  /** Terms share their parts, so each pair is compared once for each state of knowledge. */
  private readonly seen = new Set<string>();

  constructor(args: (Term | undefined)[]) {
    this.args = args;
  }

  row(pattern: Term, actual: Partly<Piece>): boolean {
    const wanted = piecesOf(pattern);
    const widths = wanted.map(({ term, spliced }) => {
      const arg = term.kind === 'variable' ? this.args[term.index] : undefined;
      return spliced ? arg && piecesOf(arg).length : 1;
    });
    const open = widths.filter((width) => width === undefined).length;
    const spare = widths.reduce<number>((left, width) => left - (width ?? 0), actual.length);
    if (spare < 0 || (open === 0 && spare > 0)) return false;
    // Between the first open variable and the last, the positions are unknown.
    const [first, last] = [widths.indexOf(undefined), widths.lastIndexOf(undefined)];
    let at = 0;
    return wanted.every((piece, index) => {
      const span = actual.slice(at, at + (widths[index] ?? (index === last ? spare : 0)));
      at += span.length;
      return (open > 1 && spare > 0 && index >= first && index <= last) || this.span(piece, span);
    });
  }

  private span({ term, spliced }: Piece, span: Partly<Piece>): boolean {
    if (!spliced) return !span[0] || (!span[0].spliced && this.term(term, span[0].term));
    const parts = span.flatMap((piece) => (piece ? [piece.spliced ? piece.term : list([piece.term])] : []));
    if (parts.length === span.length) return this.term(term, listConcat(parts));
    const arg = term.kind === 'variable' ? this.args[term.index] : undefined;
    return !arg || piecesOf(arg).every((piece, index) => !span[index] || span[index].term === piece.term);
  }

  private term(pattern: Term, actual: Term): boolean {
    if (pattern.closed) return pattern === actual;
    if (pattern.kind === 'variable') {
      if (this.args[pattern.index] === undefined) this.settled++;
      this.args[pattern.index] ??= actual;
      return this.args[pattern.index] === actual;
    }
    const key = `${pattern.uid},${actual.uid},${this.settled}`;
    if (this.seen.has(key)) return true;
    this.seen.add(key);
    if (pattern.kind === 'list' || pattern.kind === 'list-concat') return this.row(pattern, piecesOf(actual));
    if (pattern.kind === 'tuple-concat') return true;
    const [wanted, found] = [childrenOf(pattern), childrenOf(actual)];
    if (headOf(pattern) !== headOf(actual) || wanted.length !== found.length) return false;
    return wanted.every((child, index) => this.term(child, found[index]));
  }
}

function headOf(term: Term): string {
  return term.kind === 'extension' ? `${term.extension}.${term.name}` : term.kind;
}

function piecesOf(row: Term): Piece[] {
  if (row.kind === 'list') return row.items.map((term) => ({ term, spliced: false }));
  return row.kind === 'list-concat' ? row.parts.flatMap(piecesOf) : [{ term: row, spliced: true }];
}

function padded(args: Partly<Term> = [], count: number): (Term | undefined)[] {
  return Array.from({ length: Math.max(count, args.length) }, (_, index) => args[index]);
}

const MOST_TRIALS = 4096;

/**
 * A computed signature can only be tried. The arguments worth trying are the parts of the known types and the numbers
 * of ports, with some beside them that fit just as well whenever the ports leave the argument open.
 */
function candidates(kind: Term | undefined, { inputs = [], outputs = [] }: Known): Term[] {
  const found = new Set<Term>([nat(0), nat(1), unitSum(1), unitSum(3), list([]), list([unitSum(3)])]);
  for (const side of [inputs, outputs]) {
    const types = side.filter((type) => type !== undefined);
    found.add(nat(side.length));
    for (const type of types) found.add(type);
    if (types.length === side.length) found.add(list(types)).add(list(types.slice(1)));
  }
  for (const term of found) for (const child of childrenOf(term)) found.add(child);
  for (const term of [...found]) if (term.kind === 'nat') found.add(nat(term.value + 1n));
  found.add(string('')).add(string(' '));
  return [...found].filter((term) => kind !== undefined && termMismatch(term, kind) === undefined);
}

function agrees(signature: Signature, known: Known): boolean {
  return (['inputs', 'outputs'] as const).every((side) => {
    const [row, given] = [signature[side], known[side]];
    return !given || (given.length === row.length && given.every((type, index) => !type || type === row[index]));
  });
}
