import { ok, type Result } from '../base/result.ts';
import type { OpDef, Param } from './extension.ts';
import { instantiateOp } from './instantiate.ts';
import type { OpOf } from './op.ts';
import type { Registry } from './registry.ts';
import { bytes, float, list, nat, string, type Term, tuple } from './term.ts';
import { boolType } from './types.ts';

/** The argument that a new node starts with: the parameter's default, or the plainest term of its kind. */
export function defaultArg(param: Param): Term {
  return param.default ?? plainest(param.kind);
}

/** The operation of a new node. One that takes its signature from each node starts with no ports. */
export function newOperation(def: OpDef, registry: Registry): Result<OpOf<'Extension'>, string> {
  const { extension, version, name } = def;
  const args = def.params.map(defaultArg);
  if (def.signature.kind !== 'per-node') return instantiateOp(def, args, registry);
  return ok({ kind: 'Extension', extension, version, name, args, signature: { inputs: [], outputs: [] } });
}

function plainest(kind: Term): Term {
  switch (kind.kind) {
    case 'nat-kind':
      return nat(kind.limit === undefined ? 1 : kind.limit - 1n);
    case 'string-kind':
      return string('');
    case 'bytes-kind':
      return bytes(new Uint8Array());
    case 'float-kind':
      return float(0);
    case 'list-kind':
      return list([]);
    case 'tuple-kind':
      return tuple(kind.items.kind === 'list' ? kind.items.items.map(plainest) : []);
    default:
      return boolType();
  }
}
