/** The only files that a page can read or write: those that the user named. It reaches each by an id, never by path. */

import { randomUUID } from 'node:crypto';
import { basename, dirname, resolve } from 'node:path';
import { fail, ok } from '../shared/base/result.ts';
import {
  type FileRef,
  type HostResult,
  isDocumentName,
  isVerilogName,
  type OpenedFile,
  type SavedFile,
} from '../shared/host.ts';
import { readBeside, readBytes, stampOf, writeBytes } from './disk.ts';
import type { DiskAction } from './disk-error.ts';
import type { RecentFiles } from './recent-files.ts';
import { synthesise } from './yosys.ts';

/** What a page says of a file. The name is used only to word a refusal. */
type Claim = Pick<FileRef, 'id' | 'name'>;

export class NamedFiles {
  readonly #grants = new Map<string, Required<FileRef>>();
  readonly #recent: RecentFiles;

  constructor(recent: RecentFiles) {
    this.#recent = recent;
  }

  /** Call this only with a path that came from the user. One path always has the same id. */
  grant(named: string): FileRef {
    const path = resolve(named);
    const known = [...this.#grants.values()].find((ref) => ref.path === path);
    const ref = known ?? { id: randomUUID(), name: basename(path), path };
    this.#grants.set(ref.id, ref);
    return ref;
  }

  pathOf({ id }: Pick<Claim, 'id'>): string | undefined {
    return this.#grants.get(id)?.path;
  }

  async recent(): Promise<FileRef[]> {
    return (await this.#recent.list()).map((path) => this.grant(path));
  }

  async read(claim: Claim): Promise<HostResult<OpenedFile>> {
    const ref = this.#grants.get(claim.id);
    if (!ref) return refuse('read', claim);
    const read = await readBytes(ref.path);
    if (!read.ok) {
      if (read.error.code === 'not-found') await this.#recent.remove(ref.path);
      return read;
    }
    if (isDocumentName(ref.name) || isDesign(ref.name, read.value)) await this.#recent.add(ref.path);
    return ok({ name: ref.name, bytes: read.value, ref });
  }

  /** The one way past what the user named, so it reaches only files named as HUGRs or Python sources, and only to read them. */
  async readBeside(claim: Claim, name: string): Promise<HostResult<Uint8Array>> {
    const ref = this.#grants.get(claim.id);
    return ref && /\.(hugr|edn|py)$/i.test(name) ? readBeside(ref.path, name) : refuse('read', { ...claim, name });
  }

  /** A named file is read from the disk, so that the page's own text never runs in the user's folder. */
  async synthesise(claim: Claim, bytes: Uint8Array): Promise<HostResult<Uint8Array>> {
    const ref = this.#grants.get(claim.id);
    if (!ref) return synthesise(claim.name, bytes);
    const read = await readBytes(ref.path);
    return read.ok ? synthesise(ref.name, read.value, dirname(ref.path)) : read;
  }

  async stamp(claim: Claim): Promise<HostResult<string>> {
    const ref = this.#grants.get(claim.id);
    return ref ? ok(await stampOf(ref.path)) : refuse('read', claim);
  }

  async write(claim: Claim, bytes: Uint8Array): Promise<HostResult<void>> {
    const ref = this.#grants.get(claim.id);
    return ref ? writeBytes(ref.path, bytes) : refuse('write', claim);
  }

  /** Grants the path and reads it. */
  open(path: string): Promise<HostResult<OpenedFile>> {
    return this.read(this.grant(path));
  }

  /** Writes the path and grants it. */
  async saveAs(path: string, bytes: Uint8Array): Promise<HostResult<SavedFile>> {
    const written = await writeBytes(path, bytes);
    if (!written.ok) return written;
    if (isDocumentName(path)) await this.#recent.add(resolve(path));
    return ok({ name: basename(path), ref: this.grant(path) });
  }
}

/** Verilog, or a netlist, which Yosys signs at its start. */
function isDesign(name: string, bytes: Uint8Array): boolean {
  return isVerilogName(name) || /"creator": *"Yosys/.test(new TextDecoder().decode(bytes.subarray(0, 64)));
}

function refuse(action: DiskAction, { name }: Claim): HostResult<never> {
  return fail({ code: 'denied', message: `Cannot ${action} ${name}: it is not a file that you opened.` });
}
