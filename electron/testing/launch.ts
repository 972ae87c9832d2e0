/** Runs the built main against the fake Electron, and the built preload in a context that can require nothing else. */

import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction, runInNewContext } from 'node:vm';
import { vi } from 'vitest';
import type { ShellBridge } from '../../shared/host.ts';
import { type FakeElectron, fakeElectron } from './fake-electron.ts';

export interface MainOptions {
  readonly folder: string;
  readonly words?: readonly string[];
  readonly platform?: NodeJS.Platform;
  readonly hasLock?: boolean;
}

/** Stops before `ready`. The settings go to `config` inside the working folder. */
export function runMain(dist: string, { folder, words = [], platform = 'linux', hasLock = true }: MainOptions) {
  const electron = fakeElectron(hasLock);
  const path = join(dist, 'electron', 'main.cjs');
  const log = vi.fn();
  const scope = {
    require: (name: string) => (name === 'electron' ? electron.api : createRequire(path)(name)),
    __dirname: join(dist, 'electron'),
    console: { log, error: log },
    process: {
      platform,
      argv: ['electron', path, ...words],
      env: { PORTLOOM_CONFIG: join(folder, 'config') },
      cwd: () => folder,
      stdout: new EventEmitter(),
      stderr: new EventEmitter(),
    },
  };
  compileFunction(readFileSync(path, 'utf8'), Object.keys(scope))(...Object.values(scope));
  return { ...electron, log };
}

/** The paths that `webUtils` knows: those of files dragged from the disk. */
export const pathsOnDisk = new WeakMap<File, string>();

/** Runs the preload that the latest window names, and gives what it exposes. */
export async function runPreload(electron: FakeElectron, origin: string | null = 'app://bundle') {
  electron.becomeReady();
  const window = await vi.waitUntil(() => electron.windows.findLast((each) => !each.isDestroyed()));
  const event = { senderFrame: origin === null ? null : { origin } };
  const ipcRenderer = Object.assign(new EventEmitter(), {
    async invoke(channel: string, ...facts: unknown[]) {
      const handler = electron.handlers.get(channel);
      if (!handler) throw new Error(`No handler registered for '${channel}'`);
      return structuredClone(await handler(event, ...structuredClone(facts)));
    },
    send(channel: string, ...facts: unknown[]) {
      if (!electron.api.ipcMain.emit(channel, event, ...structuredClone(facts))) {
        throw new Error(`Nothing listens to '${channel}'`);
      }
    },
  });
  window.webContents.send.mockImplementation((channel: string, ...facts: unknown[]) => {
    queueMicrotask(() => ipcRenderer.emit(channel, { sender: ipcRenderer }, ...structuredClone(facts)));
  });

  const world: Record<string, ShellBridge<File>> = {};
  const sandboxed = {
    ipcRenderer,
    contextBridge: { exposeInMainWorld: (name: string, api: unknown) => Object.assign(world, { [name]: api }) },
    webUtils: { getPathForFile: (file: File) => pathsOnDisk.get(file) ?? '' },
  };
  runInNewContext(readFileSync(window.options.webPreferences?.preload ?? '', 'utf8'), {
    Uint8Array,
    require(name: string) {
      if (name !== 'electron') throw new Error(`A sandboxed preload cannot require ${name}.`);
      return sandboxed;
    },
  });
  return { bridge: world.portloom, window, ipcRenderer };
}
