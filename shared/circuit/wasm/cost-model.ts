/** Estimates the work of a round when some registers are known. It follows 32 ticks of a profile at once, a bit each. */

import type { Net } from '../netlist/netlist.ts';
import type { Profile } from './profile.ts';

const [OTHER, CONSTANT, LOAD, AND, OR, MUX] = [0, 1, 2, 3, 4, 5];

export class CostModel {
  private readonly profile: Profile;
  private readonly live: Int32Array;
  private readonly kinds: Uint8Array;
  /** Three for each cell. One with fewer repeats its first. */
  private readonly args: Int32Array;
  /** For each cell, the ticks in which it is not 0, those in which it is known, and those in which it is computed. */
  private readonly truth: Int32Array;
  private readonly known: Int32Array;
  private readonly active: Int32Array;
  private sampled: readonly number[] | undefined;

  constructor(profile: Profile) {
    const { cells } = profile.round;
    this.profile = profile;
    this.live = Int32Array.from(profile.live);
    this.kinds = new Uint8Array(cells.length);
    this.args = new Int32Array(3 * cells.length);
    [this.truth, this.known, this.active] = [0, 1, 2].map(() => new Int32Array(cells.length));
    for (const net of this.live) {
      const { op, args } = cells[net];
      const isBits = args.every((arg) => cells[arg].width === 1);
      const kinds: Partial<Record<typeof op, number>> = {
        constant: CONSTANT,
        load: LOAD,
        mux: MUX,
        '&': AND,
        '|': isBits ? OR : OTHER,
      };
      this.kinds[net] = kinds[op] ?? OTHER;
      for (let at = 0; at < 3; at++) this.args[3 * net + at] = args[at] ?? args[0] ?? net;
    }
  }

  /** Whether the last estimate needed the net. */
  isRead(net: Net): boolean {
    return this.active[net] !== 0 && this.known[net] === 0;
  }

  /** The cells computed in an average one of these ticks. */
  costOf(ticks: readonly number[], assumed: readonly Net[]): number {
    if (this.sampled !== ticks) this.sample(ticks);
    this.propagate(assumed);
    const { live, kinds, args, truth, known, active } = this;
    const { writes, shown, halt } = this.profile.round;
    active.fill(0);
    let cost = 0;
    for (const net of [...shown, ...(halt === undefined ? [] : [halt])]) active[net] = -1;
    for (const { at, value, when } of writes) {
      active[when] = -1;
      active[at] |= truth[when];
      active[value] |= truth[when];
      cost += onesIn(truth[when]) + onesIn(~known[when]);
    }
    for (let index = live.length - 1; index >= 0; index--) {
      const net = live[index];
      const needed = active[net] & ~known[net];
      if (needed === 0) continue;
      const a = args[3 * net];
      const b = args[3 * net + 1];
      const c = args[3 * net + 2];
      const kind = kinds[net];
      active[a] |= needed;
      active[b] |= kind === MUX ? needed & truth[a] : needed;
      active[c] |= kind === MUX ? needed & ~truth[a] : needed;
      const passes = kind === MUX ? known[a] : kind === AND || kind === OR ? known[a] | known[b] : 0;
      cost += onesIn(needed & ~passes);
    }
    return cost / 32;
  }

  private propagate(assumed: readonly Net[]): void {
    const { live, kinds, args, truth, known } = this;
    known.fill(0);
    for (const net of assumed) known[net] = -1;
    for (let index = 0; index < live.length; index++) {
      const net = live[index];
      const a = args[3 * net];
      const b = args[3 * net + 1];
      const c = args[3 * net + 2];
      const kind = kinds[net];
      if (kind === CONSTANT) known[net] = -1;
      else if (kind === MUX) known[net] = known[a] & ((truth[a] & known[b]) | (~truth[a] & known[c]));
      else if (kind === AND) known[net] = (known[a] & (known[b] | ~truth[a])) | (known[b] & ~truth[b]);
      else if (kind === OR) known[net] = (known[a] & (known[b] | truth[a])) | (known[b] & truth[b]);
      else if (kind === OTHER) known[net] = known[a] & known[b];
    }
  }

  private sample(ticks: readonly number[]): void {
    const { live, truth } = this;
    const { values, round } = this.profile;
    this.sampled = ticks;
    truth.fill(0);
    for (let bit = 0; bit < 32; bit++) {
      // Steps of the golden ratio do not fall in with the period of a design, as even ones would.
      const row = ticks[Math.floor(((bit * 0.618_034) % 1) * ticks.length)] * round.cells.length;
      for (let index = 0; index < live.length; index++) if (values[row + live[index]]) truth[live[index]] |= 1 << bit;
    }
  }
}

function onesIn(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x5555_5555);
  const nibbles = (pairs & 0x3333_3333) + ((pairs >>> 2) & 0x3333_3333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f_0f0f, 0x0101_0101) >>> 24;
}
