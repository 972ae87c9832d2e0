/** Many runs of one function. All that comes before the first chance event is run once, and shared. */

import { fail, ok, type Result } from '../base/result.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Row } from '../hugr/types.ts';
import { type Checkpoint, Machine } from './machine.ts';
import type { Report } from './report.ts';
import type { Instance } from './routine.ts';
import type { Data } from './semantics.ts';
import { Stop } from './stop.ts';
import { World, type WorldOptions } from './world.ts';

/** What a run begins with. */
export interface Start {
  readonly entry: Instance;
  /** Makes the function's inputs, allocating any qubits among them. */
  readonly inputs: (world: World) => Data;
  readonly outputTypes: Row;
}

export interface Shot {
  readonly reports: readonly Report[];
  /** Absent when it was stopped. */
  readonly outputs: Data | undefined;
  readonly stop: (Pick<Stop, 'kind' | 'code' | 'message'> & { readonly node: NodeId }) | undefined;
}

/** A machine before its first step. A refusal is a sentence. */
export function machineFor({ entry, inputs }: Start, options: WorldOptions): Result<Machine, string> {
  const world = new World(options);
  try {
    return ok(new Machine(entry, inputs(world), world));
  } catch (error) {
    if (error instanceof Stop) return fail(error.message);
    throw error;
  }
}

/** Absent until the shot has ended. */
export function shotOf(machine: Machine): Shot | undefined {
  const { ending, world } = machine;
  if (!ending) return undefined;
  const reports = world.reports.toArray();
  if ('outputs' in ending) return { reports, outputs: ending.outputs, stop: undefined };
  return { reports, outputs: undefined, stop: { ...ending.stop, node: machine.node } };
}

const SLICE = 50_000;

/**
 * Yields each shot, and `undefined` every millisecond or so within a long one. A panic or a fault makes its shot the
 * last. The machine must not have taken a step.
 */
export function* shotsOf(machine: Machine, count: number): Generator<Shot | undefined, void> {
  let shared: Checkpoint | undefined;
  if (count > 1) {
    while (!machine.ending && !machine.frame.instruction.luck) {
      if (!machine.run(SLICE, ({ luck }) => luck !== undefined)) yield undefined;
    }
    if (!machine.ending) shared = machine.checkpoint();
  }
  for (let index = 0; index < count; index++) {
    if (shared && index > 0) machine.restore(shared);
    machine.world.beginShot(index);
    for (machine.run(SLICE); !machine.ending; machine.run(SLICE)) yield undefined;
    const shot = shotOf(machine);
    yield shot;
    if (shot?.stop && shot.stop.kind !== 'exit') return;
  }
}
