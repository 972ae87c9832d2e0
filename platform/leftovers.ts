/** The temporary file of a write, which stays behind if the process is killed. */

import { randomBytes } from 'node:crypto';
import { lstat, readdir, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { hasEnded, ownMark } from './processes.ts';

const TEMPORARY = /^\.portloom-([\da-f]{8}-\d+)-[\da-f]{12}\.tmp$/;
const DAY_MS = 24 * 60 * 60 * 1000;

export function temporaryIn(folder: string): string {
  return join(folder, `.portloom-${ownMark()}-${randomBytes(6).toString('hex')}.tmp`);
}

/** Removes the temporary files that nobody can still be writing. It never fails. */
export async function sweep(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const mark = TEMPORARY.exec(name)?.[1];
    if (mark === undefined) continue;
    const path = join(folder, name);
    await lstat(path)
      .then(({ mtimeMs }) => (hasEnded(mark) || Date.now() - mtimeMs > DAY_MS ? unlink(path) : undefined))
      .catch(() => undefined);
  }
}
