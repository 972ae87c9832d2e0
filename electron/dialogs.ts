import { basename, dirname, join } from 'node:path';
import { app, type BrowserWindow, dialog, type FileFilter as NativeFilter } from 'electron';
import type { FileFilter } from '../shared/host.ts';

/** The native Open and Save dialogs. Each starts in the folder last used, and gives `undefined` when cancelled. */
export class FileDialogs {
  #folder: string | undefined;

  /** Makes the next dialog start beside this file. */
  visit(path: string): void {
    this.#folder = dirname(path);
  }

  async open(parent: BrowserWindow, filters: readonly FileFilter[]): Promise<string | undefined> {
    const { canceled, filePaths } = await dialog.showOpenDialog(parent, {
      defaultPath: this.#startFolder(),
      // A file is recognised by its content, so any name may be opened.
      filters: nativeFilters([...filters, ...(filters.some(takesAll) ? [] : [allFiles])]),
      properties: ['openFile'],
    });
    return canceled ? undefined : this.#chosen(filePaths[0]);
  }

  async save(parent: BrowserWindow, name: string, filters: readonly FileFilter[]): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(parent, {
      defaultPath: join(this.#startFolder(), basename(name)),
      filters: nativeFilters(filters),
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : this.#chosen(filePath);
  }

  #startFolder(): string {
    return this.#folder ?? app.getPath('documents');
  }

  #chosen(path: string | undefined): string | undefined {
    if (path) this.visit(path);
    return path || undefined;
  }
}

const allFiles: FileFilter = { name: 'All files', extensions: ['*'] };

function takesAll(filter: FileFilter): boolean {
  return filter.extensions.includes('*');
}

function nativeFilters(filters: readonly FileFilter[]): NativeFilter[] {
  return filters.map(({ name, extensions }) => ({ name, extensions: [...extensions] }));
}
