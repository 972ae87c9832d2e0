/**
 * A round as statements in order. A cell is computed just before its first use, and one with a single use is part of
 * that use's expression. Registers are read and written in place; an old value is kept only if it is read afterwards.
 */

import type { Net } from '../netlist/netlist.ts';
import type { Round } from '../netlist/round.ts';
import { type Effect, type Fork, type Scope, scopesOf, type Toggles } from './scopes.ts';

export type Statement =
  | Extract<Effect, { kind: 'write' | 'show' | 'halt' }>
  /** Gives a net its value: its own cell's, or for a multiplexer that branches, that of one of its inputs. */
  | { readonly kind: 'let'; readonly net: Net; readonly from?: Net }
  | { readonly kind: 'if'; readonly condition: Net; readonly arms: readonly (readonly Statement[])[] };

export interface Listing {
  readonly round: Round;
  readonly statements: readonly Statement[];
  /** For each net, whether a `let` gives it its value. A register's is read in place until then. */
  readonly isNamed: Uint8Array;
}

/** Expressions are written by recursion. */
const MOST_NESTING = 24;

export function listingOf(round: Round, toggles: Toggles | undefined): Listing {
  const { cells } = round;
  const { root, places, uses, forks, isRegister } = scopesOf(round, toggles);
  const isNamed = new Uint8Array(cells.length);
  /** 0 until a net is visited, and then 1 more than the depth of its expression. */
  const nesting = new Uint8Array(cells.length);
  const blocks = new Map<Scope | undefined, Statement[]>();
  const blockOf = (scope: Scope | undefined): Statement[] => {
    const block = blocks.get(scope) ?? [];
    blocks.set(scope, block);
    return block;
  };
  const ifOf = ({ condition, arms }: Fork): Statement => ({ kind: 'if', condition, arms: arms.map(blockOf) });

  // An `if` joins its block only once its arms are whole, so whatever they need from outside comes before it.
  const finish = (net: Net): void => {
    const cell = cells[net];
    const fork = forks.get(net);
    const isLeaf = cell.op === 'constant' || (cell.op === 'load' && isRegister[cell.store]);
    const depth = cell.args.reduce((deepest, arg) => Math.max(deepest, nesting[arg]), 0) + 1;
    isNamed[net] = Number(!isLeaf && (fork !== undefined || uses[net] > 1 || depth > MOST_NESTING));
    nesting[net] = isNamed[net] ? 1 : depth;
    if (!isNamed[net]) return;
    for (const [at, arm] of fork?.arms.entries() ?? [])
      blockOf(arm).push({ kind: 'let', net, from: cell.args[at + 1] });
    blockOf(places[net]).push(fork ? ifOf(fork) : { kind: 'let', net });
  };
  const prepare = (wanted: Net): void => {
    for (const path = nesting[wanted] ? [] : [wanted]; path.length > 0; ) {
      const net = path[path.length - 1];
      const missing = cells[net].args.find((arg) => !nesting[arg]);
      if (missing === undefined) finish(path.pop() ?? net);
      else path.push(missing);
    }
  };
  const perform = (scope: Scope): void => {
    for (const effect of scope.effects) {
      for (const net of effect.kind === 'fork' ? [effect.condition] : operandsIn(effect)) prepare(net);
      if (effect.kind === 'fork') effect.arms.forEach(perform);
      if (effect.kind !== 'pin') blockOf(scope).push(effect.kind === 'fork' ? ifOf(effect) : effect);
    }
  };
  perform(root);
  const listing = { round, statements: blockOf(root), isNamed };
  return { ...listing, statements: keepingOldValues(listing, isRegister) };
}

function operandsIn(statement: Statement | Extract<Effect, { kind: 'pin' }>): Net[] {
  if (statement.kind === 'if') return [statement.condition];
  if (statement.kind === 'let') return statement.from === undefined ? [] : [statement.from];
  if (statement.kind !== 'write') return [statement.net];
  return statement.when === undefined ? [statement.at, statement.value] : [statement.value, statement.when];
}

/** Visits each net in a statement's expressions, down to those that have names. An `if` has only its condition. */
export function eachRead(
  { round: { cells }, isNamed }: Listing,
  statement: Statement,
  visit: (net: Net) => void,
): void {
  const read = (net: Net): void => {
    visit(net);
    if (!isNamed[net]) for (const arg of cells[net].args) read(arg);
  };
  const isComputed = statement.kind === 'let' && statement.from === undefined;
  for (const net of isComputed ? cells[statement.net].args : operandsIn(statement)) read(net);
}

/** Names a register's value, just before the outermost statement that writes it, if anything reads it after that. */
function keepingOldValues(listing: Listing, isRegister: readonly boolean[]): Statement[] {
  const { round, statements, isNamed } = listing;
  const firstWrite = new Int32Array(round.stores.length).fill(-1);
  const isWritten = new Uint8Array(round.stores.length);
  const written: number[] = [];
  const kept = new Map<number, Net[]>();
  const check = (net: Net): void => {
    const cell = round.cells[net];
    if (cell.op !== 'load' || !isWritten[cell.store] || isNamed[net]) return;
    isNamed[net] = 1;
    const before = kept.get(firstWrite[cell.store]) ?? [];
    kept.set(firstWrite[cell.store], before);
    before.push(net);
  };
  const walk = (statement: Statement, top: number): void => {
    eachRead(listing, statement, check);
    if (statement.kind === 'write' && isRegister[statement.store] && !isWritten[statement.store]) {
      isWritten[statement.store] = 1;
      written.push(statement.store);
      if (firstWrite[statement.store] < 0) firstWrite[statement.store] = top;
    } else if (statement.kind === 'if') {
      // What one arm writes, the other does not see.
      const mark = written.length;
      for (const inner of statement.arms[0]) walk(inner, top);
      const inFirst = written.splice(mark);
      for (const store of inFirst) isWritten[store] = 0;
      for (const inner of statement.arms[1]) walk(inner, top);
      for (const store of inFirst.filter((one) => !isWritten[one])) isWritten[store] = Math.sign(written.push(store));
    }
  };
  statements.forEach(walk);
  return statements.flatMap((statement, top) => [
    ...(kept.get(top) ?? []).map((net): Statement => ({ kind: 'let', net })),
    statement,
  ]);
}
