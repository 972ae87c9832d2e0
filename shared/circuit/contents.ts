/** What one node's state starts with, where that is the node's own: a ROM's words, a switch's setting, a program. */

import { type JsonText, jsonText, looseValue } from '../base/json-text.ts';
import type { Draft } from '../document/draft.ts';
import type { Device } from '../extensions/device/device.ts';
import type { Face } from '../extensions/device/face.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Hugr, Metadata } from '../hugr/hugr.ts';
import { type Assembly, assemble, shapeOf } from './cpu/assemble.ts';
import { readWords, wordsText } from './images/words.ts';
import type { Store } from './netlist/netlist.ts';

/** By the name of a piece of state, its first words in hex. */
const CONTENTS_KEY = 'portloom.contents';
/** A CPU's program, as a list of lines. */
const PROGRAM_KEY = 'portloom.program';

export interface Contents {
  /** The device's state, with this node's initial values. */
  readonly stores: readonly Store[];
  readonly assembly: Assembly | undefined;
}

const known = new WeakMap<Device, WeakMap<Metadata, Contents>>();

export function contentsOf(hugr: Hugr, node: NodeId, device: Device, face: Face | undefined): Contents {
  const ofDevice = known.get(device) ?? new WeakMap<Metadata, Contents>();
  known.set(device, ofDevice);
  let contents = ofDevice.get(hugr.metadata(node));
  if (!contents) {
    const assembly = face === 'cpu' ? assemble(programOf(hugr, node), shapeOf(device)) : undefined;
    const given = textsByName(looseValue(hugr.metadata(node).get(CONTENTS_KEY)));
    const stores = device.state.map(({ name, width, size = 1, init }) => {
      const text = given.get(name);
      const own = assembly?.contents.get(name) ?? (text === undefined ? init : readWords(text, { width, size }));
      return { name, width, size, init: own };
    });
    contents = { stores, assembly };
    ofDevice.set(hugr.metadata(node), contents);
  }
  return contents;
}

/** Without words, the piece goes back to what its definition gives. */
export function setContents(draft: Draft, node: NodeId, piece: string, words: ArrayLike<bigint> | undefined): void {
  const given = textsByName(looseValue(draft.hugr.metadata(node).get(CONTENTS_KEY)));
  if (words) given.set(piece, wordsText(words));
  else given.delete(piece);
  draft.setValue(node, CONTENTS_KEY, given.size > 0 ? Object.fromEntries(given) : undefined);
}

/** The metadata that gives a new node's piece of state these words. */
export function contentsEntry(piece: string, words: ArrayLike<bigint>): [key: string, value: JsonText] {
  return [CONTENTS_KEY, jsonText({ [piece]: wordsText(words) })];
}

export function hasContents(hugr: Hugr, node: NodeId, piece: string): boolean {
  return textsByName(looseValue(hugr.metadata(node).get(CONTENTS_KEY))).has(piece);
}

/** Whether two devices' metadata gives them the same words and the same program. */
export function sameContents(a: Metadata, b: Metadata): boolean {
  return a === b || (a.get(CONTENTS_KEY) === b.get(CONTENTS_KEY) && a.get(PROGRAM_KEY) === b.get(PROGRAM_KEY));
}

export function programOf(hugr: Hugr, node: NodeId): string {
  const lines = looseValue(hugr.metadata(node).get(PROGRAM_KEY));
  return Array.isArray(lines) ? lines.join('\n') : '';
}

export function setProgram(draft: Draft, node: NodeId, program: string): void {
  draft.setValue(node, PROGRAM_KEY, program === '' ? undefined : program.split('\n'));
}

/** The fields of an object that are text. */
export function textsByName(json: unknown): Map<string, string> {
  const entries = typeof json === 'object' && json !== null ? Object.entries(json) : [];
  return new Map(entries.filter(([, text]) => typeof text === 'string'));
}
