/** A backup on the disk: one line of JSON that says what it is of, and then the document as a project. */

import { createHash } from 'node:crypto';
import { isAbsolute } from 'node:path';
import { z } from 'zod';
import { joinBytes } from '../shared/base/bytes.ts';
import { fail, ok, type Result } from '../shared/base/result.ts';
import type { BackupFacts } from '../shared/host.ts';

const BACKUP_VERSION = 1;

export const backupFacts = z.object({
  name: z.string(),
  origin: z.union([
    z.object({ kind: z.literal('project') }),
    z.object({
      kind: z.literal('envelope'),
      format: z.enum(['model', 'model-exts', 's-expression', 's-expression-exts', 'json']),
      compressed: z.boolean(),
    }),
  ]),
  isImported: z.boolean(),
  base: z.string().optional(),
}) satisfies z.ZodType<BackupFacts>;

const versioned = z.object({ backup: z.int().positive() });
const header = backupFacts.extend({ path: z.string().refine(isAbsolute).optional(), sha256: z.string() });

export interface StoredBackup {
  readonly facts: BackupFacts;
  /** The user's file, if the document has one. */
  readonly path: string | undefined;
  readonly bytes: Uint8Array;
}

export function encodeBackup({ facts, path, bytes }: StoredBackup): Uint8Array {
  const line = JSON.stringify({ backup: BACKUP_VERSION, ...facts, path, sha256: digestOf(bytes) });
  return joinBytes([new TextEncoder().encode(`${line}\n`), bytes]);
}

/** A refusal is a sentence. */
export function decodeBackup(stored: Uint8Array): Result<StoredBackup, { name?: string; damage: string }> {
  const end = stored.indexOf(0x0a) + 1;
  const json = parsed(new TextDecoder().decode(stored.subarray(0, end)));
  const version = versioned.safeParse(json).data?.backup;
  if (version !== undefined && version > BACKUP_VERSION) {
    return fail({ damage: `It is in version ${version} of the format for backups, and needs a newer Portloom.` });
  }
  const read = header.safeParse(json).data;
  if (version === undefined || !read) return fail({ damage: 'It is damaged: its first line cannot be read.' });
  const { path, sha256, ...facts } = read;
  const bytes = stored.slice(end);
  return digestOf(bytes) === sha256
    ? ok({ facts, path, bytes })
    : fail({ name: facts.name, damage: 'It is damaged: it was cut short or changed.' });
}

function digestOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
