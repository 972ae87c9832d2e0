/** All that the page may ask of the machine. Electron and the browser each implement it. */

import type { Result } from './base/result.ts';
import type { Origin } from './document/document.ts';

/** A file that the user named. The page holds only this handle; it cannot make one up. */
export interface FileRef {
  readonly id: string;
  readonly name: string;
  /** For display, where the host knows it. */
  readonly path?: string;
}

export interface OpenedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Absent when the host cannot write back to the file, so saving must ask for a place. */
  readonly ref?: FileRef;
}

export interface HostError {
  readonly code: 'not-found' | 'denied' | 'disk-full' | 'too-large' | 'disconnected' | 'failed';
  /** A whole sentence that names the file and the cause. */
  readonly message: string;
}

export type HostResult<T> = Result<T, HostError>;

export interface FileFilter {
  readonly name: string;
  /** Without the dot. */
  readonly extensions: readonly string[];
}

/** What saving under a new name came to: no `ref` when the bytes went out as a download. */
export interface SavedFile {
  readonly name: string;
  readonly ref?: FileRef;
}

/** What a backup must say of a document, beyond its content, for a later save to be the one that was meant. */
export interface BackupFacts {
  readonly name: string;
  readonly origin: Origin;
  readonly isImported: boolean;
  /** The SHA-256 of the file as it was last read or written. */
  readonly base?: string;
}

/** A backup that no live window holds. */
export interface LeftBackup {
  readonly id: string;
  readonly name: string;
  /** For display: the user's file, or the backup's own if it is damaged. */
  readonly path?: string;
  /** When it was last written, in milliseconds since 1970. */
  readonly time: number;
  /** Why it cannot be restored, as a sentence. */
  readonly damage?: string;
}

export interface TakenBackup {
  readonly facts: BackupFacts;
  readonly ref?: FileRef;
  /** A project. */
  readonly bytes: Uint8Array;
}

export type MenuItem =
  | { readonly kind: 'separator' }
  | { readonly kind: 'recent-files' }
  | {
      readonly kind: 'command';
      readonly id: string;
      readonly title: string;
      /** Such as `Mod+Shift+S`, where `Mod` is Ctrl, or Cmd on macOS. */
      readonly keys?: string;
      readonly enabled: boolean;
    };

export interface Menu {
  readonly title: string;
  readonly items: readonly MenuItem[];
}

export interface DocumentStatus {
  readonly title: string;
  readonly dirty: boolean;
}

export type Unsubscribe = () => void;

/** `Dropped` is the page's `File`, which the core cannot name. A cancelled dialog gives `undefined`. */
export interface Host<Dropped = unknown> {
  readonly kind: 'electron' | 'browser';

  openFile(filters: readonly FileFilter[]): Promise<HostResult<OpenedFile | undefined>>;
  openDropped(file: Dropped): Promise<HostResult<OpenedFile>>;
  readFile(ref: FileRef): Promise<HostResult<OpenedFile>>;
  /** Text that changes whenever the file does. It costs far less than reading the file. */
  stampOf(ref: FileRef): Promise<HostResult<string>>;
  /** A HUGR or a Python source that the file names, by a path relative to itself. */
  readBeside(ref: FileRef, name: string): Promise<HostResult<Uint8Array>>;
  /** The Yosys netlist of a Verilog file. With a `ref`, what it includes is looked for beside it. */
  synthesise(file: OpenedFile): Promise<HostResult<Uint8Array>>;
  /** Replaces the file whole, or leaves it as it was. */
  writeFile(ref: FileRef, bytes: Uint8Array): Promise<HostResult<void>>;
  saveFileAs(
    suggestedName: string,
    filters: readonly FileFilter[],
    bytes: Uint8Array,
  ): Promise<HostResult<SavedFile | undefined>>;
  recentFiles(): Promise<readonly FileRef[]>;

  /** Keeps unsaved work apart from its file, under a UUID. The page holds the backup for as long as it lives. */
  writeBackup(id: string, facts: BackupFacts, ref: FileRef | undefined, bytes: Uint8Array): Promise<HostResult<void>>;
  /** Refused while another page holds the backup, as is `takeBackup`. */
  dropBackup(id: string): Promise<HostResult<void>>;
  /** The latest first. */
  leftBackups(): Promise<readonly LeftBackup[]>;
  /** Reads a backup, which stays on the disk and is this page's from now on. */
  takeBackup(id: string): Promise<HostResult<TakenBackup>>;

  /** Files from the command line, the file manager or the recent list, those that came before listening included. */
  onOpenRequest(listener: (file: HostResult<OpenedFile>) => void): Unsubscribe;
  /** Extension files given with `-e` when the app was started. */
  startupExtensions(): Promise<readonly HostResult<OpenedFile>[]>;

  /** Electron shows these as native menus. The browser host ignores them, and the page draws its own. */
  setMenus(menus: readonly Menu[]): void;
  onCommand(listener: (id: string) => void): Unsubscribe;

  setStatus(status: DocumentStatus): void;
  /** Asked before a window with unsaved work closes; `true` lets it. A browser shows its own prompt instead. */
  onCloseRequest(listener: () => Promise<boolean>): Unsubscribe;
}

/** What Electron's preload gives the page. Open requests start to arrive when the page first listens. */
export interface ShellBridge<Dropped = unknown> extends Omit<Host<Dropped>, 'kind'> {
  /** While a text field has the focus, the native Undo, Cut, Paste and their kin act on its text. */
  setTyping(typing: boolean): void;
}

/** The files that `portloom open` was given, as the loopback server tells the page. */
export interface StartupFiles {
  readonly documents: readonly FileRef[];
  readonly extensions: readonly FileRef[];
}

/** Whether a file belongs in the list of recent files by its name, as an exported diagram does not. */
export function isDocumentName(name: string): boolean {
  return /\.(portloom|hugr)$/i.test(name);
}

export function isVerilogName(name: string): boolean {
  return /\.s?v$/i.test(name);
}
