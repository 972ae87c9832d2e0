/** The extensions in scope. Immutable: adding some gives a new registry. */

import type { Extension, OpDef, TypeDef } from './extension.ts';
import { compareVersions, satisfies } from './version.ts';

interface Reference {
  readonly extension: string;
  readonly version?: string | undefined;
  readonly name: string;
}

/** Extensions that are built only when one of them is asked for. */
export interface Deferred {
  readonly provides: (name: string) => boolean;
  readonly load: () => readonly Extension[];
}

export class Registry {
  private readonly own = new Map<string, Extension[]>();
  private readonly base: Registry | undefined;
  private deferred: readonly Deferred[];

  constructor(extensions: readonly Extension[] = [], deferred: readonly Deferred[] = [], base?: Registry) {
    this.base = base;
    this.deferred = deferred;
    this.add(extensions);
  }

  /** A new extension hides an older one of the same name and version. */
  with(extensions: readonly Extension[], deferred: readonly Deferred[] = []): Registry {
    return extensions.length + deferred.length === 0 ? this : new Registry(extensions, deferred, this);
  }

  /** The newest extension of that name that can stand in for `version`; without one, the newest of all. */
  get(name: string, version?: string): Extension | undefined {
    return this.versions(name).find((extension) => version === undefined || satisfies(extension.version, version));
  }

  /** Newest first. */
  versions(name: string): Extension[] {
    this.loadDeferred((deferred) => deferred.provides(name));
    const all = [...(this.own.get(name) ?? []), ...(this.base?.versions(name) ?? [])];
    const proper = all.filter(({ standIn }) => !standIn);
    return (proper.length > 0 ? proper : all).sort((a, b) => compareVersions(b.version, a.version));
  }

  /** The newest version of every extension, by name. Those that are left out are not built. */
  all(...leftOut: string[]): Extension[] {
    this.loadDeferred((deferred) => !leftOut.some(deferred.provides));
    const names = new Set([...(this.base?.all(...leftOut) ?? []).map(({ name }) => name), ...this.own.keys()]);
    for (const name of leftOut) names.delete(name);
    return [...names].sort().map((name) => this.versions(name)[0]);
  }

  operation({ extension, version, name }: Reference): OpDef | undefined {
    return this.get(extension, version)?.operations.get(name);
  }

  type({ extension, version, name }: Reference): TypeDef | undefined {
    return this.get(extension, version)?.types.get(name);
  }

  private loadDeferred(wanted: (deferred: Deferred) => boolean): void {
    const due = this.deferred.filter(wanted);
    if (due.length === 0) return;
    this.deferred = this.deferred.filter((deferred) => !due.includes(deferred));
    for (const deferred of due) this.add(deferred.load());
  }

  private add(extensions: readonly Extension[]): void {
    for (const extension of extensions)
      this.own.set(extension.name, [extension, ...(this.own.get(extension.name) ?? [])]);
  }
}
