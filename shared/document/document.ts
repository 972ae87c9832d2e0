/** What the user has open: HUGR modules with their layout, extensions and tests. Only edits change it. */

import { type LoadedSources, loadSources } from '../extensions/load.ts';
import type { ExtensionSource } from '../extensions/source.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Extension } from '../hugr/extension.ts';
import type { Hugr } from '../hugr/hugr.ts';
import type { Registry } from '../hugr/registry.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Module {
  readonly hugr: Hugr;
  /** The top left corner of each node that the user placed, within its region. */
  readonly positions: Map<NodeId, Point>;
}

export interface StoredTest {
  readonly name: string;
  /** The text of a vector file. */
  readonly vectors: string;
}

export type EnvelopeFormat = 'model' | 'model-exts' | 's-expression' | 's-expression-exts' | 'json';

/** The format that a document came in, which is the one that it is saved back in. */
export type Origin =
  | { readonly kind: 'project' }
  | { readonly kind: 'envelope'; readonly format: EnvelopeFormat; readonly compressed: boolean };

export interface DocumentParts {
  readonly modules: readonly Module[];
  /** Extensions that came as HUGR's JSON. */
  readonly embedded?: readonly Extension[];
  readonly sources?: readonly ExtensionSource[];
  readonly tests?: readonly StoredTest[];
  readonly origin?: Origin;
}

export class Document {
  readonly modules: readonly Module[];
  /** Changes when the document is saved in another format, which is not an edit. */
  origin: Origin;
  /** The extensions that ship with Portloom. */
  readonly builtins: Registry;
  sources: readonly ExtensionSource[];
  tests: readonly StoredTest[];

  private own: readonly Extension[];
  private withEmbedded: Registry;
  private cache: { readonly sources: readonly ExtensionSource[]; readonly loaded: LoadedSources } | undefined;

  constructor(parts: DocumentParts, builtins: Registry) {
    this.modules = parts.modules;
    this.own = parts.embedded ?? [];
    this.sources = parts.sources ?? [];
    this.tests = parts.tests ?? [];
    this.origin = parts.origin ?? { kind: 'project' };
    this.builtins = builtins;
    this.withEmbedded = builtins.with(this.own);
  }

  /** Extensions that came as HUGR's JSON. */
  get embedded(): readonly Extension[] {
    return this.own;
  }

  set embedded(extensions: readonly Extension[]) {
    this.own = extensions;
    this.withEmbedded = this.builtins.with(extensions);
    this.cache = undefined;
  }

  /** What the YAML sources define, and their faults. The same object until a source changes. */
  get loadedSources(): LoadedSources {
    if (this.cache?.sources !== this.sources) {
      this.cache = { sources: this.sources, loaded: this.load(this.sources) };
    }
    return this.cache.loaded;
  }

  /** Every extension in scope: built in, embedded and from the sources. */
  get registry(): Registry {
    return this.loadedSources.registry;
  }

  /** What other sources would define in this document, without changing it. */
  load(sources: readonly ExtensionSource[]): LoadedSources {
    return loadSources(sources, this.withEmbedded);
  }
}

export function moduleOf(hugr: Hugr): Module {
  return { hugr, positions: new Map() };
}
