/** One Monaco editor kept in step with the document: typing becomes edits, and other edits become its text. */

import * as monaco from 'monaco-editor/editor';
import { create } from 'zustand';
import { builtinSources } from '../../../assets/builtins.ts';
import type { Draft, DroppedWire } from '../../../shared/document/draft.ts';
import type { Unsubscribe } from '../../../shared/host.ts';
import type { Problem } from '../../../shared/hugr/problem.ts';
import { createEditor } from '../../monaco/monaco.ts';
import { replaceText } from '../../monaco/replace-text.ts';
import { commitBeforeBackup } from '../../state/backups.ts';
import { edit, onFlush, useEditor } from '../../state/editor.ts';
import { useProblems } from '../../state/problems.ts';
import { registerLanguage } from './language.ts';
import { chooseFile, type OpenFile } from './open-file.ts';
import { problemsIn } from './source-problems.ts';

const PAUSE_MS = 300;

interface Buffer {
  readonly file: OpenFile;
  readonly model: monaco.editor.ITextModel;
  /** The document's text when the two last agreed. */
  committed: string;
  view?: monaco.editor.ICodeEditorViewState | null;
}

/** Where the cursor is in the text that is shown. */
export const useCursor = create(() => ({ offset: 0 }));

let instance: SourceEditor | undefined;

/** The editor outlives its pane, so that cursors and undo stacks are still there when the user comes back. */
export function sourceEditor(): SourceEditor {
  instance ??= new SourceEditor();
  return instance;
}

class SourceEditor {
  private readonly element = Object.assign(document.createElement('div'), { className: 'source-editor nokey' });
  private readonly editor: monaco.editor.IStandaloneCodeEditor;
  private readonly buffers = new Map<string, Buffer>();
  private shown: Buffer | undefined;
  /** Set while the shown buffer has text that the document has not. */
  private pause: ReturnType<typeof setTimeout> | undefined;
  /** Wires that went with a port. They come back with it, whether it is typed again or by the editor's own undo. */
  private dropped: readonly DroppedWire[] = [];

  constructor() {
    const commit = (): void => this.commit();
    this.editor = createEditor(this.element);
    this.editor.onDidChangeModelContent(() => {
      clearTimeout(this.pause);
      this.pause = setTimeout(commit, PAUSE_MS);
      commitBeforeBackup(commit);
    });
    this.editor.onDidBlurEditorText(commit);
    onFlush(commit);
    useEditor.subscribe(() => this.follow());
    useProblems.subscribe(() => this.follow());
    this.editor.onDidChangeCursorPosition(() => this.noteCursor());
    registerLanguage((name) => this.bufferOf({ name, builtin: false })?.model);
    monaco.editor.registerEditorOpener({ openCodeEditor: (_, uri, place) => this.open(uri, place) });
  }

  attach(container: HTMLElement): Unsubscribe {
    container.append(this.element);
    this.editor.layout();
    return () => {
      this.commit();
      this.element.remove();
    };
  }

  show(file: OpenFile): void {
    this.commit();
    const buffer = this.bufferOf(file);
    if (!buffer || buffer === this.shown) return;
    if (this.shown) this.shown.view = this.editor.saveViewState();
    this.shown = buffer;
    // Monaco decides whether to offer fixes when it is given the model.
    this.editor.updateOptions({ readOnly: file.builtin, ariaLabel: `Text of ${file.name}` });
    this.editor.setModel(buffer.model);
    this.editor.restoreViewState(buffer.view ?? null);
    this.follow();
    this.noteCursor();
  }

  reveal(lineNumber: number, column: number): void {
    this.editor.setPosition({ lineNumber, column });
    this.editor.revealPositionInCenterIfOutsideViewport({ lineNumber, column }, monaco.editor.ScrollType.Immediate);
    this.editor.focus();
  }

  private bufferOf(file: OpenFile): Buffer | undefined {
    const text = textOf(file);
    if (text === undefined) return undefined;
    const uri = monaco.Uri.from({ scheme: 'file', path: `/${file.builtin ? 'builtin' : 'project'}/${file.name}` });
    const buffer = this.buffers.get(uri.path) ?? { file, model: createModel(text, uri), committed: text };
    this.buffers.set(uri.path, buffer);
    return buffer;
  }

  /** Goes to a definition in another file. */
  private open(uri: monaco.Uri, place: monaco.IRange | monaco.IPosition | undefined): boolean {
    const file = this.buffers.get(uri.path)?.file;
    if (!file) return false;
    chooseFile(file);
    this.show(file);
    if (place && 'lineNumber' in place) this.reveal(place.lineNumber, place.column);
    else if (place) this.reveal(place.startLineNumber, place.startColumn);
    return true;
  }

  private noteCursor(): void {
    const position = this.editor.getPosition();
    if (position && this.shown) useCursor.setState({ offset: this.shown.model.getOffsetAt(position) });
  }

  private commit(): void {
    clearTimeout(this.pause);
    const buffer = this.pause === undefined ? undefined : this.shown;
    this.pause = undefined;
    if (!buffer || buffer.file.builtin || buffer.model.getValue() === buffer.committed) return;
    const [{ name }, text] = [buffer.file, buffer.model.getValue()];
    buffer.committed = text;
    const change = (draft: Draft): void => {
      draft.setSource(name, text);
      this.dropped = [...draft.restoreWires(this.dropped), ...draft.dropped];
    };
    edit('Edit extension', change, { merge: `source ${name}` });
  }

  private follow(): void {
    const { edits } = useEditor.getState();
    if (edits === undefined) this.dropped = [];
    for (const [key, buffer] of this.buffers) {
      const { file, model } = buffer;
      const text = textOf(file);
      if (text === undefined) {
        if (buffer === this.shown) this.shown = undefined;
        this.buffers.delete(key);
        model.dispose();
        continue;
      }
      if (text !== buffer.committed) {
        // Monaco's own undo must not bring back the text of another document.
        if (edits === undefined) model.setValue(text);
        else replaceText(model, text);
        buffer.committed = text;
      }
      // Places in the document's text would be wrong for text that has been typed since.
      if (file.builtin || model.getValue() !== text.replace(/\r\n?/g, '\n')) continue;
      monaco.editor.setModelMarkers(model, 'portloom', problemsIn(file.name).map(markerOf));
    }
  }
}

function textOf({ name, builtin }: OpenFile): string | undefined {
  return (builtin ? builtinSources : useEditor.getState().document.sources).find((source) => source.name === name)
    ?.text;
}

function createModel(text: string, uri: monaco.Uri): monaco.editor.ITextModel {
  const model = monaco.editor.createModel(text, 'yaml', uri);
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  model.updateOptions({ tabSize: 2, indentSize: 2, insertSpaces: true });
  return model;
}

function markerOf({ severity, message, line = 1, column = 1, endLine, endColumn }: Problem): monaco.editor.IMarkerData {
  const { Error: error, Warning: warning, Info: info } = monaco.MarkerSeverity;
  return {
    severity: { error, warning, info }[severity],
    message,
    startLineNumber: line,
    startColumn: column,
    endLineNumber: endLine ?? line,
    endColumn: endColumn ?? column + 1,
  };
}
