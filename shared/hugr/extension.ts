/** Extensions: named, versioned sets of types and operations, whether built in, embedded in a file or from YAML. */

import type { JsonText } from '../base/json-text.ts';
import type { Result } from '../base/result.ts';
import type { Direction } from '../graph/ids.ts';
import { type Bound, childrenOf, type Term, type TermOf, type TypeReference } from './term.ts';
import type { Signature } from './types.ts';

export interface Extension {
  readonly name: string;
  readonly version: string;
  readonly types: ReadonlyMap<string, TypeDef>;
  readonly operations: ReadonlyMap<string, OpDef>;
  /** The definition as a file embedded it, which is what gets saved back. */
  readonly json?: JsonText;
  /** What `json` names that must be defined somewhere. */
  readonly mentions?: readonly Pick<TypeReference, 'extension' | 'version' | 'name'>[];
  /** Stands in for a definition that files normally carry, and gives way to any other of its name. */
  readonly standIn?: boolean;
}

export interface Param {
  /** HUGR's JSON names no parameters, so those go by their position. */
  readonly name: string;
  readonly kind: Term;
  /** The argument that a new node starts with. */
  readonly default?: Term;
}

interface Definition {
  readonly extension: string;
  readonly version: string;
  readonly name: string;
  readonly description: string;
  readonly params: readonly Param[];
}

export interface TypeDef extends Definition {
  /** Fixed, or the indices of the parameters that must all be copyable for the type to be. */
  readonly bound: Bound | readonly number[];
}

export type PortNames = Readonly<Record<Direction, readonly (string | undefined)[]>>;

export interface OpDef extends Definition {
  readonly signature: /** Variables stand for the parameters. `check` refuses, in a clause, what their kinds cannot. */
    | {
        readonly kind: 'scheme';
        readonly body: TermOf<'function'>;
        readonly check?: (args: readonly Term[]) => string | undefined;
      }
    /** `compute` checks the arguments itself where `params` lists only the first of them. A refusal is a sentence. */
    | { readonly kind: 'computed'; readonly compute: (args: readonly Term[]) => Result<Signature, string> }
    /** Each node's own signature is taken as it is. */
    | { readonly kind: 'per-node' };
  readonly portNames?: (args: readonly Term[]) => PortNames;
  readonly misc?: JsonText;
}

export function boundOf({ bound }: Pick<TypeDef, 'bound'>, args: readonly Term[]): Bound {
  if (typeof bound === 'string') return bound;
  return bound.every((index) => args[index]?.copyable) ? 'copyable' : 'linear';
}

/** The types of extensions that an extension's definitions name, at any depth. */
export function typesNamedIn({ types, operations }: Extension): TermOf<'extension'>[] {
  const terms = new Set<Term>();
  for (const { params } of [...types.values(), ...operations.values()]) for (const { kind } of params) terms.add(kind);
  for (const { signature } of operations.values()) if (signature.kind === 'scheme') terms.add(signature.body);
  // A set's iterator also reaches what is added along the way.
  for (const term of terms) for (const child of childrenOf(term)) terms.add(child);
  return [...terms].filter((term) => term.kind === 'extension');
}
