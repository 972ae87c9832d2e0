/** Runs instructions, one node a step, on a stack of its own. It can stop before any step and go on from there. */

import { counted } from '../base/counted.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { type Datum, Sum } from './datum.ts';
import { Frame } from './frame.ts';
import { RUN_LIMITS } from './limits.ts';
import { TooManyQubits } from './quantum/qubits.ts';
import type { Edge, Instance, Instruction, Region } from './routine.ts';
import * as Code from './routine.ts';
import { Composite, type Data, type Next } from './semantics.ts';
import { fault, Stop } from './stop.ts';
import type { World, WorldSnapshot } from './world.ts';

/** How a shot ended: with the outputs of its function, or stopped. */
export type Ending = { readonly outputs: Data } | { readonly stop: Stop };

export interface Checkpoint {
  readonly steps: number;
  readonly frame: Frame;
  readonly world: WorldSnapshot;
}

/** Asked after each step about the next, which is step number `steps`. True stops the machine before it. */
export type Watcher = (next: Instruction, frame: Frame, steps: number) => boolean;

/** One step takes about as long as work on this many amplitudes. */
export const AMPLITUDES_A_STEP = 32;

export class Machine {
  readonly world: World;
  /** The graph that the run began in. */
  readonly hugr: Hugr;
  /** The innermost call. It stays as it was when the shot ends. */
  frame: Frame;
  steps = 0;
  ending: Ending | undefined = undefined;

  private readonly scratch: Datum[] = [];

  /** Throws a `Stop` if the function cannot be run at all. */
  constructor(entry: Instance, inputs: Data, world: World) {
    this.world = world;
    this.hugr = entry.hugr;
    this.frame = called(entry, inputs, undefined);
  }

  /** The node that runs next, or that stopped the run. Inside a lowering from another file, the lowered node. */
  get node(): NodeId {
    return this.ownFrames()[0].instruction.node;
  }

