/** What each document's file was last known to hold, which tells another program's change from our own. */

import { sameBytes } from '../../shared/base/bytes.ts';
import type { Document } from '../../shared/document/document.ts';
import type { HostResult } from '../../shared/host.ts';

const known = new WeakMap<Document, Uint8Array>();
let writes = 0;

export function noteOnDisk(document: Document, bytes: Uint8Array): void {
  known.set(document, bytes);
}

export function isNews(document: Document, bytes: Uint8Array): boolean {
  const old = known.get(document);
  return !old || !sameBytes(old, bytes);
}

export async function whileWriting(
  document: Document,
  bytes: Uint8Array,
  write: () => Promise<HostResult<void>>,
): Promise<HostResult<void>> {
  writes++;
  const written = await write();
  if (written.ok) noteOnDisk(document, bytes);
  writes++;
  return written;
}

/** Differs after any write has begun or ended, and is odd while one is under way. */
export function writeMark(): number {
  return writes;
}
