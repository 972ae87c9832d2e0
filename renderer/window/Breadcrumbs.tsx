import { ArrowUp, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useDocument } from '../state/editor.ts';
import { enter, useView } from '../state/view.ts';

export function Breadcrumbs(): ReactNode {
  const [{ modules }, module] = [useDocument(), useView((view) => view.module)];
  const { hugr } = modules[module];
  const region = useView((view) => view.region);
  const path = [...hugr.hierarchy.ancestors(region).reverse(), region];
  return (
    <nav className="breadcrumbs" aria-label="Regions">
      <CommandButton id="view.leave" icon={ArrowUp} />
      <ol>
        {path.map((node, depth) => (
          <li key={node}>
            {depth > 0 && <ChevronRight size={13} aria-hidden />}
            <button type="button" aria-current={node === region ? 'location' : undefined} onClick={() => enter(node)}>
              {nodeTitle(hugr, node)}
              {depth === 0 && modules.length > 1 && ` ${module}`}
            </button>
          </li>
        ))}
      </ol>
    </nav>
  );
}
