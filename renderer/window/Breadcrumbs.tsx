import { ArrowLeft, ArrowRight, ArrowUp, ChevronRight } from 'lucide-react';
import { type ReactNode, type RefObject, useEffect, useRef, useState } from 'react';
import { distinctTitle } from '../../shared/circuit/traces.ts';
import { FONTS, textWidth } from '../../shared/diagram/text.ts';
import { withoutLoops } from '../../shared/document/regions/comprehension.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useDocument } from '../state/editor.ts';
import { enter, useView } from '../state/view.ts';
import { MenuButton } from '../ui/MenuButton.tsx';

/** What a crumb takes beside its title, and what the menu of the folded ones does. */
const [CRUMB_PX, MENU_PX] = [28, 28];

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
  const { list, hidden } = useFolding(path.map(({ title }) => title));
  return (
    <nav className="breadcrumbs" aria-label="Regions">
      <CommandButton id="go.back" icon={ArrowLeft} />
      <CommandButton id="go.forward" icon={ArrowRight} />
      <CommandButton id="go.up" icon={ArrowUp} />
      <ol ref={list}>
        {hidden > 0 && (
          <li>
            <MenuButton
              label="Outer regions"
              isCompact
              items={path
                .slice(0, hidden)
                .map(({ node, depth, title }) => ({ title, run: () => enter(node, calls.slice(0, depth)) }))}
            />
          </li>
        )}
        {path.map(
          ({ node, depth, title }, at) =>
            at >= hidden && (
              <li key={`${depth} ${node}`}>
                {at > hidden && <ChevronRight size={13} aria-hidden />}
                <button
                  type="button"
                  title={title}
                  aria-current={at === path.length - 1 ? 'location' : undefined}
                  onClick={() => enter(node, calls.slice(0, depth))}
                >
                  {title}
                </button>
              </li>
            ),
        )}
      </ol>
    </nav>
  );
}

/** How many of the outermost crumbs go into a menu, so that the rest can be read whole. */
function useFolding(titles: readonly string[]): { list: RefObject<HTMLOListElement | null>; hidden: number } {
  const list = useRef<HTMLOListElement>(null);
  const [room, setRoom] = useState(Infinity);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setRoom(contentRect.width));
    if (list.current) observer.observe(list.current);
    return () => observer.disconnect();
  }, []);
  const widthOf = (title: string): number => textWidth(title, { ...FONTS.title, size: 13 }) + CRUMB_PX;
  let needed = titles.reduce((sum, title) => sum + widthOf(title), 0);
  let hidden = 0;
  for (; hidden < titles.length - 1 && needed + (hidden > 0 ? MENU_PX : 0) > room; hidden++)
    needed -= widthOf(titles[hidden]);
  return { list, hidden };
}
