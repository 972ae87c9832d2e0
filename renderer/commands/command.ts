import { useEditor } from '../state/editor.ts';

export interface Command {
  readonly title: string;
  /** The first is the one that menus show. */
  readonly keys?: readonly string[];
  /** Its keys work in a text field too. Otherwise a field keeps them for itself. */
  readonly whileTyping?: true;
  readonly when?: () => boolean;
  readonly run: () => unknown;
}

export function isOpen(): boolean {
  return useEditor.getState().file !== undefined;
}
