import { sourceLocation } from '../../../shared/analysis/debug-info.ts';
import { comprehensionOf } from '../../../shared/document/regions/comprehension.ts';
import { rowsOf } from '../../../shared/document/regions/rows.ts';
import { mayBeEntrypoint, setEntrypoint } from '../../commands/structure.ts';
import { useEditor } from '../../state/editor.ts';
import { Fixes } from '../problems/Fixes.tsx';
import { Choices } from './Choices.tsx';
import { ComprehensionForm } from './ComprehensionForm.tsx';
import { ConstantForm, TagForm } from './ConstantForm.tsx';
import { FunctionForm } from './FunctionForm.tsx';
import { MetadataForm } from './MetadataForm.tsx';
import { RegionPorts } from './RegionPorts.tsx';
import { Several } from './Several.tsx';
import { SourceLine } from './SourceLine.tsx';
import { editSubject } from './subject.ts';
import { WireDetails } from './WireDetails.tsx';
import './inspector.css';
import type { ReactNode } from 'react';
import { renamingPorts } from '../../../shared/circuit/vectors/rename.ts';
import type { Document } from '../../../shared/document/document.ts';
import { isDeviceDef } from '../../../shared/extensions/device/device.ts';
import type { NodeId } from '../../../shared/graph/ids.ts';
import { givenName, isCircuit, isInCircuit } from '../../../shared/hugr/annotations.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { nodeTitle, opTitle } from '../../../shared/hugr/naming.ts';
import type { Op } from '../../../shared/hugr/op.ts';
import { innerSignature, isRegion } from '../../../shared/hugr/ports.ts';
import { printSignature, printTerm } from '../../../shared/hugr/print.ts';
import { goToDefinition, hasDefinition } from '../../state/definitions.ts';
import { useDocument } from '../../state/editor.ts';
import { useProblems } from '../../state/problems.ts';
import { shownCall, useIsDebugging, useProgram } from '../../state/program.ts';
import { editProgram, useView } from '../../state/view.ts';
import { assemblyOf } from '../../state/watches.ts';
import { Field } from '../../ui/Field.tsx';
import { SeverityIcon } from '../../ui/SeverityIcon.tsx';
import { NodeIcon } from '../OpIcon.tsx';
import { DeviceState } from './DeviceState.tsx';
import { Parameters } from './Parameters.tsx';
import { PortList } from './PortList.tsx';
import { Section } from './Section.tsx';
import { UsedExtensions } from './UsedExtensions.tsx';
import { NodeValues } from './Values.tsx';

/** The selected node or wire, or else the node that a paused program is at, or else the region in view. */
export function Inspector(): ReactNode {
  const document = useDocument();
  const openedAt = useEditor((state) => state.openedAt);
  const { module, hugr, region, calls, selectedNodes, selectedLinks } = useView();
  const isDebugging = useIsDebugging();
  const next = useProgram((state) => (state.run?.phase === 'running' ? undefined : shownCall(state)?.node));
  const [node = isDebugging && next !== undefined && hugr.has(next) ? next : region] = selectedNodes;
  const count = selectedNodes.size + selectedLinks.length;
  return (
    <aside className="pane" aria-label="Inspector">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else that takes the focus. */}
      <div className="pane-body scrolls inspector" tabIndex={0}>
        {count > 1 ? (
          <Several count={count} />
        ) : selectedLinks.length === 1 ? (
          <WireDetails hugr={hugr} link={selectedLinks[0]} />
        ) : (
          <NodeDetails key={`${openedAt}:${module}:${calls}:${node}`} document={document} module={module} node={node} />
        )}
      </div>
    </aside>
  );
}

interface NodeProps {
  readonly document: Document;
  readonly module: number;
  readonly node: NodeId;
}

