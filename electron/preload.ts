/** Gives the page one named function for each operation, and never `ipcRenderer` or a channel. */

import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { ok } from '../shared/base/result.ts';
import type { ShellBridge, Unsubscribe } from '../shared/host.ts';
import type { CloseAnswer, Notice, Push, Request } from './channels.ts';

function request<T>(channel: Request, ...facts: unknown[]): Promise<T> {
  return ipcRenderer.invoke(channel, ...facts);
}

function notify(channel: Notice, ...facts: unknown[]): void {
  ipcRenderer.send(channel, ...facts);
}

function listen<T>(channel: Push, listener: (fact: T) => void): Unsubscribe {
  // The event is dropped, because it leads back to `ipcRenderer`.
  const relay = (_event: unknown, fact: T): void => listener(fact);
  ipcRenderer.on(channel, relay);
  return () => void ipcRenderer.removeListener(channel, relay);
}

let mayClose: (() => Promise<boolean>) | undefined;

async function closeAnswer(): Promise<CloseAnswer> {
  try {
    if (!mayClose) return 'unanswered';
    return (await mayClose()) ? 'close' : 'stay';
  } catch {
    return 'unanswered';
  }
}

listen('close-request', async () => notify('close-answer', await closeAnswer()));

const bridge: ShellBridge<File> = {
  openFile: (filters) => request('open-file', filters),
  async openDropped(file) {
    // Only a file that the user dragged from the disk has a path, so the page cannot name one of its own.
    const path = webUtils.getPathForFile(file);
    if (path) return request('open-dropped', path);
    return ok({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  },
  readFile: (ref) => request('read-file', ref),
  stampOf: (ref) => request('stamp-of', ref),
  readBeside: (ref, name) => request('read-beside', ref, name),
  synthesise: ({ name, bytes, ref }) => request('synthesise', { id: ref?.id ?? '', name }, bytes),
  writeFile: (ref, bytes) => request('write-file', ref, bytes),
  saveFileAs: (suggestedName, filters, bytes) => request('save-file-as', suggestedName, filters, bytes),
  recentFiles: () => request('recent-files'),
  writeBackup: (id, facts, ref, bytes) => request('write-backup', id, facts, ref, bytes),
  dropBackup: (id) => request('drop-backup', id),
  leftBackups: () => request('left-backups'),
  takeBackup: (id) => request('take-backup', id),
  onOpenRequest(listener) {
    const unsubscribe = listen('open-request', listener);
    notify('listening');
    return unsubscribe;
  },
  startupExtensions: () => request('startup-extensions'),
  setMenus: (menus) => notify('set-menus', menus),
  setTyping: (typing) => notify('set-typing', typing),
  onCommand: (listener) => listen('command', listener),
  setStatus: (status) => notify('set-dirty', status.dirty),
  onCloseRequest(listener) {
    mayClose = listener;
    return () => {
      if (mayClose === listener) mayClose = undefined;
    };
  },
};

contextBridge.exposeInMainWorld('portloom', bridge);
