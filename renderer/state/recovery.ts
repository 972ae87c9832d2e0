/** Offers back the unsaved work of windows that have gone. A backup stays until its work is saved or discarded. */

import { create } from 'zustand';
import { builtinRegistry } from '../../assets/builtins.ts';
import { restore } from '../../shared/formats/snapshot.ts';
import type { LeftBackup } from '../../shared/host.ts';
import { readInWorker } from '../workers/file-jobs.ts';
import { adoptBackup } from './backups.ts';
import { showDialog, useDialog } from './dialogs.ts';
import { flush, setDocument, useEditor } from './editor.ts';
import { host } from './host.ts';
import { startJob } from './jobs.ts';
import { notify } from './notices.ts';
import { digestOf, noteOnDisk } from './on-disk.ts';
import { editorOf, openTab, showTab, useTabs } from './tabs.ts';

export const useRecovery = create<{ readonly left: readonly LeftBackup[] }>(() => ({ left: [] }));

/** At start-up. It says nothing when nothing was left, and does not break in on a dialog. */
export async function offerRecovery(): Promise<void> {
  if (!(await findLeft())) return;
  if (useDialog.getState().open === undefined) showDialog('recover');
  else notify('info', 'There is unsaved work from an earlier window.', { title: 'Show it', run: recover });
}

export async function recover(): Promise<void> {
  if (await findLeft()) showDialog('recover');
  else notify('info', 'There is no unsaved work to recover.');
}

export async function restoreBackup({ id }: LeftBackup): Promise<void> {
  const taken = await host().takeBackup(id);
  if (!taken.ok) return refuse(id, taken.error.message);
  const { facts, ref, bytes } = taken.value;
  const reading = new AbortController();
  const endJob = startJob(`Restoring ${facts.name}`, () => reading.abort());
  // The backup has its own copy of each extension, which those given at start-up must not replace.
  const request = { file: { name: 'backup.portloom', bytes }, extensions: [] };
  const read = await readInWorker(request, reading.signal).finally(endJob);
  if (!read) return;
  if (!read.ok) return refuse(id, `It cannot be read. ${read.error.message}`);

  const document = restore(read.value.snapshot, builtinRegistry());
  document.origin = facts.origin;
  // Unless the file is still the one that was edited, it counts as changed by someone else.
  const onDisk = ref && (await host().readFile(ref));
  if (onDisk?.ok && (await digestOf(onDisk.value.bytes)) === facts.base) noteOnDisk(document, onDisk.value.bytes);

  flush();
  const file = { name: facts.name, ref, isImported: facts.isImported };
  const same = useTabs.getState().tabs.find((tab) => {
    const editor = editorOf(tab);
    return ref !== undefined && editor.file?.ref?.id === ref.id && !editor.dirty;
  });
  if (same) showTab(same.id);
  (same ? setDocument : openTab)(document, file);
  useEditor.getState().history.markUnsaved();
  useEditor.setState({ dirty: true });
  adoptBackup(document, id);
  settle(id);
}

export async function discardBackup({ id }: LeftBackup): Promise<void> {
  const dropped = await host().dropBackup(id);
  if (dropped.ok) settle(id);
  else refuse(id, dropped.error.message);
}

async function findLeft(): Promise<boolean> {
  const left = await host().leftBackups();
  useRecovery.setState({ left });
  return left.length > 0;
}

function refuse(id: string, damage: string): void {
  useRecovery.setState(({ left }) => ({ left: left.map((one) => (one.id === id ? { ...one, damage } : one)) }));
}

function settle(id: string): void {
  useRecovery.setState(({ left }) => ({ left: left.filter((one) => one.id !== id) }));
  if (useRecovery.getState().left.length === 0 && useDialog.getState().open === 'recover') showDialog(undefined);
}
