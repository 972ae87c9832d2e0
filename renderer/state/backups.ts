/** Keeps a backup of each document for as long as it has unsaved work, and at most about a second behind it. */

import type { Document } from '../../shared/document/document.ts';
import type { Edit } from '../../shared/document/edit.ts';
import type { Unsubscribe } from '../../shared/host.ts';
import { checkRewrite, type Rewrite } from '../../shared/rewrite/rewrite.ts';
import { BackupLink } from '../workers/backup-link.ts';
import { type EditorState, UNTITLED, useEditor } from './editor.ts';
import { host } from './host.ts';
import { notify } from './notices.ts';
import { digestOnDisk } from './on-disk.ts';
import { openEditors, useTabs } from './tabs.ts';
import { useView } from './view.ts';

const DELAY_MS = 800;
const RETRY_MS = 5000;

interface Backup {
  readonly id: string;
  readonly link: BackupLink;
  /** The document has changed since the backup was last written. */
  isStale: boolean;
}

const backups = new Map<Document, Backup>();
/** Documents whose work the user has given up, until they are edited again. */
const givenUp = new WeakSet<Document>();
/** Editors with text that the document has yet to take. */
const commits = new Set<() => void>();
let typed: { readonly document: Document; readonly module: number; readonly change: Rewrite } | undefined;
let retry: ReturnType<typeof setTimeout> | undefined;
let isScheduled = false;
let isWriting = false;
/** Documents whose last backup failed. The user is told of the first, and not again until all is well. */
const failing = new Set<Document>();
/** The host is asked one thing at a time, so that a write cannot land after the drop that followed it. */
let lastRequest: Promise<unknown> = Promise.resolve();

export function keepBackups(): Unsubscribe {
  // A tab on its way to the front is, for a moment, neither parked nor in the editor.
  const reviewSoon = (): void => queueMicrotask(review);
  const stops = [
    useEditor.subscribe(({ document, revision, edits }, before) => {
      if (revision !== before.revision) {
        typed = undefined;
        if (edits) {
          givenUp.delete(document);
          backups.get(document)?.link.follow(edits);
        }
      }
      if (edits || revision === before.revision) markStale(document);
      reviewSoon();
    }),
    useTabs.subscribe(reviewSoon),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

/** For an editor that waits for a pause in the typing: if none has come by the next backup, `commit` is called. */
export function commitBeforeBackup(commit: () => void): void {
  commits.add(commit);
  schedule();
}

/** What the text being typed would do to the document if it were taken now; `undefined` when it is dropped. */
export function noteTyped(change: Rewrite | undefined): void {
  if (!change && !typed) return;
  const { document } = useEditor.getState();
  typed = change && { document, module: useView.getState().module, change };
  markStale(document);
  review();
}

/** Makes a backup that was taken from the host that of the document restored from it. */
export function adoptBackup(document: Document, id: string): void {
  backups.set(document, { id, link: new BackupLink(document), isStale: false });
}

/** For a window that is about to close, with the user's leave. Ends when the backups are gone. */
export async function giveUpBackups(): Promise<void> {
  for (const { document } of openEditors()) givenUp.add(document);
  review();
  await lastRequest;
}

/** Also for a change to what a backup says of the document's file. */
export function markStale(document: Document): void {
  const backup = backups.get(document);
  if (!backup) return;
  backup.isStale = true;
  schedule();
}

function unsaved(): EditorState[] {
  return openEditors().filter(
    ({ document, dirty }) => (dirty || typed?.document === document) && !givenUp.has(document),
  );
}

function review(): void {
  const wanted = new Set(unsaved().map(({ document }) => document));
  for (const [document, { id, link }] of backups) {
    if (wanted.has(document)) continue;
    backups.delete(document);
    link.close();
    void inTurn(() => host().dropBackup(id));
  }
  for (const document of wanted) {
    if (backups.has(document)) continue;
    adoptBackup(document, crypto.randomUUID());
    markStale(document);
  }
}

/** Later changes do not put the backup off, so it is also made while they keep coming. */
function schedule(delay = DELAY_MS): void {
  if (!isScheduled) setTimeout(writeStale, delay);
  isScheduled = true;
}

async function writeStale(): Promise<void> {
  try {
    // What this changes is written below, and needs no further turn.
    for (const commit of [...commits]) commit();
    review();
  } finally {
    commits.clear();
    isScheduled = false;
  }
  if (isWriting) return schedule(DELAY_MS / 4);
  isWriting = true;
  try {
    for (const [document, backup] of [...backups]) if (backup.isStale) await write(document, backup);
  } finally {
    isWriting = false;
  }
}

async function write(document: Document, backup: Backup): Promise<void> {
  const isWanted = (): boolean => backups.get(document) === backup;
  if (!isWanted()) return;
  backup.isStale = false;
  const encode = (): ReturnType<BackupLink['encode']> => backup.link.encode(typedEdits(document));
  const first = await encode();
  const bytes = first.ok || !isWanted() ? first : await encode();
  const base = await digestOnDisk(document);
  if (!isWanted()) return;

  const file = openEditors().find((editor) => editor.document === document)?.file;
  const facts = { name: file?.name ?? UNTITLED, origin: document.origin, isImported: file?.isImported ?? false, base };
  const written = bytes.ok ? await inTurn(() => host().writeBackup(backup.id, facts, file?.ref, bytes.value)) : bytes;
  if (written.ok) {
    for (const other of failing) if (other === document || !backups.has(other)) failing.delete(other);
    return;
  }
  if (failing.size === 0) notify('error', `Unsaved work is not being backed up. ${written.error.message}`);
  failing.add(document);
  clearTimeout(retry);
  retry = setTimeout(() => failing.forEach(markStale), RETRY_MS);
}

function typedEdits(document: Document): readonly Edit[] {
  const checked = typed?.document === document ? checkRewrite(document, typed.module, typed.change) : undefined;
  return checked?.ok ? checked.value.change.edits : [];
}

function inTurn<T>(request: () => Promise<T>): Promise<T> {
  const answer = lastRequest.then(request);
  lastRequest = answer.catch(reportError);
  return answer;
}
