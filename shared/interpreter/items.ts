/**
 * An immutable sequence that is as cheap to change as a mutable one when only its newest version is used, as linear
 * types ensure. The newest version owns the storage, and each older one remembers how it differs from the next.
 */

/** A chain of differences is cut when it is longer than this and than the storage, so old versions pin little. */
const LEAST_CHAIN = 16;

export class Items<T> {
  readonly length: number;
  private store: T[] | undefined;
  private chain = 0;
  private next: Items<T> | undefined = undefined;
  private index = 0;
  private old: T | undefined = undefined;

  /** Takes the array over. */
  constructor(store: T[], length: number = store.length) {
    this.store = store;
    this.length = length;
  }

  /** The index must be below `length`. */
  at(index: number): T {
    return (this.store ?? this.reclaim())[index];
  }

  toArray(): T[] {
    return (this.store ?? this.reclaim()).slice(0, this.length);
  }

  with(index: number, item: T): Items<T> {
    return this.changed(index, item, this.length);
  }

  pushed(item: T): Items<T> {
    return this.changed(this.length, item, this.length + 1);
  }

  /** Without its last item, of which there must be one. */
  popped(): Items<T> {
    return this.changed(this.length - 1, this.at(this.length - 1), this.length - 1);
  }

  private changed(index: number, item: T, length: number): Items<T> {
    const store = this.store ?? this.reclaim();
    if (this.chain >= Math.max(LEAST_CHAIN, this.length)) {
      const copy = store.slice(0, this.length);
      copy[index] = item;
      return new Items(copy, length);
    }
    const next = new Items(store, length);
    next.chain = this.chain + 1;
    this.store = undefined;
    this.next = next;
    this.index = index;
    this.old = store[index];
    store[index] = item;
    return next;
  }

  /** Gives an old version storage of its own. */
  private reclaim(): T[] {
    const versions: Items<T>[] = [];
    let owner: Items<T> | undefined = this;
    for (; owner && !owner.store; owner = owner.next) versions.push(owner);
    const store = owner?.store?.slice() ?? [];
    for (const version of versions.reverse()) store[version.index] = version.old as T;
    this.store = store;
    this.next = undefined;
    this.old = undefined;
    this.chain = 0;
    return store;
  }
}
