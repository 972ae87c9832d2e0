/** Runs the circuit that the page is looking at, and sends back frames with just the values that it has on screen. */

import { fail, ok } from '../../shared/base/result.ts';
import { captureRun } from '../../shared/circuit/saved-run.ts';
import type { Simulation } from '../../shared/circuit/simulation.ts';
import { readVectors } from '../../shared/circuit/vectors/read.ts';
import { readValues } from '../../shared/diagram/values.ts';
import type { Document } from '../../shared/document/document.ts';
import type { Edit } from '../../shared/document/edit.ts';
import { piecesOf, recordingAnswer, testsAnswer, verilogAnswer, waveformAnswer } from './circuit-answers.ts';
import type { CircuitPlace, CircuitQuestions, Control, Frame, Watch } from './circuit-protocol.ts';
import { CircuitRun } from './circuit-run.ts';
import { Clock } from './clock.ts';
import type { Answer, Question } from './questions.ts';

const FRAME_MS = 33;

export class CircuitRunner {
  private readonly document: Document;
  private readonly send: (frame: Frame) => void;
  private readonly runs = new Map<string, CircuitRun>();
  private readonly clock = new Clock((ticks) => this.advance(ticks));
  private watch: Watch = { circuit: undefined, instance: [], wires: new Map(), states: new Map(), wave: undefined };
  /** The tick at which the clock stops by itself. */
  private until = Infinity;
  private frameTimer: ReturnType<typeof setTimeout> | undefined;
  private lastFrame = 0;

  constructor(document: Document, send: (frame: Frame) => void) {
    this.document = document;
    this.send = send;
  }

  handle(control: Control): void {
    if (control.kind === 'watch') {
      if (keyOf(control.watch.circuit) !== keyOf(this.watch.circuit)) this.clock.stop();
      this.watch = control.watch;
    } else if (control.kind === 'pause') this.clock.stop();
    else if (control.kind === 'breakpoints') this.current().run?.setBreakpoints(control.breakpoints);
    else {
      const { run, simulation } = this.current();
      if (run && simulation) this.steer(run, simulation, control);
    }
    this.frameSoon();
  }

  answer(question: Question<keyof CircuitQuestions>): Answer {
    if (question.kind === 'tests') return testsAnswer(this.document);
    if (question.kind === 'verilog') return verilogAnswer(this.document, question.circuit);
    const { run, simulation } = this.current();
    if (!run || !simulation) return fail(run?.blocked ?? 'No circuit is in view.');
    switch (question.kind) {
      case 'recording':
        return recordingAnswer(simulation);
      case 'run':
        return ok(captureRun(simulation));
      case 'state':
        return ok(piecesOf(simulation, this.watch.instance, { node: question.node, ranges: new Map() }, true));
      case 'values':
        return ok(readValues(question.readings, simulation, this.watch.instance));
      case 'waveform':
        return waveformAnswer(simulation, run.samplerOf(simulation, question.probes), question);
    }
  }

  edited(edits: readonly Edit[]): void {
    const matters = edits.some(({ kind }) => kind !== 'set-position' && kind !== 'set-tests');
    if (matters) for (const run of this.runs.values()) run.stale = true;
    this.frameSoon();
  }

  stop(): void {
    this.clock.stop();
    clearTimeout(this.frameTimer);
  }

  private steer(run: CircuitRun, simulation: Simulation, control: Control): void {
    const { instance } = this.watch;
    if (['step', 'back', 'reset', 'advance', 'seek', 'replay'].includes(control.kind)) {
      this.clock.stop();
      run.tripped = [];
    }
    switch (control.kind) {
      case 'run':
        this.start(control.rate, Infinity);
        break;
      case 'advance':
        this.start(Infinity, simulation.tick + control.ticks);
        break;
      case 'step':
        run.advance(simulation, 1, false);
        break;
      case 'back':
        simulation.timeline.seek(simulation.tick - 1);
        break;
      case 'seek':
        simulation.timeline.seek(control.tick);
        if (simulation.tick < control.tick) this.start(Infinity, control.tick);
        break;
      case 'reset':
        run.forget(simulation);
        simulation.reset();
        break;
      case 'replay': {
        const vectors = readVectors(this.document.tests[control.test]?.vectors ?? '', simulation.circuit, 'inputs');
        run.forget(simulation);
        if (vectors.ok) simulation.replay(vectors.value);
        simulation.timeline.seek(control.tick);
        break;
      }
      case 'pan':
        run.waveFrom = Math.max(0, Math.min(control.from, simulation.timeline.latest));
        break;
      case 'switch':
        simulation.setSwitch(instance, control.node, control.value);
        break;
      case 'press':
        run.press(simulation, instance, control.node, control.isDown);
        break;
      case 'type':
        run.type(simulation, instance, control.node, control.text);
        break;
      case 'input': {
        const input = simulation.circuit.inputs.at(control.offset);
        if (input) simulation.timeline.set(input.store, 0, control.value);
        break;
      }
      case 'write':
        simulation.writeState(instance, control.node, control.piece, control.at, control.value);
        break;
      case 'refill':
        simulation.refill(control.node, control.piece);
        break;
    }
  }

  private start(rate: number, until: number): void {
    this.until = until;
    this.clock.start(rate);
  }

  private advance(ticks: number): void {
    const { run, simulation } = this.current();
    const goesOn = simulation && run?.advance(simulation, Math.min(ticks, this.until - simulation.tick), true);
    if (!goesOn || simulation.tick >= this.until) this.clock.stop();
    this.frameSoon();
  }

  private current(): { readonly run?: CircuitRun; readonly simulation?: Simulation | undefined } {
    const { circuit } = this.watch;
    if (!circuit || !this.document.modules[circuit.module]?.hugr.has(circuit.region)) return {};
    const run = this.runs.get(keyOf(circuit)) ?? new CircuitRun();
    this.runs.set(keyOf(circuit), run);
    return { run, simulation: run.refresh(this.document, circuit) };
  }

  private frameSoon(): void {
    this.frameTimer ??= setTimeout(
      () => {
        this.frameTimer = undefined;
        this.send(this.frame());
        this.lastFrame = performance.now();
      },
      this.clock.running ? this.lastFrame + FRAME_MS - performance.now() : 0,
    );
  }

  private frame(): Frame {
    const { run, simulation } = this.current();
    const { instance, states, wave } = this.watch;
    const wires = new Map<string, bigint>();
    for (const [key, port] of this.watch.wires) {
      const value = simulation?.wire(instance, port);
      if (value !== undefined) wires.set(key, value);
    }
    const { tick = 0, earliest = 0, latest = 0 } = run?.simulation?.timeline ?? {};
    return {
      tick,
      earliest,
      latest,
      running: this.clock.running,
      rate: this.clock.achieved,
      blocked: run?.blocked,
      tripped: run?.tripped ?? [],
      faults: run?.faults ?? new Map(),
      wires,
      states: new Map(simulation && [...states].map(([key, watch]) => [key, piecesOf(simulation, instance, watch)])),
      wave: simulation && wave && run?.wave(simulation, wave),
    };
  }
}

function keyOf(circuit: CircuitPlace | undefined): string {
  return `${circuit?.module} ${circuit?.region}`;
}
