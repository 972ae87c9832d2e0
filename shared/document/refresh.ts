/** Keeps nodes in step with their definitions while the user edits those. */

import type { LoadedSources } from '../extensions/load.ts';
import type { NodeId } from '../graph/ids.ts';
import { termMismatch } from '../hugr/check-term.ts';
import { defaultArg } from '../hugr/default-args.ts';
import type { Extension, OpDef } from '../hugr/extension.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { instantiateOp } from '../hugr/instantiate.ts';
import type { Op, OpOf } from '../hugr/op.ts';
import type { Registry } from '../hugr/registry.ts';
import { sameRow, sameSignature } from '../hugr/types.ts';

/**
 * The nodes whose operation the sources define, each with what it now is: the same object if nothing differs. A node
 * whose definition is gone, or refuses its arguments, is left out for the validator to report.
 */
export function refreshedOps(hugr: Hugr, before: LoadedSources, after: LoadedSources): [NodeId, Op][] {
  const refreshed = new Map<Op, Op | undefined>();
  const changes: [NodeId, Op][] = [];
  for (const node of hugr.graph.nodes()) {
    const op = hugr.op(node);
    if (op.kind !== 'Extension') continue;
    if (!refreshed.has(op)) {
      const def = definitionOf(op, before.extensions, after.extensions);
      refreshed.set(op, def && refresh(op, before.registry.operation(op), def, after.registry));
    }
    const next = refreshed.get(op);
    if (next) changes.push([node, next]);
  }
  return changes;
}

function definitionOf(
  op: OpOf<'Extension'>,
  before: readonly Extension[],
  after: readonly Extension[],
): OpDef | undefined {
  const operations = (extension: Extension | undefined): OpDef[] => [...(extension?.operations.values() ?? [])];
  const old = before.find(({ name }) => name === op.extension);
  return successor(op.name, operations(old), operations(successor(op.extension, before, after)));
}

/** The item of that name, or else the one that it was renamed to: in its place, with all other names as they were. */
function successor<T extends { readonly name: string }>(
  name: string,
  before: readonly T[],
  after: readonly T[],
): T | undefined {
  const same = after.find((item) => item.name === name);
  if (same || before.length !== after.length) return same;
  const changed = [...before.keys()].filter((index) => before[index].name !== after[index].name);
  return changed.length === 1 && before[changed[0]].name === name ? after[changed[0]] : undefined;
}

function refresh(op: OpOf<'Extension'>, old: OpDef | undefined, def: OpDef, registry: Registry): Op | undefined {
  // Arguments follow their parameters by name, so adding or reordering parameters keeps what the user chose.
  const args = def.params.map((param, index) => {
    const named = old?.params.findIndex(({ name }) => name === param.name) ?? -1;
    const renamed = !old || old.params.length === def.params.length;
    const arg = named >= 0 ? op.args[named] : renamed ? op.args[index] : undefined;
    return arg && termMismatch(arg, param.kind) === undefined ? arg : defaultArg(param);
  });
  let next: OpOf<'Extension'> = { ...op, extension: def.extension, name: def.name, version: def.version, args };
  if (def.signature.kind !== 'per-node') {
    const made = instantiateOp(def, args, registry);
    if (!made.ok) return undefined;
    next = made.value;
  }
  const sameName = next.extension === op.extension && next.name === op.name && next.version === op.version;
  return sameName && sameRow(next.args, op.args) && sameSignature(next.signature, op.signature) ? op : next;
}
