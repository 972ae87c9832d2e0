/**
 * What every reader builds its types and operations through. A file may name any version that an extension in scope
 * can stand in for; resolving them all to that one makes equal types the same term. Unknown names are kept as they
 * are, for the validator to report.
 */

import { LIMITS } from '../base/limits.ts';
import { boundOf, type Extension } from '../hugr/extension.ts';
import type { OpOf } from '../hugr/op.ts';
import type { Registry } from '../hugr/registry.ts';
import { isReferenceBuiltin } from '../hugr/std/registry.ts';
import { type Bound, childrenOf, extensionType, type Term, type Type } from '../hugr/term.ts';
import type { Signature } from '../hugr/types.ts';
import { overLimit } from './fault.ts';

export interface Reference {
  readonly extension: string;
  readonly version: string | undefined;
  readonly name: string;
}

export class Resolver {
  readonly registry: Registry;
  /** The extensions that were named with no version, and are not in scope. */
  readonly missing = new Set<string>();
  private readonly found = new Map<string, Extension | undefined>();
  private readonly operations = new Map<string, OpOf<'Extension'>>();
  private readonly sizes = new Map<Term, number>();

  constructor(registry: Registry) {
    this.registry = registry;
  }

  version(reference: Reference): string | undefined {
    return this.extension(reference)?.version ?? reference.version;
  }

  /** Without a stored `bound`, the definition gives it. An unknown type is then copyable, which raises no more errors. */
  type(reference: Reference, args: readonly Term[], bound?: Bound): Type {
    const extension = this.extension(reference);
    const definition = extension?.types.get(reference.name);
    return extensionType({
      extension: reference.extension,
      version: extension?.version ?? reference.version,
      name: reference.name,
      args,
      bound: bound ?? (definition ? boundOf(definition, args) : 'copyable'),
    });
  }

  /** Equal operations are one object. */
  operation(reference: Reference, args: readonly Term[], signature: Signature): OpOf<'Extension'> {
    const key = `${uids(args)};${uids(signature.inputs)};${uids(signature.outputs)};${keyOf(reference)}`;
    let op = this.operations.get(key);
    if (!op) {
      const { extension, name } = reference;
      op = { kind: 'Extension', extension, version: this.version(reference), name, args, signature };
      this.operations.set(key, op);
    }
    return op;
  }

  /** Refuses a term too deep or too large for the recursive code that prints, checks and substitutes. */
  bounded<T extends Term>(term: T): T {
    if (term.depth > LIMITS.termDepth) throw overLimit('a type nested more than # deep', LIMITS.termDepth);
    if (this.size(term) > LIMITS.termSize) throw overLimit('a type of more than # parts', LIMITS.termSize);
    return term;
  }

  private size(term: Term): number {
    let size = this.sizes.get(term);
    if (size === undefined) {
      size = childrenOf(term).reduce((sum, child) => sum + this.size(child), 1);
      this.sizes.set(term, size);
    }
    return size;
  }

  private extension(reference: Reference): Extension | undefined {
    const key = keyOf(reference);
    if (!this.found.has(key)) {
      const { extension, version } = reference;
      this.found.set(key, version === undefined ? this.unversioned(reference) : this.registry.get(extension, version));
    }
    return this.found.get(key);
  }

  /**
   * The newest that defines the name, or else the newest of all. An extension that the reference lacks, such as TKET's,
   * can only mean the file's own, however old that is.
   */
  private unversioned({ extension, name }: Reference): Extension | undefined {
    const all = this.registry.versions(extension);
    if (all.length === 0) this.missing.add(extension);
    const defining = all.filter(({ types, operations }) => types.has(name) || operations.has(name));
    const own = isReferenceBuiltin(extension) ? undefined : defining.find(({ json }) => json !== undefined);
    return own ?? defining[0] ?? all[0];
  }
}

function keyOf({ extension, version, name }: Reference): string {
  return `${version} ${extension.length} ${extension}${name}`;
}

function uids(terms: readonly Term[]): string {
  return terms.map(({ uid }) => uid).join();
}
