import type { Unsubscribe } from '../../shared/host.ts';

/** Hands each item to the listeners. Items that come while nobody listens wait for the next listener. */
export class Mailbox<T> {
  readonly #listeners = new Set<(item: T) => void>();
  readonly #waiting: T[] = [];

  post(item: T): void {
    if (this.#listeners.size === 0) this.#waiting.push(item);
    for (const listener of [...this.#listeners]) listener(item);
  }

  listen(listener: (item: T) => void): Unsubscribe {
    this.#listeners.add(listener);
    for (const item of this.#waiting.splice(0)) listener(item);
    return () => void this.#listeners.delete(listener);
  }
}
