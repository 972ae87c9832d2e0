/** A puzzle: a project whose entry circuit has a brief, fixed ports and a list of allowed devices. Its tests judge it. */

import { looseValue } from '../base/json-text.ts';
import type { Document } from '../document/document.ts';
import type { Draft } from '../document/draft.ts';
import { isDeviceDef } from '../extensions/device/device.ts';
import { isControl, isDisplay } from '../extensions/device/face.ts';
import { givenName, givenPortNames } from '../hugr/annotations.ts';
import type { OpDef } from '../hugr/extension.ts';
import { bitsWidth } from '../hugr/std/bits.ts';
import type { Circuit } from './compile.ts';
import { instancesIn } from './elaborate.ts';
import type { Verdict } from './vectors/run.ts';

/** On the entrypoint of the first module. */
const PUZZLE_KEY = 'portloom.puzzle';

export interface Puzzle {
  readonly title: string;
  readonly brief: string;
  /** Each as `input a 8`: its direction, name and width. */
  readonly ports: readonly string[];
  /** Qualified names. Controls, displays and probes are always allowed. */
  readonly devices: readonly string[];
}

/** Less is better in each. */
export interface Score {
  readonly devices: number;
  readonly lines: number;
  readonly ticks: number;
}

export function puzzleOf({ modules }: Document): Puzzle | undefined {
  const hugr = modules.at(0)?.hugr;
  const json = looseValue(hugr?.metadata(hugr.entrypoint).get(PUZZLE_KEY));
  if (typeof json !== 'object' || json === null) return undefined;
  const texts = (field: string): string[] =>
    [Reflect.get(json, field)].flat().filter((item) => typeof item === 'string');
  return {
    title: texts('title').join(' '),
    brief: texts('brief').join('\n'),
    ports: texts('ports'),
    devices: texts('devices'),
  };
}

/** The ports that the circuit has now become the fixed ones. */
export function setPuzzle(draft: Draft, puzzle: Omit<Puzzle, 'ports'> | undefined): void {
  const value = puzzle && { ...puzzle, brief: puzzle.brief.split('\n'), ports: [...portsOf(draft.document)] };
  draft.setValue(draft.hugr.entrypoint, PUZZLE_KEY, value);
}

export function isAllowed({ devices }: Puzzle, def: OpDef): boolean {
  return isFree(def) || devices.includes(`${def.extension}.${def.name}`);
}

/** Whether the device only lets the user see or set a value, and so costs nothing. */
export function isFree(def: OpDef): boolean {
  return isDeviceDef(def) && (isControl(def.device.face) || isDisplay(def.device.face) || def.device.face === 'probe');
}

/** Each rule of the puzzle that the document breaks, as a sentence. */
export function breaches(document: Document): string[] {
  const puzzle = puzzleOf(document);
  if (!puzzle) return [];
  const [{ hugr }, ports] = [document.modules[0], portsOf(document)];
  const ops = new Set([...hugr.graph.nodes()].map((node) => hugr.op(node)));
  const defs = new Set([...ops].flatMap((op) => (op.kind === 'Extension' && document.registry.operation(op)) || []));
  return [
    ...puzzle.ports
      .filter((port) => !ports.has(port))
      .map((port) => `The puzzle's ${port.replace(/ (.*) (\d+)$/s, ' "$1" of $2 bits')} is fixed.`),
    ...[...defs]
      .filter((def) => !isAllowed(puzzle, def))
      .map(({ name }) => `This puzzle does not allow the device ${name}.`),
  ];
}

/** Every use of a subcircuit counts. */
export function scoreOf({ top }: Circuit, verdicts: readonly Verdict[]): Score {
  const parts = instancesIn(top).flatMap(({ parts }) => [...parts.values()]);
  return {
    devices: parts.filter(({ face }) => !isControl(face) && !isDisplay(face) && face !== 'probe').length,
    lines: parts.reduce((sum, { assembly }) => sum + (assembly?.lines.length ?? 0), 0),
    ticks: verdicts.reduce((sum, { waited }) => sum + waited, 0),
  };
}

function portsOf({ modules: [{ hugr }], registry }: Document): Set<string> {
  const ports = new Set<string>();
  for (const node of hugr.children(hugr.entrypoint)) {
    const op = hugr.op(node);
    const def = op.kind === 'Extension' ? registry.operation(op) : undefined;
    const face = isDeviceDef(def) ? def.device.face : undefined;
    const isInput = op.kind === 'Input' || isControl(face);
    if (!isInput && op.kind !== 'Output' && !isDisplay(face)) continue;
    const names = def ? [givenName(hugr, node)] : givenPortNames(hugr, node);
    const { values } = hugr.ports(node)[isInput ? 'output' : 'input'];
    for (const [offset, name] of names.slice(0, values.length).entries()) {
      if (name !== undefined) ports.add(`${isInput ? 'input' : 'output'} ${name} ${bitsWidth(values[offset])}`);
    }
  }
  return ports;
}
