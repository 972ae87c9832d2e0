/** Short messages that appear over the window. */

import { create } from 'zustand';

export interface Notice {
  readonly id: number;
  readonly severity: 'error' | 'info';
  readonly text: string;
  /** A way out, offered as a button. */
  readonly action?: { readonly title: string; readonly run: () => unknown } | undefined;
}

const MOST_SHOWN = 3;

export const useNotices = create<{ readonly notices: readonly Notice[] }>(() => ({ notices: [] }));

let lastId = 0;

export function notify(severity: Notice['severity'], text: string, action?: Notice['action']): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((notice) => notice.text !== text), { id: ++lastId, severity, text, action }].slice(
      -MOST_SHOWN,
    ),
  }));
}

export function dismiss(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}
