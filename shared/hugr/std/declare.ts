/** The short form in which the built-in extensions are written. */

import type { Result } from '../../base/result.ts';
import type { Extension, OpDef, Param, PortNames, TypeDef } from '../extension.ts';
import { childrenOf, functionType, list, listConcat, type Term, variable } from '../term.ts';
import type { Signature } from '../types.ts';

export interface TypeDeclaration {
  readonly description: string;
  /** Each parameter's kind, by name and in order. */
  readonly params?: Readonly<Record<string, Term>>;
  readonly bound: TypeDef['bound'];
}

/** All of an operation but its name and description. */
export type Form = Pick<OpDef, 'params' | 'signature' | 'portNames' | 'misc'>;

export type OpDeclaration = Omit<OpDef, 'extension' | 'version'>;

/** One side's ports, by name where that tells them apart. A row variable stands for any number, none of them named. */
export type Ports = readonly Term[] | Readonly<Record<string, Term>>;

export function declareExtension(
  extension: string,
  version: string,
  types: Readonly<Record<string, TypeDeclaration>> = {},
  operations: readonly OpDeclaration[] = [],
): Extension {
  const defs = Object.entries(types).map(([name, { description, params = {}, bound }]): [string, TypeDef] => {
    const named = Object.entries(params).map(([name, kind]) => ({ name, kind }));
    return [name, { extension, version, name, description, params: named, bound }];
  });
  return {
    name: extension,
    version,
    types: new Map(defs),
    operations: new Map(operations.map((operation) => [operation.name, { extension, version, ...operation }])),
  };
}

/** Operations of one form, from their descriptions by name. */
export function operations(form: Form, descriptions: Readonly<Record<string, string>>): OpDeclaration[] {
  return Object.entries(descriptions).map(([name, description]) => ({ ...form, name, description }));
}

export function fixed(inputs: Ports, outputs: Ports): Form {
  return generic([], () => [inputs, outputs]);
}

/** `ports` is given a variable for each parameter. `check` says why arguments of the right kinds will not do. */
export function generic(
  params: readonly Param[],
  ports: (...variables: Term[]) => readonly [inputs: Ports, outputs: Ports],
  check?: (args: readonly Term[]) => string | undefined,
): Form {
  const [inputs, outputs] = ports(...params.map(({ kind }, index) => variable(index, kind)));
  const body = functionType(row(...Object.values(inputs)), row(...Object.values(outputs)));
  return {
    params,
    signature: check ? { kind: 'scheme', body, check } : { kind: 'scheme', body },
    portNames: (args) => ({ input: namesOf(inputs, args), output: namesOf(outputs, args) }),
  };
}

export function computed(
  params: readonly Param[],
  compute: (args: readonly Term[]) => Result<Signature, string>,
  names: PortNames,
): Form {
  return { params, signature: { kind: 'computed', compute }, portNames: () => names };
}

/** Types and row variables, spliced into one row. */
export function row(...items: readonly Term[]): Term {
  return listConcat(items.map((item) => (isRowVariable(item) ? item : list([item]))));
}

function isRowVariable(term: Term): term is Term & { kind: 'variable' } {
  return term.kind === 'variable' && term.of.kind === 'list-kind';
}

function namesOf(ports: Ports, args: readonly Term[]): (string | undefined)[] {
  if (Array.isArray(ports)) return [];
  return Object.entries(ports).flatMap(([name, term]): (string | undefined)[] =>
    isRowVariable(term) ? childrenOf(args[term.index] ?? list([])).map(() => undefined) : [name],
  );
}
