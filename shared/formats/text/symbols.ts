/** The names in scope while text is read. A name is seen throughout its region, and hides the same one further out. */

import { compareVersions } from '../../hugr/version.ts';
import type { SymbolName } from '../model/table.ts';

interface Binding {
  /** By version. */
  readonly nodes: Map<string | undefined, number>;
  newest: string | undefined;
}

export class Symbols {
  private readonly outer: Symbols | undefined;
  private readonly bindings = new Map<string, Binding>();

  constructor(outer?: Symbols) {
    this.outer = outer;
  }

  /** False if this scope has the name already, in that version. */
  bind({ name, version }: SymbolName, node: number): boolean {
    const binding: Binding = this.bindings.get(name) ?? { nodes: new Map(), newest: undefined };
    if (binding.nodes.has(version)) return false;
    binding.nodes.set(version, node);
    binding.newest = newer(binding.newest, version);
    this.bindings.set(name, binding);
    return true;
  }

  /** A name without a version means one declared without, or else the newest in sight. */
  find({ name, version }: SymbolName): number | undefined {
    let newest: string | undefined;
    for (let scope: Symbols | undefined = this; scope; scope = scope.outer) {
      const binding = scope.bindings.get(name);
      const node = binding?.nodes.get(version);
      if (node !== undefined) return node;
      newest = newer(newest, binding?.newest);
    }
    return version === undefined && newest !== undefined ? this.find({ name, version: newest }) : undefined;
  }
}

function newer(a: string | undefined, b: string | undefined): string | undefined {
  return a === undefined || (b !== undefined && compareVersions(b, a) > 0) ? b : a;
}
