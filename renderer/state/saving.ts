/** Saving. A document goes back in the format that it came in, and nothing is left out or discarded unasked. */

import type { Document, Origin } from '../../shared/document/document.ts';
import { writeProject } from '../../shared/formats/project/write.ts';
import { snapshot } from '../../shared/formats/snapshot.ts';
import type { FileFilter, FileRef, HostResult, OpenedFile } from '../../shared/host.ts';
import { writeInWorker } from '../workers/file-jobs.ts';
import { giveUpBackups, markStale } from './backups.ts';
import { flush, UNTITLED, useEditor } from './editor.ts';
import { host } from './host.ts';
import { startJob } from './jobs.ts';
import { notify } from './notices.ts';
import { isNews, noteOnDisk, whileWriting } from './on-disk.ts';
import { ask, tell } from './questions.ts';
import type { Tab } from './tabs.ts';
import { dropTab, editorOf, frontTab, noteSaved, showTab, useTabs } from './tabs.ts';

const FILTERS: Readonly<Record<Origin['kind'], FileFilter>> = {
  project: { name: 'Portloom project', extensions: ['portloom'] },
  envelope: { name: 'HUGR program', extensions: ['hugr'] },
};

/** What the user has already agreed to leave out of each document's file. */
const acceptedLosses = new WeakMap<Document, readonly string[]>();

/** Whether the document is now on disk. */
export async function save(): Promise<boolean> {
  flush();
  const { document, file, history } = useEditor.getState();
  if (!file?.ref || file.isImported) return saveAs();
  const { state } = history;
  const bytes = await encode(document, document.origin);
  if (typeof bytes === 'string') return bytes === 'as-project' && bringForward(document) && saveAs({ kind: 'project' });
  const { ref } = file;
  const outcome = await whileWriting(() => writeBack(document, ref, bytes));
  if (outcome !== 'Saved') return outcome === 'Save elsewhere' && bringForward(document) && saveAs();
  history.markSaved(state);
  noteSaved(document);
  markStale(document);
  return true;
}

type Outcome = 'Saved' | 'Cancel' | 'Save elsewhere';

async function writeBack(document: Document, ref: FileRef, bytes: Uint8Array): Promise<Outcome> {
  const conflict = conflictOf(document, ref, await host().readFile(ref));
  if (conflict) {
    if (!bringForward(document)) return 'Cancel';
    const { title, text, insist } = conflict;
    const answer = await ask({ title, text, answers: [insist, 'Cancel', 'Save elsewhere'], dismissal: 'Cancel' });
    if (answer === 'Cancel' || answer === 'Save elsewhere') return answer;
  }
  const written = await host().writeFile(ref, bytes);
  if (written.ok) {
    noteOnDisk(document, bytes);
    return 'Saved';
  }
  return ask({
    title: `Cannot save ${ref.name}`,
    text: written.error.message,
    answers: ['Cancel', 'Save elsewhere'],
    dismissal: 'Cancel',
  });
}

interface Conflict {
  readonly title: string;
  readonly text: string;
  /** The answer that saves all the same. */
  readonly insist: 'Overwrite' | 'Save it again';
}

/** Absent when the file is still what was read or last written. */
function conflictOf(document: Document, { name }: FileRef, now: HostResult<OpenedFile>): Conflict | undefined {
  if (now.ok) {
    const text = 'It is no longer the file that you opened or last saved. Overwriting it discards the other changes.';
    return isNews(document, now.value.bytes)
      ? { title: `${name} was changed by another program`, text, insist: 'Overwrite' }
      : undefined;
  }
  const { code, message } = now.error;
  // The write will fail too, and say why.
  if (code === 'disconnected') return undefined;
  return code === 'not-found'
    ? { title: `${name} was deleted or moved`, text: 'It is no longer where it was opened.', insist: 'Save it again' }
    : { title: `Cannot tell whether ${name} has changed`, text: message, insist: 'Overwrite' };
}

/** Another tab can come to the front during a save. False if the document has been closed. */
function bringForward(document: Document): boolean {
  const tab = useTabs.getState().tabs.find((one) => editorOf(one).document === document);
  if (tab) showTab(tab.id);
  return tab !== undefined;
}

