/** What the engine makes of the stored tests. They are run once for each change, however many panels show them. */

import { useEffect } from 'react';
import { create } from 'zustand';
import type { Answer } from '../workers/questions.ts';
import { useEditor } from './editor.ts';
import { askEngine } from './simulation.ts';

const PAUSE_MS = 100;

const useLast = create<{ readonly answer?: Answer<'tests'>; readonly revision: number }>(() => ({ revision: -1 }));
let asked = -1;

/**
 * The last answer stays up while the next is worked out; `isCurrent` says whether it is about the document as it is.
 */
export function useJudgement(): { readonly answer?: Answer<'tests'> | undefined; readonly isCurrent: boolean } {
  const [revision, openedAt] = [useEditor((state) => state.revision), useEditor((state) => state.openedAt)];
  const last = useLast();
  useEffect(() => {
    const onlyMoved = useEditor.getState().edits?.every(({ kind }) => kind === 'set-position');
    if (onlyMoved && useLast.getState().revision === revision - 1) useLast.setState({ revision });
    const timer = setTimeout(() => void judge(revision), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [revision]);
  return last.revision >= openedAt
    ? { answer: last.answer, isCurrent: last.revision === revision }
    : { isCurrent: false };
}

async function judge(revision: number): Promise<void> {
  if (asked === revision || useLast.getState().revision === revision) return;
  asked = revision;
  const answer = await askEngine({ kind: 'tests' });
  if (useEditor.getState().revision === revision) useLast.setState({ answer, revision });
}
