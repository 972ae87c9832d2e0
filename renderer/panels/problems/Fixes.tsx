import type { ReactNode } from 'react';
import { fixesFor } from '../../../shared/analysis/fixes.ts';
import type { Problem } from '../../../shared/hugr/problem.ts';
import { applyFix } from '../../canvas/editing.ts';
import { useDocument } from '../../state/editor.ts';

/** A button for each cure that a problem has. */
export function Fixes({ problem }: { readonly problem: Problem }): ReactNode {
  return fixesFor(useDocument(), problem).map((fix) => (
    <button key={fix.title} type="button" className="button small" onClick={() => applyFix(fix, problem)}>
      {fix.title}
    </button>
  ));
}
