/** The saved states that a debugger steps back from: close together in the near past, and far apart before that. */

import { AMPLITUDES_A_STEP, type Checkpoint, type Machine } from './machine.ts';

const MOST = 48;
const MOST_BYTES = 2 ** 29;
/** The least work between two, in steps. */
const SPACING = 100_000;
/** A run spends at least this many times longer on its own work than on saving it. */
const WORK_PER_COPY = 8;
const BYTES_A_SLOT = 8;

export class Checkpoints {
  private readonly machine: Machine;
  private readonly saved: Checkpoint[];
  private effortAtLast: number;

  /** The machine's present state is the earliest that can be gone back to. */
  constructor(machine: Machine) {
    this.machine = machine;
    this.saved = [machine.checkpoint()];
    this.effortAtLast = this.effort;
  }

  get firstStep(): number {
    return this.saved[0].steps;
  }

  /** Saves the machine's state if it has done enough since the last. */
  offer(): void {
    const { machine, saved } = this;
    const bytes = machine.world.qubits.bytes + BYTES_A_SLOT * machine.frame.size;
    const due = Math.max(
      SPACING,
      (WORK_PER_COPY * bytes) / (16 * AMPLITUDES_A_STEP),
      WORK_PER_COPY * machine.frame.size,
    );
    if (machine.ending || bytes > MOST_BYTES / 1.5 || this.effort - this.effortAtLast < due) return;
    while (saved.length > 1 && (saved.length >= MOST || this.bytes + bytes > MOST_BYTES)) this.thin();
    saved.push(machine.checkpoint());
    this.effortAtLast = this.effort;
  }

  /** Puts the machine at the last checkpoint that is not after the step, and forgets the later ones. */
  rewind(step: number): void {
    const { saved } = this;
    saved.length =
      1 +
      Math.max(
        0,
        saved.findLastIndex(({ steps }) => steps <= step),
      );
    this.machine.restore(saved[saved.length - 1]);
    this.effortAtLast = this.effort;
  }

  private get effort(): number {
    return this.machine.steps + this.machine.world.qubits.work / AMPLITUDES_A_STEP;
  }

  private get bytes(): number {
    return this.saved.reduce((sum, { world, frame }) => sum + world.qubits.bytes + BYTES_A_SLOT * frame.size, 0);
  }

  /** Drops the one that leaves the smallest gap for its age. */
  private thin(): void {
    const { saved } = this;
    const now = this.machine.steps;
    const loss = (at: number): number =>
      ((saved[at + 1]?.steps ?? now) - saved[at - 1].steps) / (now - saved[at].steps + 1);
    let least = 1;
    for (let at = 2; at < saved.length; at++) if (loss(at) < loss(least)) least = at;
    saved.splice(least, 1);
  }
}
