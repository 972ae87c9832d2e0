/** Reading and writing whole files. A write replaces the file in one step, or leaves it as it was. */

import type { Stats } from 'node:fs';
import { access, constants, open, readFile, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { fail, ok } from '../shared/base/result.ts';
import type { HostResult } from '../shared/host.ts';
import { diskError, systemCodeOf } from './disk-error.ts';
import { sweep, temporaryIn } from './leftovers.ts';

export async function readBytes(path: string): Promise<HostResult<Uint8Array>> {
  try {
    // A copy, because a Buffer may be a view of a shared pool and its `slice` does not copy.
    return ok(new Uint8Array(await readFile(path)));
  } catch (error) {
    return fail(diskError('read', path, error));
  }
}

/** A file that another names, relative to itself. A pipe or a device, which might never end, is refused. */
export async function readBeside(path: string, name: string): Promise<HostResult<Uint8Array>> {
  const target = resolve(dirname(path), name);
  const isSpecial = await stat(target).then(
    (stats) => !stats.isFile(),
    () => false,
  );
  return isSpecial
    ? fail({ code: 'failed', message: `Cannot read ${name}: it is not a plain file.` })
    : readBytes(target);
}

/** Changes whenever the file does, and is empty while there is none. */
export function stampOf(path: string): Promise<string> {
  return stat(path).then(
    ({ ino, mtimeMs, size }) => `${ino} ${mtimeMs} ${size}`,
    () => '',
  );
}

const lastWrites = new Map<string, Promise<unknown>>();

/** Writes to one path land in the order of the calls. A symbolic link stays a link, and the file keeps its mode. */
export function writeBytes(path: string, bytes: Uint8Array): Promise<HostResult<void>> {
  const key = resolve(path);
  const write = (lastWrites.get(key) ?? Promise.resolve())
    .then(() => replace(key, bytes))
    .then(ok, (error: unknown) => fail(diskError('write', path, error)))
    .finally(() => {
      if (lastWrites.get(key) === write) lastWrites.delete(key);
    });
  lastWrites.set(key, write);
  return write;
}

async function replace(path: string, bytes: Uint8Array): Promise<void> {
  const old = await unlessMissing(stat(path));
  // A rename would put a plain file in the place of a device or a pipe.
  if (old && !old.isFile()) return writeFile(path, bytes);
  // A rename asks only the folder's permission, and would replace a read-only file.
  if (old) await access(path, constants.W_OK);

  const target = await followLinks(path);
  // First, because the room that leftovers take may be needed.
  await sweep(dirname(target));
  const sibling = temporaryIn(dirname(target));
  try {
    await writeAndFlush(sibling, bytes, old);
    await rename(sibling, target);
  } catch (error) {
    await rm(sibling, { force: true });
    throw error;
  }
}

async function writeAndFlush(path: string, bytes: Uint8Array, like: Stats | undefined): Promise<void> {
  const file = await open(path, 'wx', like?.mode);
  try {
    if (like) {
      // Only root may give a file away, and some disks have no owners or modes. Neither is worth losing a save.
      await file.chown(like.uid, like.gid).catch(() => undefined);
      await file.chmod(like.mode).catch(() => undefined);
    }
    await file.writeFile(bytes);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Unlike `realpath`, this also follows a link to a file that does not exist yet. */
async function followLinks(path: string): Promise<string> {
  const real = await unlessMissing(realpath(path));
  if (real !== undefined) return real;
  const link = await unlessMissing(readlink(path));
  return link === undefined ? path : followLinks(resolve(await realpath(dirname(path)), link));
}

function unlessMissing<T>(attempt: Promise<T>): Promise<T | undefined> {
  return attempt.catch((error: unknown) => {
    if (systemCodeOf(error) === 'ENOENT') return undefined;
    throw error;
  });
}
