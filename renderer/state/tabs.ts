/** Several open documents. The one in front lives in the editor's and the view's stores, and the others wait here. */

import { create } from 'zustand';
import { builtinRegistry } from '../../assets/builtins.ts';
import { blankCircuit } from '../../shared/document/blank.ts';
import type { Document } from '../../shared/document/document.ts';
import type { Problem } from '../../shared/hugr/problem.ts';
import type { DocumentFile, EditorState } from './editor.ts';
import { flush, setDocument, UNTITLED, useEditor } from './editor.ts';
import type { ViewState } from './view.ts';
import { useView } from './view.ts';

interface Parked {
  readonly editor: EditorState;
  readonly view: ViewState;
}

export interface Tab {
  readonly id: number;
  /** Absent on the tab in front. */
  readonly parked?: Parked;
}

export const useTabs = create<{ readonly tabs: readonly Tab[] }>(() => ({ tabs: [] }));

let lastId = 0;

export function editorOf({ parked }: Tab): EditorState {
  return parked?.editor ?? useEditor.getState();
}

export function openEditors(): EditorState[] {
  return useTabs.getState().tabs.map(editorOf);
}

export function frontTab(): Tab | undefined {
  return useTabs.getState().tabs.find(({ parked }) => !parked);
}

/** A name for a new document that no open one has. */
export function untitled(): DocumentFile {
  const taken = new Set(openEditors().map(({ file }) => file?.name));
  let name = UNTITLED;
  for (let count = 2; taken.has(name); count++) name = `${UNTITLED} ${count}`;
  return { name };
}

function isUntitled({ name, ref }: DocumentFile): boolean {
  return !ref && name.replace(/ \d+$/, '') === UNTITLED;
}

/** A new document that was never edited gives way to one that comes from a file. */
export function openTab(document: Document, file: DocumentFile, notes: readonly Problem[] = []): void {
  flush();
  const { file: old, history, dirty } = useEditor.getState();
  const isBlank =
    old !== undefined &&
    isUntitled(old) &&
    !dirty &&
    history.undoLabel === undefined &&
    history.redoLabel === undefined;
  if (!isBlank || isUntitled(file)) useTabs.setState({ tabs: [...allParked(), { id: ++lastId }] });
  setDocument(document, file, notes);
}

export function showTab(id: number): void {
  flush();
  const parked = useTabs.getState().tabs.find((tab) => tab.id === id)?.parked;
  if (!parked) return;
  useTabs.setState({ tabs: allParked().map((tab) => (tab.id === id ? { id } : tab)) });
  // The panels, and the requests that they have served, belong to the window.
  const { focus, sourceFocus, dockOpen, dockLarge, sidesOpen } = useView.getState();
  useView.setState({ ...parked.view, focus, sourceFocus, dockOpen, dockLarge, sidesOpen });
  const revision = useEditor.getState().revision + 1;
  useEditor.setState({ ...parked.editor, revision, openedAt: revision, edits: undefined });
}

/** Shows the tab so many places on, going round. */
export function stepTab(by: number): void {
  const { tabs } = useTabs.getState();
  const next = tabs.at((tabs.findIndex(({ parked }) => !parked) + by) % tabs.length);
  if (next) showTab(next.id);
}

/** Closes a tab without asking. After the last comes the welcome page. */
export function dropTab(id: number): void {
  const { tabs } = useTabs.getState();
  if (frontTab()?.id === id) stepTab(tabs.at(-1)?.id === id ? -1 : 1);
  useTabs.setState((now) => ({ tabs: now.tabs.filter((tab) => tab.id !== id) }));
  if (useTabs.getState().tabs.length === 0) setDocument(blankCircuit(builtinRegistry()), undefined);
}

/** Notes that a document was saved, which may end when another is in front. */
export function noteSaved(document: Document, file?: DocumentFile): void {
  const saved = (editor: EditorState): EditorState =>
    editor.document === document ? { ...editor, file: file ?? editor.file, dirty: editor.history.dirty } : editor;
  useEditor.setState(saved);
  useTabs.setState(({ tabs }) => ({
    tabs: tabs.map((tab) =>
      tab.parked ? { ...tab, parked: { ...tab.parked, editor: saved(tab.parked.editor) } } : tab,
    ),
  }));
}

function allParked(): Tab[] {
  const parked = { editor: useEditor.getState(), view: useView.getState() };
  return useTabs.getState().tabs.map((tab) => ({ parked, ...tab }));
}
