/** What a running program has on a node's ports or on a wire. Arrays, tuples and sums open a level at a time. */

import './values.css';
import { ChevronRight } from 'lucide-react';
import { Fragment, type ReactNode, useState } from 'react';
import type { NodeId, Port } from '../../../shared/graph/ids.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { portNamesOf } from '../../../shared/hugr/naming.ts';
import type { Registry } from '../../../shared/hugr/registry.ts';
import { useDatumTree } from '../../state/program.ts';
import { percent } from '../../ui/percent.ts';
import type { TreeRow } from '../../workers/program-protocol.ts';
import { blochName, blochText } from '../qubits/BlochSphere.tsx';
import { Section } from './Section.tsx';

const PAGE = 50;
const MOST_PORTS = 64;

interface Props {
  readonly hugr: Hugr;
  readonly registry: Registry;
  readonly node: NodeId;
}

/** For a function, a case or a block, which have no ports of their own, these are the values inside its edge. */
export function NodeValues({ hugr, registry, node }: Props): ReactNode {
  const inside = hugr.ports(node).input.order === undefined ? hugr.boundary(node) : undefined;
  const sides = [
    { title: 'Values in', at: inside?.input ?? node, direction: inside ? 'output' : 'input' },
    { title: 'Values out', at: inside?.output ?? node, direction: inside ? 'input' : 'output' },
  ] as const;
  return sides.map(({ title, at, direction }) => {
    const names = portNamesOf(hugr, registry, at)[direction];
    const rows = hugr
      .ports(at)
      [direction].values.slice(0, MOST_PORTS)
      .flatMap((_, offset) => {
        const port = direction === 'input' ? hugr.sourceOf(at, offset) : { node: at, offset };
        return port ? [{ port, offset }] : [];
      });
    return (
      rows.length > 0 && (
        <Section key={title} title={title}>
          {rows.map(({ port, offset }) => (
            <ValueTree key={offset} port={port} name={names[offset] ?? `${offset}`} />
          ))}
        </Section>
      )
    );
  });
}

export function ValueTree({
  port,
  name,
  isOpen,
}: {
  readonly port: Port;
  readonly name: string;
  readonly isOpen?: boolean;
}): ReactNode {
  const [open, setOpen] = useState<ReadonlyMap<string, number>>(() => new Map(isOpen ? [['', PAGE]] : []));
  const rows = useDatumTree(port, open);
  const show = (path: string, count: number): void => setOpen(new Map(open).set(path, count));
  if (!rows) {
    return (
      <p className="value-row">
        <span className="value-name">{name}</span>
        <span className="muted">no value yet</span>
      </p>
    );
  }
  /** The open parts that end with this row, and have more to show. */
  const unfinishedAt = (at: number): TreeRow[] =>
    rows
      .filter(
        ({ path, level, shown, parts }) =>
          shown > 0 && shown < parts && rows[at].path.startsWith(`${path}.`) && (rows[at + 1]?.level ?? 0) <= level,
      )
      .reverse();
  return rows.map((row, at) => (
    <Fragment key={row.path}>
      <Row row={row} name={row.label || name} toggle={() => show(row.path, row.shown > 0 ? 0 : PAGE)} />
      {(rows[at + 1]?.level ?? 0) < row.level &&
        unfinishedAt(at).map(({ path, level, shown, parts }) => (
          <p key={path} className="value-row" style={{ marginLeft: 12 * (level + 1) }}>
            <button type="button" className="link-button" onClick={() => show(path, 2 * shown)}>
              Show more of the {parts.toLocaleString('en')}
            </button>
          </p>
        ))}
    </Fragment>
  ));
}

function Row({
  row,
  name,
  toggle,
}: {
  readonly row: TreeRow;
  readonly name: string;
  readonly toggle: () => void;
}): ReactNode {
  const { level, text, type, parts, shown, readings, bloch } = row;
  const notes = bloch
    ? [`now ${blochName(bloch) ?? blochText(bloch)}`, `P(1) ${percent((1 - bloch[2]) / 2)}`]
    : readings;
  return (
    <p className="value-row" style={{ marginLeft: 12 * level }} title={type}>
      {parts > 0 && (
        <button
          type="button"
          className="value-toggle"
          aria-label={`Parts of ${name}`}
          aria-expanded={shown > 0}
          onClick={toggle}
        >
          <ChevronRight className="twisty" size={13} aria-hidden />
        </button>
      )}
      <span className="value-name">{name}</span>
      <span className={parts > 0 ? 'mono value-text whole' : 'mono value-text'} data-testid="value">
        {text}
      </span>
      {notes.length > 0 && <span className="muted value-notes">{notes.join(', ')}</span>}
    </p>
  );
}
