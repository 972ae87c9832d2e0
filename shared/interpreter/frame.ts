/** One call that is under way, and what can be read from it. */

import { counted } from '../base/counted.ts';
import type { NodeId, Port } from '../graph/ids.ts';
import type { Datum } from './datum.ts';
import { RUN_LIMITS } from './limits.ts';
import type { Instruction, Region, Routine } from './routine.ts';
import type { Continuation } from './semantics.ts';
import { fault } from './stop.ts';

/** What the instruction in progress does with the results of the calls that it has asked for, innermost first. */
export interface Pending {
  readonly after: Continuation;
  readonly outer: Pending | undefined;
}

export class Frame {
  readonly routine: Routine;
  readonly caller: Frame | undefined;
  readonly slots: Datum[];
  /** How many calls are under way, and how many slots they have, with this one. */
  readonly depth: number;
  readonly size: number;
  /** How many calls and regions lie round its body. */
  readonly level: number;
  pc = 0;
  pending: Pending | undefined = undefined;

  constructor(routine: Routine, caller: Frame | undefined, slots: Datum[] = blankSlots(routine)) {
    this.routine = routine;
    this.caller = caller;
    this.slots = slots;
    this.depth = caller ? caller.depth + 1 : 1;
    this.size = routine.slotCount + (caller ? caller.size : 0);
    this.level = caller ? caller.level + caller.instruction.region.level + 1 : 0;
    if (this.depth > RUN_LIMITS.calls) {
      fault(`Calls may nest ${counted(RUN_LIMITS.calls, 'level')} deep, and this one is deeper.`);
    }
    if (this.size > RUN_LIMITS.wires) {
      fault(`The ${counted(this.depth, 'call')} under way have more than ${counted(RUN_LIMITS.wires, 'wire')} in all.`);
    }
  }

  /** The instruction that runs next, or that is waiting for a call. */
  get instruction(): Instruction {
    return this.routine.instructions[this.pc];
  }

  /** What an output gave in the present pass of its region, or in the last one if the region has been left. */
  valueAt({ node, offset }: Port): Datum | undefined {
    const place = this.routine.places.get(node);
    if (!place || offset >= place.count || !this.hasEntered(place.region)) return undefined;
    return this.isInside(place.region) && this.pc < place.ready ? undefined : this.slots[place.slot + offset];
  }

  /** How often a region has been entered in the present pass of the one around it. */
  visitsOf(node: NodeId): number {
    const region = this.routine.regions.get(node);
    return region && this.hasEntered(region) ? Number(this.slots[region.mark + 1] ?? 1) : 0;
  }

  /** A copy of this frame and of all its callers. */
  copy(): Frame {
    const frames: Frame[] = [];
    for (let frame = this.caller; frame; frame = frame.caller) frames.push(frame);
    return this.copyOnto(frames.reduceRight<Frame | undefined>((caller, frame) => frame.copyOnto(caller), undefined));
  }

  private copyOnto(caller: Frame | undefined): Frame {
    const copy = new Frame(this.routine, caller, this.slots.slice());
    copy.pc = this.pc;
    copy.pending = this.pending;
    return copy;
  }

  private isInside({ start, end }: Region): boolean {
    return this.pc >= start && this.pc <= end;
  }

  /** Slots are never cleared. A value is stale when a region round it was entered again after it was made. */
  private hasEntered(region: Region): boolean {
    for (let inner = region; inner.parent; inner = inner.parent) {
      if (!(this.slots[inner.mark] > this.slots[inner.parent.mark])) return false;
    }
    return true;
  }
}

function blankSlots({ slotCount, body }: Routine): Datum[] {
  const slots = new Array<Datum>(slotCount);
  // A datum that is not a number, stored first, keeps V8 from changing the array's kind as it fills.
  slots[body.mark] = '';
  slots[body.mark] = 0;
  return slots;
}
