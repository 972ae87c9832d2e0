/**
 * One window's use of the folder of backups, which all windows and processes share. A window holds each backup that it
 * writes or takes, by a file beside it that names its process. One that nobody holds was left, and is offered.
 */

import { mkdir, readdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sameBytes } from '../shared/base/bytes.ts';
import { fail, ok } from '../shared/base/result.ts';
import type { BackupFacts, FileRef, HostResult, LeftBackup, TakenBackup } from '../shared/host.ts';
import { decodeBackup, encodeBackup, type StoredBackup } from './backup-format.ts';
import { readBytes, writeBytes } from './disk.ts';
import { diskError, systemCodeOf } from './disk-error.ts';
import type { NamedFiles } from './named-files.ts';
import { hasEnded, ownMark } from './processes.ts';

const ID = /^[\da-f-]{36}$/;
const ENDING = '.backup';
/** A hold lapses unless it is renewed, because after a restart another program may have the dead process's number. */
const RENEW_MS = 5000;
const LAPSE_MS = 120_000;

export class Backups {
  readonly #folder: string;
  readonly #files: NamedFiles;
  readonly #held = new Set<string>();
  #renewing: NodeJS.Timeout | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(configFolder: string, files: NamedFiles) {
    this.#folder = join(configFolder, 'backups');
    this.#files = files;
  }

  write(
    id: string,
    facts: BackupFacts,
    ref: Pick<FileRef, 'id'> | undefined,
    bytes: Uint8Array,
  ): Promise<HostResult<void>> {
    const path = ref && this.#files.pathOf(ref);
    return this.#holding(id, () => writeBytes(this.#pathOf(id), encodeBackup({ facts, path, bytes })));
  }

  drop(id: string): Promise<HostResult<void>> {
    return this.#holding(id, async () => {
      await rm(this.#pathOf(id), { force: true });
      await this.#letGo(id);
      return ok(undefined);
    });
  }

  /** The user named the backup's file to an earlier window, so this one may now reach it. */
  take(id: string): Promise<HostResult<TakenBackup>> {
    return this.#holding<TakenBackup>(id, async () => {
      const read = await readBytes(this.#pathOf(id));
      const stored = read.ok ? decodeBackup(read.value) : fail({ damage: read.error.message });
      if (!stored.ok) {
        await this.#letGo(id);
        return fail({ code: 'failed', message: stored.error.damage });
      }
      const { facts, path, bytes } = stored.value;
      return ok({ facts, bytes, ref: path === undefined ? undefined : this.#files.grant(path) });
    });
  }

  /** The latest first. */
  async left(): Promise<LeftBackup[]> {
    await this.#last;
    const found: LeftBackup[] = [];
    for (const name of await readdir(this.#folder).catch(() => [])) {
      const id = name.slice(0, -ENDING.length);
      if (!name.endsWith(ENDING) || !ID.test(id) || (await this.#isHeld(id))) continue;
      const place = this.#pathOf(id);
      const time = (await stat(place).catch(() => undefined))?.mtimeMs;
      if (time === undefined) continue;
      const read = await readBytes(place);
      const stored = read.ok ? decodeBackup(read.value) : fail({ damage: read.error.message });
      if (!stored.ok) found.push({ id, time, name: 'A backup', path: place, ...stored.error });
      else if (await isSaved(stored.value)) await this.drop(id);
      else found.push({ id, time, name: stored.value.facts.name, path: stored.value.path });
    }
    return found.sort((a, b) => b.time - a.time);
  }

  /** The page has gone. What it held is left, once the writes that it began have ended. */
  release(): Promise<unknown> {
    this.#last = this.#last.then(() => Promise.allSettled([...this.#held].map((id) => this.#letGo(id))));
    return this.#last;
  }

  /** Acts are done in the order of the calls, so a write cannot land after the drop that followed it. */
  #holding<T>(id: string, act: () => Promise<HostResult<T>>): Promise<HostResult<T>> {
    const done = this.#last
      .then(async (): Promise<HostResult<T>> => {
        if (!ID.test(id)) return fail({ code: 'denied', message: 'There is no such backup.' });
        return (await this.#hold(id)) ? act() : fail({ code: 'denied', message: 'Another window has this work open.' });
      })
      .catch((error: unknown) => fail(diskError('write', this.#folder, error)));
    this.#last = done;
    return done;
  }

  async #hold(id: string): Promise<boolean> {
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
    if (this.#held.has(id) && (await readFile(this.#holdOf(id), 'utf8').catch(() => '')) === ownMark()) return true;
    this.#held.delete(id);
    if (await this.#isHeld(id)) return false;
    await rm(this.#holdOf(id), { force: true });
    try {
      await writeFile(this.#holdOf(id), ownMark(), { flag: 'wx' });
    } catch (error) {
      if (systemCodeOf(error) === 'EEXIST') return false;
      // On a full disk the file is made, but stays empty.
      await rm(this.#holdOf(id), { force: true });
      throw error;
    }
    this.#held.add(id);
    this.#renewing ??= setInterval(() => this.#renew(), RENEW_MS).unref();
    return true;
  }

  #renew(): void {
    const now = new Date();
    for (const id of this.#held) utimes(this.#holdOf(id), now, now).catch(() => undefined);
  }

  async #letGo(id: string): Promise<void> {
    this.#held.delete(id);
    if (this.#held.size === 0) {
      clearInterval(this.#renewing);
      this.#renewing = undefined;
    }
    await rm(this.#holdOf(id), { force: true });
  }

  #isHeld(id: string): Promise<boolean> {
    return Promise.all([readFile(this.#holdOf(id), 'utf8'), stat(this.#holdOf(id))]).then(
      ([mark, { mtimeMs }]) => !hasEnded(mark) && Date.now() - mtimeMs < LAPSE_MS,
      () => false,
    );
  }

  #pathOf(id: string): string {
    return join(this.#folder, id + ENDING);
  }

  #holdOf(id: string): string {
    return join(this.#folder, `${id}.held`);
  }
}

/** A window can end between a save and the removal of its backup. */
async function isSaved({ path, bytes }: StoredBackup): Promise<boolean> {
  if (path === undefined || (await stat(path).catch(() => undefined))?.size !== bytes.length) return false;
  const read = await readBytes(path);
  return read.ok && sameBytes(read.value, bytes);
}
