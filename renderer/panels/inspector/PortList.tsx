import type { ReactNode } from 'react';
import type { NodeId, Port } from '../../../shared/graph/ids.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { portNamesOf } from '../../../shared/hugr/naming.ts';
import { printTerm } from '../../../shared/hugr/print.ts';
import type { Registry } from '../../../shared/hugr/registry.ts';
import { control, shownCircuit, useWireValue } from '../../state/simulation.ts';
import { useView } from '../../state/view.ts';
import { traceOfWire, useWatchState } from '../../state/watches.ts';
import { Section } from './Section.tsx';
import { WatchButtons } from './WatchButtons.tsx';
import { RadixChoice, Word } from './Word.tsx';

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
      <Section
        key={direction}
        title={direction === 'input' ? 'Inputs' : 'Outputs'}
        aside={live && (direction === 'input' || hugr.ports(node).input.values.length === 0) && <ValueRadix />}
      >
        <table className={live ? 'port-list live' : 'port-list'}>
          <tbody>
            {rows.map(({ type, offset, source }) => (
              <tr key={offset}>
                <th scope="row">{names[direction][offset] ?? offset}</th>
                <td className="port-type">{printTerm(type)}</td>
                {live && (
                  <td className="port-value">
                    {source ? (
                      <WireValue
                        hugr={hugr}
                        port={source}
                        name={names[direction][offset] ?? `${direction} ${offset}`}
                      />
                    ) : (
                      <span className="muted">open</span>
                    )}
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

/** A wire's value, with the buttons that watch it. The top circuit's own inputs can be set. */
export function WireValue({
  hugr,
  port,
  name,
}: {
  readonly hugr: Hugr;
  readonly port: Port;
  readonly name: string;
}): ReactNode {
  const radix = useWatchState((state) => state.radix);
  const calls = useView((view) => view.calls);
  const value = useWireValue(port);
  const trace = traceOfWire(port);
  const isOwnInput =
    calls.length === 0 && hugr.op(port.node).kind === 'Input' && hugr.parent(port.node) === shownCircuit()?.region;
  const onSet = (set: bigint): void => control({ kind: 'input', offset: port.offset, value: set });
  return (
    <span className="watched">
      <Word value={value} width={trace.width} radix={radix} label={name} onSet={isOwnInput ? onSet : undefined} />
      <WatchButtons trace={trace} name={name} />
    </span>
  );
}

export function ValueRadix(): ReactNode {
  const radix = useWatchState((state) => state.radix);
  return (
    <RadixChoice label="Show values in" radix={radix} onChange={(next) => useWatchState.setState({ radix: next })} />
  );
}
