/** Removing the ports that a move has left with nothing to do. */

import type { NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import type { Draft } from '../draft.ts';
import { type Door, doorOf, linksAt } from './crossing.ts';
import { portsOfRow, setPorts } from './ports.ts';
import { type PortRow, spansOf } from './rows.ts';

/** One port of a door. */
export interface Passage {
  readonly door: Door;
  readonly index: number;
}

/** Of the given ports, those go that have no wire at all, or whose value only passes through. */
export function tidyPorts(draft: Draft, passages: readonly Passage[]): void {
  const { hugr } = draft;
  const suspects = new Map<string, { readonly row: PortRow; readonly indices: Set<number> }>();
  const suspect = (row: PortRow, index: number): void => {
    const key = `${row.node} ${row.name}`;
    suspects.set(key, { row, indices: (suspects.get(key)?.indices ?? new Set<number>()).add(index) });
  };
  for (const { door, index } of passages) {
    suspect(door.row, index);
    const exit = door.outer.direction === 'input' ? bypass(draft, door, index) : undefined;
    if (exit) suspect(exit.door.row, exit.index);
  }
  for (const { row, indices } of suspects.values()) {
    const spans = spansOf(hugr, row);
    const isIdle = (index: number): boolean =>
      indices.has(index) && spans.every((span) => linksAt(hugr, span, index).length === 0);
    const ports = portsOfRow(hugr, row);
    const kept = ports.filter((_, index) => !isIdle(index));
    if (kept.length < ports.length) setPorts(draft, row, kept);
  }
}

/** If every way through the region only passes the value on, wires it round the region, and gives the port it left by. */
function bypass(draft: Draft, door: Door, index: number): Passage | undefined {
  const { hugr } = draft;
  const { kind } = hugr.op(door.body);
  const bodies = kind === 'Case' ? hugr.children(door.row.node) : [door.body];
  const exits = bodies.map((body) => exitOf(hugr, body, index));
  const [exit] = exits;
  if (kind === 'DataflowBlock' || !exit || exits.some((other) => other?.index !== exit.index)) return undefined;
  if (kind === 'TailLoop' && exit.index !== index) return undefined;
  const [feed] = linksAt(hugr, door.outer, index);
  const onward = linksAt(hugr, exit.door.outer, exit.index);
  const inside = exits.flatMap((one) => (one ? linksAt(hugr, one.door.inner, one.index) : []));
  for (const link of [...inside, ...onward, ...(feed ? [feed] : [])]) draft.disconnect(link);
  if (feed) for (const { to } of onward) draft.connect({ from: feed.from, to });
  return exit;
}

/** The port of its Output that an input of the region goes straight to, if it goes nowhere else. */
function exitOf(hugr: Hugr, body: NodeId, index: number): Passage | undefined {
  const [entry, door] = [doorOf(hugr, body, 'input'), doorOf(hugr, body, 'output')];
  const links = entry ? linksAt(hugr, entry.inner, index) : [];
  if (!door || links.length !== 1 || links[0].to.node !== door.inner.node || links[0].to.offset < door.inner.start)
    return undefined;
  return { door, index: links[0].to.offset - door.inner.start };
}
