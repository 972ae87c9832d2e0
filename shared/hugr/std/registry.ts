/** The extensions that every document can use. Each family is built when it is first asked for. */

import type { Extension } from '../extension.ts';
import { type Deferred, Registry } from '../registry.ts';
import { arithmetic } from './arithmetic.ts';
import { CIRCUIT_EXTENSION, circuitTypes } from './bits.ts';
import { collections } from './collections.ts';
import { logic } from './logic.ts';
import { pointer } from './pointer.ts';
import { prelude } from './prelude.ts';
import { tket } from './tket.ts';

let standard: Registry | undefined;

export function standardRegistry(): Registry {
  standard ??= new Registry(
    [],
    [
      family('prelude', () => [prelude()]),
      family('logic', () => [logic()]),
      family('ptr', () => [pointer()]),
      family('arithmetic', arithmetic),
      family('collections', collections),
      family('tket', tket),
      family(CIRCUIT_EXTENSION, () => [circuitTypes()]),
    ],
  );
  return standard;
}

/**
 * The standard extensions declare their types and none of their operations, so a node that names one of those
 * operations is taken at the signature stored with it.
 */
export function trustsStoredSignatures(extension: Extension): boolean {
  const isStandard = standardRegistry().get(extension.name) === extension;
  return isStandard && extension.name !== CIRCUIT_EXTENSION && !extension.name.endsWith('.types');
}

function family(prefix: string, load: Deferred['load']): Deferred {
  return { provides: (name) => name === prefix || name.startsWith(`${prefix}.`), load };
}

const REFERENCE_BUILTINS: readonly string[] = [
  'prelude',
  'logic',
  'ptr',
  'arithmetic.int.types',
  'arithmetic.int',
  'arithmetic.float.types',
  'arithmetic.float',
  'arithmetic.conversions',
  'arithmetic.math',
  'collections.array',
  'collections.borrow_arr',
  'collections.list',
  'collections.static_array',
];

/** Whether the reference implementation has that extension built in. A file must carry any other, TKET's included. */
export function isReferenceBuiltin(name: string): boolean {
  return REFERENCE_BUILTINS.includes(name);
}
