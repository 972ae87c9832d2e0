/** The parameters that many built-in operations share, each with the argument that a new node starts with. */

import type { Param } from '../extension.ts';
import { type Bound, list, listKind, nat, natKind, plainKind, string, type Type, typeKind } from '../term.ts';
import { intType } from './types.ts';

export function widthParam(name = 'log_width', logWidth = 6): Param {
  return { name, kind: natKind(7n), default: nat(logWidth) };
}

export function sizeParam(name = 'size', size = 2): Param {
  return { name, kind: natKind(), default: nat(size) };
}

export function typeParam(name: string, bound: Bound = 'linear', type: Type = intType(6)): Param {
  return { name, kind: typeKind(bound), default: type };
}

export function rowParam(name: string, types: readonly Type[] = [], bound: Bound = 'linear'): Param {
  return { name, kind: listKind(typeKind(bound)), default: list(types) };
}

export function textParam(name: string, text: string): Param {
  return { name, kind: plainKind('string-kind'), default: string(text) };
}
