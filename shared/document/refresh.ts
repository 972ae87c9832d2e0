/** Keeps nodes in step with their definitions while the user edits those. */

import type { LoadedSources } from '../extensions/load.ts';
import type { NodeId } from '../graph/ids.ts';
import { termMismatch } from '../hugr/check-term.ts';
import { defaultArg } from '../hugr/default-args.ts';
import type { OpDef } from '../hugr/extension.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { instantiateOp } from '../hugr/instantiate.ts';
import type { Op, OpOf } from '../hugr/op.ts';
import type { Registry } from '../hugr/registry.ts';
import { sameRow, sameSignature } from '../hugr/types.ts';

/**
 * The nodes whose operation the sources now define differently, each with what it becomes. A node whose definition is
 * gone, or refuses its arguments, is left as it is for the validator to report.
 */
export function refreshedOps(hugr: Hugr, before: Registry, { extensions, registry }: LoadedSources): [NodeId, Op][] {
  const byName = new Map(extensions.map((extension) => [extension.name, extension]));
  const refreshed = new Map<Op, Op>();
  const changes: [NodeId, Op][] = [];
  for (const node of hugr.graph.nodes()) {
    const op = hugr.op(node);
    const def = op.kind === 'Extension' ? byName.get(op.extension)?.operations.get(op.name) : undefined;
    if (!def || op.kind !== 'Extension') continue;
    const next = refreshed.get(op) ?? refresh(op, before.operation(op), def, registry);
    refreshed.set(op, next);
    if (next !== op) changes.push([node, next]);
  }
  return changes;
}

function refresh(op: OpOf<'Extension'>, old: OpDef | undefined, def: OpDef, registry: Registry): Op {
  // Arguments follow their parameters by name, so adding or reordering parameters keeps what the user chose.
  const args = def.params.map((param, index) => {
    const named = old?.params.findIndex(({ name }) => name === param.name) ?? -1;
    const renamed = !old || old.params.length === def.params.length;
    const arg = named >= 0 ? op.args[named] : renamed ? op.args[index] : undefined;
    return arg && termMismatch(arg, param.kind) === undefined ? arg : defaultArg(param);
  });
  let next: OpOf<'Extension'> = { ...op, version: def.version, args };
  if (def.signature.kind !== 'per-node') {
    const made = instantiateOp(def, args, registry);
    if (!made.ok) return op;
    next = made.value;
  }
  return next.version === op.version && sameRow(next.args, op.args) && sameSignature(next.signature, op.signature)
    ? op
    : next;
}
