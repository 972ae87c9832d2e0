import { ArrowLeft, ArrowRight, ArrowUp, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { distinctTitle } from '../../shared/circuit/traces.ts';
import { withoutLoops } from '../../shared/document/regions/comprehension.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useDocument } from '../state/editor.ts';
import { enter, useView } from '../state/view.ts';

/** The regions round the one in view. A subcircuit that was entered through a use of it goes by that use's name. */
export function Breadcrumbs(): ReactNode {
  const { modules } = useDocument();
  const { module, hugr, region, calls } = useView();
  const path = [...calls.map((call) => hugr.parent(call) ?? call), region].flatMap((inner, depth) => {
    const [root, outermost, ...rest] = withoutLoops(hugr, [...hugr.hierarchy.ancestors(inner).reverse(), inner]);
    const crumb = (node: NodeId, named = node): { node: NodeId; depth: number; title: string } => ({
      node,
      depth,
      title: named === node ? nodeTitle(hugr, node) : distinctTitle(hugr, named),
    });
    const top = depth === 0 ? [{ ...crumb(root), title: modules.length > 1 ? `Module ${module}` : 'Module' }] : [];
    return [
      ...top,
      ...(outermost === undefined ? [] : [crumb(outermost, calls[depth - 1])]),
      ...rest.map((node) => crumb(node)),
    ];
  });
  return (
    <nav className="breadcrumbs" aria-label="Regions">
      <CommandButton id="go.back" icon={ArrowLeft} />
      <CommandButton id="go.forward" icon={ArrowRight} />
      <CommandButton id="go.up" icon={ArrowUp} />
      <ol>
        {path.map(({ node, depth, title }, at) => (
          <li key={`${depth} ${node}`}>
            {at > 0 && <ChevronRight size={13} aria-hidden />}
            <button
              type="button"
              aria-current={at === path.length - 1 ? 'location' : undefined}
              onClick={() => enter(node, calls.slice(0, depth))}
            >
              {title}
            </button>
          </li>
        ))}
      </ol>
    </nav>
  );
}
