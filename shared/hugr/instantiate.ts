/** Making a type or an operation from its definition and arguments. A refusal is a sentence. */

import { fail, ok, type Result } from '../base/result.ts';
import { argumentsMismatch } from './check-term.ts';
import { boundOf, type OpDef, type TypeDef } from './extension.ts';
import type { OpOf } from './op.ts';
import type { Registry } from './registry.ts';
import { bitsWidthMismatch } from './std/bits.ts';
import { substitute } from './substitute.ts';
import { extensionType, type Term, type Type } from './term.ts';
import { type Signature, signatureOf } from './types.ts';

export function instantiateType(def: TypeDef, args: readonly Term[]): Result<Type, string> {
  const { extension, version, name } = def;
  const type = extensionType({ extension, version, name, args, bound: boundOf(def, args) });
  const mismatch = argumentsMismatch(args, def.params) ?? bitsWidthMismatch(type);
  return mismatch ? refusal(def, mismatch) : ok(type);
}

/** `registry` is needed where the signature has a type, not a standard one, whose bound follows its arguments. */
export function instantiateOp(
  def: OpDef,
  args: readonly Term[],
  registry?: Registry,
): Result<OpOf<'Extension'>, string> {
  const { extension, version, name } = def;
  const signature = signatureFor(def, args, registry);
  return signature.ok
    ? ok({ kind: 'Extension', extension, version, name, args, signature: signature.value })
    : signature;
}

function signatureFor(def: OpDef, args: readonly Term[], registry: Registry | undefined): Result<Signature, string> {
  const { signature, params } = def;
  if (signature.kind === 'per-node') {
    return fail(`${def.name} has no signature in its definition, so it can only be copied from a node that has one.`);
  }
  const mismatch = argumentsMismatch(signature.kind === 'computed' ? args.slice(0, params.length) : args, params);
  if (mismatch) return refusal(def, mismatch);
  if (signature.kind === 'computed') return signature.compute(args);
  const unsuited = signature.check?.(args);
  if (unsuited) return refusal(def, unsuited);
  const body = substitute(signature.body, args, registry);
  const ports = body.kind === 'function' ? signatureOf(body) : undefined;
  return ports ? ok(ports) : refusal(def, 'a row variable leaves the number of its ports open');
}

function refusal(def: OpDef | TypeDef, clause: string): Result<never, string> {
  return fail(`The arguments do not suit ${def.name}: ${clause}.`);
}
