/**
 * TKET's operations in a file that does not define them. Where they all agree with today's extension, that serves.
 * Otherwise the document gets a first version of the extension, with each operation as the file uses it.
 */

import type { NodeId } from '../../graph/ids.ts';
import type { Extension, OpDef } from '../../hugr/extension.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { instantiateOp } from '../../hugr/instantiate.ts';
import type { OpOf } from '../../hugr/op.ts';
import type { Registry } from '../../hugr/registry.ts';
import { natKind, plainKind, type Term, typeKind } from '../../hugr/term.ts';
import { functionOf, sameSignature } from '../../hugr/types.ts';
import { extensionJson } from '../json/extensions.ts';
import type { Json } from '../json/json.ts';
import type { Upgrades } from './upgrades.ts';

/** TKET's own versions under these names begin at 0.2.0. */
const VERSION = '0.1.0';

interface Use {
  readonly hugr: Hugr;
  readonly node: NodeId;
  readonly op: OpOf<'Extension'>;
}

/** Points the nodes at the definitions that it gives back. */
export function defineEarlyTket(graphs: readonly Hugr[], registry: Registry, upgrades: Upgrades): Json[] {
  const definitions: Json[] = [];
  for (const [name, uses] of usesByExtension(graphs)) {
    const versions = registry.versions(name);
    // A second version of an extension with types would make two types of each.
    if (versions.some(({ json, types }) => json !== undefined || types.size > 0)) continue;
    if (uses.every(({ op }) => agrees(op, registry))) continue;
    const operations = new Map<string, OpDef>();
    for (const { hugr, node, op } of uses) {
      const first = operations.get(op.name);
      const own = definitionOf(op, registry);
      operations.set(op.name, !first || sameScheme(first, own) ? own : { ...own, signature: { kind: 'per-node' } });
      hugr.setOp(node, { ...op, version: VERSION });
    }
    definitions.push(extensionJson({ name, version: VERSION, types: new Map(), operations } satisfies Extension));
    upgrades.record('retired-extensions');
  }
  return definitions;
}

function usesByExtension(graphs: readonly Hugr[]): Map<string, Use[]> {
  const found = new Map<string, Use[]>();
  for (const hugr of graphs) {
    for (const node of hugr.hierarchy.descendants(hugr.root)) {
      const op = hugr.op(node);
      if (op.kind !== 'Extension' || !['tket.quantum', 'tket.result'].includes(op.extension)) continue;
      const uses = found.get(op.extension) ?? [];
      uses.push({ hugr, node, op });
      found.set(op.extension, uses);
    }
  }
  return found;
}

function agrees(op: OpOf<'Extension'>, registry: Registry): boolean {
  const definition = registry.operation(op);
  const made = definition && instantiateOp(definition, op.args, registry);
  return made?.ok === true && sameSignature(made.value.signature, op.signature);
}

function definitionOf(op: OpOf<'Extension'>, registry: Registry): OpDef {
  const { extension, name, args } = op;
  const today = registry.operation(op);
  if (today && agrees(op, registry)) return { ...today, version: VERSION };
  const body = functionOf(op.signature);
  return {
    extension,
    version: VERSION,
    name,
    description: 'An operation of an early TKET, with the ports that this program gives it.',
    params: args.map((arg, index) => ({ name: `${index}`, kind: kindOf(arg) })),
    signature: body.closed ? { kind: 'scheme', body } : { kind: 'per-node' },
  };
}

function kindOf(arg: Term): Term {
  if (arg.kind === 'variable') return arg.of;
  return arg.kind === 'nat' ? natKind() : arg.kind === 'string' ? plainKind('string-kind') : typeKind('linear');
}

function sameScheme({ signature: a }: OpDef, { signature: b }: OpDef): boolean {
  return a.kind === 'scheme' && b.kind === 'scheme' && a.body === b.body;
}
