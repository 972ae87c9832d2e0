/** One Monaco editor kept in step with a CPU's program, its breakpoints and its present line. */

import * as monaco from 'monaco-editor/editor';
import { programOf, setProgram } from '../../../shared/circuit/contents.ts';
import { assemble, shapeOf } from '../../../shared/circuit/cpu/assemble.ts';
import type { CpuShape } from '../../../shared/circuit/cpu/instructions.ts';
import type { Trace } from '../../../shared/circuit/traces.ts';
import { deviceOf } from '../../../shared/extensions/device/device.ts';
import type { NodeId } from '../../../shared/graph/ids.ts';
import type { Unsubscribe } from '../../../shared/host.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { nodeTitle } from '../../../shared/hugr/naming.ts';
import { createEditor } from '../../monaco/monaco.ts';
import { replaceText } from '../../monaco/replace-text.ts';
import { commitBeforeBackup } from '../../state/backups.ts';
import { edit, onFlush, useEditor } from '../../state/editor.ts';
import { useView } from '../../state/view.ts';
import { changeStop, isSame, toggleStop, useWatchState, watches } from '../../state/watches.ts';
import { LANGUAGE, registerLanguage } from './language.ts';

const PAUSE_MS = 400;

interface Shown {
  readonly hugr: Hugr;
  readonly trace: Trace;
  /** The document's text when the two last agreed. */
  committed: string;
}

let instance: ProgramEditor | undefined;

export function programEditor(): ProgramEditor {
  instance ??= new ProgramEditor();
  return instance;
}

class ProgramEditor {
  private readonly element = Object.assign(document.createElement('div'), { className: 'program-editor nokey' });
  private readonly editor = createEditor(this.element);
  private readonly model: monaco.editor.ITextModel;
  private readonly present = this.editor.createDecorationsCollection();
  private readonly marks = this.editor.createDecorationsCollection();
  /** The breakpoint of each mark. A mark moves with its line as text is typed above it. */
  private marked: number[] = [];
  private shown: Shown | undefined;
  private pause: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    const commit = (): void => this.commit();
    const { editor } = this;
    registerLanguage(() => this.shape());
    this.model = monaco.editor.createModel('', LANGUAGE);
    this.model.updateOptions({ tabSize: 2, insertSpaces: true });
    editor.setModel(this.model);
    editor.updateOptions({ glyphMargin: true, folding: false, lineNumbersMinChars: 2, placeholder: 'mov in0 acc' });
    editor.onDidChangeModelContent(() => {
      clearTimeout(this.pause);
      this.pause = setTimeout(commit, PAUSE_MS);
      commitBeforeBackup(commit);
    });
    editor.onDidBlurEditorText(commit);
    editor.onMouseDown(({ target: { type, position } }) => {
      const { GUTTER_GLYPH_MARGIN, GUTTER_LINE_NUMBERS } = monaco.editor.MouseTargetType;
      if (position && (type === GUTTER_GLYPH_MARGIN || type === GUTTER_LINE_NUMBERS))
        this.toggleBreakpoint(position.lineNumber);
    });
    editor.addAction({
      id: 'breakpoint',
      label: 'Set or clear a breakpoint',
      keybindings: [monaco.KeyCode.F9],
      contextMenuGroupId: 'navigation',
      run: () => this.toggleBreakpoint(editor.getPosition()?.lineNumber ?? 1),
    });
    onFlush(commit);
    useEditor.subscribe(() => this.follow());
    useWatchState.subscribe(() => this.markBreakpoints());
  }

  attach(container: HTMLElement): Unsubscribe {
    container.append(this.element);
    this.editor.layout();
    return () => {
      this.commit();
      this.element.remove();
    };
  }

  show(node: NodeId, calls: readonly NodeId[]): void {
    this.commit();
    const { hugr } = useView.getState();
    const isSameCpu = this.shown?.hugr === hugr && this.shown.trace.node === node;
    this.shown = {
      hugr,
      trace: { instance: calls, node, expression: 'pc', width: 16 },
      committed: programOf(hugr, node),
    };
    if (!isSameCpu) this.model.setValue(this.shown.committed);
    this.model.setEOL(monaco.editor.EndOfLineSequence.LF);
    this.editor.updateOptions({ ariaLabel: `Program of ${nodeTitle(hugr, node)}` });
    this.follow();
    this.markBreakpoints();
  }

  markLine(line: number | undefined): void {
    const options = { isWholeLine: true, className: 'program-present' };
    this.present.set(line === undefined ? [] : [{ range: new monaco.Range(line, 1, line, 1), options }]);
    if (line !== undefined && !this.editor.hasTextFocus()) this.editor.revealLine(line);
  }

  focus(): void {
    this.editor.focus();
  }

  reveal(lineNumber: number, column: number): void {
    this.editor.setPosition({ lineNumber, column });
    this.editor.revealLine(lineNumber);
    this.editor.focus();
  }

  /** Absent once its node or its document is gone. */
  private get cpu(): Shown | undefined {
    const { shown } = this;
    return shown?.hugr === useView.getState().hugr && shown.hugr.has(shown.trace.node) ? shown : undefined;
  }

  private shape(): CpuShape {
    const { cpu } = this;
    const found = cpu && deviceOf(cpu.hugr.op(cpu.trace.node), useEditor.getState().document.registry);
    return found ? shapeOf(found.device) : { width: 8, inputs: 0, outputs: 0, lines: 0 };
  }

  private commit(): void {
    clearTimeout(this.pause);
    const [{ cpu }, text] = [this, this.model.getValue()];
    if (!cpu || text === cpu.committed) return;
    cpu.committed = text;
    const moved = this.marks.getRanges().map(({ startLineNumber: line }, at) => ({ id: this.marked[at], line }));
    edit('Edit program', (draft) => setProgram(draft, cpu.trace.node, text), { merge: `program ${cpu.trace.node}` });
    for (const { id, line } of moved) changeStop(id, { condition: { mode: 'line', line } });
  }

  private follow(): void {
    const { cpu, model } = this;
    if (!cpu) return;
    const text = programOf(cpu.hugr, cpu.trace.node);
    if (text !== cpu.committed) replaceText(model, text);
    cpu.committed = text;
    const markers = assemble(model.getValue(), this.shape()).faults.map(({ text: word, line, column, message }) => ({
      ...new monaco.Range(line, column, line, column + word.length),
      severity: monaco.MarkerSeverity.Error,
      message,
    }));
    monaco.editor.setModelMarkers(model, 'portloom', markers);
  }

  private toggleBreakpoint(line: number): void {
    this.commit();
    // A line with no instruction stands for the next one that has.
    const { lines } = assemble(this.model.getValue(), this.shape());
    const isMarked = this.marks.getRanges().some(({ startLineNumber }) => startLineNumber === line);
    const meant = isMarked ? line : lines.find((other) => other >= line);
    if (this.cpu && meant !== undefined) toggleStop(this.cpu.trace, { mode: 'line', line: meant });
  }

  private markBreakpoints(): void {
    const { cpu } = this;
    const stops = watches().stops.flatMap(({ id, trace, condition, isEnabled }) =>
      cpu && condition.mode === 'line' && isSame(trace, cpu.trace) ? [{ id, line: condition.line, isEnabled }] : [],
    );
    this.marked = stops.map(({ id }) => id);
    this.marks.set(
      stops.map(({ line, isEnabled }) => ({
        range: new monaco.Range(line, 1, line, 2),
        options: {
          glyphMarginClassName: isEnabled ? 'program-stop' : 'program-stop disabled',
          stickiness: monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
        },
      })),
    );
  }
}
