/** React Flow's changes of selection, carried over to the view, which owns it. */

import type { SelectionChange } from '@xyflow/react';
import { linkId } from '../../shared/diagram/scene.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { editProgram, goInto, select, useView } from '../state/view.ts';
import { assemblyOf } from '../state/watches.ts';
import { useScene } from './scene-store.ts';

export function selectNodes(changes: readonly SelectionChange[]): void {
  const { hugr, selectedNodes, selectedLinks } = useView.getState();
  // React Flow cannot let go of what it does not show, such as a constant that is drawn as a chip.
  const nodes = new Set([...selectedNodes].filter((node) => useScene.getState().scene?.nodes.has(node)));
  for (const { id, selected } of changes) {
    const node = Number(id) as NodeId;
    if (selected && hugr.has(node)) nodes.add(node);
    else nodes.delete(node);
  }
  select(nodes, selectedLinks);
}

export function selectWires(changes: readonly SelectionChange[]): void {
  const { selectedNodes, selectedLinks } = useView.getState();
  const { scene } = useScene.getState();
  const ids = new Set(selectedLinks.map(linkId));
  for (const { id, selected } of changes) {
    if (selected) ids.add(id);
    else ids.delete(id);
  }
  select(
    [...selectedNodes].filter((node) => scene?.nodes.has(node)),
    scene?.wires.filter(({ id }) => ids.has(id)).map(({ link }) => link),
  );
}

/** Shows what is inside a node: a CPU's program, a region, or the function that a call names. */
export function openNode(node: NodeId): void {
  if (assemblyOf(node)) editProgram();
  else goInto(node);
}
