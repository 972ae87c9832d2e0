/** Reads what the page has on screen out of a shot that is being stepped. */

import type { NodeId, Port } from '../../shared/graph/ids.ts';
import { printTerm } from '../../shared/hugr/print.ts';
import { substitute } from '../../shared/hugr/substitute.ts';
import type { Row } from '../../shared/hugr/types.ts';
import { Qubit } from '../../shared/interpreter/datum.ts';
import { datumText, partCount, partOf, readingsOf, type Typed } from '../../shared/interpreter/datum-text.ts';
import type { Debugger } from '../../shared/interpreter/debugger.ts';
import type { Frame } from '../../shared/interpreter/frame.ts';
import type { Machine } from '../../shared/interpreter/machine.ts';
import type { Qubits } from '../../shared/interpreter/quantum/qubits.ts';
import { reportText } from '../../shared/interpreter/report.ts';
import type {
  CallEntry,
  OutputLine,
  ProgramWatch,
  QubitsView,
  RunView,
  TreeRow,
  TreeWatch,
} from './program-protocol.ts';

const MOST_CALLS = 100;
const MOST_ARGS = 4;
const ARG_LENGTH = 16;
const MOST_LINES = 500;
const MOST_BLOCHS = 48;
const MOST_AMPLITUDES = 64;
const WIRE_LENGTH = 200;
const LINE_LENGTH = 2000;
/** A state of more bytes is not read while the run goes on, since reading it would slow the run. */
const LIVE_BYTES = 2 ** 18;

export type Readout = Omit<RunView, 'serial' | 'call' | 'seed' | 'shot'>;

export function readout(
  stepper: Debugger,
  outputTypes: Row,
  watch: ProgramWatch | undefined,
  isRunning: boolean,
): Readout {
  const { machine } = stepper;
  const { ending, world } = machine;
  const frames = machine.ownFrames();
  const shown = shownFrames(frames, watch?.depth);
  const qubits = isRunning && world.qubits.bytes > LIVE_BYTES ? undefined : world.qubits;
  const read = <Watch, Reading>(
    watches: ReadonlyMap<string, Watch> | undefined,
    reading: (watch: Watch) => Reading | undefined,
  ): Map<string, Reading> =>
    new Map(
      [...(watches ?? [])].flatMap(([key, one]) => {
        const found = reading(one);
        return found === undefined ? [] : [[key, found] as const];
      }),
    );
  return {
    phase: ending ? 'ended' : isRunning ? 'running' : 'paused',
    steps: machine.steps,
    hasPast: stepper.hasPast,
    isAtBreakpoint: !isRunning && stepper.isAtBreakpoint,
    stop: ending && 'stop' in ending ? { ...ending.stop, node: frames[0].instruction.node } : undefined,
    measurement: isRunning ? undefined : stepper.measurement,
    forced: [...world.forced.keys()].filter((index) => index < world.measurements).length,
    calls: [...frames.slice(0, MOST_CALLS), ...frames.slice(MOST_CALLS).slice(-1)].map(callEntry),
    visits: new Map(watch && shown.flatMap(visitsIn)),
    wires: read(watch?.wires, (port) => {
      const value = valueAt(shown, port);
      return value && datumText(value, WIRE_LENGTH);
    }),
    trees: read(watch?.trees, ({ port, open }) => {
      const value = valueAt(shown, port);
      return value && treeRows(value, open, qubits);
    }),
    qubits: watch?.showsQubits && qubits ? qubitsView(qubits) : undefined,
    output: outputOf(machine, outputTypes),
  };
}

function callEntry(frame: Frame): CallEntry {
  const { hugr, node, name, args: typeArgs } = frame.routine.instance;
  const input = hugr.op(node).kind === 'FuncDefn' ? hugr.boundary(node)?.input : undefined;
  const types = input === undefined ? [] : hugr.ports(input).output.values;
  const args = types
    .slice(0, MOST_ARGS)
    .flatMap((_, offset) => valueAt([frame], { node: input ?? node, offset }) ?? []);
  return {
    depth: frame.depth,
    name: typeArgs.length > 0 ? `${name}<${typeArgs.map((arg) => printTerm(arg)).join(', ')}>` : name,
    args: [...args.map((arg) => datumText(arg, ARG_LENGTH)), ...(types.length > MOST_ARGS ? ['…'] : [])].join(', '),
    node: frame.instruction.node,
  };
}

/** One call of each function: the chosen call, then the nearest of those outside it, then of those inside it. */
function shownFrames(frames: readonly Frame[], depth = Infinity): Frame[] {
  const at = Math.max(
    0,
    frames.findIndex((frame) => frame.depth <= depth),
  );
  const byFunction = new Map<NodeId, Frame>();
  for (const frame of [...frames.slice(at), ...frames.slice(0, at).reverse()]) {
    const { node } = frame.routine.instance;
    if (!byFunction.has(node)) byFunction.set(node, frame);
  }
  return [...byFunction.values()];
}

function visitsIn(frame: Frame): [NodeId, number][] {
  return [...frame.routine.regions.keys()]
    .map((node): [NodeId, number] => [node, frame.visitsOf(node)])
    .filter(([, count]) => count > 0);
}

function valueAt(frames: readonly Frame[], port: Port): Typed | undefined {
  const frame = frames.find(({ routine }) => routine.places.has(port.node));
  if (!frame) return undefined;
  const { hugr, args } = frame.routine.instance;
  const type = hugr.ports(port.node).output.values.at(port.offset);
  const datum = type && frame.valueAt(port);
  return type && datum !== undefined ? { datum, type: substitute(type, args) } : undefined;
}

function treeRows(whole: Typed, open: TreeWatch['open'], qubits: Qubits | undefined): TreeRow[] {
  const rows: TreeRow[] = [];
  const visit = (value: Typed, path: string, level: number, label: string): void => {
    const { datum } = value;
    const parts = partCount(value);
    const shown = Math.min(parts, open.get(path) ?? 0);
    const bloch = datum instanceof Qubit && qubits?.has(datum.id) ? qubits.bloch(datum.id) : undefined;
    const [text, type] = [datumText(value, WIRE_LENGTH), printTerm(value.type)];
    rows.push({ path, level, label, text, type, parts, shown, readings: readingsOf(value), bloch });
    for (let index = 0; index < shown; index++) visit(partOf(value, index), `${path}.${index}`, level + 1, `${index}`);
  };
  visit(whole, '', 0, '');
  return rows;
}

function qubitsView(qubits: Qubits): QubitsView {
  const ids = qubits.live();
  return { ids, blochs: ids.slice(0, MOST_BLOCHS).map((id) => qubits.bloch(id)), ...qubits.likeliest(MOST_AMPLITUDES) };
}

function outputOf({ world: { reports }, ending }: Machine, types: Row): OutputLine[] {
  const lines: OutputLine[] = [];
  for (let index = Math.max(0, reports.length - MOST_LINES); index < reports.length; index++) {
    const report = reports.at(index);
    const text = reportText(report);
    const tag = report.kind === 'print' ? 'printed' : report.tag;
    lines.push({ index, tag, text: text.length > LINE_LENGTH ? `${text.slice(0, LINE_LENGTH)}…` : text });
  }
  for (const [at, datum] of (ending && 'outputs' in ending ? ending.outputs : []).entries()) {
    lines.push({
      index: reports.length + at,
      tag: `output ${at}`,
      text: datumText({ datum, type: types[at] }, LINE_LENGTH),
    });
  }
  return lines;
}
