import './inspector.css';
import type { ReactNode } from 'react';
import { renamingPorts } from '../../../shared/circuit/vectors/rename.ts';
import type { Document } from '../../../shared/document/document.ts';
import { isDeviceDef } from '../../../shared/extensions/device/device.ts';
import type { Link, NodeId } from '../../../shared/graph/ids.ts';
import { givenName, isCircuit, isInCircuit } from '../../../shared/hugr/annotations.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { nodeTitle, opTitle } from '../../../shared/hugr/naming.ts';
import type { Op } from '../../../shared/hugr/op.ts';
import { innerSignature, isRegion, portKind } from '../../../shared/hugr/ports.ts';
import { printSignature, printTerm, printValue } from '../../../shared/hugr/print.ts';
import { goToDefinition, hasDefinition } from '../../state/definitions.ts';
import { edit, useDocument } from '../../state/editor.ts';
import { useProblems } from '../../state/problems.ts';
import { editProgram, reveal, useView } from '../../state/view.ts';
import { assemblyOf } from '../../state/watches.ts';
import { Field } from '../../ui/Field.tsx';
import { SeverityIcon } from '../../ui/SeverityIcon.tsx';
import { NodeIcon } from '../OpIcon.tsx';
import { CircuitPorts } from './CircuitPorts.tsx';
import { DeviceState } from './DeviceState.tsx';
import { Parameters } from './Parameters.tsx';
import { PortList, ValueRadix, WireValue } from './PortList.tsx';
import { Section } from './Section.tsx';
import { UsedExtensions } from './UsedExtensions.tsx';

/** The selected node or wire, or else the region in view. */
export function Inspector(): ReactNode {
  const document = useDocument();
  const { module, hugr, region, calls, selectedNodes, selectedLinks } = useView();
  const [node = region] = selectedNodes;
  const count = selectedNodes.size + selectedLinks.length;
  return (
    <aside className="pane" aria-label="Inspector">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else that takes the focus. */}
      <div className="pane-body scrolls inspector" tabIndex={0}>
        {count > 1 ? (
          <p className="empty">{count} items selected.</p>
        ) : selectedLinks.length === 1 ? (
          <WireDetails hugr={hugr} link={selectedLinks[0]} />
        ) : (
          <NodeDetails key={`${module}:${calls}:${node}`} document={document} module={module} node={node} />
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
  const metadata = [...hugr.metadata(node)].filter(([key]) => !key.startsWith('portloom.'));
  const target = hugr.staticSource(node);
  const circuit = isInCircuit(hugr, node);
  const edited = target ?? (op.kind === 'Input' || op.kind === 'Output' ? hugr.parent(node) : undefined) ?? node;
  const signature = circuit ? undefined : signatureText(hugr, node);
  const rename = (name: string): undefined => {
    if (useView.getState().hugr === hugr && hugr.has(node))
      edit('Rename', (draft) => renamingPorts(draft, () => draft.setName(node, name.trim())));
  };

  return (
    <>
      <header className="inspector-head">
        <NodeIcon hugr={hugr} registry={registry} node={node} />
        <h2>{nodeTitle(hugr, node)}</h2>
        <span className="inspector-number">node {node}</span>
        <p className="inspector-kind">{isCircuit(hugr, node) ? 'Circuit' : kindText(op)}</p>
        {def?.description && <p className="inspector-description">{def.description}</p>}
        {def && hasDefinition(node) && (
          <p className="inspector-description">
            <button type="button" className="link-button" onClick={() => goToDefinition(node)}>
              Go to definition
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
          {problems.slice(0, 8).map(({ severity, code, port, message }) => (
            <p key={`${code} ${port?.direction} ${port?.offset} ${message}`} className="inspector-problem">
              <SeverityIcon severity={severity} />
              {message}
            </p>
          ))}
        </Section>
      )}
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
      {target !== undefined && <Target hugr={hugr} node={node} target={target} />}
      {op.kind === 'Const' && <Target hugr={hugr} node={node} target={node} />}
      <PortList hugr={hugr} registry={registry} node={node} live={circuit} />
      {circuit && isDeviceDef(def) && <DeviceState node={node} />}
      {isCircuit(hugr, edited) && <CircuitPorts hugr={hugr} circuit={edited} />}
      {isRegion(op) && !circuit && <UsedExtensions hugr={hugr} registry={registry} region={node} />}
      {metadata.length > 0 && (
        <Section title="Metadata">
          {metadata.map(([key, value]) => (
            <details key={key} className="inspector-metadata">
              <summary>{key}</summary>
              <p className="inspector-code">{value.length > 4000 ? `${value.slice(0, 4000)}…` : value}</p>
            </details>
          ))}
        </Section>
      )}
    </>
  );
}

/** The constant that a node loads, or the function that it uses. */
function Target({
  hugr,
  node,
  target,
}: {
  readonly hugr: Hugr;
  readonly node: NodeId;
  readonly target: NodeId;
}): ReactNode {
  const op = hugr.op(target);
  return op.kind === 'Const' ? (
    <Section title="Value">
      <p className="inspector-code">{printValue(op.value)}</p>
    </Section>
  ) : (
    <Section title="Function">
      <button type="button" className="link-button" onClick={() => goToDefinition(node)}>
        Go to {opTitle(op)}
      </button>
    </Section>
  );
}

function WireDetails({ hugr, link: { from, to } }: { readonly hugr: Hugr; readonly link: Link }): ReactNode {
  const side = hugr.ports(from.node).output;
  const kind = portKind(side, from.offset);
  return (
    <>
      <header className="inspector-head">
        <h2>{{ value: 'Wire', static: 'Static edge', order: 'Order edge', flow: 'Branch' }[kind]}</h2>
        {kind === 'value' && <p className="inspector-kind">{printTerm(side.values[from.offset])}</p>}
      </header>
      <Section title="Ends">
        {[from, to].map(({ node, offset }, end) => (
          <p key={end === 0 ? 'from' : 'to'} className="inspector-row">
            <span>{end === 0 ? `from output ${offset} of` : `to input ${offset} of`}</span>
            <button type="button" className="link-button" onClick={() => reveal(node)}>
              {nodeTitle(hugr, node)}
            </button>
          </p>
        ))}
      </Section>
      {kind === 'value' && isInCircuit(hugr, from.node) && (
        <Section title="Value" aside={<ValueRadix />}>
          <WireValue hugr={hugr} port={from} name="this wire" />
        </Section>
      )}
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
