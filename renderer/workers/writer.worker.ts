/** Encodes one document away from the page, which a large one would freeze. */

import { builtinRegistry } from '../../assets/builtins.ts';
import type { Result } from '../../shared/base/result.ts';
import type { Origin } from '../../shared/document/document.ts';
import { prepareFormats } from '../../shared/formats/read.ts';
import { restore, type Snapshot } from '../../shared/formats/snapshot.ts';
import { type WriteError, type Written, writeDocument } from '../../shared/formats/write.ts';

export interface WriteRequest {
  readonly snapshot: Snapshot;
  readonly origin: Origin;
}

export type WriteAnswer = Result<Written, Omit<WriteError, 'code'>>;

addEventListener('message', async ({ data: { snapshot, origin } }: MessageEvent<WriteRequest>) => {
  await prepareFormats();
  const document = restore(snapshot, builtinRegistry());
  const answer: WriteAnswer = writeDocument(document, origin);
  postMessage(answer);
});
// A rejection does not reach the page by itself, and the page would wait for ever.
addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
