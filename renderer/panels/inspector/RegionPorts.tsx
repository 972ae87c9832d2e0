/** A region's ports, to be added, renamed, retyped and reordered. Whatever repeats them follows. */

import { ArrowUp, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useState } from 'react';
import { renamingPorts } from '../../../shared/circuit/vectors/rename.ts';
import type { RegionPort } from '../../../shared/document/regions/ports.ts';
import { portsOfRow, setPorts, takesNames } from '../../../shared/document/regions/ports.ts';
import type { PortRow } from '../../../shared/document/regions/rows.ts';
import { rowsOf } from '../../../shared/document/regions/rows.ts';
import { isInCircuit } from '../../../shared/hugr/annotations.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { bitsType, bitsWidth, MAX_WIDTH } from '../../../shared/hugr/std/bits.ts';
import { qubitType } from '../../../shared/hugr/std/types.ts';
import { Field } from '../../ui/Field.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { Section } from './Section.tsx';
import type { Subject } from './subject.ts';
import { editSubject } from './subject.ts';
import { TypeField } from './TypeField.tsx';

/** Compilers make rows of hundreds, which no one edits by hand. */
const MOST_EDITED = 40;

export function RegionPorts({ hugr, node }: Subject): ReactNode {
  const conditional = hugr.op(node).kind === 'Case' ? hugr.parent(node) : undefined;
  const rows = [...rowsOf(hugr, node), ...(conditional === undefined ? [] : rowsOf(hugr, conditional))];
  return rows.map((row) => <PortRows key={`${row.node} ${row.name}`} hugr={hugr} row={row} />);
}

/** What a row's ports are called, and what they are for where that is not plain. */
function wording(hugr: Hugr, { node, name }: PortRow): { noun: string; hint?: string } {
  const { kind } = hugr.op(node);
  if (name === 'carried') return { noun: 'carried', hint: 'They go in, round the loop, and out.' };
  if (kind === 'Case') return { noun: 'variant', hint: 'What the chosen variant holds.' };
  if (kind === 'TailLoop')
    return name === 'inputs'
      ? { noun: 'input', hint: 'Given anew in the variant that goes on.' }
      : { noun: 'output', hint: 'Given in the variant that stops.' };
  return { noun: name === 'inputs' && kind !== 'ExitBlock' ? 'input' : 'output' };
}

function PortRows({ hugr, row }: { readonly hugr: Hugr; readonly row: PortRow }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const ports = portsOfRow(hugr, row);
  const [{ noun, hint }, inCircuit, isNamed] = [wording(hugr, row), isInCircuit(hugr, row.node), takesNames(hugr, row)];
  const change = (label: string, next: (now: RegionPort[]) => RegionPort[]): undefined =>
    editSubject({ hugr, node: row.node }, label, (draft) => setPorts(draft, row, next(portsOfRow(hugr, row))));
  const alter = (at: number, part: Partial<RegionPort>): undefined =>
    editSubject({ hugr, node: row.node }, 'Change port', (draft) => {
      const next = portsOfRow(hugr, row).map((port) => (port.was === at ? { ...port, ...part } : port));
      renamingPorts(draft, () => setPorts(draft, row, next));
    });
  const add = (now: RegionPort[]): RegionPort[] => {
    const stem = noun.slice(0, -3);
    let count = now.length + 1;
    while (now.some(({ name }) => name === `${stem}${count}`)) count++;
    return [
      ...now,
      {
        name: inCircuit ? `${stem}${count}` : undefined,
        type: now.at(-1)?.type ?? (inCircuit ? bitsType(8) : qubitType()),
      },
    ];
  };
  const rename = (at: number, name: string): string | undefined => {
    const isTaken = name === '' ? inCircuit : ports.some((other) => other.was !== at && other.name === name);
    return isTaken ? 'A port needs a name of its own.' : alter(at, { name: name || undefined });
  };
  const setWidth = (at: number, text: string): string | undefined =>
    /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_WIDTH
      ? alter(at, { type: bitsType(Number(text)) })
      : `1 to ${MAX_WIDTH} bits.`;

  return (
    <Section
      title={`Its ${noun} ports`}
      aside={
        <IconButton
          icon={Plus}
          label={`Add ${/^[io]/.test(noun) ? 'an' : 'a'} ${noun} port`}
          onClick={() => change('Add port', add)}
        />
      }
    >
      {hint && <p className="inspector-hint">{hint}</p>}
      {ports.slice(0, showsAll ? undefined : MOST_EDITED).map(({ name, type, was = 0 }) => (
        <div key={was} className={inCircuit ? 'region-port narrow' : 'region-port'}>
          {isNamed ? (
            <Field
              label={`Name of ${noun} ${was}`}
              value={name ?? ''}
              placeholder={`${was}`}
              onCommit={(text) => rename(was, text.trim())}
            />
          ) : (
            <span className="muted">{was}</span>
          )}
          {inCircuit ? (
            <Field
              label={`Width of ${noun} ${was}`}
              title="Bits"
              value={`${bitsWidth(type) ?? ''}`}
              mono
              onCommit={(text) => setWidth(was, text)}
            />
          ) : (
            <TypeField label={`Type of ${noun} ${was}`} type={type} onChange={(next) => alter(was, { type: next })} />
          )}
          <IconButton
            icon={ArrowUp}
            label={`Move ${name ?? `${noun} ${was}`} up`}
            disabled={was === 0}
            onClick={() => change('Move port', (now) => now.toSpliced(was - 1, 2, now[was], now[was - 1]))}
          />
          <IconButton
            icon={Trash2}
            label={`Remove ${name ?? `${noun} ${was}`}`}
            onClick={() => change('Remove port', (now) => now.toSpliced(was, 1))}
          />
        </div>
      ))}
      {!showsAll && ports.length > MOST_EDITED && (
        <button type="button" className="link-button" onClick={() => setShowsAll(true)}>
          Show all {ports.length}
        </button>
      )}
    </Section>
  );
}
