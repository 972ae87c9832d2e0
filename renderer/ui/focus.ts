const TEXT_FIELDS = 'input:not([type=checkbox]), textarea, [contenteditable], .monaco-editor';

/** Whether a text field has the focus, and with it its own keys and undo. */
export function isTyping(): boolean {
  return document.activeElement?.closest(TEXT_FIELDS) != null;
}
