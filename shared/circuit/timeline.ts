/**
 * A machine's past. Only snapshots and what was set from outside are kept, and any other tick is reached by replay.
 * When the snapshots fill their budget, every other one goes and the rest are taken half as often.
 */

import type { Machine } from './wasm/machine.ts';

/** Something set from outside, in the tick that first shows it. */
export interface Input {
  readonly tick: number;
  readonly store: number;
  readonly at: number;
  readonly value: bigint;
}

interface Snapshot {
  readonly tick: number;
  /** Absent for the initial state, which the machine knows. */
  readonly bytes: Uint8Array | undefined;
}

export interface Budget {
  readonly snapshotBytes: number;
  readonly snapshots: number;
  readonly inputs: number;
  /** The ticks between the first snapshots, and about how far behind the present a recent one is kept. */
  readonly interval: number;
}

const BUDGET: Budget = { snapshotBytes: 64 * 2 ** 20, snapshots: 2048, inputs: 1_000_000, interval: 4096 };
const RECENTS = 4;

export class Timeline {
  tick: number;
  /** The last tick that has been reached. Going forward up to here repeats the recorded inputs. */
  latest: number;

  private readonly machine: Machine;
  private readonly budget: Budget;
  private readonly capacity: number;
  private interval: number;
  private snapshots: Snapshot[];
  /** Close behind the present, so that a step back stays quick however sparse the others have become. */
  private recents: Snapshot[] = [];
  private inputs: Input[] = [];
  /** The first input that is yet to come. */
  private next = 0;

  /** Without `tick`, the machine must be in its initial state. */
  constructor(machine: Machine, tick?: number, budget: Budget = BUDGET) {
    this.machine = machine;
    this.budget = budget;
    this.tick = tick ?? 0;
    this.latest = this.tick;
    this.interval = budget.interval;
    this.capacity = Math.min(budget.snapshots, Math.floor(budget.snapshotBytes / Math.max(1, machine.stateBytes)));
    this.snapshots = tick === undefined ? [{ tick: 0, bytes: undefined }] : this.capacity > 0 ? [this.snapshot()] : [];
  }

  get earliest(): number {
    return this.snapshots.at(0)?.tick ?? this.tick;
  }

  /** Sets a word in the present tick. If that changes it, whatever came after is forgotten. */
  set(store: number, at: number, value: bigint): void {
    const { machine, inputs, tick } = this;
    const before = machine.read(store, at);
    machine.write(store, at, value);
    if (machine.read(store, at) === before) return;
    inputs.length = this.next;
    this.snapshots = this.snapshots.filter((snapshot) => snapshot.tick <= tick);
    this.recents = this.recents.filter((snapshot) => snapshot.tick <= tick);
    this.latest = tick;
    const last = inputs.at(-1);
    if (last?.tick === tick && last.store === store && last.at === at) inputs.pop();
    this.next = inputs.push({ tick, store, at, value });
    if (inputs.length > this.budget.inputs) this.forgetPast();
  }

  /** Takes these, in order, as the recorded inputs of a run that has not begun. */
  plan(inputs: Input[], latest: number): void {
    this.inputs = inputs;
    this.next = 0;
    this.latest = latest;
    this.applyInputs();
  }

  /** Ends up to `count` ticks. `run` may end fewer than it is asked for, and then so does this. */
  advance(count: number, run?: (ticks: number) => number): boolean {
    const end = this.tick + count;
    const behind = end - this.budget.interval;
    while (this.tick < end) {
      const due = this.capacity > 1 ? (this.snapshots.at(-1)?.tick ?? 0) + this.interval : end;
      const input = this.inputs.at(this.next)?.tick ?? end;
      const stop = Math.min(end, input, due > this.tick ? due : end, behind > this.tick ? behind : end);
      const wanted = stop - this.tick;
      if (!run) this.machine.step(wanted);
      this.tick += run ? run(wanted) : wanted;
      this.latest = Math.max(this.latest, this.tick);
      if (this.tick < stop) return false;
      this.applyInputs();
      if (this.tick >= due && this.capacity > 1) this.keep();
      if (this.tick >= behind) this.keepRecent();
    }
    return true;
  }

  /** Goes as near to the tick as has been recorded. */
  seek(wanted: number): void {
    const target = Math.max(this.earliest, Math.min(wanted, this.latest));
    let best = this.snapshots.findLast(({ tick }) => tick <= target);
    for (const recent of this.recents) if (recent.tick <= target && recent.tick > (best?.tick ?? 0)) best = recent;
    if (best && (target < this.tick || best.tick > this.tick)) this.restore(best);
    this.advance(target - this.tick);
  }

  /** Visits each recorded tick from `from` up to `to`, with the machine in it, and then comes back. */
  visit(from: number, to: number, look: (tick: number) => void): void {
    const present = this.tick;
    const [kept, recents] = [this.capacity > 0 ? this.snapshot() : undefined, this.recents];
    this.seek(from);
    for (const last = Math.min(to - 1, this.latest); this.tick <= last; this.advance(1)) {
      look(this.tick);
      if (this.tick === last) break;
    }
    if (kept) this.restore(kept);
    else this.seek(present);
    if (to >= present) this.recents = recents;
  }

  private snapshot(): Snapshot {
    return { tick: this.tick, bytes: this.machine.snapshot() };
  }

  /** A tick's inputs may have been added to since its snapshot, and setting one twice does no harm. */
  private restore({ tick, bytes }: Snapshot): void {
    if (bytes) this.machine.restore(bytes);
    else this.machine.reset();
    this.tick = tick;
    let [low, high] = [0, this.inputs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.inputs[middle].tick < tick) low = middle + 1;
      else high = middle;
    }
    this.next = low;
    this.applyInputs();
  }

  private applyInputs(): void {
    for (; this.inputs.at(this.next)?.tick === this.tick; this.next++) {
      const { store, at, value } = this.inputs[this.next];
      this.machine.write(store, at, value);
    }
  }

  private keep(): void {
    if (this.snapshots.length >= this.capacity - this.recentRoom) {
      this.snapshots = this.snapshots.filter((_, index) => index % 2 === 0);
      this.interval *= 2;
    }
    if (this.tick >= (this.snapshots.at(-1)?.tick ?? 0) + this.interval) this.snapshots.push(this.snapshot());
  }

  private get recentRoom(): number {
    return this.capacity >= 4 * RECENTS ? RECENTS : 0;
  }

  private keepRecent(): void {
    const isNear = ({ tick }: Snapshot): boolean => tick <= this.tick && this.tick - tick < this.budget.interval;
    if (this.recentRoom === 0 || this.interval === this.budget.interval || this.recents.some(isNear)) return;
    this.recents = [...this.recents.slice(1 - RECENTS), this.snapshot()];
  }

  /** Drops the older half of the inputs, with the ticks that only they could bring back. */
  private forgetPast(): void {
    const from = this.inputs[this.inputs.length >> 1].tick;
    const kept = this.snapshots.filter(({ tick }) => tick >= from);
    this.snapshots = kept.length > 0 || this.capacity === 0 ? kept : [this.snapshot()];
    this.recents = [];
    this.inputs = this.inputs.filter(({ tick }) => tick >= this.earliest);
    this.next = this.inputs.length;
  }
}
