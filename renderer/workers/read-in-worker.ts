import { fail } from '../../shared/base/result.ts';
import type { ReadAnswer, ReadRequest } from './reader.worker.ts';

/** Gives `undefined` when `signal` cancels the reading. */
export function readInWorker(request: ReadRequest, signal: AbortSignal): Promise<ReadAnswer | undefined> {
  const worker = new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module', name: 'reader' });
  return new Promise<ReadAnswer | undefined>((resolve) => {
    signal.addEventListener('abort', () => resolve(undefined));
    worker.onmessage = (event: MessageEvent<ReadAnswer>) => resolve(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      resolve(fail({ message: `The reader stopped: ${event.message || 'it could not be started'}.` }));
    };
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}
