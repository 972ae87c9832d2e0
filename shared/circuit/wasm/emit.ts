/** Rounds as a WebAssembly module, whose `main(n)` does n of them. */

import type { Round } from '../netlist/round.ts';
import { Code, EMPTY, functionBody, I32, moduleOf, OPCODE } from './binary.ts';
import { type Site, writeRound } from './function-writer.ts';
import { type Layout, sizeExponent } from './layout.ts';
import { partsOf } from './parts.ts';
import type { Toggles } from './scopes.ts';
import { listingOf } from './statements.ts';

export interface Variant {
  readonly round: Round;
  readonly toggles?: Toggles | undefined;
}

/** Which variant a round takes, by what some registers hold. For any other value it takes the general one. */
export type Choice =
  Variant | { readonly store: number; readonly cases: readonly (readonly [value: number, choice: Choice])[] };

export interface Target {
  readonly layout: Layout;
  /** Where the program has its header, and then its shown nets. */
  readonly header: number;
  /** Where values may pass between its functions. Nothing is kept there from one round to the next. */
  readonly scratch: number;
  readonly cellsPerFunction: number;
}

/** Places in a program's header, each of 32 bits. */
export const HEADER = {
  /** 1 after a halt. */
  halted: 0,
  /** The rounds that were left then. */
  left: 4,
  /** Counts the rounds that no special variant would do for. */
  misses: 8,
  bytes: 16,
} as const;

export function emit(
  target: Target,
  general: Variant,
  choice: Choice = general,
): { bytes: Uint8Array; scratchBytes: number } {
  const { layout, header, scratch, cellsPerFunction } = target;
  const site: Site = {
    layout,
    status: header + HEADER.halted,
    shown: header + HEADER.bytes,
    passed: scratch,
    bodies: [],
  };
  let scratchBytes = 0;
  const functionOf = ({ round, toggles }: Variant): number => {
    const parts = partsOf(listingOf(round, toggles), cellsPerFunction);
    scratchBytes = Math.max(scratchBytes, 8 * parts.crossing.size);
    return writeRound(round, parts, site);
  };

  // The loop is a function of its own, since an engine swaps in optimised code only between calls.
  const code = new Code();
  const open = (opcode: number): Code => code.byte(opcode).byte(EMPTY);
  const field = (offset: number): Code => code.constant(0, I32).load(2, header + offset);
  const dispatch = (one: Choice, depth: number): void => {
    if ('round' in one) {
      code.indexed(OPCODE.call, functionOf(one)).indexed(OPCODE.br, depth);
      return;
    }
    for (const [value, inner] of one.cases) {
      code.constant(0, I32).load(sizeExponent(general.round.stores[one.store].width), layout.addresses[one.store]);
      code.constant(value, I32).typed('==', I32);
      open(OPCODE.if);
      dispatch(inner, depth + 1);
      code.byte(OPCODE.end);
    }
  };
  for (const opcode of [OPCODE.block, OPCODE.loop, OPCODE.block]) open(opcode);
  dispatch(choice, 0);
  if (!('round' in choice)) {
    code.constant(0, I32);
    field(HEADER.misses)
      .constant(1, I32)
      .typed('+', I32)
      .store(2, header + HEADER.misses);
    code.indexed(OPCODE.call, functionOf(general));
  }
  code.byte(OPCODE.end);
  if (general.round.halt !== undefined) field(HEADER.halted).indexed(OPCODE.brIf, 1);
  code.indexed(OPCODE.localGet, 0).constant(1, I32).typed('-', I32).indexed(OPCODE.localTee, 0);
  code.indexed(OPCODE.brIf, 0).byte(OPCODE.end).byte(OPCODE.end);
  code
    .constant(0, I32)
    .indexed(OPCODE.localGet, 0)
    .store(2, header + HEADER.left);
  return { bytes: moduleOf(site.bodies, functionBody([], code)), scratchBytes };
}
