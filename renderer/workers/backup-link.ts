/** The page's end of a backup worker. It starts when it is first needed, and again after it has died. */

import { fail, ok, type Result } from '../../shared/base/result.ts';
import type { Document } from '../../shared/document/document.ts';
import type { Edit } from '../../shared/document/edit.ts';
import { snapshot } from '../../shared/formats/snapshot.ts';
import type { BackupRequest } from './backup.worker.ts';

type Encoded = Result<Uint8Array, { readonly message: string }>;

export class BackupLink {
  private readonly document: Document;
  private worker: Worker | undefined;
  /** What the replica has yet to be told; absent when it needs the whole document. */
  private behind: (readonly Edit[])[] | undefined;
  private answer: ((encoded: Encoded) => void) | undefined;

  constructor(document: Document) {
    this.document = document;
  }

  /** Must be given every edit of the document. */
  follow(edits: readonly Edit[]): void {
    // A definition may hold code, which cannot be sent.
    if (edits.some(({ kind }) => kind === 'set-embedded')) this.behind = undefined;
    else this.behind?.push(edits);
  }

  /** The document as a project, as it is at the call and with `typed` applied. One call must end before the next. */
  encode(typed: readonly Edit[]): Promise<Encoded> {
    return new Promise((resolve) => {
      this.answer = resolve;
      try {
        const change = this.behind ? { edits: this.behind.flat() } : { snapshot: snapshot(this.document) };
        this.worker ??= this.start();
        this.worker.postMessage({ change, typed } satisfies BackupRequest);
        this.behind = [];
      } catch (error) {
        this.close(String(error));
      }
    });
  }

  close(cause = 'it was closed'): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.behind = undefined;
    this.answer?.(fail({ message: `The worker that writes backups stopped: ${cause}.` }));
  }

  private start(): Worker {
    const worker = new Worker(new URL('./backup.worker.ts', import.meta.url), { type: 'module', name: 'backup' });
    worker.onmessage = ({ data }: MessageEvent<Uint8Array>) => this.answer?.(ok(data));
    worker.onerror = (event) => {
      event.preventDefault();
      if (this.worker === worker) this.close(event.message || 'it could not be started');
    };
    return worker;
  }
}
