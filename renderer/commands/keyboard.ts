import type { Unsubscribe } from '../../shared/host.ts';
import { useDialog } from '../state/dialogs.ts';
import { useQuestion } from '../state/questions.ts';
import { useView } from '../state/view.ts';
import { isMac, matches } from './keys.ts';
import { COMMANDS, commandOf, isCommandId, isEnabled, runCommand } from './table.ts';

const TEXT_FIELDS = 'input:not([type=checkbox]), textarea, [contenteditable], .monaco-editor';
/** These use the plain keys themselves: Enter presses a button, and letters move through a menu. */
const POPUPS = '[role=menu], [role=menubar], [role=listbox], select';
const PRESSABLE = 'button, a, summary, [role=treeitem]';

export function isTyping(): boolean {
  return document.activeElement?.closest(TEXT_FIELDS) != null;
}

export function listenForKeys(): Unsubscribe {
  const ids = Object.keys(COMMANDS).filter(isCommandId);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || event.isComposing || useQuestion.getState().asked || useDialog.getState().open)
      return;
    const id = ids.find((id) => commandOf(id).keys?.some((keys) => matches(keys, event, isMac())));
    if (!id) return;
    const chord = event.ctrlKey || event.metaKey;
    const functionKey = /^F\d+$/.test(event.key);
    const settledUndo = (id === 'edit.undo' || id === 'edit.redo') && document.activeElement?.matches('[data-settled]');
    if (isTyping() && !commandOf(id).whileTyping && !functionKey && !settledUndo) return;
    if (!chord && !functionKey) {
      // What is typed while the editor loads is meant for it, not for the canvas.
      if (useView.getState().wantsProgram && useView.getState().dock === 'program') return;
      const focused = document.activeElement;
      if (!isEnabled(id) || focused?.closest(POPUPS) || (event.key === 'Enter' && focused?.closest(PRESSABLE))) return;
    }
    event.preventDefault();
    runCommand(id);
  };
  // React Flow takes every arrow key to move the focused node, whatever is held with it.
  const beforeCanvas = (event: KeyboardEvent): void => {
    if (!event.altKey || isTyping()) return;
    onKeyDown(event);
    if (event.defaultPrevented) event.stopPropagation();
  };
  const listening = new AbortController();
  addEventListener('keydown', onKeyDown, { signal: listening.signal });
  addEventListener('keydown', beforeCanvas, { signal: listening.signal, capture: true });
  return () => listening.abort();
}
