/** What every net of a round does over some ticks. */

import type { Net } from '../netlist/netlist.ts';
import { liveNets, type Round } from '../netlist/round.ts';
import { HEADER } from './emit.ts';
import type { Layout } from './layout.ts';
import type { Workspace } from './workspace.ts';

export interface Profile {
  readonly round: Round;
  readonly live: readonly Net[];
  readonly ticks: number;
  /** At `tick * round.cells.length + net`. A wider net has its two halves merged, so only its truth is right. */
  readonly values: Uint32Array;
}

const MOST_VALUES = 2 ** 21;
const TICKS = { least: 32, most: 1024 };

/** Runs on from the present state, and then puts that back. */
export function profileOf(round: Round, workspace: Workspace, layout: Layout): Profile {
  const live = liveNets(round);
  const count = round.cells.length;
  const ticks = Math.max(TICKS.least, Math.min(TICKS.most, Math.floor(MOST_VALUES / count)));
  const before = workspace.bytes.slice();
  const header = workspace.reserveHeader(live.length);
  const run = workspace.load(layout, header, { round: { ...round, shown: live, halt: undefined } });
  const shown = new Uint32Array(workspace.data.buffer, header + HEADER.bytes, 2 * live.length);
  const values = new Uint32Array(ticks * count);
  for (let tick = 0; tick < ticks; tick++) {
    run(1);
    for (let at = 0; at < live.length; at++) values[tick * count + live[at]] = shown[2 * at] | shown[2 * at + 1];
  }
  workspace.bytes.set(before);
  return { round, live, ticks, values };
}

/** How often the net's truth differs from one of these ticks to the next. */
export function toggleRate({ round, values }: Profile, ticks: readonly number[], net: Net): number {
  const count = round.cells.length;
  let toggles = 0;
  for (let at = 1; at < ticks.length; at++) {
    if ((values[ticks[at] * count + net] === 0) !== (values[ticks[at - 1] * count + net] === 0)) toggles++;
  }
  return toggles / ticks.length;
}
