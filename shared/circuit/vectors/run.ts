/** Driving a design with vectors: printing its outputs, or comparing them. */

import type { Design, Net } from '../netlist/netlist.ts';
import { TICK_COLUMN } from '../port-names.ts';
import { Machine } from '../wasm/machine.ts';
import type { WaveWriter } from '../waveform.ts';
import { headerLine } from './csv.ts';
import type { Vectors } from './read.ts';

export interface Mismatch {
  readonly tick: number;
  readonly port: string;
  readonly expected: bigint;
  readonly actual: bigint;
}

export interface Verdict {
  readonly compared: number;
  readonly failed: number;
  /** The first few. */
  readonly mismatches: readonly Mismatch[];
  /**
   * How slow the answers were. For each row with an expected value: the ticks from the last change of an input, or
   * the last such row, until the outputs had their final values.
   */
  readonly waited: number;
}

export interface Span {
  /** The first tick to print. Those before it run at full speed. */
  readonly from: number;
  readonly ticks: number;
}

/** The header, then a line for each tick, made as they are taken. Without vectors, inputs keep their initial values. */
export function* outputLines(design: Design, vectors: Vectors | undefined, { from, ticks }: Span): Generator<string> {
  yield headerLine([TICK_COLUMN, ...design.outputs.map(({ name }) => name)]);
  const player = new Player(design, vectors);
  for (let tick = from; tick < ticks; tick++) {
    player.advanceTo(tick);
    let line = `${tick}`;
    for (const { net } of design.outputs) line += `,${player.value(net)}`;
    yield line;
  }
}

/** Runs every row, and keeps up to `limit` mismatches. */
export function checkVectors(design: Design, vectors: Vectors, limit: number): Verdict {
  const player = new Player(design, vectors);
  const mismatches: Mismatch[] = [];
  const steady = design.outputs.map(() => ({ value: 0n, since: 0 }));
  let [compared, failed, waited, asked] = [0, 0, 0, 0];
  for (let tick = 0; tick < vectors.ticks; tick++) {
    player.advanceTo(tick);
    asked = Math.max(asked, player.changedAt);
    let answered: number | undefined;
    for (const [port, { name, net }] of design.outputs.entries()) {
      const actual = player.value(net);
      if (actual !== steady[port].value) steady[port] = { value: actual, since: tick };
      const expected = vectors.outputs[port]?.at(tick);
      if (expected === undefined) continue;
      compared++;
      answered = Math.max(answered ?? asked, steady[port].since);
      if (actual !== expected && ++failed <= limit) mismatches.push({ tick, port: name, expected, actual });
    }
    if (answered !== undefined) [waited, asked] = [waited + answered - asked, tick + 1];
  }
  return { compared, failed, mismatches, waited };
}

/** The waveform of a run, a piece at a time. Its signals are the inputs, the outputs and then the other nets. */
export function* wavePieces(
  design: Design,
  vectors: Vectors | undefined,
  ticks: number,
  others: readonly Net[],
  writer: WaveWriter,
): Generator<string> {
  const { inputs, outputs } = design;
  const nets = [...outputs.map(({ net }) => net), ...others];
  const player = new Player(design, vectors, nets);
  const read = (index: number): bigint =>
    index < inputs.length ? player.machine.read(inputs[index].store, 0) : player.value(nets[index - inputs.length]);
  yield writer.head;
  for (let tick = 0; tick < ticks; tick++) {
    player.advanceTo(tick);
    yield writer.tick(tick, read);
  }
  yield writer.end(ticks);
}

/** The values of each input and then of each output, tick by tick. */
export function portTraces(design: Design, vectors: Vectors | undefined, ticks: number): BigUint64Array[] {
  const player = new Player(design, vectors);
  const readers = [
    ...design.inputs.map(
      ({ store }) =>
        () =>
          player.machine.read(store, 0),
    ),
    ...design.outputs.map(
      ({ net }) =>
        () =>
          player.value(net),
    ),
  ];
  const traces = readers.map(() => new BigUint64Array(ticks));
  for (let tick = 0; tick < ticks; tick++) {
    player.advanceTo(tick);
    for (const [port, read] of readers.entries()) traces[port][tick] = read();
  }
  return traces;
}

class Player {
  readonly value: (net: Net) => bigint;
  readonly machine: Machine;
  /** The last tick in which an input took a new value. */
  changedAt = 0;

  private readonly vectors: Vectors | undefined;
  private readonly inputs: { readonly store: number; held: bigint }[];
  /** Whether a device changes its own switch, which must then be set again in every tick. */
  private readonly restless: boolean;
  private tick = 0;

  constructor(
    { netlist, inputs, outputs }: Design,
    vectors: Vectors | undefined,
    shown = outputs.map(({ net }) => net),
  ) {
    this.machine = new Machine(netlist);
    this.vectors = vectors;
    this.value = this.machine.view(shown);
    this.inputs = vectors ? inputs.map(({ store }) => ({ store, held: 0n })) : [];
    const written = new Set(netlist.writes.map(({ store }) => store));
    this.restless = this.inputs.some(({ store }) => written.has(store));
    this.setInputs();
  }

  advanceTo(target: number): void {
    const lastRow = (this.vectors?.ticks ?? 0) - 1;
    while (this.tick < target && (this.tick < lastRow || this.restless)) {
      this.machine.step(1);
      this.tick++;
      this.setInputs();
    }
    this.machine.step(target - this.tick);
    this.tick = target;
  }

  private setInputs(): void {
    for (const [port, input] of this.inputs.entries()) {
      const value = this.vectors?.inputs[port]?.at(this.tick) ?? input.held;
      if (value !== input.held) this.changedAt = this.tick;
      input.held = value;
      this.machine.write(input.store, 0, input.held);
    }
  }
}
