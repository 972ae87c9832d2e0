/** The forms in which an operation's meaning is given to the machine. */

import type { OpOf } from '../hugr/op.ts';
import type { Term } from '../hugr/term.ts';
import { Callable, type Datum } from './datum.ts';
import type { World } from './world.ts';

export type Data = readonly Datum[];

/**
 * What an operation that calls functions does next: it gives its outputs, or asks for a call. The machine makes the
 * call on its own stack. `after` may be run again after a step back, so it must not change what it closes over.
 */
export type Next = Data | { readonly callee: Callable; readonly args: Data; readonly after?: Continuation };
export type Continuation = (results: Data, world: World) => Next;

/** How an operation depends on the shot: it reads an outcome of its first input, collapses it unread, or otherwise. */
export type Luck = 'measures' | 'collapses' | 'varies';

export type Semantics =
  | { readonly kind: 'unary'; readonly run: (a: Datum) => Datum }
  | { readonly kind: 'binary'; readonly run: (a: Datum, b: Datum) => Datum }
  | { readonly kind: 'general'; readonly run: (inputs: Data, world: World) => Data; readonly luck?: Luck | undefined }
  | { readonly kind: 'calling'; readonly run: Continuation }
  | { readonly kind: 'pack' | 'unpack' };

/** By the operation's name. Each is given a node's operation, with no variables left in it. */
export type Meanings = Readonly<Record<string, (op: OpOf<'Extension'>) => Semantics>>;

// The casts are sound because only a valid graph is run, and a node's ports are checked against the definition.

export function unary<A extends Datum>(run: (a: A) => Datum): Semantics {
  return { kind: 'unary', run: run as (a: Datum) => Datum };
}

export function binary<A extends Datum, B extends Datum = A>(run: (a: A, b: B) => Datum): Semantics {
  return { kind: 'binary', run: run as (a: Datum, b: Datum) => Datum };
}

export function general<Inputs extends Data>(run: (inputs: Inputs, world: World) => Data, luck?: Luck): Semantics {
  return { kind: 'general', run: run as (inputs: Data, world: World) => Data, luck };
}

export function calling<Inputs extends Data>(run: (inputs: Inputs, world: World) => Next): Semantics {
  return { kind: 'calling', run: run as Continuation };
}

export const passOn = (): Semantics => general((inputs) => inputs);
export const discard = (): Semantics => general(() => []);

/** A function value that an operation made out of others. */
export class Composite extends Callable {
  readonly name: string;
  readonly run: Continuation;

  constructor(name: string, run: Continuation) {
    super();
    this.name = name;
    this.run = run;
  }
}

export function natOf(term: Term): bigint {
  if (term.kind !== 'nat') throw new TypeError(`Expected a number as an argument, but found a ${term.kind}`);
  return term.value;
}

/** The width of an integer, from the argument that gives its logarithm. */
export function bitsOf(logWidth: Term): number {
  return 2 ** Number(natOf(logWidth));
}

export function textOf(term: Term): string {
  if (term.kind !== 'string') throw new TypeError(`Expected a string as an argument, but found a ${term.kind}`);
  return term.value;
}
