import { useMemo } from 'react';
import type { Problem } from '../../../shared/hugr/problem.ts';
import { useEditor } from '../../state/editor.ts';
import { useProblems } from '../../state/problems.ts';

const RANK = { error: 0, warning: 1, info: 2 };

/** The checker's problems and the reader's notes, gravest first. */
export function useAllProblems(): readonly Problem[] {
  const problems = useProblems((state) => state.problems);
  const notes = useEditor((state) => state.notes);
  return useMemo(() => [...problems, ...notes].sort((a, b) => RANK[a.severity] - RANK[b.severity]), [problems, notes]);
}
