/**
 * Runs a round many times. It starts with plain code, which is quick to make. Once the run has gone on long enough to
 * pay for it, it watches some ticks and makes code that suits them, and does so again if the design changes its ways.
 */

import { refold, withSingleWrites } from '../netlist/refold.ts';
import type { Round } from '../netlist/round.ts';
import { HEADER } from './emit.ts';
import type { Layout } from './layout.ts';
import { profileOf } from './profile.ts';
import { specialise } from './specialise.ts';
import type { Workspace } from './workspace.ts';

/** Returning now and then lets the engine replace the loop itself with optimised code. */
const ROUNDS_PER_CALL = 2 ** 14;
/** Tuning costs about as much as this many plain rounds, whatever the design's size. */
export const TUNING_ROUNDS = 2 ** 18;
/** Tuning a larger design would hold the run up for many seconds. */
const MOST_CELLS = 200_000;
/** The part of the rounds that may miss every special variant before they are made anew. */
const MOST_MISSES = 0.1;

export class Ticker {
  /** Where its header is, with the shown nets after it. */
  readonly header: number;
  private readonly round: Round;
  private readonly workspace: Workspace;
  private readonly layout: Layout;
  private main: (rounds: number) => void;
  private simplified: Round | undefined;
  /** The rounds from one look at the misses to the next, and those left until then. */
  private interval: number;
  private untilTuning: number;

  constructor(round: Round, workspace: Workspace, layout: Layout, tuneAfter: number) {
    this.round = round;
    this.workspace = workspace;
    this.layout = layout;
    this.header = workspace.reserveHeader(round.shown.length);
    this.main = workspace.load(layout, this.header, { round: withSingleWrites(round) });
    this.interval = round.cells.length > MOST_CELLS ? Infinity : tuneAfter;
    this.untilTuning = this.interval;
  }

  /** Gives how many rounds were ended, which is fewer if one halts. */
  run(count: number): number {
    let left = count;
    this.set(HEADER.halted, 0);
    while (left > 0 && this.get(HEADER.halted) === 0) {
      if (this.untilTuning <= 0) this.tune();
      const rounds = Math.min(left, ROUNDS_PER_CALL, this.untilTuning);
      this.main(rounds);
      const done = rounds - this.get(HEADER.left);
      left -= done;
      this.untilTuning -= done;
    }
    return count - left;
  }

  private tune(): void {
    const { workspace, layout } = this;
    if (!this.simplified || this.get(HEADER.misses) > MOST_MISSES * this.interval) {
      this.simplified ??= refold(this.round);
      const { general, choice } = specialise(profileOf(this.simplified, workspace, layout));
      this.main = workspace.load(layout, this.header, general, choice);
      this.interval = Math.min(16 * this.interval, 2 ** 31);
    }
    this.set(HEADER.misses, 0);
    this.untilTuning = this.interval;
  }

  private get(field: number): number {
    return this.workspace.data.getUint32(this.header + field, true);
  }

  private set(field: number, value: number): void {
    this.workspace.data.setUint32(this.header + field, value, true);
  }
}
