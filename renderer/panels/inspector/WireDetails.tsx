import type { ReactNode } from 'react';
import type { Link } from '../../../shared/graph/ids.ts';
import { isInCircuit } from '../../../shared/hugr/annotations.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { nodeTitle } from '../../../shared/hugr/naming.ts';
import { portKind } from '../../../shared/hugr/ports.ts';
import { printTerm } from '../../../shared/hugr/print.ts';
import { trace } from '../../commands/navigating.ts';
import { useIsDebugging } from '../../state/program.ts';
import { reveal } from '../../state/view.ts';
import { ValueRadix, WireValue } from './PortList.tsx';
import { Section } from './Section.tsx';
import { ValueTree } from './Values.tsx';

export function WireDetails({ hugr, link: { from, to } }: { readonly hugr: Hugr; readonly link: Link }): ReactNode {
  const side = hugr.ports(from.node).output;
  const kind = portKind(side, from.offset);
  const isDebugging = useIsDebugging();
  return (
    <>
      <header className="inspector-head">
        <h2>{{ value: 'Wire', static: 'Static edge', order: 'Order edge', flow: 'Branch' }[kind]}</h2>
        {kind === 'value' && <p className="inspector-kind">{printTerm(side.values[from.offset])}</p>}
        {kind === 'value' && (
          <p className="inspector-description">
            <button type="button" className="button small" onClick={() => trace(from)}>
              Trace
            </button>
          </p>
        )}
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
      {kind === 'value' && isDebugging && !isInCircuit(hugr, from.node) && (
        <Section title="Value">
          <ValueTree key={`${from.node} ${from.offset}`} port={from} name="value" isOpen />
        </Section>
      )}
    </>
  );
}
