import type { Problem } from '../../../shared/hugr/problem.ts';
import { useEditor } from '../../state/editor.ts';
import { useProblems } from '../../state/problems.ts';

/** The loader's problems are known at once. Those of lowerings come from the engine, and count once it has caught up. */
export function problemsIn(name: string): Problem[] {
  const { document, revision } = useEditor.getState();
  const checked = useProblems.getState();
  const problems = checked.revision === revision ? checked.problems : document.loadedSources.problems;
  return problems.filter(({ source }) => source === name);
}
