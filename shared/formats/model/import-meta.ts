/** Reads the metadata terms on a model's nodes and regions. Terms that mean nothing to a graph are passed over. */

import type { JsonText } from '../../base/json-text.ts';
import type { Metadata } from '../../hugr/hugr.ts';
import { quoted } from '../fault.ts';
import { parseEmbeddedJson } from '../json/parse.ts';
import { IMPLIED_META } from './implied.ts';
import type { TermId } from './table.ts';
import type { ModelView } from './view.ts';

export type Annotation =
  /** `alone` is the metadata of a node that has just this entry, shared by all such nodes. */
  | { readonly kind: 'json'; readonly alone: Metadata }
  | { readonly kind: 'implied'; readonly part: string; readonly alone: Metadata }
  | { readonly kind: 'entrypoint' | 'other' }
  /** Order edges are written between keys, which are given to nodes and to a region's Input and Output. */
  | { readonly kind: 'key' | 'input_key' | 'output_key'; readonly key: bigint }
  | { readonly kind: 'order'; readonly before: bigint; readonly after: bigint };

export class MetaImporter {
  private readonly view: ModelView;
  private readonly annotations: (Annotation | undefined)[];
  private readonly merges = new Map<Metadata, Map<Metadata, Metadata>>();

  constructor(view: ModelView) {
    this.view = view;
    this.annotations = new Array(view.module.terms.length);
  }

  annotation(id: TermId): Annotation {
    this.annotations[id] ??= this.convert(id);
    return this.annotations[id];
  }

  /** The entries of all the maps, the later winning. Equal pairs, which is what most nodes have, give one map. */
  merge(maps: readonly Metadata[]): Metadata {
    if (maps.length === 1) return maps[0];
    const join = (): Metadata => new Map(maps.flatMap((map) => [...map]));
    if (maps.length > 2) return join();
    const [first, second] = maps;
    const withFirst = this.merges.get(first) ?? new Map<Metadata, Metadata>();
    const merged = withFirst.get(second) ?? join();
    this.merges.set(first, withFirst.set(second, merged));
    return merged;
  }

  private convert(id: TermId): Annotation {
    const { view } = this;
    const entry = view.match(id, 'compat.meta_json', 2);
    if (entry) return { kind: 'json', alone: this.entry(entry[0], entry[1]) };
    const implied = view.match(id, IMPLIED_META, 3);
    if (implied) {
      return { kind: 'implied', part: view.string(implied[0], 'part'), alone: this.entry(implied[1], implied[2]) };
    }
    if (view.match(id, 'core.entrypoint', 0)) return { kind: 'entrypoint' };
    const [before, after] = this.keys(id, 'core.order_hint.order', 2);
    if (after !== undefined) return { kind: 'order', before, after };
    for (const kind of ['key', 'input_key', 'output_key'] as const) {
      const [key] = this.keys(id, `core.order_hint.${kind}`, 1);
      if (key !== undefined) return { kind, key };
    }
    return { kind: 'other' };
  }

  private entry(keyTerm: TermId, value: TermId): Metadata {
    const [key, text] = [this.view.string(keyTerm, 'metadata key'), this.view.string(value, 'metadata value')];
    parseEmbeddedJson(text, `the metadata ${quoted(key)}`);
    return new Map([[key, text as JsonText]]);
  }

  /** Those arguments of a hint that are numbers. */
  private keys(id: TermId, name: string, arity: number): bigint[] {
    const args = this.view.match(id, name, arity)?.map((arg) => this.view.term(arg)) ?? [];
    return args.flatMap((arg) => (arg.kind === 'nat' ? [arg.value] : []));
  }
}
