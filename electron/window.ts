/** The one window: how it is confined, what it says when its page fails, and how it closes. */

import { BrowserWindow, dialog, nativeTheme } from 'electron';
import { windowOpenedLine } from '../platform/launch.ts';
import type { HostResult, OpenedFile } from '../shared/host.ts';
import type { Push } from './channels.ts';
import { CloseGuard } from './closing.ts';
import { pageUrl } from './scheme.ts';

export interface WindowEvents {
  /** The page has crashed or been replaced, and the window remains. */
  pageGone(): void;
  closed(): void;
  /** The user called off a close, and with it any quit that caused it. */
  stayed(): void;
}

export class AppWindow {
  readonly native: BrowserWindow;
  readonly guard: CloseGuard;
  /** Files that the page has yet to be told of; `undefined` while it listens. */
  #waiting: HostResult<OpenedFile>[] | undefined = [];

  constructor(preload: string, events: WindowEvents) {
    this.native = new BrowserWindow({
      title: 'Portloom',
      width: 1440,
      height: 900,
      minWidth: 800,
      minHeight: 520,
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#16171b' : '#ffffff',
      webPreferences: { preload, sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
    });
    this.guard = new CloseGuard({
      askPage: () => this.push('close-request'),
      confirmDiscard: () => this.#confirmDiscard(),
      close: () => this.native.close(),
      stay: events.stayed,
    });
    this.native.on('closed', events.closed);
    this.#guardClosing();
    this.#reportFailures(events);
    this.#load();
  }

  push(channel: Push, ...facts: unknown[]): void {
    if (!this.native.isDestroyed()) this.native.webContents.send(channel, ...facts);
  }

  offer(file: HostResult<OpenedFile>): void {
    if (this.#waiting) this.#waiting.push(file);
    else this.push('open-request', file);
  }

  pageIsListening(): void {
    const waiting = this.#waiting ?? [];
    this.#waiting = undefined;
    for (const file of waiting) this.offer(file);
  }

  setDirty(dirty: boolean): void {
    this.guard.dirty = dirty;
    if (process.platform === 'darwin') this.native.setDocumentEdited(dirty);
  }

  raise(): void {
    if (this.native.isMinimized()) this.native.restore();
    this.native.focus();
  }

  #load(): void {
    this.native.loadURL(pageUrl).then(
      () => console.log(windowOpenedLine),
      (error: Error) => {
        // Closing the window while it loads also rejects.
        if (!this.native.isDestroyed()) dialog.showErrorBox('Portloom could not load its page', error.message);
      },
    );
  }

  #guardClosing(): void {
    this.native.on('close', (event) => {
      if (!this.guard.mayClose()) event.preventDefault();
    });
    this.native.webContents.on('will-prevent-unload', (event) => {
      // Here `preventDefault` overrules the page, and lets it unload.
      if (this.guard.mayDiscard()) event.preventDefault();
    });
    this.native.on('unresponsive', () => {
      this.guard.responsive = false;
    });
    this.native.on('responsive', () => {
      this.guard.responsive = true;
    });
  }

  #reportFailures(events: WindowEvents): void {
    const contents = this.native.webContents;
    contents.on('preload-error', (_event, path, error) => {
      dialog.showErrorBox('Portloom could not load its preload script', `${path}: ${error.message}`);
    });
    // `loadURL` rejects for the same failure, and shows it. This adds Chromium's own description to the log.
    contents.on('did-fail-load', (_event, _code, description, url) => console.error(`${url}: ${description}`));
    contents.on('did-navigate', events.pageGone);
    contents.on('render-process-gone', async (_event, { reason }) => {
      events.pageGone();
      this.guard.reset();
      this.#waiting ??= [];
      if (reason === 'clean-exit' || this.native.isDestroyed()) return;
      const { response } = await dialog.showMessageBox(this.native, {
        type: 'error',
        message: 'The window stopped working.',
        detail: `Its process ended (${reason}). Your files are as you last saved them, and Portloom will offer back the unsaved work that it had backed up.`,
        buttons: ['Reload', 'Close'],
        cancelId: 1,
      });
      if (this.native.isDestroyed()) return;
      if (response === 0) this.#load();
      else this.native.close();
    });
  }

  #confirmDiscard(): boolean {
    const choice = dialog.showMessageBoxSync(this.native, {
      type: 'warning',
      message: 'Close without saving?',
      detail: 'Changes since the last backup will be lost. Portloom will offer the rest back when it next starts.',
      buttons: ['Cancel', 'Close'],
      defaultId: 0,
      cancelId: 0,
    });
    return choice === 1;
  }
}
