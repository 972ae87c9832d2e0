/** Keeps nodes in step with their definitions while the user edits those. */

import type { LoadedSources } from '../extensions/load.ts';
import type { NodeId } from '../graph/ids.ts';
import { termMismatch } from '../hugr/check-term.ts';
import { defaultArg } from '../hugr/default-args.ts';
import { boundOf, type Extension, type OpDef, type TypeDef } from '../hugr/extension.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { instantiateOp } from '../hugr/instantiate.ts';
import { mapOpTerms, type Op, type OpOf } from '../hugr/op.ts';
import type { Registry } from '../hugr/registry.ts';
import { childrenOf, extensionType, type Term, withChildren } from '../hugr/term.ts';
import { sameRow, sameSignature } from '../hugr/types.ts';

/**
 * The nodes whose operation the sources define, each with what it now is: the same object if nothing differs. Any
 * other node is among them only if a type in it has a new version or bound. What no longer fits its definition is left
 * for the validator to report.
 */
export function refreshedOps(hugr: Hugr, before: LoadedSources, after: LoadedSources): [NodeId, Op][] {
  const refreshed = new Map<Op, Op | undefined>();
  const retype = retyper(before, after);
  const changes: [NodeId, Op][] = [];
  for (const node of hugr.graph.nodes()) {
    const op = hugr.op(node);
    if (!refreshed.has(op)) {
      const retyped = retype(op);
      const def = op.kind === 'Extension' ? definitionOf(op, before.extensions, after.extensions) : undefined;
      const own =
        def &&
        retyped.kind === 'Extension' &&
        refresh(retyped, before.registry.operation(retyped), def, after.registry);
      refreshed.set(op, own || (retyped === op ? undefined : retyped));
    }
    const next = refreshed.get(op);
    if (next) changes.push([node, next]);
  }
  return changes;
}

/** Brings the types in an operation up to date with definitions that have changed, or have only now been given. */
function retyper(before: LoadedSources, after: LoadedSources): (op: Op) => Op {
  const known = new Map<Term, Term>();
  const current = (term: Term): Term => {
    const made = known.get(term) ?? redefined(withChildren(term, childrenOf(term).map(current)));
    known.set(term, made);
    return made;
  };
  const redefined = (term: Term): Term => {
    if (term.kind !== 'extension') return term;
    const types = (extension: Extension | undefined): TypeDef[] => [...(extension?.types.values() ?? [])];
    const old = before.extensions.find(({ name }) => name === term.extension);
    const own = successor(term.extension, before.extensions, after.extensions);
    const def = after.registry.type(term) ?? successor(term.name, types(old), types(own));
    if (!def || def === before.registry.type(term)) return term;
    return extensionType({ ...def, args: term.args, bound: boundOf(def, term.args) });
  };
  return (op) => {
    let isChanged = false;
    const next = mapOpTerms(op, (term) => {
      isChanged ||= current(term) !== term;
      return current(term);
    });
    return isChanged ? next : op;
  };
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
