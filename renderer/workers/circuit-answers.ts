/** The engine's answers that are worked out once, not with every frame. */

import { fail, ok } from '../../shared/base/result.ts';
import { compileCircuit } from '../../shared/circuit/compile.ts';
import { judge } from '../../shared/circuit/judge.ts';
import type { InstancePath, Sampler, Simulation } from '../../shared/circuit/simulation.ts';
import { readVectors } from '../../shared/circuit/vectors/read.ts';
import { checkVectors } from '../../shared/circuit/vectors/run.ts';
import { csvWriter, vcdWriter, type WaveWriter } from '../../shared/circuit/waveform.ts';
import type { Document } from '../../shared/document/document.ts';
import { homeRegion } from '../../shared/document/home.ts';
import { writeVerilog } from '../../shared/formats/verilog/write.ts';
import { isInCircuit } from '../../shared/hugr/annotations.ts';
import type { CircuitPlace, CircuitQuestions, StatePiece, StateWatch } from './circuit-protocol.ts';
import type { Answer } from './questions.ts';

const MOST_MISMATCHES = 1000;
const MOST_RECORDED = 10_000;
const MOST_EXPORTED = 1_000_000;

export function testsAnswer(document: Document): Answer<'tests'> {
  const { hugr } = document.modules[0];
  const region = homeRegion(hugr);
  if (!isInCircuit(hugr, region)) return fail('Tests are for the entrypoint, and that is not a circuit.');
  const circuit = compileCircuit(document, 0, region);
  if (!circuit.ok) return fail(circuit.error[0].message);
  const { inputs, outputs } = circuit.value;
  return ok({ ...judge(document, circuit.value, MOST_MISMATCHES), ports: { inputs, outputs } });
}

export function verilogAnswer(document: Document, { module, region }: CircuitPlace): Answer<'verilog'> {
  const written = writeVerilog(document, module, region);
  return written.ok ? ok(written.value.text) : fail(written.error[0].message);
}

export function recordingAnswer(simulation: Simulation): Answer<'recording'> {
  const { circuit, machine, timeline } = simulation;
  const { inputs, outputs } = circuit;
  if (timeline.earliest > 0)
    return fail('A test starts at tick 0, and this run has changed since. Reset it, and run it again.');
  if (timeline.tick >= MOST_RECORDED)
    return fail(`A recording holds at most ${MOST_RECORDED.toLocaleString('en')} ticks. Go back to an earlier one.`);
  if (outputs.length === 0) return fail('The circuit has no output to check. Add an LED or a Number.');
  const view = machine.view(outputs.map(({ net }) => net));
  const read = (at: number): bigint =>
    at < inputs.length ? machine.read(inputs[at].store, 0) : view(outputs[at - inputs.length].net);
  const writer = csvWriter([...inputs, ...outputs].map(({ name, width }) => ({ scope: [], name, width })));
  const text = written(simulation, writer, read, 0, timeline.tick + 1);
  const vectors = readVectors(text, circuit, 'all');
  const differing = vectors.ok ? checkVectors(circuit, vectors.value, 1).mismatches.at(0) : undefined;
  if (!differing) return ok(text);
  return fail(
    `A test of this run would fail in tick ${differing.tick}. A test sets only the entry circuit's inputs, and you also changed state, or a switch in a subcircuit.`,
  );
}

/** Of a long run, the ticks that lead up to the present. */
export function waveformAnswer(
  simulation: Simulation,
  sampler: Sampler,
  { format, signals }: CircuitQuestions['waveform'][0],
): Answer<'waveform'> {
  const { earliest, latest, tick } = simulation.timeline;
  const to = (latest - earliest < MOST_EXPORTED ? latest : tick) + 1;
  const from = Math.max(earliest, to - MOST_EXPORTED);
  const writer = format === 'vcd' ? vcdWriter(signals) : csvWriter(signals);
  return ok({ text: written(simulation, writer, sampler.read, from, to), from, to });
}

/** Of an array with no range, the first element, or with `whole` all of them. */
export function piecesOf(
  simulation: Simulation,
  instance: InstancePath,
  { node, ranges }: StateWatch,
  whole = false,
): StatePiece[] {
  return simulation.state(instance, node).map((piece, index) => {
    const { start, count } = ranges.get(index) ?? { start: 0, count: whole ? piece.size : 1 };
    return { ...piece, start, values: simulation.readState(instance, node, index, start, count) };
  });
}

function written(
  { timeline }: Simulation,
  writer: WaveWriter,
  read: Sampler['read'],
  from: number,
  to: number,
): string {
  const pieces = [writer.head];
  timeline.visit(from, to, (tick) => pieces.push(writer.tick(tick, read)));
  return pieces.join('') + writer.end(to);
}
