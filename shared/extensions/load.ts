/** Loading a project's YAML extension files, each after those that it imports. */

import type { Extension } from '../hugr/extension.ts';
import type { Problem } from '../hugr/problem.ts';
import type { Registry } from '../hugr/registry.ts';
import { isReferenceBuiltin } from '../hugr/std/registry.ts';
import { defineExtensions, versionOf } from './define.ts';
import { didYouMean, type Fault, Faults, quoted } from './fault.ts';
import { type ParsedFile, parseFile, problemsOf } from './parsed-file.ts';
import type { ShapedFile } from './shape.ts';
import type { ExtensionSource } from './source.ts';
import type { Place } from './yaml/place.ts';

export interface LoadedSources {
  /** `base`, with the extensions below. */
  readonly registry: Registry;
  /** In the order of the sources. A source with errors gives those of its `lastGood` text, or none. */
  readonly extensions: Extension[];
  /** The source that defines each of them. */
  readonly owners: ReadonlyMap<Extension, ExtensionSource>;
  /** Those of each source's `text`. */
  readonly problems: Problem[];
}

interface Outcome {
  readonly extensions: readonly Extension[];
  readonly faults: readonly Fault[];
}

/** A file's definitions stay the same objects for as long as the file and all that it sees stay the same. */
const defined = new WeakMap<ShapedFile, Outcome & { base: Registry; imported: readonly Extension[] }>();

export function loadSources(sources: readonly ExtensionSource[], base: Registry): LoadedSources {
  if (sources.length === 0) return { registry: base, extensions: [], owners: new Map(), problems: [] };
  const loader = new Loader(sources, base);
  const outcomes = sources.map((source) => loader.load(source));
  const extensions = outcomes.flatMap((outcome) => outcome.extensions);
  const problems = sources.flatMap(({ name, text }, index) => problemsOf(outcomes[index].faults, name, text));
  const owners = new Map(
    outcomes.flatMap((outcome, at) => outcome.extensions.map((one) => [one, sources[at]] as const)),
  );
  return { registry: base.with(extensions), extensions, owners, problems };
}

class Loader {
  private readonly sources: readonly ExtensionSource[];
  private readonly base: Registry;
  private readonly outcomes = new Map<ExtensionSource, Outcome>();
  /** The sources being loaded, each imported by the one before it. */
  private readonly chain: ExtensionSource[] = [];
  /** The source that defines each extension, by name and version. */
  private readonly owners = new Map<string, ExtensionSource>();

  constructor(sources: readonly ExtensionSource[], base: Registry) {
    this.sources = sources;
    this.base = base;
  }

  load(source: ExtensionSource): Outcome {
    let outcome = this.outcomes.get(source);
    if (outcome) return outcome;
    this.chain.push(source);
    outcome = this.loadText(source.text, source);
    if (outcome.faults.length > 0) {
      const fallback = source.lastGood === undefined ? undefined : this.loadText(source.lastGood, source);
      outcome = { extensions: fallback?.faults.length === 0 ? fallback.extensions : [], faults: outcome.faults };
    }
    this.chain.pop();
    for (const { name, version } of outcome.extensions) this.owners.set(`${name} ${version}`, source);
    this.outcomes.set(source, outcome);
    return outcome;
  }

  private parse(text: string): ParsedFile {
    return parseFile(text, this.sources.length);
  }

  private loadText(text: string, source: ExtensionSource): Outcome {
    const { shaped, faults: early } = this.parse(text);
    if (!shaped) return { extensions: [], faults: early };
    const faults = new Faults();
    const imported = (shaped.root.get('imports')?.items() ?? []).flatMap((name) => this.import(name, source, faults));
    const seen = new Set<string>();
    for (const extension of shaped.root.get('extensions').items()) {
      const key = `${extension.value.name} ${versionOf(extension)}`;
      const where = seen.has(key) ? 'this file' : this.owners.get(key)?.name;
      const message = `The extension ${quoted(extension.value.name)} is already defined in ${where}.`;
      if (where !== undefined) faults.add('duplicate-name', message, extension.get('name'));
      const builtin = this.base.get(extension.value.name);
      if (builtin && !builtin.standIn && (builtin.json === undefined || isReferenceBuiltin(builtin.name))) {
        faults.add('duplicate-name', `${quoted(builtin.name)} is built in. Use another name.`, extension.get('name'));
      }
      seen.add(key);
    }
    const outcome = this.define(shaped, imported);
    return { extensions: outcome.extensions, faults: [...early, ...faults.found, ...outcome.faults] };
  }

  private define(file: ShapedFile, imported: readonly Extension[]): Outcome {
    const { base } = this;
    const last = defined.get(file);
    const same = last?.imported.length === imported.length && imported.every((one, at) => one === last.imported[at]);
    if (same && last.base === base) return last;
    const faults = new Faults();
    const outcome = {
      extensions: defineExtensions(file, imported, base, faults),
      faults: faults.found,
      base,
      imported,
    };
    defined.set(file, outcome);
    return outcome;
  }

  private namesIn({ text, lastGood }: ExtensionSource): string[] {
    const files = lastGood === undefined ? [text] : [text, lastGood];
    return files.flatMap((file) => this.parse(file).shaped?.root.value.extensions.map(({ name }) => name) ?? []);
  }

  private import(place: Place<string>, into: ExtensionSource, faults: Faults): Extension[] {
    const name = place.value;
    const owner = this.sources.find((source) => source !== into && this.namesIn(source).includes(name));
    if (owner && this.chain.includes(owner)) {
      const cycle = [...this.chain.slice(this.chain.indexOf(owner)), owner].map((source) => source.name).join(' → ');
      faults.add('import-cycle', `Importing ${quoted(name)} makes a cycle of imports: ${cycle}.`, place);
      return [];
    }
    const found = owner ? this.load(owner).extensions.find((other) => other.name === name) : this.base.get(name);
    if (found) return [found];
    if (owner) {
      faults.add('broken-import', `${quoted(name)} cannot be imported while ${owner.name} has errors.`, place);
    } else if (!this.namesIn(into).includes(name)) {
      const known = [
        ...this.sources.flatMap((source) => this.namesIn(source)),
        ...this.base.all().map((one) => one.name),
      ];
      faults.add('unknown-import', `There is no extension ${quoted(name)} to import.${didYouMean(name, known)}`, place);
    }
    return [];
  }
}
