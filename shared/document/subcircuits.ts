/** Making circuit functions. */

import type { NodeId } from '../graph/ids.ts';
import { CIRCUIT_KEY } from '../hugr/annotations.ts';
import { bitsType } from '../hugr/std/bits.ts';
import type { Draft } from './draft.ts';
import { addFunction } from './regions/create.ts';
import { appendPort } from './regions/ports.ts';

/** It starts with a byte in and a byte out, and a name that no other function has. */
export function addCircuit(draft: Draft, stem: string): NodeId {
  const node = addFunction(draft, stem);
  draft.setValue(node, CIRCUIT_KEY, true);
  draft.move(draft.hugr.children(node)[1], { x: 600, y: 0 });
  appendPort(draft, { node, name: 'inputs' }, bitsType(8), 'in');
  appendPort(draft, { node, name: 'outputs' }, bitsType(8), 'out');
  return node;
}
