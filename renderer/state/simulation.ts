/**
 * The running circuit, as the page sees it. Components say which wires and state they show; the worker sends frames
 * with only those, and each component draws again only when its own value changes.
 */

import { useEffect, useId } from 'react';
import { create } from 'zustand';
import { fail } from '../../shared/base/result.ts';
import type { Port } from '../../shared/graph/ids.ts';
import { circuitAround } from '../../shared/hugr/annotations.ts';
import type {
  CircuitPlace,
  Control,
  Frame,
  StatePiece,
  StateWatch,
  Wave,
  WaveWatch,
} from '../workers/circuit-protocol.ts';
import type { EngineRequest } from '../workers/engine.ts';
import type { Answer, Question } from '../workers/questions.ts';
import { useView } from './view.ts';

interface SimulationState {
  readonly frame: Frame;
  /** Ticks a second that the user asked for; `Infinity` is flat out. */
  readonly rate: number;
}

const NO_FRAME: Frame = {
  tick: 0,
  earliest: 0,
  latest: 0,
  running: false,
  rate: undefined,
  blocked: undefined,
  tripped: [],
  faults: new Map(),
  wires: new Map(),
  states: new Map(),
  wave: undefined,
};

export const useSimulation = create<SimulationState>(() => ({ frame: NO_FRAME, rate: 4 }));

let send: ((request: EngineRequest) => void) | undefined;
const watchedWires = new Map<string, { readonly port: Port; watchers: number }>();
const watchedStates = new Map<string, StateWatch>();
let watchedWave: WaveWatch | undefined;
let watchDue = false;
const asked = new Map<number, (answer: Answer) => void>();
let lastQuestion = 0;

/** The circuit that runs: the one in view, or the top one when the view is inside a use of a subcircuit. */
export function shownCircuit(): CircuitPlace | undefined {
  const { hugr, module, region, calls } = useView.getState();
  const circuit = circuitAround(hugr, calls.at(0) ?? region);
  return circuit === undefined ? undefined : { module, region: circuit };
}

/** Starts over with an engine that has just been given a document, or with none. */
export function attachSimulation(sender: typeof send): void {
  send = sender;
  for (const id of [...asked.keys()]) answerQuestion(id, fail('The engine was restarted. Try again.'));
  useSimulation.setState({ frame: NO_FRAME });
  sendWatch();
}

/** Tells the worker what is on screen, once for all that mounts in one go. */
export function sendWatch(): void {
  if (watchDue) return;
  watchDue = true;
  queueMicrotask(flushWatch);
}

function flushWatch(): void {
  if (!watchDue) return;
  watchDue = false;
  const circuit = shownCircuit();
  const wires = new Map(circuit ? [...watchedWires].map(([key, { port }]) => [key, port]) : []);
  const { calls: instance } = useView.getState();
  send?.({ kind: 'watch', watch: { circuit, instance, wires, states: watchedStates, wave: watchedWave } });
}

/** A control is about what is in view, so the worker hears of that first. */
export function control(command: Control): void {
  flushWatch();
  send?.(command);
}

/** A run faster than this, in ticks a second, sends its next frame at once, so one may be skipped. */
const BLUR_RATE = 100;
/** While the user moves the view or a node, such a run is shown this seldom, and the gesture gets the time. */
const YIELDING_MS = 400;
let [movedAt, shownAt] = [-Infinity, -Infinity];

export function noteGesture(): void {
  movedAt = performance.now();
}

export function showFrame(frame: Frame): void {
  const now = performance.now();
  const isBlur = frame.running && useSimulation.getState().frame.running && (frame.rate ?? 0) > BLUR_RATE;
  if (isBlur && now - movedAt < YIELDING_MS / 4 && now - shownAt < YIELDING_MS) return;
  shownAt = now;
  useSimulation.setState({ frame });
}

export function askEngine<Asked extends Question>(question: Asked): Promise<Answer<Asked['kind']>> {
  flushWatch();
  return new Promise<Answer>((resolve) => {
    if (!send) return resolve(fail('The engine has stopped. It starts again with the next edit.'));
    asked.set(++lastQuestion, resolve);
    return send({ kind: 'ask', id: lastQuestion, question });
  }) as Promise<Answer<Asked['kind']>>;
}

export function answerQuestion(id: number, answer: Answer): void {
  asked.get(id)?.(answer);
  asked.delete(id);
}

/** An output's value in the tick now shown; absent when there is no port or no circuit that can run. */
export function useWireValue(port: Port | undefined): bigint | undefined {
  const [node, offset] = [port?.node, port?.offset];
  const key = `${node}:${offset}`;
  useEffect(() => {
    if (node === undefined || offset === undefined) return undefined;
    const watched = watchedWires.get(key) ?? { port: { node, offset }, watchers: 0 };
    watchedWires.set(key, watched);
    if (watched.watchers++ === 0) sendWatch();
    return () => {
      if (--watched.watchers > 0) return;
      watchedWires.delete(key);
      sendWatch();
    };
  }, [key, node, offset]);
  return useSimulation(({ frame }) => frame.wires.get(key));
}

/** One device's state, for as long as the component is shown. `watch` must keep its identity between renders. */
export function useDeviceState(watch: StateWatch): readonly StatePiece[] | undefined {
  const key = `${useId()} ${watch.node}`;
  useEffect(() => {
    watchedStates.set(key, watch);
    sendWatch();
    return () => {
      watchedStates.delete(key);
      sendWatch();
    };
  }, [key, watch]);
  return useSimulation(({ frame }) => frame.states.get(key));
}

/** `watch` must keep its identity between renders. */
export function useWave(watch: WaveWatch): Wave | undefined {
  useEffect(() => {
    watchedWave = watch;
    sendWatch();
    return () => {
      watchedWave = undefined;
      sendWatch();
    };
  }, [watch]);
  return useSimulation(({ frame }) => (frame.wave?.traces.length === watch.probes.length ? frame.wave : undefined));
}

export function toggleRun(): void {
  const { frame, rate } = useSimulation.getState();
  control(frame.running ? { kind: 'pause' } : { kind: 'run', rate });
  useSimulation.setState({ frame: { ...frame, running: !frame.running } });
}

export function setRate(rate: number): void {
  useSimulation.setState({ rate });
  if (useSimulation.getState().frame.running) control({ kind: 'run', rate });
}
