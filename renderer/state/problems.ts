import { create } from 'zustand';
import type { Problem } from '../../shared/hugr/problem.ts';

interface ProblemsState {
  readonly problems: readonly Problem[];
  /** The revision that was checked. While it is behind the editor's, a problem may name a node that is gone. */
  readonly revision: number;
}

export const useProblems = create<ProblemsState>(() => ({ problems: [], revision: 0 }));
