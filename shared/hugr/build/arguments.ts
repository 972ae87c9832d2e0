/** From what a caller of the builders wrote to terms and definitions. The caller may have no type checker. */

import { closest, distance } from 'fastest-levenshtein';
import type { Result } from '../../base/result.ts';
import { termMismatch } from '../check-term.ts';
import type { OpDef, TypeDef } from '../extension.ts';
import { instantiateType } from '../instantiate.ts';
import type { Registry } from '../registry.ts';
import { bytes, childrenOf, float, list, nat, string, type Term, tuple, typeKind } from '../term.ts';
import type { Row } from '../types.ts';
import type { Value } from '../value.ts';
import type * as api from './api.ts';
import { BuildError } from './error.ts';

export function demand<T>(result: Result<T, string>): T {
  if (!result.ok) throw new BuildError(result.error);
  return result.value;
}

export function isTerm(given: unknown): given is Term {
  return typeof given === 'object' && given !== null && 'uid' in given;
}

export function termOf(given: unknown): Term {
  if (!isTerm(given)) throw new BuildError(`Expected a type, but got ${described(given)}.`);
  return given;
}

export function typeOf(given: api.Type): Term {
  const mismatch = termMismatch(termOf(given), typeKind('linear'));
  if (mismatch) throw new BuildError(`${mismatch}.`);
  return termOf(given);
}

export function rowOf(given: readonly api.Type[]): Row {
  return arrayOf(given, 'types').map(typeOf);
}

export function arrayOf<T>(given: readonly T[], items: string): readonly T[] {
  if (!Array.isArray(given)) throw new BuildError(`Expected an array of ${items}, but got ${described(given)}.`);
  return given;
}

export function constantOf(given: api.Value): Value {
  const isValue = typeof given === 'object' && given !== null && 'kind' in given && isTerm(given.type);
  if (!isValue) throw new BuildError(`Expected a constant, but got ${described(given)}.`);
  return given as Value;
}

export function described(given: unknown): string {
  if (given === undefined || given === null) return 'nothing';
  if (Array.isArray(given)) return 'an array';
  if (isTerm(given)) return 'a single type';
  if (typeof given === 'object' && 'node' in given && 'offset' in given) return 'a single wire';
  return typeof given === 'object' ? 'another kind of object' : `a ${typeof given}`;
}

function argumentOf(given: api.Argument, kind: Term | undefined): Term {
  if (typeof given === 'string') return string(given);
  if (typeof given === 'bigint') return nat(given);
  if (typeof given === 'number') {
    return kind?.kind === 'float-kind' || !Number.isSafeInteger(given) ? float(given) : nat(given);
  }
  if (given instanceof Uint8Array) return bytes(given);
  if (!Array.isArray(given)) return termOf(given);
  if (kind?.kind === 'tuple-kind') return tuple(given.map((item, at) => argumentOf(item, childrenOf(kind.items)[at])));
  return list(given.map((item) => argumentOf(item, kind?.kind === 'list-kind' ? kind.item : undefined)));
}

export function argumentsOf(given: api.Arguments, kinds: readonly Term[]): (Term | undefined)[] {
  return arrayOf(given, 'type arguments').map((arg, at) => (arg === undefined ? arg : argumentOf(arg, kinds[at])));
}

export function namedType(registry: Registry, name: string, args: readonly api.Argument[] = []): Term {
  const def: TypeDef = lookUp(registry, name, 'type');
  const terms = arrayOf(args, 'type arguments').map((arg, at) => argumentOf(arg, def.params[at]?.kind));
  return demand(instantiateType(def, terms));
}

/** Both an extension's name and an operation's may have dots in them. */
export function lookUp(registry: Registry, name: string, what: 'type'): TypeDef;
export function lookUp(registry: Registry, name: string, what: 'operation'): OpDef;
export function lookUp(registry: Registry, name: string, what: 'type' | 'operation'): TypeDef | OpDef {
  for (let dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
    const def = registry[what]({ extension: name.slice(0, dot), name: name.slice(dot + 1) });
    if (def) return def;
  }
  const names = registry.all().flatMap((each) => [...each[`${what}s`].keys()].map((own) => `${each.name}.${own}`));
  const near = names.length > 0 ? closest(name, names) : undefined;
  const guess = names.find((other) => other.endsWith(`.${name}`)) ?? (near && distance(name, near) <= 3 && near);
  throw new BuildError(`There is no ${what} ${name}.${guess ? ` Did you mean ${guess}?` : ''}`);
}