function NodeDetails({ document, module, node }: NodeProps): ReactNode {
  const { registry } = document;
  const { hugr } = document.modules[module];
  const op = hugr.op(node);
  const def = op.kind === 'Extension' ? registry.operation(op) : undefined;
  const problems = useProblems((state) => state.problems).filter(
    (problem) => (problem.module ?? 0) === module && (problem.node === node || problem.nodes?.includes(node)),
  );
  const isDebugging = useIsDebugging();
  const location = sourceLocation(hugr, node);
  const target = hugr.staticSource(node);
  const circuit = isInCircuit(hugr, node);
  const edited = target ?? (op.kind === 'Input' || op.kind === 'Output' ? hugr.parent(node) : undefined) ?? node;
  const comprehension = comprehensionOf(hugr, edited);
  const signature = circuit ? undefined : signatureText(hugr, node);
  const kind = isCircuit(hugr, node) ? 'Circuit' : kindText(op);
  const rename = (name: string): undefined =>
    editSubject({ hugr, node }, 'Rename', (draft) => renamingPorts(draft, () => draft.setName(node, name.trim())));

  return (
    <>
      <header className="inspector-head">
        <NodeIcon hugr={hugr} registry={registry} node={node} />
        <h2>{nodeTitle(hugr, node)}</h2>
        <span className="inspector-number">node {node}</span>
        {kind !== nodeTitle(hugr, node) && <p className="inspector-kind">{kind}</p>}
        {def?.description && <p className="inspector-description">{def.description}</p>}
        {hasDefinition(node) && op.kind !== 'LoadConstant' && (
          <p className="inspector-description">
            <button type="button" className="link-button" onClick={() => goToDefinition(node)}>
              Go to {target === undefined ? 'definition' : opTitle(hugr.op(target))}
            </button>
          </p>
        )}
        {node === hugr.entrypoint && <p className="inspector-kind">The entrypoint</p>}
        {mayBeEntrypoint(hugr, node) && (op.kind === 'FuncDefn' || op.kind === 'Module') && (
          <p className="inspector-description">
            <button type="button" className="button small" onClick={() => setEntrypoint(node)}>
              Set as the entrypoint
            </button>
          </p>
        )}
        {assemblyOf(node) && (
          <p className="inspector-description">
            <button type="button" className="button small" onClick={editProgram}>
              Edit its program
            </button>
          </p>
        )}
        {isCircuit(hugr, node) && (
          <p className="inspector-description">Select a device to see its parameters, ports and state.</p>
        )}
      </header>
      {problems.length > 0 && (
        <Section title="Problems">
          {problems.slice(0, 8).map((problem) => (
            <div
              key={`${problem.code} ${problem.port?.direction} ${problem.port?.offset} ${problem.message}`}
              className="inspector-problem"
            >
              <SeverityIcon severity={problem.severity} />
              <div>
                <p>{problem.message}</p>
                <Fixes problem={problem} />
              </div>
            </div>
          ))}
        </Section>
      )}
      {isDebugging && !circuit && <NodeValues hugr={hugr} registry={registry} node={node} />}
      {((circuit && op.kind === 'Call') ||
        (op.kind === 'Extension' && (circuit || op.args.length > 0 || def?.signature.kind === 'per-node'))) && (
        <Section title="Parameters">
          {circuit && (
            <Field
              label="name"
              value={givenName(hugr, node) ?? ''}
              placeholder={opTitle(hugr.op(target ?? node))}
              onCommit={rename}
            />
          )}
          {op.kind === 'Extension' && <Parameters hugr={hugr} node={node} op={op} def={def} />}
        </Section>
      )}
      {signature !== undefined && (
        <Section title="Signature">
          <p className="inspector-code" data-testid="signature">
            {signature}
          </p>
        </Section>
      )}
      {comprehension && <ComprehensionForm hugr={hugr} of={comprehension} />}
      <ConstantForm hugr={hugr} node={target ?? node} />
      <TagForm hugr={hugr} node={node} />
      {location && <SourceLine location={location} />}
      {circuit && isDeviceDef(def) && <DeviceState node={node} />}
      {(circuit || rowsOf(hugr, edited).length === 0) && (
        <PortList hugr={hugr} registry={registry} node={node} live={circuit} />
      )}
      <FunctionForm hugr={hugr} node={edited} />
      <Choices hugr={hugr} node={edited} />
      <RegionPorts hugr={hugr} node={edited} />
      {isRegion(op) && !circuit && <UsedExtensions hugr={hugr} registry={registry} region={node} />}
      <MetadataForm hugr={hugr} node={node} />
    </>
  );
}

function kindText(op: Op): string {
  if (op.kind === 'Extension') return `${op.extension}.${op.name}`;
  return op.kind === 'FuncDefn' || op.kind === 'FuncDecl' ? `${op.kind}, ${op.visibility}` : op.kind;
}

function signatureText(hugr: Hugr, node: NodeId): string | undefined {
  const op = hugr.op(node);
  if (op.kind === 'FuncDefn' || op.kind === 'FuncDecl') {
    const params = op.signature.params.map((kind) => printTerm(kind)).join(', ');
    return (params && `<${params}> `) + printSignature(op.signature);
  }
  if (op.kind === 'Const') return printTerm(op.value.type);
  const { input, output } = hugr.ports(node);
  const isDataflow = input.order !== undefined || output.order !== undefined;
  const signature = isDataflow ? { inputs: input.values, outputs: output.values } : innerSignature(op);
  return signature && printSignature(signature);
}
