import type { Net, Write } from './netlist.ts';
import { constantOf, liveNets, type Round } from './round.ts';
import { Simplifier } from './simplifier.ts';

export interface Refolded extends Round {
  /** For a cell that is what an earlier one became, that one's net. */
  readonly origins: ReadonlyMap<Net, Net>;
}

/**
 * The same round with its cells simplified, for ticks in which the given nets have the given values. The writes of a
 * register become one.
 */
export function refold(round: Round, assumed: ReadonlyMap<Net, bigint> = new Map()): Refolded {
  const builder = new Simplifier();
  for (const store of round.stores) builder.addStore(store);
  const moved = new Int32Array(round.cells.length);
  const origins = new Map<Net, Net>();
  for (const net of liveNets(round)) {
    const cell = round.cells[net];
    const args = cell.args.map((arg) => moved[arg]);
    const value = assumed.get(net);
    if (value !== undefined) moved[net] = builder.constant(value);
    else if (cell.op === 'constant') moved[net] = builder.constant(cell.value);
    else if (cell.op === 'load') moved[net] = builder.load(cell.store, args[0]);
    else moved[net] = builder.operation(cell.op, args, cell.width);
    if (!origins.has(moved[net])) origins.set(moved[net], net);
  }

  const held = new Map<number, bigint>();
  for (const [net, value] of assumed) {
    const cell = round.cells[net];
    if (cell.op === 'load') held.set(cell.store, value);
  }
  const zero = builder.constant(0n);
  const registers = new Map<number, Write>();
  for (const { store, at: place, value: given, when: condition } of round.writes) {
    const [at, value, when] = [moved[place], moved[given], builder.truth(moved[condition])];
    if (round.stores[store].size > 1) {
      builder.write({ store, at, value, when });
      continue;
    }
    const now = builder.operation('&', [when, builder.operation('==', [at, zero])]);
    const earlier = registers.get(store);
    registers.set(store, {
      store,
      at: zero,
      value: earlier && earlier.when !== zero ? builder.operation('mux', [now, value, earlier.value]) : value,
      when: earlier ? builder.operation('|', [now, earlier.when]) : now,
    });
  }
  for (const write of registers.values()) {
    const isIdle = held.has(write.store) && held.get(write.store) === constantOf(builder.cells[write.value]);
    if (!isIdle) builder.write(write);
  }
  const halt = round.halt === undefined ? undefined : moved[round.halt];
  return { ...builder.finish(), shown: round.shown.map((net) => moved[net]), halt, origins };
}
