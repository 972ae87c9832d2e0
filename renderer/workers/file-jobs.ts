/** Reading and writing, each in a worker that does one file and ends. All give `undefined` when `signal` cancels. */

import { fail, type Result } from '../../shared/base/result.ts';
import type { PictureAnswer, PictureRequest } from './picture.worker.ts';
import type { ReadAnswer, ReadRequest } from './reader.worker.ts';
import type { WriteAnswer, WriteRequest } from './writer.worker.ts';

export function readInWorker(
  request: ReadRequest | Promise<ReadRequest>,
  signal: AbortSignal,
): Promise<ReadAnswer | undefined> {
  const worker = new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module', name: 'reader' });
  return answerOf<ReadAnswer>(worker, 'reader', request, signal);
}

export function writeInWorker(request: WriteRequest, signal: AbortSignal): Promise<WriteAnswer | undefined> {
  const worker = new Worker(new URL('./writer.worker.ts', import.meta.url), { type: 'module', name: 'writer' });
  return answerOf<WriteAnswer>(worker, 'writer', request, signal);
}

export function pictureInWorker(request: PictureRequest, signal: AbortSignal): Promise<PictureAnswer | undefined> {
  const worker = new Worker(new URL('./picture.worker.ts', import.meta.url), { type: 'module', name: 'picture' });
  return answerOf<PictureAnswer>(worker, 'exporter', request, signal);
}

type Stopped = Result<never, { readonly message: string }>;

function answerOf<Answer>(
  worker: Worker,
  name: string,
  request: unknown,
  signal: AbortSignal,
): Promise<Answer | Stopped | undefined> {
  return new Promise<Answer | Stopped | undefined>((resolve) => {
    signal.addEventListener('abort', () => resolve(undefined));
    worker.onmessage = (event: MessageEvent<Answer>) => resolve(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      resolve(fail({ message: `The ${name} stopped: ${event.message || 'it could not be started'}.` }));
    };
    void Promise.resolve(request).then((ready) => worker.postMessage(ready));
  }).finally(() => worker.terminate());
}
