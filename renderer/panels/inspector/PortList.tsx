import type { ReactNode } from 'react';
import type { NodeId, Port } from '../../../shared/graph/ids.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { portNamesOf } from '../../../shared/hugr/naming.ts';
import { printTerm } from '../../../shared/hugr/print.ts';
import type { Registry } from '../../../shared/hugr/registry.ts';
import { useWireValue } from '../../state/simulation.ts';
import { Section } from './Section.tsx';

const MOST_SHOWN = 256;

interface Props {
  readonly hugr: Hugr;
  readonly registry: Registry;
  readonly node: NodeId;
  /** Whether to show the simulation's values. */
  readonly live: boolean;
}

export function PortList({ hugr, registry, node, live }: Props): ReactNode {
  const names = portNamesOf(hugr, registry, node);
  return (['input', 'output'] as const).map((direction) => {
    const { values } = hugr.ports(node)[direction];
    if (values.length === 0) return null;
    const rows = values.slice(0, MOST_SHOWN).map((type, offset) => ({
      type,
      offset,
      source: direction === 'input' ? hugr.sourceOf(node, offset) : { node, offset },
    }));
    return (
      <Section key={direction} title={direction === 'input' ? 'Inputs' : 'Outputs'}>
        <table className="port-list">
          <tbody>
            {rows.map(({ type, offset, source }) => (
              <tr key={offset}>
                <th scope="row">{names[direction][offset] ?? offset}</th>
                <td className="port-type">{printTerm(type)}</td>
                {live && (
                  <td className="port-value">
                    {source ? <WireValue port={source} /> : <span className="muted">open</span>}
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
        {values.length > MOST_SHOWN && <p className="muted">and {values.length - MOST_SHOWN} more</p>}
      </Section>
    );
  });
}

export function WireValue({ port }: { readonly port: Port }): ReactNode {
  return <span className="mono">{useWireValue(port)?.toString() ?? '–'}</span>;
}
