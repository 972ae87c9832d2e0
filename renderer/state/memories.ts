/** A device's initial contents: typed, taken from the run, or loaded from an image file that is then followed. */

import { create } from 'zustand';
import { sameBytes } from '../../shared/base/bytes.ts';
import { contentsOf, setContents } from '../../shared/circuit/contents.ts';
import { readImage } from '../../shared/circuit/images/read.ts';
import { IMAGE_FORMATS, type ImageFormat, writeImage } from '../../shared/circuit/images/write.ts';
import type { Store } from '../../shared/circuit/netlist/netlist.ts';
import type { Draft } from '../../shared/document/draft.ts';
import { deviceOf } from '../../shared/extensions/device/device.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { FileRef, OpenedFile } from '../../shared/host.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { edit, useEditor } from './editor.ts';
import { host } from './host.ts';
import { notify } from './notices.ts';
import { tell } from './questions.ts';
import { askEngine, control, useSimulation } from './simulation.ts';
import { openEditors } from './tabs.ts';
import { useView } from './view.ts';

interface Followed {
  readonly hugr: Hugr;
  readonly node: NodeId;
  readonly piece: number;
  readonly ref: FileRef;
  readonly raw: boolean;
  readonly bytes: Uint8Array;
}

const POLL_MS = 1000;

export const useFollowed = create<{ readonly files: readonly Followed[] }>(() => ({ files: [] }));

function storeOf(node: NodeId, piece: number): Store | undefined {
  const { hugr } = useView.getState();
  const found = hugr.has(node) ? deviceOf(hugr.op(node), useEditor.getState().document.registry) : undefined;
  return found && contentsOf(hugr, node, found.device, found.face).stores[piece];
}

/** A word is part of the design in tick 0, and in state that the device never writes. Later it is only the run's. */
export function setWord(
  node: NodeId,
  piece: { readonly index: number; readonly isWritten: boolean },
  at: number,
  value: bigint,
): void {
  if (piece.isWritten && useSimulation.getState().frame.tick > 0)
    control({ kind: 'write', node, piece: piece.index, at, value });
  else setInitialWord(node, piece.index, at, value);
}

function setInitialWord(node: NodeId, piece: number, at: number, value: bigint): void {
  const store = storeOf(node, piece);
  if (!store) return;
  const words = Array.from({ length: Math.max(store.init.length, at + 1) }, (_, index) =>
    index === at ? value : (store.init[index] ?? 0n),
  );
  edit(`Change ${store.name}`, (draft) => setContents(draft, node, store.name, words));
}

/** Makes what the named pieces hold now their initial contents. */
export async function keepAsInitial(node: NodeId, names: readonly string[]): Promise<void> {
  const state = await askEngine({ kind: 'state', node });
  if (!state.ok) return notify('error', state.error);
  const keep = (draft: Draft): void => {
    for (const { name, values } of state.value) if (names.includes(name)) setContents(draft, node, name, values);
  };
  edit('Set initial state', keep);
}

export function forgetInitial(node: NodeId, names: readonly string[]): void {
  edit('Clear initial state', (draft) => {
    for (const name of names) setContents(draft, node, name, undefined);
  });
}

export async function loadImage(node: NodeId, piece: number, raw: boolean): Promise<void> {
  const chosen = await host().openFile(
    raw ? [] : [{ name: 'Memory images', extensions: ['hex', 'ihx', 'mem', 'txt', 'bin'] }],
  );
  if (!chosen.ok) await tell('Cannot open the file', chosen.error.message);
  if (!chosen.ok || !chosen.value) return;
  const refusal = fill(node, piece, chosen.value, raw);
  if (refusal !== undefined) {
    await tell(`Cannot load ${chosen.value.name}`, refusal);
    return;
  }
  const { ref, bytes } = chosen.value;
  stopFollowing(node, piece);
  if (!ref) return;
  useFollowed.setState(({ files }) => ({
    files: [...files, { hugr: useView.getState().hugr, node, piece, ref, raw, bytes }],
  }));
  void follow();
}

export function stopFollowing(node: NodeId, piece: number, hugr = useView.getState().hugr): void {
  useFollowed.setState(({ files }) => ({
    files: files.filter((file) => file.hugr !== hugr || file.node !== node || file.piece !== piece),
  }));
}

export async function saveImage(node: NodeId, piece: number, format: ImageFormat): Promise<void> {
  const state = await askEngine({ kind: 'state', node });
  if (!state.ok) return notify('error', state.error);
  const [{ values, width }, { title, ending }] = [state.value[piece], IMAGE_FORMATS[format]];
  const name = `${nodeTitle(useView.getState().hugr, node)}.${ending}`;
  const saved = await host().saveFileAs(
    name,
    [{ name: title, extensions: [ending] }],
    writeImage(values, width, format),
  );
  if (!saved.ok) await tell('Cannot save the image', saved.error.message);
}

/** Gives the reason when the file will not do. */
function fill(node: NodeId, piece: number, { name, bytes }: OpenedFile, raw: boolean): string | undefined {
  const store = storeOf(node, piece);
  const words = store && readImage(name, bytes, store, raw);
  if (!store || !words?.ok) return words?.ok === false ? words.error : 'The memory is no longer there.';
  edit(`Load ${name}`, (draft) => setContents(draft, node, store.name, words.value));
  control({ kind: 'refill', node, piece });
  return undefined;
}

let isFollowing = false;

/** Every host can read a file again, and not all can watch one, so the files are read in turn. */
async function follow(): Promise<void> {
  if (isFollowing) return;
  isFollowing = true;
  while (useFollowed.getState().files.length > 0) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    for (const file of useFollowed.getState().files) await reload(file);
  }
  isFollowing = false;
}

async function reload(file: Followed): Promise<void> {
  const { hugr, node, piece, ref, raw, bytes } = file;
  const read = await host().readFile(ref);
  if (!openEditors().some(({ document }) => document.modules.some((module) => module.hugr === hugr)))
    stopFollowing(node, piece, hugr);
  if (!read.ok || hugr !== useView.getState().hugr || !hugr.has(node) || !useFollowed.getState().files.includes(file))
    return;
  const now = read.value.bytes;
  // A file is empty for a moment while some tools write it.
  if (now.length === 0 || sameBytes(now, bytes)) return;
  useFollowed.setState(({ files }) => ({
    files: files.map((other) => (other === file ? { ...file, bytes: now } : other)),
  }));
  const refusal = fill(node, piece, read.value, raw);
  notify(
    refusal ? 'error' : 'info',
    refusal ? `${ref.name} has changed, and cannot be loaded. ${refusal}` : `Loaded ${ref.name} again.`,
  );
}
