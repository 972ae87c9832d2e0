import { fail, ok, type Result } from '../base/result.ts';
import type { OpDef, Param } from './extension.ts';
import { instantiateOp } from './instantiate.ts';
import type { OpOf } from './op.ts';
import type { Registry } from './registry.ts';
import { bytes, float, list, nat, natKind, string, type Term, tuple } from './term.ts';
import { boolType } from './types.ts';

/** The argument that a new node starts with: the parameter's default, or the plainest term of its kind. */
export function defaultArg(param: Param): Term {
  return param.default ?? plainest(param.kind);
}

/** Tried in turn for the numbers that have no default, when the plainest do not suit. */
const SIZES = [2, 8, 64];

/** The operation of a new node. One that takes its signature from each node starts with no ports. */
export function newOperation(def: OpDef, registry: Registry): Result<OpOf<'Extension'>, string> {
  const { extension, version, name, params } = def;
  const constant = params.find(({ kind }) => kind.kind === 'const-kind');
  if (constant)
    return fail(`Its parameter ${constant.name} is a constant, and HUGR has no way to write one as an argument.`);
  const args = params.map(defaultArg);
  if (def.signature.kind === 'per-node') {
    return ok({ kind: 'Extension', extension, version, name, args, signature: { inputs: [], outputs: [] } });
  }
  const first = instantiateOp(def, args, registry);
  const open = params.filter((param) => !param.default && param.kind === natKind());
  if (first.ok || open.length === 0) return first;
  const tries = SIZES.map((size) =>
    instantiateOp(
      def,
      params.map((param, at) => (open.includes(param) ? nat(size) : args[at])),
      registry,
    ),
  );
  const names = open.map((param) => param.name).join(' and ');
  return tries.find((made) => made.ok) ?? fail(`${first.error} Give ${names} a "default" that suits.`);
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
