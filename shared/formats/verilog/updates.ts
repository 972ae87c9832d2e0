/** A netlist's writes as non-blocking assignments. Of several to one place the last wins, in Verilog as in a tick. */

import type { Write } from '../../circuit/netlist/netlist.ts';
import { constantOf, type Expression } from './expressions.ts';
import type { PrintedLogic } from './print-logic.ts';
import { CLOCK } from './scope.ts';
import { INDENT, statement } from './statement.ts';
import type { Translation } from './translate.ts';

/** Synthesis tools are slow on one huge block. */
const MOST_SHARING_A_BLOCK = 24;

interface Branch {
  readonly when: Expression;
  readonly value: Expression;
}

export interface Update {
  readonly name: string;
  /** Absent for a register. */
  readonly index: Expression | undefined;
  /** The first that applies is taken. */
  readonly branches: readonly Branch[];
}

/** By store, in the order written. `names` has each store's identifier. */
export function updatesOf(
  writes: readonly Write[],
  translation: Translation,
  names: readonly string[],
): Map<number, Update[]> {
  const { make } = translation;
  const updates = new Map<number, Update[]>();
  for (const write of writes) {
    const { word, exists } = translation.place(write.store, write.at);
    const when = make.bitwise('&', make.truth(translation.value(write.when)), exists);
    if (constantOf(when) === 0n) continue;
    const value = translation.value(write.value, word.width);
    const whole = { when, value: value.kind === 'mux' && value.args[0] === when ? value.args[1] : value };
    const index = word.args.at(0);
    const ofStore = updates.get(write.store) ?? [];
    // Each assignment to a memory is a port of its own, so it stays whole.
    ofStore.push({ name: names[write.store], index, branches: index ? [whole] : withResetApart(whole) });
    updates.set(write.store, ofStore);
  }
  return updates;
}

/** `always` blocks: one for each device with several updates or a memory, and shared ones for plain registers. */
export function clockedBlocks(byDevice: readonly (readonly Update[])[], logic: PrintedLogic): string[][] {
  const isPlain = (updates: readonly Update[]): boolean => updates.length === 1 && !updates[0].index;
  const plain = byDevice.filter(isPlain).flat();
  const blocks = byDevice.filter((updates) => updates.length > 0 && !isPlain(updates));
  for (let at = 0; at < plain.length; at += MOST_SHARING_A_BLOCK)
    blocks.push(plain.slice(at, at + MOST_SHARING_A_BLOCK));
  const head = `${INDENT}always @(posedge ${CLOCK})`;
  return blocks.map((updates) => {
    const lines = updates.flatMap((update) => statementsOf(update, logic));
    return lines.length === 1 ? [head, ...lines] : [`${head} begin`, ...lines, `${INDENT}end`];
  });
}

/** Turns `if (r || e) q <= r ? a : b` into `if (r) q <= a; else if (e) q <= b`. */
function withResetApart({ when, value }: Branch): Branch[] {
  const at = value.kind === 'mux' && when.kind === '|' ? when.args.indexOf(value.args[0]) : -1;
  if (at < 0) return [{ when, value }];
  return [
    { when: when.args[at], value: value.args[1] },
    { when: when.args[1 - at], value: value.args[2] },
  ];
}

function statementsOf({ name, index, branches }: Update, logic: PrintedLogic): string[] {
  const target = index ? logic.word(name, index) : name;
  return branches.map(({ when, value }, at) => {
    const condition = constantOf(when) === 1n ? '' : `if (${logic.inline(when)}) `;
    return statement(INDENT + INDENT, `${at > 0 ? 'else ' : ''}${condition}${target} <=`, logic.text(value));
  });
}
