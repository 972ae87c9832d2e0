/** Steps one shot forwards and backwards. Going back restores a checkpoint and runs the same steps again. */

import { fail, ok, type Result } from '../base/result.ts';
import type { NodeId } from '../graph/ids.ts';
import { Checkpoints } from './checkpoints.ts';
import type { Qubit } from './datum.ts';
import type { Frame } from './frame.ts';
import type { Machine, Watcher } from './machine.ts';
import type { Instruction } from './routine.ts';

export type Move =
  /** To the next node: wherever it is, not in a call, not inside this node at all, or outside this region. */
  | { readonly kind: 'into' | 'step' | 'over' | 'out' }
  /** Takes back the last of those four, or else goes to the node before that is not in a call. */
  | { readonly kind: 'back' }
  /** To the node before, wherever it was. */
  | { readonly kind: 'back-into' }
  /** To the next breakpoint or the end; to the last one or the beginning. */
  | { readonly kind: 'run' | 'back-run' }
  | { readonly kind: 'measurement' }
  | { readonly kind: 'to'; readonly node: NodeId };

/** The measurement that the next step makes. */
export interface Measurement {
  readonly qubit: number;
  readonly chanceOfOne: number;
  readonly forced: 0 | 1 | undefined;
}

/** About a millisecond's work. */
const SLICE = 20_000;
const STEPS: readonly Move['kind'][] = ['into', 'step', 'over', 'out'];

export class Debugger {
  readonly machine: Machine;
  breakpoints: ReadonlySet<NodeId> = new Set();
  /** Whether the user cannot see the node, so that a step passes it by. */
  isHidden: (node: NodeId) => boolean;

  private readonly checkpoints: Checkpoints;
  /** Where each of the latest unbroken row of steps began. */
  private trail: number[] = [];

  /** Takes a machine that has not begun to the first node that shows. */
  constructor(machine: Machine, isHidden: (node: NodeId) => boolean = () => false) {
    this.machine = machine;
    this.isHidden = isHidden;
    this.settle();
    this.checkpoints = new Checkpoints(machine);
  }

  get hasPast(): boolean {
    return this.machine.steps > this.checkpoints.firstStep;
  }

  get isAtBreakpoint(): boolean {
    const { ending, frame } = this.machine;
    return !ending && this.breaks(frame.instruction, frame);
  }

  get measurement(): Measurement | undefined {
    const { ending, frame, world } = this.machine;
    const { luck, inputs } = frame.instruction;
    if (ending || (luck !== 'measures' && luck !== 'collapses')) return undefined;
    const { id } = frame.slots[inputs[0]] as Qubit;
    if (!world.qubits.has(id)) return undefined;
    return { qubit: id, chanceOfOne: world.qubits.chanceOfOne(id), forced: world.forced.get(world.measurements) };
  }

  /** Decides the measurement that is next, or leaves it to chance again. What was forced after it is forgotten. */
  force(outcome: 0 | 1 | undefined): Result<void, string> {
    const { measurement } = this;
    const { forced, measurements } = this.machine.world;
    if (!measurement) return fail('The next node is not a measurement.');
    if (outcome !== undefined && measurement.chanceOfOne === 1 - outcome) {
      return fail(`Qubit q${measurement.qubit} cannot give ${outcome} here: its chance is 0.`);
    }
    for (const index of [...forced.keys()]) if (index >= measurements) forced.delete(index);
    if (outcome !== undefined) forced.set(measurements, outcome);
    return ok(undefined);
  }

  /** Whether the machine is already where a move that runs on would stop. */
  isAt(move: Move): boolean {
    const { frame, steps } = this.machine;
    return this.isAtBreakpoint || this.goalOf(move)(frame.instruction, frame, steps);
  }

  /** Yields between slices of work. To pause, leave it unfinished and call `settle`. */
  *move(move: Move): Generator<void, void> {
    const goal = this.goalOf(move);
    const test: Watcher = (next, frame, steps) => goal(next, frame, steps) || this.breaks(next, frame);
    const origin = move.kind === 'back' ? this.trail.pop() : undefined;
    if (STEPS.includes(move.kind) && !this.machine.ending) this.trail.push(this.machine.steps);
    else if (move.kind !== 'back') this.trail = [];
    if (origin !== undefined) yield* this.seek(origin);
    else if (move.kind.startsWith('back')) yield* this.backTo(test);
    else {
      // With nothing to look for, the machine runs at its full speed.
      const isFree = (): boolean => move.kind === 'run' && this.breakpoints.size === 0;
      while (!this.machine.run(SLICE, isFree() ? undefined : test) && !this.machine.ending)
        yield this.checkpoints.offer();
    }
  }

  /** Goes on to a node that shows, if one comes soon. */
  settle(): void {
    const { machine } = this;
    this.trail = this.trail.filter((origin) => origin < machine.steps);
    if (!this.shows(machine.frame.instruction)) machine.run(SLICE, (next) => this.shows(next));
  }

  private goalOf(move: Move): Watcher {
    const levelOf = ({ region }: Instruction, frame: Frame): number => frame.level + region.level;
    const level = levelOf(this.machine.frame.instruction, this.machine.frame);
    const { depth } = this.machine.frame;
    switch (move.kind) {
      case 'into':
      case 'back-into':
        return (next) => this.shows(next);
      case 'step':
      case 'back':
        return (next, frame) => frame.depth <= depth && this.shows(next);
      case 'over':
        return (next, frame) => levelOf(next, frame) <= level && this.shows(next);
      case 'out':
        return (next, frame) => levelOf(next, frame) < level && this.shows(next);
      case 'measurement':
        return ({ luck }) => luck === 'measures';
      case 'to':
        return (next, frame) => (next.node === move.node || next.opens.includes(move.node)) && this.isOwn(frame);
      default:
        return () => false;
    }
  }

  private shows({ isQuiet, node }: Instruction): boolean {
    return !isQuiet && !this.isHidden(node);
  }

  private breaks({ node, opens }: Instruction, frame: Frame): boolean {
    const { breakpoints } = this;
    const isMarked = breakpoints.has(node) || (opens.length > 0 && opens.some((region) => breakpoints.has(region)));
    return isMarked && this.isOwn(frame);
  }

  /** A lowering from another file numbers its nodes afresh. */
  private isOwn({ routine }: Frame): boolean {
    return routine.instance.hugr === this.machine.hugr;
  }

  /** Looks through the past a checkpoint at a time, and ends at the beginning if nothing passes the test. */
  private *backTo(test: Watcher): Generator<void, void> {
    const { machine, checkpoints } = this;
    let found: number | undefined;
    const note: Watcher = (next, frame, steps) => {
      if (test(next, frame, steps)) found = steps;
      return false;
    };
    for (let last = machine.steps - 1; found === undefined && last >= checkpoints.firstStep; ) {
      checkpoints.rewind(last);
      const from = machine.steps;
      note(machine.frame.instruction, machine.frame, from);
      yield* this.replayTo(last, note);
      last = from - 1;
    }
    yield* this.seek(found ?? checkpoints.firstStep);
  }

  private *seek(step: number): Generator<void, void> {
    if (this.machine.steps !== step) this.checkpoints.rewind(step);
    yield* this.replayTo(step, undefined);
  }

  private *replayTo(step: number, watcher: Watcher | undefined): Generator<void, void> {
    const { machine } = this;
    while (machine.steps < step && !machine.ending) {
      machine.run(Math.min(SLICE, step - machine.steps), watcher);
      if (machine.steps < step) yield this.checkpoints.offer();
    }
  }
}