export async function saveAs(origin: Origin = useEditor.getState().document.origin): Promise<boolean> {
  flush();
  const { document, history } = useEditor.getState();
  const { state } = history;
  const bytes = await encode(document, origin);
  if (typeof bytes === 'string') return bytes === 'as-project' && bringForward(document) && saveAs({ kind: 'project' });
  const filter = FILTERS[origin.kind];
  const saved = await host().saveFileAs(`${stem()}.${filter.extensions[0]}`, [filter], bytes);
  if (!saved.ok) await tell('Cannot save the file', saved.error.message);
  if (!saved.ok || !saved.value) return false;
  history.markSaved(state);
  document.origin = origin;
  noteOnDisk(document, bytes);
  noteSaved(document, saved.value);
  markStale(document);
  return true;
}

/** Saves something made from the document, under the document's name. `remark` ends the sentence that says so. */
export async function exportFile(filter: FileFilter, bytes: Uint8Array, remark = '', suffix = ''): Promise<void> {
  const plain = `${stem()}${suffix}.${filter.extensions[0]}`;
  const name = plain === useEditor.getState().file?.name ? `${stem()}-export.${filter.extensions[0]}` : plain;
  const saved = await host().saveFileAs(name, [filter], bytes);
  if (!saved.ok) await tell('Cannot export the file', saved.error.message);
  else if (saved.value) notify('info', `Exported ${saved.value.name}${remark}.`);
}

/** Closes a tab, by default the one in front, once its unsaved work is saved or given up. */
export async function closeTab(id = frontTab()?.id): Promise<void> {
  flush();
  const tab = useTabs.getState().tabs.find((one) => one.id === id);
  if (tab && (await mayDiscardTab(tab))) dropTab(tab.id);
}

/** Asks about each document with unsaved work, and says whether the window may now go. */
export async function mayCloseWindow(): Promise<boolean> {
  flush();
  for (const { id } of useTabs.getState().tabs) {
    const now = useTabs.getState().tabs.find((tab) => tab.id === id);
    if (now && !(await mayDiscardTab(now))) return false;
  }
  await giveUpBackups();
  return true;
}

async function mayDiscardTab(tab: Tab): Promise<boolean> {
  if (!editorOf(tab).dirty) return true;
  showTab(tab.id);
  return mayDiscard();
}

/** Offers to save unsaved work, and says whether the document may now go. */
async function mayDiscard(): Promise<boolean> {
  flush();
  const { dirty, file, history } = useEditor.getState();
  if (!dirty) return true;
  const answer = await ask({
    title: `Save the changes to ${file?.name ?? UNTITLED}?`,
    text: 'If you do not save them, they will be lost.',
    answers: ['Don’t save', 'Cancel', 'Save'],
    dismissal: 'Cancel',
  });
  // An edit can be made while a large file is being written.
  return answer === 'Save'
    ? (await save()) && useEditor.getState().history === history && mayDiscard()
    : answer !== 'Cancel';
}

/** The bytes of the document as it is now, or what the user would rather do when the format cannot hold it all. */
async function encode(document: Document, origin: Origin): Promise<Uint8Array | 'as-project' | 'cancelled'> {
  if (origin.kind === 'project') return writeProject(document);
  const writing = new AbortController();
  const endJob = startJob('Saving', () => writing.abort());
  const written = await writeInWorker({ snapshot: snapshot(document), origin }, writing.signal).finally(endJob);
  if (!written) return 'cancelled';

  const accepted = acceptedLosses.get(document) ?? [];
  if (written.ok && written.value.losses.every((loss) => accepted.includes(loss))) return written.value.bytes;
  const answer = await ask({
    title: written.ok ? 'This format leaves something out' : 'Cannot save in this format',
    text: written.ok ? written.value.losses.join('\n') : written.error.message,
    answers: written.ok ? ['Save without it', 'Cancel', 'Save as a project'] : ['Cancel', 'Save as a project'],
    dismissal: 'Cancel',
  });
  if (!written.ok || answer !== 'Save without it') return answer === 'Cancel' ? 'cancelled' : 'as-project';
  acceptedLosses.set(document, written.value.losses);
  return written.value.bytes;
}

function stem(): string {
  return (useEditor.getState().file?.name ?? UNTITLED).replace(/\.[^.]+$/, '');
}
