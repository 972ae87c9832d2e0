import type { Unsubscribe } from '../../shared/host.ts';
import { useDialog } from '../state/dialogs.ts';
import { useQuestion } from '../state/questions.ts';
import { useView } from '../state/view.ts';
import { isTyping } from '../ui/focus.ts';
import { isMac, matches } from './keys.ts';
import type { CommandId } from './table.ts';
import { COMMANDS, commandOf, isCommandId, isEnabled, runCommand } from './table.ts';

/** These use the plain keys themselves: Enter presses a button, and letters move through a menu. */
const POPUPS = '[role=menu], [role=menubar], [role=listbox], select';
/** The panels in which one types. A stray letter or Backspace there is not meant for the canvas's selection. */
const EDITORS = '.memory, .extensions, .vectors';
const PRESSABLE = 'button, a, summary, [role=treeitem]';

const MOUSE_BUTTONS = new Map<number, CommandId>([
  [3, 'go.back'],
  [4, 'go.forward'],
]);

export function listenForKeys(): Unsubscribe {
  const ids = Object.keys(COMMANDS).filter(isCommandId);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || event.isComposing || useQuestion.getState().asked || useDialog.getState().open)
      return;
    const id = ids.find((id) => commandOf(id).keys?.some((keys) => matches(keys, event, isMac())));
    // Pasting has an event of its own, and text that the user has selected is theirs to copy.
    if (!id || id === 'edit.paste' || (id === 'edit.copy' && getSelection()?.isCollapsed === false)) return;
    const chord = event.ctrlKey || event.metaKey;
    const functionKey = /^F\d+$/.test(event.key);
    const settledUndo = (id === 'edit.undo' || id === 'edit.redo') && document.activeElement?.matches('[data-settled]');
    if (isTyping() && !commandOf(id).whileTyping && !functionKey && !settledUndo) return;
    if (!chord && !functionKey) {
      // What is typed while the editor loads is meant for it, not for the canvas.
      if (useView.getState().wantsProgram && useView.getState().dock === 'program') return;
      const focused = document.activeElement;
      if (
        (!isEnabled(id) && !event.altKey) ||
        focused?.closest(POPUPS) ||
        (!event.altKey && focused?.closest(EDITORS)) ||
        (event.key === 'Enter' && focused?.closest(PRESSABLE))
      )
        return;
    }
    event.preventDefault();
    runCommand(id);
  };
  const onMouseUp = (event: MouseEvent): void => {
    const id = MOUSE_BUTTONS.get(event.button);
    if (!id) return;
    event.preventDefault();
    if (!useQuestion.getState().asked && !useDialog.getState().open) runCommand(id);
  };
  const listening = new AbortController();
  addEventListener('keydown', onKeyDown, { signal: listening.signal });
  // Lists and grids take the arrow keys for themselves, whatever is held with them.
  addEventListener('keydown', (event) => event.altKey && onKeyDown(event), { signal: listening.signal, capture: true });
  addEventListener('mouseup', onMouseUp, { signal: listening.signal });
  return () => listening.abort();
}
