/** Decides whether a window may close. Unsaved work is never dropped unasked, and a dead page is never waited for. */

import type { CloseAnswer } from './channels.ts';

export interface Closable {
  /** Has the page ask the user. Its answer comes back through `answered`. */
  askPage(): void;
  /** Asks in a native dialog whether to discard the work. */
  confirmDiscard(): boolean;
  close(): void;
  /** The user chose to keep the window open. */
  stay(): void;
}

export class CloseGuard {
  dirty = false;
  responsive = true;
  readonly #window: Closable;
  #state: 'open' | 'asking' | 'agreed' = 'open';

  constructor(window: Closable) {
    this.#window = window;
  }

  /** Whether the window may close now. If the page is asked first, a yes closes the window afresh. */
  mayClose(): boolean {
    if (!this.dirty || this.#state === 'agreed') return true;
    // A second try while the page is being asked means that its question may never have appeared.
    if (this.#state === 'asking' || !this.responsive) return this.mayDiscard();
    this.#state = 'asking';
    this.#window.askPage();
    return false;
  }

  /** Asks natively, unless the user has agreed already. */
  mayDiscard(): boolean {
    if (this.#state === 'agreed' || this.#window.confirmDiscard()) this.#state = 'agreed';
    else this.#window.stay();
    return this.#state === 'agreed';
  }

  answered(answer: CloseAnswer): void {
    if (this.#state !== 'asking') return;
    this.#state = answer === 'close' ? 'agreed' : 'open';
    if (answer === 'stay') this.#window.stay();
    else if (this.mayDiscard()) this.#window.close();
  }

  /** The page has gone or been replaced, and its work with it. */
  reset(): void {
    this.dirty = false;
    this.responsive = true;
    this.#state = 'open';
  }
}
