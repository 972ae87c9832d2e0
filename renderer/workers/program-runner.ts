/** Runs programs for the page: one shot under the debugger, and a batch of shots beside it. */

import type { Checker } from '../../shared/analysis/checker.ts';
import { blockersOf, startOf } from '../../shared/analysis/runs.ts';
import { counted } from '../../shared/base/counted.ts';
import { fail, ok, type Result } from '../../shared/base/result.ts';
import { isEmptyBoundary, isIdleUnit } from '../../shared/diagram/noise.ts';
import { foldsIntoWires } from '../../shared/diagram/tuples.ts';
import type { Document } from '../../shared/document/document.ts';
import type { Edit } from '../../shared/document/edit.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { CIRCUIT_KEY } from '../../shared/hugr/annotations.ts';
import type { Row } from '../../shared/hugr/types.ts';
import { Debugger, type Move } from '../../shared/interpreter/debugger.ts';
import { machineFor } from '../../shared/interpreter/shots.ts';
import { Clock } from './clock.ts';
import type { Launch, ProgramControl, ProgramFrame, ProgramWatch, RunView } from './program-protocol.ts';
import { readout } from './program-view.ts';
import { ShotBatch } from './shot-batch.ts';

const FRAME_MS = 50;
/** A move that takes less than this is never shown under way. */
const PATIENCE_MS = 150;
/** A held key must not pile up more steps than this. */
const MOST_WAITING = 4;

interface Session extends Launch {
  readonly serial: number;
  readonly shot: number;
  readonly stepper: Debugger;
  readonly outputTypes: Row;
}

export class ProgramRunner {
  private readonly document: Document;
  private readonly checker: Checker;
  private readonly send: (frame: ProgramFrame) => void;
  private readonly clock = new Clock((slices) => this.advance(slices));
  private readonly breakpoints = new Map<number, ReadonlySet<NodeId>>();
  private watch: ProgramWatch | undefined;
  private session: Session | undefined;
  private batch: ShotBatch | undefined;
  private moving: Generator<void, void> | undefined;
  private moveKind: Move['kind'] = 'run';
  private waiting: ProgramControl[] = [];
  /** What the page was last shown. */
  private shown: RunView | undefined;
  private launches = 0;
  private frameTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(document: Document, checker: Checker, send: (frame: ProgramFrame) => void) {
    this.document = document;
    this.checker = checker;
    this.send = send;
  }

  handle(control: ProgramControl): void {
    const stepper = this.session?.stepper;
    if (this.mustWait(control)) {
      if (control.kind === 'move' && this.waiting.length < MOST_WAITING) this.waiting.push(control);
      else if (control.kind === 'pause') this.waiting = [];
      return;
    }
    if (control.kind === 'watch') this.watch = control.watch;
    else if (control.kind === 'breakpoints') this.breakpoints.set(control.module, control.nodes);
    else if (control.kind === 'cancel-shots') this.batch?.stop();
    else this.halt();
    if (control.kind === 'reset') this.session = undefined;
    this.tune();

    if (control.kind === 'move') this.begin(control.move, control.rate);
    else if (control.kind === 'force' && stepper?.force(control.outcome).ok && control.outcome !== undefined) {
      this.begin({ kind: 'step' }, Infinity);
    } else if (stepper || this.batch) this.frameIn(0);
  }

  /** A refusal is a sentence. */
  launch(launch: Launch): Result<undefined, string> {
    const { call, seed, of } = launch;
    if (!this.document.modules[call.module]?.hugr.has(call.node)) return fail('The function is no longer there.');
    const blockers = blockersOf(this.document, call.module, call.node, this.checker.problems());
    if (blockers.length > 0) {
      return fail(`The program cannot run until its ${counted(blockers.length, 'error is', 'errors are')} mended.`);
    }
    const start = startOf(this.document, call);
    if (!start.ok) return fail(start.error.message);
    const machine = machineFor(start.value, { seed });
    if (!machine.ok) return machine;

    const { outputTypes } = start.value;
    if ('shots' in of) {
      this.batch?.stop();
      this.batch = new ShotBatch(launch, of.shots, machine.value, outputTypes, () => this.frameSoon());
      this.frameIn(0);
      return ok(undefined);
    }
    this.halt();
    machine.value.world.beginShot(of.shot);
    const stepper = new Debugger(machine.value, this.hiddenIn(call.module));
    this.session = { ...launch, serial: ++this.launches, shot: of.shot, stepper, outputTypes };
    this.tune();
    if (of.move && !stepper.isAt(of.move)) this.begin(of.move, of.rate);
    else this.frameIn(0);
    return ok(undefined);
  }

