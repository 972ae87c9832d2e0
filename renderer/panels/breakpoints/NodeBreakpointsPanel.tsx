import './breakpoints.css';
import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { nodeTitle } from '../../../shared/hugr/naming.ts';
import { setBreakpoints, useNodeBreakpoints } from '../../state/node-breakpoints.ts';
import { useProgram } from '../../state/program.ts';
import { reveal, useView } from '../../state/view.ts';
import { IconButton } from '../../ui/IconButton.tsx';

/** A program's breakpoints. */
export function NodeBreakpointsPanel(): ReactNode {
  const hugr = useView((view) => view.hugr);
  const breakpoints = useNodeBreakpoints();
  const stoppedAt = useProgram(({ run }) => (run?.isAtBreakpoint ? run.calls[0].node : undefined));
  if (breakpoints.length === 0) {
    return (
      <p className="empty">Select a node, a case, a block or a function and press F9. A run then stops before it.</p>
    );
  }
  return (
    <ul className="breakpoints scrolls" aria-label="Breakpoints">
      {breakpoints.map(([node, isEnabled]) => {
        const label = nodeTitle(hugr, node);
        const path = hugr.hierarchy.ancestors(node).slice(0, -1).reverse();
        return (
          <li key={node} aria-current={node === stoppedAt}>
            <input
              type="checkbox"
              aria-label={`Enable the breakpoint on ${label}`}
              checked={isEnabled}
              onChange={({ target }) => setBreakpoints([node], target.checked)}
            />
            <button type="button" className="link-button" onClick={() => reveal(node)}>
              {label}
            </button>
            <span className="breakpoint-note muted">
              node {node}
              {path.length > 0 && `, in ${path.map((region) => nodeTitle(hugr, region)).join(' › ')}`}
            </span>
            <IconButton
              icon={Trash2}
              label={`Remove the breakpoint on ${label}`}
              onClick={() => setBreakpoints([node])}
            />
          </li>
        );
      })}
    </ul>
  );
}