  /** The calls under way in `hugr`, innermost first. */
  ownFrames(): Frame[] {
    const frames: Frame[] = [];
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.caller) frames.push(frame);
    return frames.filter(({ routine }) => routine.instance.hugr === this.hugr);
  }

  /**
   * Takes at most `effort` steps, and fewer where gates on many qubits take as long as that many would. Says whether
   * the watcher stopped it.
   */
  run(effort: number, watcher?: Watcher): boolean {
    if (this.ending) return false;
    try {
      return this.loop(this.steps + effort, this.world.qubits.work + effort * AMPLITUDES_A_STEP, watcher);
    } catch (error) {
      const stop = error instanceof TooManyQubits ? new Stop('fault', 1, error.message) : error;
      if (!(stop instanceof Stop)) throw error;
      this.ending = { stop };
      return false;
    }
  }

  /** Only before the shot has ended. */
  checkpoint(): Checkpoint {
    return { steps: this.steps, frame: this.frame.copy(), world: this.world.snapshot() };
  }

  restore({ steps, frame, world }: Checkpoint): void {
    this.steps = steps;
    this.frame = frame.copy();
    this.ending = undefined;
    this.world.restore(world);
  }

  /** The place and the count are kept in their fields throughout, so an operation may throw at any point. */
  private loop(lastStep: number, lastWork: number, watcher: Watcher | undefined): boolean {
    const { world } = this;
    let { frame } = this;
    let { slots } = frame;
    let { instructions } = frame.routine;
    while (this.steps < lastStep) {
      const instruction = instructions[frame.pc];
      const { inputs, out } = instruction;
      this.steps++;
      switch (instruction.code) {
        case Code.CONSTANT:
          slots[out] = instruction.datum;
          frame.pc++;
          break;
        case Code.UNARY:
          slots[out] = instruction.compute(slots[instruction.first], 0);
          frame.pc++;
          break;
        case Code.BINARY:
          slots[out] = instruction.compute(slots[instruction.first], slots[instruction.second]);
          frame.pc++;
          break;
        case Code.PACK:
          slots[out] = new Sum(instruction.tag, gather(slots, inputs));
          frame.pc++;
          break;
        case Code.UNPACK:
          scatter((slots[instruction.first] as Sum).values, slots, out);
          frame.pc++;
          break;
        case Code.JUMP:
        case Code.BRANCH: {
          const edge = this.follow(instruction, slots);
          if (edge.enters) mark(edge.enters, slots, this.steps);
          frame.pc = edge.pc;
          break;
        }
        case Code.GENERAL:
          scatter(instruction.run(gather(slots, inputs), world), slots, out);
          frame.pc++;
          if (world.qubits.work > lastWork) return watcher?.(frame.instruction, frame, this.steps) ?? false;
          break;
        default: {
          const next = this.transfer(instruction, frame);
          if (!next) return false;
          this.frame = next;
          frame = next;
          slots = frame.slots;
          instructions = frame.routine.instructions;
        }
      }
      if (watcher?.(instructions[frame.pc], frame, this.steps)) return true;
    }
    return false;
  }

  /** Carries a jump's or a branch's values to where it goes. */
  private follow({ code, inputs, edges, overlaps }: Instruction, slots: Datum[]): Edge {
    const chosen = code === Code.BRANCH ? (slots[inputs[0]] as Sum) : undefined;
    const edge = edges[chosen ? chosen.tag : 0];
    const first = chosen ? 1 : 0;
    const shift = edge.slot + (chosen ? chosen.values.length : 0) - first;
    if (overlaps) {
      const { scratch } = this;
      for (let at = first; at < inputs.length; at++) scratch[at - first] = slots[inputs[at]];
      for (let at = first; at < inputs.length; at++) slots[shift + at] = scratch[at - first];
    } else for (let at = first; at < inputs.length; at++) slots[shift + at] = slots[inputs[at]];
    if (chosen) scatter(chosen.values, slots, edge.slot);
    return edge;
  }

  /** Makes a call or a return. Gives the frame that goes on, or nothing when the shot is over. */
  private transfer({ code, inputs, callee, start }: Instruction, frame: Frame): Frame | undefined {
    const { slots, caller } = frame;
    if (callee) {
      const inner = new Frame(callee.routine, frame);
      for (let at = 0; at < inputs.length; at++) inner.slots[at] = slots[inputs[at]];
      return inner;
    }
    if (code === Code.CALLING) return this.proceed(start(gather(slots, inputs), this.world), frame);
    if (caller) return this.proceed(gather(slots, inputs), caller);
    this.ending = { outputs: gather(slots, inputs) };
    return undefined;
  }

  /** Goes on with the frame's present instruction until it has its outputs or has called a graph. */
  private proceed(first: Next, frame: Frame): Frame {
    for (let next = first, idle = 0; ; ) {
      if ('callee' in next) {
        const { callee, args, after } = next;
        if (after) frame.pending = { after, outer: frame.pending };
        if (!(callee instanceof Composite)) return called(callee as Instance, args, frame);
        if (++idle > RUN_LIMITS.calls) idleFault();
        next = callee.run(args, this.world);
      } else if (frame.pending) {
        const { after, outer } = frame.pending;
        frame.pending = outer;
        next = after(next, this.world);
      } else {
        scatter(next, frame.slots, frame.instruction.out);
        frame.pc++;
        return frame;
      }
    }
  }
}

/** Calls that reach no graph take no step, so nothing could pause them. */
function idleFault(): never {
  return fault(`A modified function made ${counted(RUN_LIMITS.calls, 'call')} without running a node.`);
}

function called(callee: Instance, args: Data, caller: Frame | undefined): Frame {
  const frame = new Frame(callee.routine, caller);
  scatter(args, frame.slots, 0);
  return frame;
}

function gather(slots: Data, inputs: readonly number[]): Datum[] {
  // A literal is allocated in one piece, and most rows are short.
  if (inputs.length === 1) return [slots[inputs[0]]];
  if (inputs.length === 2) return [slots[inputs[0]], slots[inputs[1]]];
  if (inputs.length === 3) return [slots[inputs[0]], slots[inputs[1]], slots[inputs[2]]];
  const values = new Array<Datum>(inputs.length);
  for (let at = 0; at < inputs.length; at++) values[at] = slots[inputs[at]];
  return values;
}

function scatter(values: Data, slots: Datum[], first: number): void {
  for (let at = 0; at < values.length; at++) slots[first + at] = values[at];
}

function mark({ mark, parent }: Region, slots: Datum[], steps: number): void {
  const isAgain = parent !== undefined && (slots[mark] as number) > (slots[parent.mark] as number);
  slots[mark] = steps;
  slots[mark + 1] = isAgain ? (slots[mark + 1] as number) + 1 : 1;
}
