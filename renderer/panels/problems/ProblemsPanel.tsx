import { Fixes } from './Fixes.tsx';
import './problems.css';
import { useVirtualizer } from '@tanstack/react-virtual';
import { CircleCheck } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { cutName } from '../../../shared/diagram/text.ts';
import type { Document } from '../../../shared/document/document.ts';
import { nodeTitle } from '../../../shared/hugr/naming.ts';
import type { Problem } from '../../../shared/hugr/problem.ts';
import { useDocument, useEditor } from '../../state/editor.ts';
import { useProblems } from '../../state/problems.ts';
import { reveal, revealSource, showDocument, useView } from '../../state/view.ts';
import { SeverityIcon } from '../../ui/SeverityIcon.tsx';
import { useAllProblems } from './all-problems.ts';

export function ProblemsPanel(): ReactNode {
  const document = useDocument();
  const problems = useAllProblems();
  const checked = useProblems((state) => state.revision) >= useEditor((state) => state.openedAt);
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: problems.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => 28,
    overscan: 8,
  });
  return (
    <div className="problems" ref={scroller}>
      {problems.length === 0 && (
        <p className="problems-none">
          {checked && <CircleCheck size={14} aria-hidden />}
          {checked ? 'No problems.' : 'Checking…'}
        </p>
      )}
      <ul aria-label="Problems" style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <li key={index} data-index={index} ref={rows.measureElement} style={{ transform: `translateY(${start}px)` }}>
            <button type="button" className="problem" onClick={() => goTo(document, problems[index])}>
              <SeverityIcon severity={problems[index].severity} />
              <span className="problem-message">{problems[index].message}</span>
              <span className="problem-place">{placeOf(document, problems[index])}</span>
            </button>
            <Fixes problem={problems[index]} />
          </li>
        ))}
      </ul>
    </div>
  );
}

function placeOf({ modules }: Document, { source, line, column, node, module }: Problem): string {
  if (source !== undefined) return [source, line, column].filter((part) => part !== undefined).join(':');
  if (node === undefined) return '';
  const { hugr } = modules[module ?? 0];
  const top = hugr.has(node) ? hugr.hierarchy.ancestors(node).at(-2) : undefined;
  const within = top === undefined || top === hugr.entrypoint ? '' : `${cutName(nodeTitle(hugr, top), 24)}, `;
  return `${module ? `module ${module}, ` : ''}${within}node ${node}`;
}

function goTo(document: Document, { source, line = 1, column = 1, node, module = 0 }: Problem): void {
  if (source !== undefined) revealSource({ source, line, column });
  if (node === undefined || !document.modules[module].hugr.has(node)) return;
  if (module !== useView.getState().module) showDocument(document, module);
  reveal(node);
}
