/** Reads one file away from the page and from the engine, so that a slow or bad one disturbs neither. */

import { builtinRegistry } from '../../assets/builtins.ts';
import { ok, type Result } from '../../shared/base/result.ts';
import { prepareFormats, type ReadError, readDocument } from '../../shared/formats/read.ts';
import { type Snapshot, snapshot } from '../../shared/formats/snapshot.ts';
import type { OpenedFile } from '../../shared/host.ts';
import type { Problem } from '../../shared/hugr/problem.ts';

export interface ReadRequest {
  readonly file: OpenedFile;
  readonly extensions: readonly OpenedFile[];
}

export type ReadAnswer = Result<
  { readonly snapshot: Snapshot; readonly notes: readonly Problem[]; readonly isImported?: boolean },
  Omit<ReadError, 'code'>
>;

addEventListener('message', async ({ data: { file, extensions } }: MessageEvent<ReadRequest>) => {
  await prepareFormats();
  const read = readDocument(file.bytes, { name: file.name, builtins: builtinRegistry(), extensions });
  const answer: ReadAnswer = read.ok
    ? ok({ snapshot: snapshot(read.value.document), notes: read.value.notes, isImported: read.value.isImported })
    : read;
  postMessage(answer);
});
// A rejection does not reach the page by itself, and the page would wait for ever.
addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
