/** Enough of Electron's main-process API to run the shell. It throws on a call made on the wrong side of `ready`. */

import { EventEmitter } from 'node:events';
import type { BrowserWindowConstructorOptions, MenuItemConstructorOptions } from 'electron';
import { vi } from 'vitest';

/** Emits a cancellable event, and says whether a listener called `preventDefault`. */
export function prevented(emitter: EventEmitter, name: string, ...facts: unknown[]): boolean {
  const event = { preventDefault: vi.fn() };
  emitter.emit(name, event, ...facts);
  return event.preventDefault.mock.calls.length > 0;
}

export type FakeElectron = ReturnType<typeof fakeElectron>;

export function fakeElectron(hasLock: boolean) {
  let isReady = false;
  let resolveReady = () => {};
  const ready = new Promise<void>((resolve) => {
    resolveReady = resolve;
  });

  function only<Facts extends unknown[], Answer>(side: 'before' | 'after', call: (...facts: Facts) => Answer) {
    return vi.fn((...facts: Facts) => {
      if (isReady !== (side === 'after')) throw new Error(`This may be called only ${side} ready.`);
      return call(...facts);
    });
  }
  const nothing = (..._facts: unknown[]) => {};

  const windows: FakeWindow[] = [];
  const state = { hasQuit: false, menu: [] as MenuItemConstructorOptions[] };
  const handlers = new Map<string, (...facts: unknown[]) => unknown>();

  const app = Object.assign(new EventEmitter(), {
    enableSandbox: only('before', nothing),
    setName: only('before', nothing),
    setPath: only('before', nothing),
    requestSingleInstanceLock: only('before', (_data: unknown) => hasLock),
    getPath: (name: string) => `/${name}`,
    whenReady: () => ready,
    exit: vi.fn(),
    quit() {
      app.emit('before-quit');
      for (const window of windows) window.close();
      state.hasQuit = windows.every((window) => window.isDestroyed());
    },
  });

  const protocol = {
    registerSchemesAsPrivileged: only('before', nothing),
    handle: only('after', (_scheme: string, _answer: (request: Request) => Promise<Response>) => {}),
  };

  class FakeWindow extends EventEmitter {
    readonly webContents = Object.assign(new EventEmitter(), { send: vi.fn(), setWindowOpenHandler: vi.fn() });
    readonly options: BrowserWindowConstructorOptions;
    #destroyed = false;

    constructor(options: BrowserWindowConstructorOptions) {
      super();
      only('after', nothing)();
      this.options = options;
      windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }

    loadURL = vi.fn(async (url: string) => {
      if (handlers.size === 0) throw new Error('The page was loaded before its requests had handlers.');
      const response = await protocol.handle.mock.calls[0][1](new Request(url));
      if (!response.ok) throw new Error(`ERR_FAILED loading ${url}`);
    });
    focus = vi.fn();
    restore = vi.fn();
    setDocumentEdited = vi.fn();
    isMinimized = () => false;
    isDestroyed = () => this.#destroyed;

    close() {
      if (this.#destroyed || prevented(this, 'close')) return;
      this.#destroyed = true;
      this.emit('closed');
      if (windows.every((window) => window.isDestroyed())) app.emit('window-all-closed');
    }
  }

  const defaultSession = { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn() };
  const api = {
    app,
    protocol,
    BrowserWindow: FakeWindow,
    nativeTheme: { shouldUseDarkColors: false },
    session: {
      get defaultSession() {
        return only('after', () => defaultSession)();
      },
    },
    ipcMain: Object.assign(new EventEmitter(), {
      handle(channel: string, handler: (...facts: unknown[]) => unknown) {
        if (handlers.has(channel)) throw new Error(`Attempted to register a second handler for '${channel}'`);
        handlers.set(channel, handler);
      },
    }),
    Menu: {
      buildFromTemplate: (template: MenuItemConstructorOptions[]) => template,
      setApplicationMenu: only('after', (menu: MenuItemConstructorOptions[]) => {
        state.menu = menu;
      }),
    },
    dialog: {
      showOpenDialog: only('after', async (..._facts: unknown[]) => ({ canceled: true, filePaths: [] as string[] })),
      showSaveDialog: only('after', async (..._facts: unknown[]) => ({ canceled: true, filePath: '' })),
      showMessageBox: only('after', async (..._facts: unknown[]) => ({ response: 0 })),
      showMessageBoxSync: only('after', (..._facts: unknown[]) => 0),
      showErrorBox: vi.fn(),
    },
  };

  function becomeReady() {
    isReady = true;
    resolveReady();
  }

  return { api, windows, handlers, state, becomeReady };
}
