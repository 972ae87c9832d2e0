import './outline.css';
import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronRight } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useId, useMemo, useRef, useState } from 'react';
import { gistOf } from '../../../shared/diagram/gist.ts';
import type { Document } from '../../../shared/document/document.ts';
import { nodeTitle } from '../../../shared/hugr/naming.ts';
import { isRegion } from '../../../shared/hugr/ports.ts';
import { useEditor } from '../../state/editor.ts';
import { enter, reveal, showDocument, useView } from '../../state/view.ts';
import { NodeIcon } from '../OpIcon.tsx';
import { type OutlineRow, outlineRows, rowKey } from './rows.ts';

const ROW_PX = 26;

export function Outline(): ReactNode {
  const { document, revision } = useEditor();
  const { module, hugr, region, selectedNodes } = useView();
  const [open, setOpen] = useState<ReadonlySet<string>>(new Set());
  const [cursor, setCursor] = useState<string>();
  // biome-ignore lint/correctness/useExhaustiveDependencies: the document changes in place, and `revision` says when.
  const rows = useMemo(() => outlineRows(document, open), [document, revision, open]);
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 10,
  });

  useEffect(() => {
    const path = [region, ...hugr.hierarchy.ancestors(region)].map((node) => rowKey(module, node));
    setOpen((before) => new Set([...before, ...path]));
    setCursor(path[0]);
  }, [hugr, module, region]);
  const at = rows.findIndex((row) => row.key === cursor);
  useEffect(() => {
    if (at >= 0) list.scrollToIndex(at);
  }, [at, list]);

  const setRowOpen = (row: OutlineRow, opened: boolean): void =>
    setOpen(new Set(opened ? [...open, row.key] : [...open].filter((key) => key !== row.key)));
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = rows[Math.max(at, 0)];
    if (!row || event.altKey) return;
    const moveTo = (index: number): void => setCursor((rows[index] ?? row).key);
    const actions: Record<string, (() => void) | undefined> = {
      ArrowDown: () => moveTo(at + 1),
      ArrowUp: () => moveTo(at - 1),
      Home: () => moveTo(0),
      End: () => moveTo(rows.length - 1),
      ArrowRight: () => (row.open === false ? setRowOpen(row, true) : row.open && moveTo(at + 1)),
      ArrowLeft: () =>
        row.open
          ? setRowOpen(row, false)
          : moveTo(rows.findLastIndex((other, index) => index < at && other.depth < row.depth)),
      Enter: () => goTo(document, row),
    };
    if (actions[event.key]) event.preventDefault();
    actions[event.key]?.();
  };

  return (
    <section className="pane" aria-label="Outline">
      <h2 className="pane-title">Outline</h2>
      <div
        className="pane-body scrolls outline"
        ref={scroller}
        role="tree"
        aria-label="Outline"
        tabIndex={0}
        aria-activedescendant={at < 0 ? undefined : `${id}-${at}`}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index, start }) => {
            const row = rows[index];
            const graph = document.modules[row.module].hugr;
            const title = row.node === graph.root ? `Module ${row.module}` : nodeTitle(graph, row.node);
            const hint = row.depth > 0 && isRegion(graph.op(row.node)) && row.open !== true && gistOf(graph, row.node);
            return (
              // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the tree holds the focus and takes the keys.
              <div
                key={row.key}
                id={`${id}-${index}`}
                role="treeitem"
                aria-label={title}
                aria-level={row.depth + 1}
                aria-expanded={row.open}
                aria-selected={row.module === module && selectedNodes.has(row.node)}
                aria-current={row.module === module && row.node === region ? 'location' : undefined}
                className={index === at ? 'outline-row cursor' : 'outline-row'}
                style={{
                  transform: `translateY(${start}px)`,
                  height: ROW_PX,
                  paddingLeft: 4 + Math.min(row.depth, 10) * 12,
                }}
                title={title}
                onClick={(event) => {
                  setCursor(row.key);
                  const onTwisty = event.target instanceof Element && event.target.closest('.outline-twisty');
                  if (onTwisty && row.open !== undefined) setRowOpen(row, !row.open);
                  else goTo(document, row);
                }}
              >
                <span className="outline-twisty">
                  {row.open !== undefined && <ChevronRight size={12} className="twisty" aria-hidden />}
                </span>
                <NodeIcon hugr={graph} registry={document.registry} node={row.node} />
                <span className="outline-title">
                  <bdi>{title}</bdi>
                </span>
                {hint && <span className="outline-hint">{hint}</span>}
                {row.node === graph.entrypoint && row.node !== graph.root && (
                  <span className="outline-note">entry</span>
                )}
              </div>
            );
          })}
        </div>
      </div>
    </section>
  );
}

function goTo(document: Document, { module, node }: OutlineRow): void {
  if (module !== useView.getState().module) showDocument(document, module);
  if (isRegion(document.modules[module].hugr.op(node))) enter(node);
  else reveal(node);
}
