/** The page's end of the engine worker. A worker that dies is replaced, and given the page's document again. */

import type { EngineReport, EngineRequest } from './engine.ts';

export interface EngineListener {
  readonly report: (report: EngineReport) => void;
  /** A new worker is up and knows nothing. */
  readonly restarted: () => void;
  /** Workers keep dying on this document, so no more are started until `restart` is called. */
  readonly gaveUp: (cause: string) => void;
}

const MOST_DEATHS = 3;
const DEATHS_WINDOW_MS = 10_000;

export class EngineLink {
  private readonly listener: EngineListener;
  private worker: Worker | undefined;
  private deaths: number[] = [];

  constructor(listener: EngineListener) {
    this.listener = listener;
    this.start();
  }

  send(request: EngineRequest): void {
    this.worker?.postMessage(request);
  }

  get alive(): boolean {
    return this.worker !== undefined;
  }

  restart(): void {
    this.close();
    this.start();
    this.listener.restarted();
  }

  close(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private start(): void {
    const worker = new Worker(new URL('./engine.worker.ts', import.meta.url), { type: 'module', name: 'engine' });
    worker.onmessage = (event: MessageEvent<EngineReport>) => this.listener.report(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      if (this.worker === worker) this.died(event.message || 'it could not be started');
    };
    this.worker = worker;
  }

  private died(cause: string): void {
    const now = performance.now();
    this.deaths = [...this.deaths.filter((at) => now - at < DEATHS_WINDOW_MS), now];
    if (this.deaths.length < MOST_DEATHS) {
      this.restart();
      return;
    }
    this.close();
    this.listener.gaveUp(cause);
  }
}
