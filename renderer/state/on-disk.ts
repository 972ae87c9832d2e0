/** What each document's file was last known to hold, which tells another program's change from our own. */

import { sameBytes } from '../../shared/base/bytes.ts';
import type { Document } from '../../shared/document/document.ts';

const known = new WeakMap<Document, { readonly bytes: Uint8Array; digest?: Promise<string> }>();
let writes = 0;
let lastWrite: Promise<unknown> = Promise.resolve();

/** Call this only with bytes that the next save may replace unasked. */
export function noteOnDisk(document: Document, bytes: Uint8Array): void {
  known.set(document, { bytes });
}

export function isNews(document: Document, bytes: Uint8Array): boolean {
  const old = known.get(document);
  return !old || !sameBytes(old.bytes, bytes);
}

export async function digestOnDisk(document: Document): Promise<string | undefined> {
  const file = known.get(document);
  if (file) file.digest ??= digestOf(file.bytes);
  return file?.digest;
}

/** SHA-256, in hexadecimal. */
export async function digestOf(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new Uint8Array(bytes)));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** One at a time, or a save would take the one before it for another program's change. */
export function whileWriting<T>(write: () => Promise<T>): Promise<T> {
  const written = lastWrite.then(() => {
    writes++;
    return write().finally(() => writes++);
  });
  lastWrite = written.catch(() => undefined);
  return written;
}

/** Differs after any write has begun or ended, and is odd while one is under way. */
export function writeMark(): number {
  return writes;
}
