/** Going from a node to what defines it. */

import { builtinSources } from '../../assets/builtins.ts';
import { outlineOf } from '../../shared/extensions/assist/outline.ts';
import { CELLS_EXTENSION, DEVICES_EXTENSION } from '../../shared/extensions/device/device.ts';
import type { ExtensionSource } from '../../shared/extensions/source.ts';
import { placeAt } from '../../shared/formats/fault.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Op } from '../../shared/hugr/op.ts';
import { flush, useEditor } from './editor.ts';
import { goInto, reveal, revealSource, useView } from './view.ts';

export function hasDefinition(node: NodeId): boolean {
  const { hugr } = useView.getState();
  return hugr.staticSource(node) !== undefined || sourcesOf(hugr.op(node)).length > 0;
}

/** Shows the YAML of an operation, the function of a call, or the constant of a load. */
export function goToDefinition(node: NodeId): void {
  flush();
  const { hugr } = useView.getState();
  const [op, target] = [hugr.op(node), hugr.staticSource(node)];
  if (target !== undefined) {
    if (hugr.op(target).kind === 'FuncDefn') goInto(node);
    else reveal(target);
  }
  if (op.kind !== 'Extension') return;
  const places = sourcesOf(op).map((source) => {
    const head = outlineOf(source.text).definitions.find(
      ({ extension, head }) => extension === op.extension && head?.role === 'operation' && head.name === op.name,
    )?.head;
    return { source, head };
  });
  // A broken text may no longer have the operation that is still in force.
  const place = places.find(({ head }) => head) ?? places.at(0);
  if (!place) return;
  const { source, head } = place;
  revealSource({
    source: source.name,
    builtin: builtinSources.includes(source),
    ...placeAt(source.text, head?.start ?? 0),
  });
}

function sourcesOf(op: Op): readonly ExtensionSource[] {
  if (op.kind !== 'Extension') return [];
  const { registry, owners } = useEditor.getState().document.loadedSources;
  const extension = registry.get(op.extension, op.version);
  const owner = extension && owners.get(extension);
  return owner ? [owner] : [DEVICES_EXTENSION, CELLS_EXTENSION].includes(op.extension) ? builtinSources : [];
}
