/** Short messages that appear over the window. */

import { create } from 'zustand';

export interface Notice {
  readonly id: number;
  readonly severity: 'error' | 'info';
  readonly text: string;
  /** A way out, offered as a button. */
  readonly action?: { readonly title: string; readonly run: () => unknown } | undefined;
  /** Whether it goes at the next edit. */
  readonly isRefusal?: boolean;
}

const MOST_SHOWN = 3;

export const useNotices = create<{ readonly notices: readonly Notice[] }>(() => ({ notices: [] }));

let lastId = 0;

export function notify(severity: Notice['severity'], text: string, action?: Notice['action']): void {
  show({ id: ++lastId, severity, text, action });
}

/** Says why something cannot be done with the document as it is. The notice goes at the next edit. */
export function refuse(text: string, action?: Notice['action']): void {
  show({ id: ++lastId, severity: 'error', text, action, isRefusal: true });
}

export function dismissRefusals(): void {
  for (const { id, isRefusal } of useNotices.getState().notices) if (isRefusal) dismiss(id);
}

function show(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ text }) => text !== notice.text), notice].slice(-MOST_SHOWN),
  }));
}

export function dismiss(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}
