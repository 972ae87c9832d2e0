/** Putting an operation from the palette on the canvas. */

import { isFree } from '../../shared/circuit/puzzle.ts';
import type { Size } from '../../shared/diagram/geometry.ts';
import { previewOf } from '../../shared/diagram/preview.ts';
import type { Point } from '../../shared/document/document.ts';
import { addCircuit, addUse } from '../../shared/document/subcircuits.ts';
import { isDeviceDef } from '../../shared/extensions/device/device.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { givenName, isInCircuit } from '../../shared/hugr/annotations.ts';
import { newOperation } from '../../shared/hugr/default-args.ts';
import type { OpDef } from '../../shared/hugr/extension.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { innerSignature } from '../../shared/hugr/ports.ts';
import { edit, useEditor } from './editor.ts';
import { notify } from './notices.ts';
import { select } from './view.ts';

export const PALETTE_MIME = 'application/x-portloom-operation';

/** What a palette item carries while it is dragged. An extension's name has no space in it. */
export function payloadOf({ extension, name }: OpDef): string {
  return `${extension} ${name}`;
}

/** The same for a use of a circuit function, or of one that is yet to be made. */
export function circuitPayload(circuit: NodeId | 'new'): string {
  return ` ${circuit}`;
}

function placeUse(circuit: string, parent: NodeId, position: Point): void {
  let added: NodeId | undefined;
  const placed = edit('Add subcircuit', (draft) => {
    if (!isInCircuit(draft.hugr, parent)) draft.decline('A subcircuit goes in a circuit.');
    added = addUse(
      draft,
      parent,
      circuit === 'new' ? addCircuit(draft, 'part') : (Number(circuit) as NodeId),
      position,
    );
  });
  if (placed && added !== undefined) select([added]);
}

export function placeItem(payload: string, parent: NodeId, position: Point): void {
  if (payload.startsWith(' ')) {
    placeUse(payload.slice(1), parent, position);
    return;
  }
  const def = defOf(payload);
  if (!def) {
    notify('error', 'That operation is not defined in this document.');
    return;
  }
  let added: NodeId | undefined;
  const placed = edit(`Add ${def.name}`, (draft) => {
    const { hugr } = draft;
    if (!innerSignature(hugr.op(parent))) {
      draft.decline(
        `${def.name} cannot go directly in ${nodeTitle(hugr, parent)}. Go into a function, a case or a block first.`,
      );
    }
    if (isInCircuit(hugr, parent) && !isDeviceDef(def))
      draft.decline(`${def.name} is not a device, so a circuit cannot hold it.`);
    const op = newOperation(def, draft.document.registry);
    if (!op.ok) return draft.decline(`${def.name} cannot be placed. ${op.error}`);
    added = draft.addNode(parent, op.value, { position, name: portName(hugr, parent, def) });
    return undefined;
  });
  if (placed && added !== undefined) select([added]);
}

/** The size of the node that an item makes, if it can be known before the node is there. */
export function sizeOf(payload: string): Size | undefined {
  const def = defOf(payload);
  const preview = def && previewOf(def, useEditor.getState().document.registry);
  return preview?.ok ? preview.value : undefined;
}

function defOf(payload: string): OpDef | undefined {
  const [extension, ...name] = payload.split(' ');
  return useEditor.getState().document.registry.operation({ extension, name: name.join(' ') });
}

/** Switches and displays are the circuit's ports in vector files, so each starts with a name of its own. */
function portName(hugr: Hugr, parent: NodeId, def: OpDef): string | undefined {
  if (!isFree(def)) return undefined;
  const taken = new Set(hugr.children(parent).map((node) => givenName(hugr, node)));
  const stem = isDeviceDef(def) && def.device.face === 'segments' ? 'digit' : def.name.toLowerCase();
  let count = 1;
  while (taken.has(`${stem}${count}`)) count++;
  return `${stem}${count}`;
}
