import { type Module, moduleOf, type Origin, type StoredTest } from '../document/document.ts';
import type { ExtensionSource } from '../extensions/source.ts';
import type { Hugr } from '../hugr/hugr.ts';
import type { Problem } from '../hugr/problem.ts';
import { within } from './fault.ts';
import type { Json } from './json/json.ts';
import type { Loader } from './loader.ts';
import type { Upgrades } from './old/upgrades.ts';
import type { Resolver } from './resolver.ts';

/** What a file of any format holds. Its graphs are built last, once every extension that they may use is in scope. */
export interface Contents {
  readonly origin: Origin;
  /** Set for a format that Portloom does not write. */
  readonly isImported?: boolean;
  readonly notes?: readonly Problem[];
  /** Extension definitions in HUGR's JSON. */
  readonly extensions?: readonly Json[];
  readonly sources?: readonly ExtensionSource[];
  readonly tests?: readonly StoredTest[];
  /** What was done to an older file on the way here. */
  readonly upgrades?: Upgrades;
  /** Absent when the file holds only extensions. */
  readonly modules?: (resolver: Resolver, loader: Loader) => Module[];
}

export function moduleBuilder<T>(
  modules: readonly T[],
  read: (module: T, resolver: Resolver, loader: Loader, index: number) => Hugr,
): Contents['modules'] {
  return (resolver, loader) =>
    modules.map((module, index) => {
      try {
        return moduleOf(read(module, resolver, loader, index));
      } catch (error) {
        throw modules.length > 1 ? within(`Module ${index}`, error) : error;
      }
    });
}
