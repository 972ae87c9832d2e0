import { NetlistBuilder } from './builder.ts';
import type { Cell, Net, Write } from './netlist.ts';
import { constantOf, type Round } from './round.ts';
import { Simplifier } from './simplifier.ts';

export interface Refolded extends Round {
  /** For a cell that is what an earlier one became, that one's net. */
  readonly origins: readonly (Net | undefined)[];
}

const UNSET = -1;

/** The same round with its cells simplified, for ticks in which the given nets have the given values. */
export function refold(round: Round, assumed: ReadonlyMap<Net, bigint> = new Map()): Refolded {
  const { cells } = round;
  const builder = new Simplifier({ cells: [], stores: round.stores, writes: [] });
  const moved = new Int32Array(cells.length).fill(UNSET);
  const origins: (Net | undefined)[] = [];
  const held = new Map<number, Net>();
  for (const [net, value] of assumed) {
    const cell = cells[net];
    moved[net] = builder.constant(value);
    if (cell.op === 'load') held.set(cell.store, moved[net]);
  }

  /** The cell's new net, or else the complement of an operand that must be moved first. */
  const attempt = (cell: Cell): number => {
    if (cell.op === 'constant') return builder.constant(cell.value);
    const { args } = cell;
    if (moved[args[0]] === UNSET) return ~args[0];
    if (cell.op === 'load') return builder.load(cell.store, moved[args[0]]);
    // What a known operand makes needless is never visited, and that is most of a variant.
    const first = constantOf(builder.cells[moved[args[0]]]);
    if (cell.op === '&' && first === 0n) return moved[args[0]];
    if (cell.op === 'mux' && first !== undefined) {
      const arm = args[first ? 1 : 2];
      return moved[arm] === UNSET ? ~arm : builder.cut(moved[arm], cell.width);
    }
    if (moved[args[1]] === UNSET) return ~args[1];
    if (cell.op !== 'mux') return builder.operation(cell.op, [moved[args[0]], moved[args[1]]], cell.width);
    if (moved[args[2]] === UNSET) return ~args[2];
    return builder.operation('mux', [moved[args[0]], moved[args[1]], moved[args[2]]], cell.width);
  };
  const move = (wanted: Net): Net => {
    for (const path = [wanted]; moved[wanted] === UNSET; ) {
      const net = path[path.length - 1];
      const outcome = attempt(cells[net]);
      if (outcome < 0) path.push(~outcome);
      else {
        moved[net] = outcome;
        origins[outcome] ??= net;
        path.pop();
      }
    }
    return moved[wanted];
  };

  for (const { store, at, value, when: condition } of round.writes) {
    const when = builder.truth(move(condition));
    if (constantOf(builder.cells[when]) !== 0n) builder.write({ store, at: move(at), value: move(value), when });
  }
  const writes = mergedWrites(builder).filter(({ store, value }) => held.get(store) !== value);
  const halt = round.halt === undefined ? undefined : move(round.halt);
  return { ...builder.finish(), writes, shown: round.shown.map(move), halt, origins };
}

/** The same round with one write for each register, which lets it be updated in place and without a branch. */
export function withSingleWrites(round: Round): Round {
  const builder = new NetlistBuilder(round);
  return { ...round, cells: builder.cells, writes: mergedWrites(builder) };
}

function mergedWrites(builder: NetlistBuilder): Write[] {
  const zero = builder.constant(0n);
  const registers = new Map<number, Write>();
  const memories: Write[] = [];
  for (const write of builder.writes) {
    const { store, at, value } = write;
    const earlier = registers.get(store);
    if (builder.stores[store].size > 1) memories.push(write);
    else if (!earlier && constantOf(builder.cells[at]) === 0n) registers.set(store, write);
    else {
      const now = builder.operation('mux', [at, zero, write.when]);
      registers.set(store, {
        store,
        at: zero,
        value: earlier ? builder.operation('mux', [now, value, earlier.value]) : value,
        when: earlier ? builder.operation('|', [now, earlier.when]) : now,
      });
    }
  }
  return [...registers.values(), ...memories];
}
