/** The page's end of the arranger's worker. It starts when it is first needed, and again after it has died. */

import { type Remote, wrap } from 'comlink';
import type { Arranger, Brief } from '../../shared/diagram/layout/arranger.ts';
import type { Arrangement } from '../../shared/diagram/layout/sketch.ts';

interface Running {
  readonly arranger: Remote<Arranger>;
  /** Rejects when the worker dies. */
  readonly death: Promise<never>;
}

let running: Running | undefined;

export function arrangeInWorker(brief: Brief): Promise<Arrangement> {
  running ??= start();
  return Promise.race([running.arranger.arrange(brief), running.death]);
}

function start(): Running {
  const worker = new Worker(new URL('./arranger.worker.ts', import.meta.url), { type: 'module', name: 'arranger' });
  const death = new Promise<never>((_, reject) => {
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      running = undefined;
      reject(new Error(event.message || 'the layout could not be started'));
    };
  });
  return { arranger: wrap<Arranger>(worker), death };
}
