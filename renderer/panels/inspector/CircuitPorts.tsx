import { ArrowUp, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { renamingPorts } from '../../../shared/circuit/vectors/rename.ts';
import {
  type CircuitPort,
  circuitPorts,
  renameCircuit,
  setCircuitPorts,
} from '../../../shared/document/subcircuits.ts';
import type { Direction, NodeId } from '../../../shared/graph/ids.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { opTitle } from '../../../shared/hugr/naming.ts';
import { MAX_WIDTH } from '../../../shared/hugr/std/bits.ts';
import { edit } from '../../state/editor.ts';
import { useView } from '../../state/view.ts';
import { Field } from '../../ui/Field.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { Section } from './Section.tsx';

interface Props {
  readonly hugr: Hugr;
  readonly circuit: NodeId;
}

/** A circuit's name and ports. Every use of it follows. */
export function CircuitPorts({ hugr, circuit }: Props): ReactNode {
  const rename = (name: string): undefined => {
    if (isThere({ hugr, circuit })) edit('Rename circuit', (draft) => renameCircuit(draft, circuit, name.trim()));
  };
  return (
    <>
      <Section title="Circuit">
        <Field label="circuit name" value={opTitle(hugr.op(circuit))} onCommit={rename} />
      </Section>
      <Side hugr={hugr} circuit={circuit} side="input" />
      <Side hugr={hugr} circuit={circuit} side="output" />
    </>
  );
}

function isThere({ hugr, circuit }: Props): boolean {
  return useView.getState().hugr === hugr && hugr.has(circuit);
}

function Side({ hugr, circuit, side }: Props & { readonly side: Direction }): ReactNode {
  const ports = circuitPorts(hugr, circuit, side);
  const change = (label: string, next: (now: CircuitPort[]) => CircuitPort[]): undefined => {
    if (isThere({ hugr, circuit }))
      edit(label, (draft) => setCircuitPorts(draft, circuit, side, next(circuitPorts(hugr, circuit, side))));
  };
  const alter = (at: number, part: Partial<CircuitPort>): undefined => {
    if (!isThere({ hugr, circuit })) return;
    const next = circuitPorts(hugr, circuit, side).map((port) => (port.was === at ? { ...port, ...part } : port));
    edit('Change port', (draft) => renamingPorts(draft, () => setCircuitPorts(draft, circuit, side, next)));
  };
  const add = (now: CircuitPort[]): CircuitPort[] => {
    let count = now.length + 1;
    while (now.some(({ name }) => name === `${side.slice(0, -3)}${count}`)) count++;
    return [...now, { name: `${side.slice(0, -3)}${count}`, width: now.at(-1)?.width ?? 8 }];
  };
  return (
    <Section
      title={`Its ${side} ports`}
      aside={<IconButton icon={Plus} label={`Add an ${side} port`} onClick={() => change('Add port', add)} />}
    >
      {ports.map(({ name, width, was = 0 }) => (
        <div key={was} className="circuit-port">
          <Field
            label={`Name of ${side} ${was}`}
            value={name}
            onCommit={(text) =>
              text.trim() === '' || ports.some((other) => other.was !== was && other.name === text.trim())
                ? 'A port needs a name of its own.'
                : alter(was, { name: text.trim() })
            }
          />
          <Field
            label={`Width of ${side} ${was}`}
            title="Bits"
            value={`${width}`}
            mono
            onCommit={(text) =>
              /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_WIDTH
                ? alter(was, { width: Number(text) })
                : `1 to ${MAX_WIDTH} bits.`
            }
          />
          <IconButton
            icon={ArrowUp}
            label={`Move ${name} up`}
            disabled={was === 0}
            onClick={() => change('Move port', (now) => now.toSpliced(was - 1, 2, now[was], now[was - 1]))}
          />
          <IconButton
            icon={Trash2}
            label={`Remove ${name}`}
            onClick={() => change('Remove port', (now) => now.toSpliced(was, 1))}
          />
        </div>
      ))}
    </Section>
  );
}
