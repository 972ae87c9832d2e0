/** The prelude, logic and pointers, with TKET's own booleans and futures, which hold their values at once. */

import { bool, type Callable, type Datum, Failure, type Sum, Token } from '../datum.ts';
import {
  binary,
  Composite,
  type Data,
  discard,
  general,
  type Meanings,
  natOf,
  passOn,
  type Semantics,
  unary,
} from '../semantics.ts';
import { panic, Stop } from '../stop.ts';

const same = (): Semantics => unary((value) => value);

export const PRELUDE: Meanings = {
  MakeTuple: () => ({ kind: 'pack' }),
  UnpackTuple: () => ({ kind: 'unpack' }),
  Noop: same,
  Barrier: passOn,
  load_nat: ({ args }) => general(() => [natOf(args[0])]),
  print: () =>
    general<[string]>(([text], world) => {
      world.report({ kind: 'print', text });
      return [];
    }),
  MakeError: () =>
    binary<bigint, string>((signal, message) => new Failure(Number(BigInt.asUintN(32, signal)), message)),
  panic: () => general<[Failure]>(([error]) => panic(error)),
  exit: () =>
    general<[Failure]>(([{ signal, message }]) => {
      throw new Stop('exit', signal, message);
    }),
};

export const LOGIC: Meanings = {
  And: () => binary<Sum>((a, b) => (a.tag ? b : a)),
  Or: () => binary<Sum>((a, b) => (a.tag ? a : b)),
  Xor: () => binary<Sum>((a, b) => bool(a.tag !== b.tag)),
  Eq: () => binary<Sum>((a, b) => bool(a.tag === b.tag)),
  Not: () => unary<Sum>((a) => bool(a.tag === 0)),
};

export const OPAQUE_BOOLS: Meanings = {
  make_opaque: same,
  read: same,
  and: LOGIC.And,
  or: LOGIC.Or,
  xor: LOGIC.Xor,
  eq: LOGIC.Eq,
  not: LOGIC.Not,
};

export const FUTURES: Meanings = { Read: same, Dup: () => general(([value]) => [value, value]), Free: discard };

export const MEASUREMENTS: Meanings = { Read: same };

export const GUPPY: Meanings = { drop: discard };

/** A function with its first inputs given, which is how Guppy compiles a closure. */
export const CLOSURE: Semantics = general<[Callable, ...Data]>(([callee, ...held]) => [
  new Composite(`a closure of ${callee.name}`, (args) => ({ callee, args: [...held, ...args] })),
]);

export const POINTERS: Meanings = {
  New: () =>
    general(([value], world) => {
      const { cells } = world.memory;
      world.memory = { ...world.memory, cells: cells.pushed(value) };
      return [new Token('cell', cells.length)];
    }),
  Read: () => general<[Token]>(([{ index = 0 }], world) => [world.memory.cells.at(index)]),
  Write: () =>
    general<[Token, Datum]>(([{ index = 0 }, value], world) => {
      world.memory = { ...world.memory, cells: world.memory.cells.with(index, value) };
      return [];
    }),
};
