/** The open document and its history. The document changes in place, so components watch `revision`. */

import { create } from 'zustand';
import { builtinRegistry } from '../../assets/builtins.ts';
import { counted } from '../../shared/base/counted.ts';
import { breaches, puzzleOf } from '../../shared/circuit/puzzle.ts';
import { blankCircuit } from '../../shared/document/blank.ts';
import type { Document } from '../../shared/document/document.ts';
import { type Draft, type DroppedWire, transact } from '../../shared/document/draft.ts';
import { type Edit, explainRefusal } from '../../shared/document/edit.ts';
import { History } from '../../shared/document/history.ts';
import { followBodies } from '../../shared/document/regions/comprehension.ts';
import type { FileRef, Unsubscribe } from '../../shared/host.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import type { Problem } from '../../shared/hugr/problem.ts';
import { checkRewrite } from '../../shared/rewrite/rewrite.ts';
import { dismissRefusals, type Notice, notify, refuse } from './notices.ts';
import { followEdits, showDock, showDocument, useView } from './view.ts';

export interface DocumentFile {
  readonly name: string;
  /** Absent until the document has a place that it can be saved back to. */
  readonly ref?: FileRef;
  /** A netlist or Verilog, which is followed on disk but never written. */
  readonly isImported?: boolean;
}

export const UNTITLED = 'Untitled';

export interface EditorState {
  readonly document: Document;
  readonly history: History;
  /** Grows with every edit, undo and newly opened document. */
  readonly revision: number;
  /** The revision at which this document was opened. */
  readonly openedAt: number;
  /** What led to this revision; absent when it is a newly opened document. */
  readonly edits: readonly Edit[] | undefined;
  readonly dirty: boolean;
  /** Absent while the welcome page is shown and nothing has been opened. */
  readonly file: DocumentFile | undefined;
  /** What the reader had to say of the file. */
  readonly notes: readonly Problem[];
}

export const useEditor = create<EditorState>(() => {
  const document = blankCircuit(builtinRegistry());
  return {
    document,
    history: new History(document),
    revision: 0,
    openedAt: 0,
    edits: undefined,
    dirty: false,
    file: undefined,
    notes: [],
  };
});

/** The document, for a component that must draw again whenever it changes. */
export function useDocument(): Document {
  useEditor((state) => state.revision);
  return useEditor((state) => state.document);
}

export function setDocument(document: Document, file: DocumentFile | undefined, notes: readonly Problem[] = []): void {
  const revision = useEditor.getState().revision + 1;
  showDocument(document);
  if (puzzleOf(document)) showDock('puzzle');
  useEditor.setState({
    document,
    history: new History(document),
    revision,
    openedAt: revision,
    edits: undefined,
    dirty: false,
    file,
    notes,
  });
}

export interface EditOptions {
  /** Edits in a row with the same key share a step. */
  readonly merge?: string;
  /** What to offer if the edit is refused. */
  readonly instead?: Notice['action'];
}

/** Makes one undo step, or tells the user why not. */
export function edit(label: string, build: (draft: Draft) => void, { merge, instead }: EditOptions = {}): boolean {
  const { document, history } = useEditor.getState();
  const change = transact(document, useView.getState().module, (draft) => {
    const broken = breaches(document);
    build(draft);
    followBodies(draft);
    const breach = breaches(document).find((rule) => !broken.includes(rule));
    if (breach !== undefined) draft.decline(breach);
  });
  if (!change.ok) {
    refuse(explainRefusal(change.error), instead);
    return false;
  }
  history.record(label, change.value, merge);
  publish(change.value.edits);
  reportDropped(document, change.value.dropped);
  return true;
}

/** Why the change would be refused; absent if it would be made. The document is left as it is. */
export function refusalOf(build: (draft: Draft) => void): string | undefined {
  const checked = checkRewrite(useEditor.getState().document, useView.getState().module, build);
  return checked.ok ? undefined : checked.error;
}

export function undo(): void {
  flush();
  publish(useEditor.getState().history.undo());
}

export function redo(): void {
  flush();
  publish(useEditor.getState().history.redo());
}

const flushers = new Set<() => void>();

/** Registers an editor that holds typed text back for a moment. It must commit that text when called. */
export function onFlush(flusher: () => void): Unsubscribe {
  flushers.add(flusher);
  return () => flushers.delete(flusher);
}

/** Brings whatever is still being typed into the document. */
export function flush(): void {
  for (const flusher of [...flushers]) flusher();
}

function publish(edits: readonly Edit[]): void {
  if (edits.length === 0) return;
  const { document, history, revision } = useEditor.getState();
  dismissRefusals();
  followEdits(document);
  useEditor.setState({ revision: revision + 1, edits, dirty: history.dirty });
}

function reportDropped(document: Document, dropped: readonly DroppedWire[]): void {
  if (dropped.length === 0) return;
  const names = new Set(dropped.map(({ module, node }) => nodeTitle(document.modules[module].hugr, node)));
  const where = names.size > 3 ? counted(names.size, 'node') : [...names].join(', ');
  notify(
    'info',
    `Removed ${counted(dropped.length, 'wire')} from ports that ${where} no longer ${names.size > 1 ? 'have' : 'has'}. Undo brings them back.`,
  );
}
