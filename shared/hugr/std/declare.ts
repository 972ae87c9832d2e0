/** The short form in which the built-in extensions are written. */

import type { Extension, TypeDef } from '../extension.ts';
import type { Term } from '../term.ts';

interface TypeDeclaration {
  readonly description: string;
  /** Each parameter's kind, by name and in order. */
  readonly params?: Readonly<Record<string, Term>>;
  readonly bound: TypeDef['bound'];
}

export function declareExtension(
  extension: string,
  version: string,
  types: Readonly<Record<string, TypeDeclaration>> = {},
): Extension {
  const defs = Object.entries(types).map(([name, { description, params = {}, bound }]): [string, TypeDef] => {
    const named = Object.entries(params).map(([name, kind]) => ({ name, kind }));
    return [name, { extension, version, name, description, params: named, bound }];
  });
  return { name: extension, version, types: new Map(defs), operations: new Map() };
}
