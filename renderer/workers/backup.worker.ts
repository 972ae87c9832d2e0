/** Holds a replica of one document with unsaved work, so that a backup costs the page only the edits since the last. */

import { builtinRegistry } from '../../assets/builtins.ts';
import { unwrap } from '../../shared/base/result.ts';
import type { Document } from '../../shared/document/document.ts';
import { applyAll, type Edit } from '../../shared/document/edit.ts';
import { writeProject } from '../../shared/formats/project/write.ts';
import { restore, reviveEdits, type Snapshot } from '../../shared/formats/snapshot.ts';

export interface BackupRequest {
  readonly change: { readonly snapshot: Snapshot } | { readonly edits: readonly Edit[] };
  /** What the text that is being typed would do. These are written, and then taken back. */
  readonly typed: readonly Edit[];
}

let replica: Document;

addEventListener('message', ({ data: { change, typed } }: MessageEvent<BackupRequest>) => {
  if ('snapshot' in change) replica = restore(change.snapshot, builtinRegistry());
  else unwrap(applyAll(replica, reviveEdits(change.edits)));
  const inverse = unwrap(applyAll(replica, reviveEdits(typed)));
  const bytes = writeProject(replica);
  unwrap(applyAll(replica, inverse));
  postMessage(bytes, { transfer: [bytes.buffer] });
});
