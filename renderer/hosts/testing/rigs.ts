/** Each host with its real other half on a real disk. Only the user, who answers the dialogs, is played. */

import { readFile, writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { basename, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { serve } from '../../../cli/server/serve.ts';
import { pathsOnDisk, runMain, runPreload } from '../../../electron/testing/launch.ts';
import { type Launch, launchArguments } from '../../../platform/launch.ts';
import type { Host } from '../../../shared/host.ts';
import { connectHost } from '../connect.ts';

export interface Rig {
  readonly host: Host<File>;
  /** Sets the answer to the next dialog; `undefined` cancels it. */
  choose(path: string | undefined): void;
  /** Tries to close the window, and says whether it was held back. */
  holdsClose(): boolean;
}

export function stubPage(url: string, extras: object) {
  const window = Object.assign(new EventTarget(), extras);
  vi.stubGlobal('window', window);
  vi.stubGlobal('location', new URL(url));
  vi.stubGlobal('document', { title: '' });
  onTestFinished(() => void vi.unstubAllGlobals());
  return window;
}

/** The file as a drop from the desktop gives it. */
export async function dragged(path: string) {
  const file = new File([await readFile(path)], basename(path));
  pathsOnDisk.set(file, path);
  return file;
}

export async function electronRig(dist: string, folder: string, launch: Launch): Promise<Rig> {
  const main = runMain(dist, { folder, words: launchArguments(launch) });
  const { bridge, window } = await runPreload(main);
  stubPage('app://bundle/index.html', { portloom: bridge });
  return {
    host: connectHost(),
    choose(path) {
      main.api.dialog.showOpenDialog.mockResolvedValue({ canceled: !path, filePaths: path ? [path] : [] });
      main.api.dialog.showSaveDialog.mockResolvedValue({ canceled: !path, filePath: path ?? '' });
    },
    holdsClose() {
      window.close();
      return !window.isDestroyed();
    },
  };
}

export async function browserRig(dist: string, folder: string, launch: Launch) {
  const server = await serve(launch, { pageFolder: join(dist, 'page'), configFolder: join(folder, 'config'), port: 0 });
  onTestFinished(() => server.close());

  let chosen: string | undefined;
  async function pick() {
    if (chosen === undefined) throw new DOMException('The user aborted a request.', 'AbortError');
    return handleOf(chosen);
  }
  const window = stubPage(server.url, { showOpenFilePicker: async () => [await pick()], showSaveFilePicker: pick });
  vi.stubGlobal('WebSocket', SilentSocket);
  const rig: Rig = {
    host: connectHost(),
    choose(path) {
      chosen = path;
    },
    holdsClose: () => !window.dispatchEvent(new Event('beforeunload', { cancelable: true })),
  };
  return { ...rig, server };
}

/** A WebSocket that only opens and closes. Node 20 has none. */
class SilentSocket {
  onopen = () => {};
  onclose = () => {};

  constructor(url: URL) {
    const headers = { Connection: 'Upgrade', Upgrade: 'websocket', 'Sec-WebSocket-Key': 'key' };
    request(url.href.replace(/^ws/, 'http'), { headers })
      .on('upgrade', (_, socket) => {
        socket
          .on('error', () => {})
          .on('close', () => this.onclose())
          .resume();
        this.onopen();
      })
      .on('error', () => this.onclose())
      .end();
  }
}

function handleOf(path: string) {
  const missing = () => Promise.reject(new DOMException('It could not be found.', 'NotFoundError'));
  return {
    path,
    name: basename(path),
    isSameEntry: async (other: { path: string }) => other.path === path,
    getFile: () => dragged(path).catch(missing),
    async createWritable() {
      const parts: Uint8Array[] = [];
      return {
        write: async (bytes: Uint8Array) => parts.push(bytes),
        close: () => writeFile(path, parts).catch(missing),
      };
    },
  };
}
