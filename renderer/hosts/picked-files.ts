/**
 * Files that the user picks in the browser's own dialogs. With the File System Access API the page keeps a handle, so
 * Save writes back. Without it, Open reads a copy and Save As is a download.
 */

import { fail, ok } from '../../shared/base/result.ts';
import {
  type FileFilter,
  type FileRef,
  type HostResult,
  isDocumentName,
  type OpenedFile,
  type SavedFile,
} from '../../shared/host.ts';
import { browserError, download, openWithInput, readPlainFile } from './plain-files.ts';

interface PickerType {
  readonly description: string;
  readonly accept: Record<string, string[]>;
}

declare global {
  interface Window {
    showOpenFilePicker?(options: { types: PickerType[] }): Promise<[FileSystemFileHandle]>;
    showSaveFilePicker?(options: { types: PickerType[]; suggestedName: string }): Promise<FileSystemFileHandle>;
  }
}

interface Picked {
  readonly ref: FileRef;
  readonly handle: FileSystemFileHandle;
}

export class PickedFiles {
  /** By id, the latest last. */
  readonly #files = new Map<string, Picked>();

  async open(filters: readonly FileFilter[]): Promise<HostResult<OpenedFile | undefined>> {
    const handles = await pick(window.showOpenFilePicker?.({ types: typesOf(filters) }));
    if (handles === 'cancelled') return ok(undefined);
    return handles === 'unavailable' ? openWithInput(filters) : read(await this.#keep(handles[0]));
  }

  async saveAs(
    suggestedName: string,
    filters: readonly FileFilter[],
    bytes: Uint8Array,
  ): Promise<HostResult<SavedFile | undefined>> {
    const handle = await pick(window.showSaveFilePicker?.({ types: typesOf(filters), suggestedName }));
    if (handle === 'cancelled') return ok(undefined);
    if (handle === 'unavailable') {
      download(suggestedName, bytes);
      return ok({ name: suggestedName });
    }
    const written = await write(handle, bytes);
    return written.ok ? ok({ name: handle.name, ref: (await this.#keep(handle)).ref }) : written;
  }

  /** Gives `undefined` for a file that was not picked here, as do `stamp` and `write`. */
  read(ref: FileRef): Promise<HostResult<OpenedFile>> | undefined {
    const file = this.#files.get(ref.id);
    return file && read(file);
  }

  stamp(ref: FileRef): Promise<HostResult<string>> | undefined {
    return this.#files
      .get(ref.id)
      ?.handle.getFile()
      .then(
        ({ lastModified, size }) => ok(`${lastModified} ${size}`),
        () => ok(''),
      );
  }

  write(ref: FileRef, bytes: Uint8Array): Promise<HostResult<void>> | undefined {
    const file = this.#files.get(ref.id);
    return file && write(file.handle, bytes);
  }

  handleOf(ref: FileRef): FileSystemFileHandle | undefined {
    return this.#files.get(ref.id)?.handle;
  }

  /** For a file that was picked in an earlier page. */
  async adopt(handle: FileSystemFileHandle): Promise<FileRef> {
    return (await this.#keep(handle)).ref;
  }

  /** The documents picked since the page was loaded, the latest first. */
  recent(): FileRef[] {
    const refs = [...this.#files.values()].map((file) => file.ref);
    return refs.filter((ref) => isDocumentName(ref.name)).reverse();
  }

  async #keep(handle: FileSystemFileHandle): Promise<Picked> {
    let ref: FileRef = { id: crypto.randomUUID(), name: handle.name };
    for (const known of this.#files.values()) {
      if (await known.handle.isSameEntry(handle)) ref = known.ref;
    }
    this.#files.delete(ref.id);
    this.#files.set(ref.id, { ref, handle });
    return { ref, handle };
  }
}

/** A browser that has the dialog may still refuse it: by policy, or when the user's click was too long ago. */
async function pick<T>(dialog: Promise<T> | undefined): Promise<T | 'cancelled' | 'unavailable'> {
  try {
    return (await dialog) ?? 'unavailable';
  } catch (error) {
    return error instanceof Error && error.name === 'AbortError' ? 'cancelled' : 'unavailable';
  }
}

function typesOf(filters: readonly FileFilter[]): PickerType[] {
  // The dialog offers "All files" by itself. A media type that it knows would add its own endings to ours.
  return filters
    .filter(({ extensions }) => !extensions.includes('*'))
    .map(({ name, extensions }) => ({
      description: name,
      accept: { 'application/x-portloom': extensions.map((ending) => `.${ending}`) },
    }));
}

async function read({ ref, handle }: Picked): Promise<HostResult<OpenedFile>> {
  try {
    const file = await readPlainFile(await handle.getFile());
    return file.ok ? ok({ ...file.value, ref }) : file;
  } catch (error) {
    return fail(browserError('read', ref.name, error));
  }
}

/** The browser writes to a file of its own, which takes the target's place on `close`. */
async function write(handle: FileSystemFileHandle, bytes: Uint8Array): Promise<HostResult<void>> {
  try {
    const stream = await handle.createWritable();
    await stream.write(new Uint8Array(bytes));
    await stream.close();
    return ok(undefined);
  } catch (error) {
    return fail(browserError('write', handle.name, error));
  }
}
