/** One round of a compiled program, with all that it reads: compute from the state, show some nets, then write. */

import { type Cell, coneOf, type Net, type Store, type Write } from './netlist.ts';

export interface Round {
  readonly cells: readonly Cell[];
  readonly stores: readonly Store[];
  readonly writes: readonly Write[];
  /** Left in memory for the caller, by their places here. */
  readonly shown: readonly Net[];
  /** When this is not 0, the program ends before the writes of that round. */
  readonly halt?: Net | undefined;
}

export function rootsOf({ shown, halt, writes }: Round): Net[] {
  const roots = halt === undefined ? [...shown] : [...shown, halt];
  for (const { at, value, when } of writes) roots.push(at, value, when);
  return roots;
}

/** The cells that the round needs, each after all that it reads. */
export function liveNets(round: Round): Net[] {
  return coneOf(round.cells, rootsOf(round));
}

/** The net that a cell negates, if it is a comparison with 0. */
export function negated(cells: readonly Cell[], net: Net): Net | undefined {
  const { op, args } = cells[net];
  return op === '==' && constantOf(cells[args[1]]) === 0n ? args[0] : undefined;
}

export function constantOf(cell: Cell): bigint | undefined {
  return cell.op === 'constant' ? cell.value : undefined;
}
