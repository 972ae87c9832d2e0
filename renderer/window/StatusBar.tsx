import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../shared/base/counted.ts';
import { isInCircuit } from '../../shared/hugr/annotations.ts';
import type { Op } from '../../shared/hugr/op.ts';
import { runCommand } from '../commands/table.ts';
import { useAllProblems } from '../panels/problems/all-problems.ts';
import { useDocument, useEditor } from '../state/editor.ts';
import { useJobs } from '../state/jobs.ts';
import { useView } from '../state/view.ts';
import { SeverityIcon } from '../ui/SeverityIcon.tsx';
import { formatTitle } from './FormatDialog.tsx';

const SCAFFOLDING: ReadonlySet<Op['kind']> = new Set(['Input', 'Output', 'Const']);

export function StatusBar(): ReactNode {
  const open = useEditor((state) => state.file !== undefined);
  const jobs = useJobs((state) => state.jobs);
  return (
    <footer className="status-bar">
      {open && <Counts />}
      <div className="status-jobs" role="status">
        {jobs.map(({ id, label, cancel }) => (
          <span key={id} className="status-job">
            <LoaderCircle size={12} className="spin" aria-hidden />
            {label}…
            <button type="button" className="link-button" aria-label={`Cancel: ${label}`} onClick={cancel}>
              Cancel
            </button>
          </span>
        ))}
      </div>
      {open && <Format />}
      {open && <Size />}
    </footer>
  );
}

function Counts(): ReactNode {
  const problems = useAllProblems();
  return (
    <button type="button" className="status-counts" onClick={() => runCommand('view.problems')}>
      {(['error', 'warning'] as const).map((severity) => {
        const count = problems.filter((problem) => problem.severity === severity).length;
        return (
          <span key={severity} className={count === 0 ? 'none' : undefined} data-testid={`${severity}-count`}>
            <SeverityIcon severity={severity} />
            {count}
          </span>
        );
      })}
    </button>
  );
}

function Format(): ReactNode {
  const title = useEditor(({ document, file }) =>
    file?.isImported ? 'Imported design' : formatTitle(document.origin),
  );
  return (
    <button
      type="button"
      className="status-counts"
      title="Save in another format"
      onClick={() => runCommand('file.saveFormat')}
    >
      {title}
    </button>
  );
}

function Size(): ReactNode {
  const { modules } = useDocument();
  const [hugr, region] = [useView((view) => view.hugr), useView((view) => view.region)];
  if (hugr.has(region) && isInCircuit(hugr, region)) {
    const devices = hugr.children(region).filter((node) => !SCAFFOLDING.has(hugr.op(node).kind));
    return <span title="In the circuit in view">{counted(devices.length, 'device')}</span>;
  }
  const nodes = modules.reduce((sum, module) => sum + module.hugr.nodeCount, 0);
  return <span title="In the whole file">{counted(nodes, 'node')}</span>;
}
