/** Saves a document as a project, or as a HUGR in any of the envelope's formats. */

import { fail, ok, type Result } from '../base/result.ts';
import type { Document, Origin } from '../document/document.ts';
import type { NodeId } from '../graph/ids.ts';
import { writeProject } from './project/write.ts';

export interface WriteError {
  readonly code: string;
  /** Whole sentences, without the file's name. */
  readonly message: string;
  readonly module?: number;
  readonly node?: NodeId;
}

/** `prepareFormats` must have finished. The same document always gives the same bytes. */
export function writeDocument(document: Document, origin: Origin): Result<Uint8Array, WriteError> {
  if (origin.kind === 'project') return ok(writeProject(document));
  return fail({ code: 'unsupported-format', message: 'Save this as a .portloom project.' });
}

/** What saving in that format would leave out, as sentences. */
export function lossesIn(_document: Document, _origin: Origin): string[] {
  return [];
}
