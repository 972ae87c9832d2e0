/**
 * The running circuit, as the page sees it. Components say which wires and state they show; the worker sends frames
 * with only those, and each component draws again only when its own value changes.
 */

import { useEffect } from 'react';
import { create } from 'zustand';
import type { NodeId, Port } from '../../shared/graph/ids.ts';
import { isCircuit } from '../../shared/hugr/annotations.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import type { CircuitPlace, Control, Frame, StateWatch } from '../workers/circuit-runner.ts';
import { useView } from './view.ts';

interface SimulationState {
  readonly frame: Frame;
  /** Ticks a second that the user asked for; `Infinity` is flat out. */
  readonly rate: number;
}

const NO_FRAME: Frame = {
  tick: 0,
  running: false,
  rate: undefined,
  blocked: undefined,
  wires: new Map(),
  state: undefined,
};

export const useSimulation = create<SimulationState>(() => ({ frame: NO_FRAME, rate: 4 }));

let send: (control: Control) => void = () => {};
const watchedWires = new Map<string, { readonly port: Port; watchers: number }>();
let watchedState: StateWatch | undefined;
let watchDue = false;

/** The circuit that a region is, or is part of. */
export function circuitAround(hugr: Hugr, region: NodeId): NodeId | undefined {
  return [region, ...hugr.hierarchy.ancestors(region)].find((node) => isCircuit(hugr, node));
}

export function shownCircuit(): CircuitPlace | undefined {
  const { hugr, module, region } = useView.getState();
  const circuit = circuitAround(hugr, region);
  return circuit === undefined ? undefined : { module, region: circuit };
}

/** Starts over with an engine that has just been given a document. */
export function attachSimulation(sender: (control: Control) => void): void {
  send = sender;
  useSimulation.setState({ frame: NO_FRAME });
  sendWatch();
}

/** Tells the worker what is on screen, once for all that mounts in one go. */
export function sendWatch(): void {
  if (watchDue) return;
  watchDue = true;
  queueMicrotask(() => {
    watchDue = false;
    const circuit = shownCircuit();
    const wires = new Map(circuit ? [...watchedWires].map(([key, { port }]) => [key, port]) : []);
    send({ kind: 'watch', watch: { circuit, wires, state: watchedState } });
  });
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
export function useDeviceState(watch: StateWatch): Frame['state'] {
  useEffect(() => {
    watchedState = watch;
    sendWatch();
    return () => {
      if (watchedState === watch) watchedState = undefined;
      sendWatch();
    };
  }, [watch]);
  return useSimulation(({ frame }) => (frame.state?.node === watch.node ? frame.state : undefined));
}

export function setSwitch(node: NodeId, value: bigint): void {
  send({ kind: 'switch', node, value });
}

export function step(): void {
  send({ kind: 'step' });
}

export function reset(): void {
  send({ kind: 'reset' });
}

export function toggleRun(): void {
  const { frame, rate } = useSimulation.getState();
  send(frame.running ? { kind: 'pause' } : { kind: 'run', rate });
  useSimulation.setState({ frame: { ...frame, running: !frame.running } });
}

export function setRate(rate: number): void {
  useSimulation.setState({ rate });
  if (useSimulation.getState().frame.running) send({ kind: 'run', rate });
}
