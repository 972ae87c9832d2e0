/** Nodes that gain a port when a wire is brought to them: regions, their Inputs and Outputs, and tuples. */

import type { Direction, NodeId, Port } from '../graph/ids.ts';
import { isInCircuit } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle, portNamesOf } from '../hugr/naming.ts';
import type { Draft } from './draft.ts';
import { refit } from './refit.ts';
import { passThrough } from './regions/choices.ts';
import { rowAt } from './regions/crossing.ts';
import { appendPort } from './regions/ports.ts';
import { opposite, type PortRow } from './regions/rows.ts';
import { drawLink, typeAt } from './wiring.ts';

export function canGrow(hugr: Hugr, node: NodeId, direction: Direction): boolean {
  const op = hugr.op(node);
  const isTuple =
    op.kind === 'Extension' &&
    op.extension === 'prelude' &&
    op.name === (direction === 'input' ? 'MakeTuple' : 'UnpackTuple');
  return isTuple || growingRow(hugr, node, direction) !== undefined;
}

/** Adds a last port on one side of `node`, and wires it to `other`, which faces it. */
export function wireToNewPort(draft: Draft, other: Port, node: NodeId, direction: Direction): void {
  const { hugr, document } = draft;
  const type = typeAt(hugr, other, opposite(direction));
  const port = { node, offset: hugr.ports(node)[direction].values.length };
  const row = growingRow(hugr, node, direction);
  if (row) {
    const given = portNamesOf(hugr, document.registry, other.node)[opposite(direction)][other.offset];
    appendPort(draft, row, type, isInCircuit(hugr, node) ? given : undefined);
  } else {
    const change = refit(hugr, document.registry, { ...port, direction, type });
    if (!change) draft.decline(`${nodeTitle(hugr, node)} cannot take another port while its tuple is wired.`);
    change(draft);
  }
  drawLink(draft, direction === 'input' ? { from: other, to: port } : { from: port, to: other });
  if (row && row.name === 'outputs' && hugr.op(row.node).kind === 'Conditional')
    for (const body of hugr.children(row.node)) passThrough(draft, body, port.offset);
}

function growingRow(hugr: Hugr, node: NodeId, direction: Direction): PortRow | undefined {
  const { kind } = hugr.op(node);
  if (kind === 'DFG' || kind === 'TailLoop' || kind === 'Conditional' || kind === 'CFG')
    return rowAt(hugr, node, direction);
  const parent = hugr.parent(node) ?? node;
  return hugr.boundary(parent)?.[opposite(direction)] === node ? rowAt(hugr, parent, opposite(direction)) : undefined;
}
