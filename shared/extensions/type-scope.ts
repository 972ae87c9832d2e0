/** Which declared type a name means, at one point of a file. */

import type { Extension, TypeDef } from '../hugr/extension.ts';
import type { Registry } from '../hugr/registry.ts';
import { CIRCUIT_EXTENSION } from '../hugr/std/bits.ts';
import { standardRegistry } from '../hugr/std/registry.ts';
import { Fault, quoted } from './fault.ts';
import type { Token } from './syntax/tokens.ts';

/** Spellings that need no import. */
const SHORT_NAMES: ReadonlyMap<string, { readonly extension: string; readonly name: string }> = new Map([
  ['Q', { extension: 'prelude', name: 'qubit' }],
  ['USize', { extension: 'prelude', name: 'usize' }],
  ['F64', { extension: 'arithmetic.float.types', name: 'float64' }],
  ['Angle', { extension: 'tket.rotation', name: 'rotation' }],
  ['Int', { extension: 'arithmetic.int.types', name: 'int' }],
  ['Bits', { extension: CIRCUIT_EXTENSION, name: 'bits' }],
  ['Array', { extension: 'collections.array', name: 'array' }],
]);

export function isShortName(name: string): boolean {
  return SHORT_NAMES.has(name);
}

export class TypeScope {
  private readonly registry: Registry;
  private readonly tiers: readonly (readonly Extension[])[];

  /**
   * A qualified name reaches all of `registry`. A plain one is sought in each tier in turn and then in the prelude,
   * and must be unique within its tier.
   */
  constructor(registry: Registry, tiers: readonly (readonly Extension[])[] = []) {
    this.registry = registry;
    this.tiers = [...tiers, standardRegistry().versions('prelude')];
  }

  find(name: Token): TypeDef | undefined {
    const { text } = name;
    const short = SHORT_NAMES.get(text);
    if (short) return standardRegistry().type(short);
    for (const tier of this.tiers) {
      const found = [...new Set(tier.flatMap(({ types }) => types.get(text) ?? []))];
      if (found.length === 1) return found[0];
      if (found.length === 0) continue;
      const choices = found.map(({ extension }) => `${extension}.${text}`).join(' or ');
      throw new Fault('ambiguous-type', `Several extensions have a type ${quoted(text)}. Write ${choices}.`, name);
    }
    const dot = text.lastIndexOf('.');
    if (dot < 0) return undefined;
    const owner = text.slice(0, dot);
    const extension = this.tiers.flat().find((near) => near.name === owner) ?? this.registry.get(owner);
    return extension?.types.get(text.slice(dot + 1));
  }

  names(): string[] {
    const declared = this.tiers.flat().flatMap(({ types }) => [...types.values()]);
    return [...SHORT_NAMES.keys(), ...declared.flatMap(({ extension, name }) => [name, `${extension}.${name}`])];
  }

  /** A sentence that names a standard extension with such a type, with a space before it; or ''. */
  importAdvice(name: string): string {
    const owner = standardRegistry()
      .all()
      .find(({ types }) => types.has(name));
    return owner ? ` Add ${owner.name} to "imports".` : '';
  }
}
