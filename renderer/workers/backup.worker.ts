/** Holds a replica of one document with unsaved work, so that a backup costs the page only the edits since the last. */

import { builtinRegistry } from '../../assets/builtins.ts';
import { unwrap } from '../../shared/base/result.ts';
import type { Document, StoredTest } from '../../shared/document/document.ts';
import { applyAll, type Edit } from '../../shared/document/edit.ts';
import { writeProject } from '../../shared/formats/project/write.ts';
import { restore, reviveEdits, type Snapshot } from '../../shared/formats/snapshot.ts';

export interface BackupRequest {
  readonly change: { readonly snapshot: Snapshot } | { readonly edits: readonly Edit[] };
  /** To write in place of the document's own, while a cell is being typed in. */
  readonly tests: readonly StoredTest[] | undefined;
}

let replica: Document;

addEventListener('message', ({ data: { change, tests } }: MessageEvent<BackupRequest>) => {
  if ('snapshot' in change) replica = restore(change.snapshot, builtinRegistry());
  else unwrap(applyAll(replica, reviveEdits(change.edits)));
  const own = replica.tests;
  replica.tests = tests ?? own;
  const bytes = writeProject(replica);
  replica.tests = own;
  postMessage(bytes, { transfer: [bytes.buffer] });
});
