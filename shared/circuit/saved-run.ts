/** A run that is saved with its project. Each device keeps its own part, so the rest survives an edit of the circuit. */

import { looseValue } from '../base/json-text.ts';
import type { Draft } from '../document/draft.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { storesOf } from './carry-over.ts';
import { textsByName } from './contents.ts';
import { instancesIn, type Part } from './elaborate.ts';
import { readWords, wordsText } from './images/words.ts';
import type { Simulation } from './simulation.ts';

/** On the top circuit: `{ tick, inputs }`, with the function's own inputs by name. */
const RUN_KEY = 'portloom.run';
/** On a device: for each of its uses, in order, the words of each piece that differs from its initial contents. */
const STATE_KEY = 'portloom.state';

type Pieces = Readonly<Record<string, string>>;

export interface SavedRun {
  readonly top: NodeId;
  readonly tick: number;
  readonly inputs: Pieces;
  readonly devices: ReadonlyMap<NodeId, readonly Pieces[]>;
}

export function captureRun(simulation: Simulation): SavedRun {
  const { circuit, machine, tick } = simulation;
  const piecesOf = (part: Part): Pieces =>
    Object.fromEntries(
      storesOf(circuit, part).flatMap(({ name, size, init }, index) => {
        const text = wordsText(new BigUint64Array(size).map((_, at) => machine.read(part.firstStore + index, at)));
        return text === wordsText(init) ? [] : [[name, text]];
      }),
    );
  const devices = [...usesOf(simulation)].map(([node, parts]) => [node, parts.map(piecesOf)] as const);
  return {
    top: circuit.top.region,
    tick,
    inputs: Object.fromEntries(circuit.inputs.map(({ name, store }) => [name, wordsText([machine.read(store, 0)])])),
    devices: new Map(devices.filter(([, uses]) => uses.some((pieces) => Object.keys(pieces).length > 0))),
  };
}

/** A module holds one saved run, so this replaces any other. Without a run, it only removes. */
export function storeRun(draft: Draft, run: SavedRun | undefined): void {
  const { hugr } = draft;
  for (const key of [RUN_KEY, STATE_KEY])
    for (const node of hugr.nodesWithMetadata(key)) draft.setValue(node, key, undefined);
  if (!run) return;
  draft.setValue(run.top, RUN_KEY, { tick: run.tick, inputs: run.inputs });
  for (const [node, uses] of run.devices) draft.setValue(node, STATE_KEY, uses);
}

export function savedTick(hugr: Hugr, top: NodeId): number | undefined {
  const tick = fieldOf(hugr, top, 'tick');
  return typeof tick === 'number' && Number.isSafeInteger(tick) && tick >= 0 ? tick : undefined;
}

/** Does nothing if no run of this circuit is saved. */
export function resumeRun(simulation: Simulation, hugr: Hugr): void {
  const { circuit, machine } = simulation;
  const tick = savedTick(hugr, circuit.top.region);
  if (tick === undefined) return;
  const fill = (store: number, text: string | undefined): void => {
    if (text === undefined) return;
    const piece = circuit.netlist.stores[store];
    const words = readWords(text, piece);
    for (let at = 0; at < Math.max(words.length, piece.init.length); at++) machine.write(store, at, words[at] ?? 0n);
  };
  simulation.resume(tick, () => {
    machine.reset();
    const inputs = textsByName(fieldOf(hugr, circuit.top.region, 'inputs'));
    for (const { name, store } of circuit.inputs) fill(store, inputs.get(name));
    for (const [node, parts] of usesOf(simulation)) {
      const uses = looseValue(hugr.metadata(node).get(STATE_KEY));
      for (const [use, part] of parts.entries()) {
        const pieces = textsByName(Array.isArray(uses) ? uses[use] : undefined);
        for (const [index, { name }] of storesOf(circuit, part).entries())
          fill(part.firstStore + index, pieces.get(name));
      }
    }
  });
}

function fieldOf(hugr: Hugr, top: NodeId, field: string): unknown {
  const run = looseValue(hugr.metadata(top).get(RUN_KEY));
  return typeof run === 'object' && run !== null ? Reflect.get(run, field) : undefined;
}

function usesOf({ circuit }: Simulation): Map<NodeId, Part[]> {
  const uses = new Map<NodeId, Part[]>();
  for (const { parts } of instancesIn(circuit.top)) {
    for (const [node, part] of parts) if (!uses.get(node)?.push(part)) uses.set(node, [part]);
  }
  return uses;
}
