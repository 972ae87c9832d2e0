/** System errors become a fixed set of codes and a sentence here, at the edge of the disk. */

import type { HostError } from '../shared/host.ts';

export type DiskAction = 'read' | 'write';

const causes = new Map<string, readonly [code: HostError['code'], cause: string]>([
  ['ENOENT', ['not-found', 'there is no such file']],
  ['ENOTDIR', ['not-found', 'a part of its path is not a folder']],
  ['EACCES', ['denied', 'permission is denied']],
  ['EPERM', ['denied', 'permission is denied']],
  ['EROFS', ['denied', 'the disk is read-only']],
  ['EBUSY', ['denied', 'another program is using it']],
  ['ENOSPC', ['disk-full', 'the disk is full']],
  ['EDQUOT', ['disk-full', 'the disk quota is used up']],
  ['EFBIG', ['too-large', 'it is too large for the disk']],
  ['ERR_FS_FILE_TOO_LARGE', ['too-large', 'it is larger than 2 GB']],
  ['EISDIR', ['failed', 'it is a folder']],
  ['ELOOP', ['failed', 'its symbolic links go round in a circle']],
  ['ENAMETOOLONG', ['failed', 'its name is too long']],
  ['EIO', ['failed', 'the disk reported a fault']],
]);

export function diskError(action: DiskAction, path: string, error: unknown): HostError {
  const systemCode = systemCodeOf(error);
  if (action === 'write' && systemCode === 'ENOENT') {
    return { code: 'not-found', message: `Cannot write ${path}: its folder does not exist.` };
  }
  const [code, cause] = causes.get(systemCode) ?? ['failed', error instanceof Error ? error.message : String(error)];
  return { code, message: `Cannot ${action} ${path}: ${cause}.` };
}

/** Such as `ENOENT`; empty when the error has none. */
export function systemCodeOf(error: unknown): string {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : '';
}
