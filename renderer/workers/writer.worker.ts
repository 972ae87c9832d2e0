/** Encodes one document away from the page, which a large one would freeze. */

import { builtinRegistry } from '../../assets/builtins.ts';
import { ok, type Result } from '../../shared/base/result.ts';
import type { Origin } from '../../shared/document/document.ts';
import { prepareFormats } from '../../shared/formats/read.ts';
import { restore, type Snapshot } from '../../shared/formats/snapshot.ts';
import { lossesIn, type WriteError, writeDocument } from '../../shared/formats/write.ts';

export interface WriteRequest {
  readonly snapshot: Snapshot;
  readonly origin: Origin;
}

export type WriteAnswer = Result<
  { readonly bytes: Uint8Array; readonly losses: readonly string[] },
  Omit<WriteError, 'code'>
>;

addEventListener('message', async ({ data: { snapshot, origin } }: MessageEvent<WriteRequest>) => {
  await prepareFormats();
  const document = restore(snapshot, builtinRegistry());
  const written = writeDocument(document, origin);
  const answer: WriteAnswer = written.ok ? ok({ bytes: written.value, losses: lossesIn(document, origin) }) : written;
  postMessage(answer);
});
// A rejection does not reach the page by itself, and the page would wait for ever.
addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
