import { create } from 'zustand';

export type DialogName =
  | 'examples'
  | 'format'
  | 'export'
  | 'ticks'
  | 'tick'
  | 'add'
  | 'find'
  | 'commands'
  | 'shortcuts'
  | 'licences'
  | 'run'
  | 'extract'
  | 'replace'
  | 'recover';

/** The dialog that is open. It has the keyboard to itself. */
export const useDialog = create<{ readonly open: DialogName | undefined }>(() => ({ open: undefined }));

export function showDialog(open: DialogName | undefined): void {
  useDialog.setState({ open });
}
