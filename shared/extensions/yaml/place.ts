/** A YAML value together with where it was written. */

import { LosslessNumber } from 'lossless-json';
import type { Span } from '../fault.ts';
import type { Snippet } from '../syntax/tokens.ts';

export interface Entry<T = unknown> {
  readonly key: Place<string>;
  readonly place: Place<T>;
}

type Content =
  /** `exact` is the value as YAML reads it, with integers as bigints. */
  | { readonly exact: unknown; readonly snippet: Snippet }
  | { readonly items: readonly Place[] }
  | { readonly entries: ReadonlyMap<string, Entry> };

type ItemOf<T> = unknown extends T ? unknown : T extends readonly (infer Item)[] ? Item : never;
type ValueOf<T> = unknown extends T ? unknown : T extends Readonly<Record<string, infer Value>> ? Value : never;
/** A key that the shape requires is always there. */
type Found<T> = undefined extends T ? Place<NonNullable<T>> | undefined : Place<T>;

/** `T` is what the schema has shown the value to be. */
export class Place<T = unknown> implements Span {
  /** As plain data, for the schema to check. A number that JavaScript would round is given as its text. */
  readonly value: T;
  readonly start: number;
  readonly end: number;
  private readonly content: Content;

  constructor(value: T, { start, end }: Span, content: Content) {
    this.value = value;
    this.start = start;
    this.end = end;
    this.content = content;
  }

  get isList(): boolean {
    return 'items' in this.content;
  }

  get isMap(): boolean {
    return 'entries' in this.content;
  }

  /** A scalar's text, for a parser. */
  get snippet(): Snippet {
    return 'snippet' in this.content ? this.content.snippet : { text: '', locate: () => this };
  }

  items<U>(this: Place<U>): readonly Place<ItemOf<U>>[] {
    return 'items' in this.content ? (this.content.items as Place<ItemOf<U>>[]) : [];
  }

  /** In the order written. */
  entries<U>(this: Place<U>): Entry<ValueOf<U>>[] {
    return 'entries' in this.content ? ([...this.content.entries.values()] as Entry<ValueOf<U>>[]) : [];
  }

  entry(key: string): Entry | undefined {
    return 'entries' in this.content ? this.content.entries.get(key) : undefined;
  }

  /** A key with nothing after it counts as absent. */
  get<U, Key extends keyof U & string>(this: Place<U>, key: Key): Found<U[Key]> {
    const place = this.entry(key)?.place;
    return (place?.value === null ? undefined : place) as Found<U[Key]>;
  }

  /** For writing as JSON with every number as it was. */
  exact(): unknown {
    const { content } = this;
    if ('items' in content) return content.items.map((item) => item.exact());
    if ('entries' in content) {
      return Object.fromEntries([...content.entries].map(([key, { place }]) => [key, place.exact()]));
    }
    const { exact } = content;
    return typeof exact === 'number' && Number.isSafeInteger(exact) ? new LosslessNumber(exact.toFixed(1)) : exact;
  }
}
