import type { Param } from './extension.ts';
import { bytes, float, list, nat, string, type Term, tuple } from './term.ts';
import { boolType } from './types.ts';

/** The argument that a new node starts with: the parameter's default, or the plainest term of its kind. */
export function defaultArg(param: Param): Term {
  return param.default ?? plainest(param.kind);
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