  csv(of: 'shots' | 'counts'): Result<string, string> {
    return this.batch ? ok(this.batch.csv(of, this.watch?.column)) : fail('No shots have been run.');
  }

  /** Functions are compiled as they are called, so no run can outlast a change to the graph. */
  edited(edits: readonly Edit[]): void {
    const isCosmetic = (edit: Edit): boolean =>
      edit.kind === 'set-metadata'
        ? edit.key !== CIRCUIT_KEY
        : ['set-position', 'set-tests', 'set-entrypoint'].includes(edit.kind);
    if (!this.session && !this.batch) return;
    if (!edits.every(isCosmetic)) {
      this.stop();
      this.session = undefined;
      if (this.batch) this.batch.isStale = true;
    }
    this.frameIn(0);
  }

  stop(): void {
    this.clock.stop();
    this.moving = undefined;
    this.waiting = [];
    this.batch?.stop();
    clearTimeout(this.frameTimer);
    this.frameTimer = undefined;
  }

  /** A move counts from where the last one ends, and a step back passes through the distant past on its way there. */
  private mustWait({ kind }: ProgramControl): boolean {
    if (!this.moving) return false;
    if (kind === 'pause') return this.moveKind === 'back' || this.moveKind === 'back-into';
    return kind === 'move' && this.moveKind !== 'run';
  }

  private halt(): void {
    this.waiting = [];
    if (this.moving) this.session?.stepper.settle();
    this.moving = undefined;
    this.clock.stop();
  }

  /** Tells the debugger of the breakpoints and of what is out of sight. */
  private tune(): void {
    if (!this.session) return;
    const { stepper, call } = this.session;
    stepper.breakpoints = this.breakpoints.get(call.module) ?? new Set();
    stepper.isHidden = this.hiddenIn(call.module);
  }

  private hiddenIn(index: number): (node: NodeId) => boolean {
    const module = this.document.modules[index];
    const { raw, foldTuples } = this.watch ?? {};
    const known = new Map<NodeId, boolean>();
    return (node) => {
      const isHidden =
        known.get(node) ??
        (!raw &&
          (isEmptyBoundary(module, node) ||
            isIdleUnit(module, node) ||
            (!!foldTuples && foldsIntoWires(module, node))));
      known.set(node, isHidden);
      return isHidden;
    };
  }

  private begin(move: Move, rate: number): void {
    const stepper = this.session?.stepper;
    if (!stepper) return;
    this.moveKind = move.kind;
    const isPaced = move.kind === 'run' && rate < Infinity;
    this.moving = isPaced ? paced(stepper) : stepper.move(move);
    this.clock.start(isPaced ? rate : Infinity);
    this.frameIn(move.kind === 'run' ? FRAME_MS : PATIENCE_MS);
  }

  private advance(slices: number): void {
    for (let left = slices; left > 0 && this.moving; left--) if (this.moving.next().done) this.moving = undefined;
    if (!this.moving) this.clock.stop();
    const next = this.moving ? undefined : this.waiting.shift();
    if (next?.kind === 'move') {
      this.send(this.frame());
      this.begin(next.move, next.rate);
    }
    this.frameSoon(!this.moving);
  }

  private frameSoon(isUrgent = !this.moving && !this.batch?.isRunning): void {
    if (isUrgent) this.frameIn(0);
    else if (this.frameTimer === undefined) this.frameIn(FRAME_MS);
  }

  private frameIn(ms: number): void {
    clearTimeout(this.frameTimer);
    this.frameTimer = setTimeout(() => {
      this.frameTimer = undefined;
      this.send(this.frame());
    }, ms);
  }

  private frame(): ProgramFrame {
    const { session, watch } = this;
    const shots = this.batch?.view(watch?.column);
    if (!session) return { run: undefined, shots };
    const { serial, call, seed, shot, stepper, outputTypes } = session;
    if (this.moving && this.moveKind.startsWith('back') && this.shown?.serial === serial) {
      return { run: { ...this.shown, phase: 'running', isGoingBack: true, measurement: undefined }, shots };
    }
    const read = readout(
      stepper,
      outputTypes,
      watch?.module === call.module ? watch : undefined,
      this.moving !== undefined,
    );
    this.shown = { serial, call, seed, shot, ...read };
    return { run: this.shown, shots };
  }
}

/** A run of one node for each slice. */
function* paced(stepper: Debugger): Generator<void, void> {
  for (;;) {
    yield* stepper.move({ kind: 'into' });
    if (stepper.machine.ending || stepper.isAtBreakpoint) return;
    yield;
  }
}
