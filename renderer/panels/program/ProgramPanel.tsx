import './program.css';
import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import { counted } from '../../../shared/base/counted.ts';
import { formOf, INSTRUCTIONS } from '../../../shared/circuit/cpu/instructions.ts';
import { formatWord } from '../../../shared/circuit/radix.ts';
import type { NodeId } from '../../../shared/graph/ids.ts';
import type { Unsubscribe } from '../../../shared/host.ts';
import { nodeTitle } from '../../../shared/hugr/naming.ts';
import { useDocument } from '../../state/editor.ts';
import { useDeviceState } from '../../state/simulation.ts';
import { select, useView } from '../../state/view.ts';
import { assemblyOf, useWatchState } from '../../state/watches.ts';
import { SeverityIcon } from '../../ui/SeverityIcon.tsx';
import { programEditor } from './program-editor.ts';

/** The program of the selected CPU, or else of the last one that was, or the first in view. */
export function ProgramPanel(): ReactNode {
  useDocument();
  const { hugr, region, selectedNodes } = useView();
  const cpus = hugr.hierarchy.descendants(region).filter((node) => assemblyOf(node));
  const last = useRef<NodeId | undefined>(undefined);
  const node = cpus.find((cpu) => selectedNodes.has(cpu)) ?? cpus.find((cpu) => cpu === last.current) ?? cpus.at(0);
  last.current = node;
  if (node === undefined) return <p className="empty">Drag a CPU in from the palette, and write its program here.</p>;
  return (
    <div className="program">
      <div className="panel-bar">
        <select
          className="select small"
          aria-label="CPU"
          value={node}
          onChange={({ target }) => select([cpus[target.selectedIndex]])}
        >
          {cpus.map((cpu) => (
            <option key={cpu} value={cpu}>
              {nodeTitle(hugr, cpu)}
              {cpus.some((other) => other !== cpu && nodeTitle(hugr, other) === nodeTitle(hugr, cpu)) &&
                ` (node ${cpu})`}
            </option>
          ))}
        </select>
        <Status node={node} />
      </div>
      <div ref={attachEditor} />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls. */}
      <section className="program-reference scrolls" aria-label="Instructions" tabIndex={0}>
        {[...INSTRUCTIONS].map(([name, instruction]) => (
          <p key={name}>
            <code>{formOf(name, instruction)}</code> {instruction.meaning}
          </p>
        ))}
      </section>
    </div>
  );
}

function attachEditor(container: HTMLDivElement): Unsubscribe {
  return programEditor().attach(container);
}

function Status({ node }: { readonly node: NodeId }): ReactNode {
  const { hugr, calls, wantsProgram } = useView();
  const radix = useWatchState((state) => state.radix);
  const pieces = useDeviceState(useMemo(() => ({ node, ranges: new Map() }), [node]));
  const assembly = assemblyOf(node);
  const counter = pieces?.find(({ name }) => name === 'pc')?.values[0];
  const line = counter === undefined ? undefined : assembly?.lines[Number(counter)];
  // biome-ignore lint/correctness/useExhaustiveDependencies: another document may have a CPU of the same number.
  useEffect(() => programEditor().show(node, calls), [hugr, node, calls]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: new text may have moved the mark.
  useEffect(() => programEditor().markLine(line), [line, assembly]);
  useEffect(() => {
    if (!wantsProgram) return;
    programEditor().focus();
    useView.setState({ wantsProgram: false });
  }, [wantsProgram]);
  const fault = assembly?.faults.at(0);
  if (fault) {
    return (
      <button
        type="button"
        className="program-fault"
        title={fault.message}
        onClick={() => programEditor().reveal(fault.line, fault.column)}
      >
        <SeverityIcon severity="error" />
        <span>
          Line {fault.line}: {fault.message}
        </span>
      </button>
    );
  }
  const test = Number(pieces?.find(({ name }) => name === 'test')?.values[0] ?? 0n);
  return (
    <>
      {pieces
        ?.filter(({ name }) => ['acc', 'dat', 'carry'].includes(name))
        .map(({ name, width, values }) => (
          <span key={name} className="program-register muted">
            {name}{' '}
            <b className="mono" data-testid={`register-${name}`}>
              {formatWord(values[0], width, radix)}
            </b>
          </span>
        ))}
      {test > 0 && (
        <span className="program-register muted">{test === 1 ? 'test true: “+”' : 'test false: “-”'} lines run</span>
      )}
      <span className="program-count muted">{counted(assembly?.lines.length ?? 0, 'instruction')}</span>
    </>
  );
}
