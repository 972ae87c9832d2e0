import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { MenuItemConstructorOptions } from 'electron';
import { describe, expect, test, vi } from 'vitest';
import { windowOpenedLine } from '../platform/launch.ts';
import { scratch } from '../platform/testing/scratch.ts';
import { built } from '../scripts/testing/built.ts';
import { unwrap } from '../shared/base/result.ts';
import type { ShellBridge } from '../shared/host.ts';
import { prevented } from './testing/fake-electron.ts';
import { type MainOptions, runMain, runPreload } from './testing/launch.ts';

const dist = built('electron');

async function start(options: Partial<MainOptions> = {}) {
  const folder = scratch({ 'a.hugr': 'A', 'b b.portloom': 'B' });
  const main = runMain(dist, { folder, ...options });
  return { folder, ...main, ...(await runPreload(main)) };
}

function namesOpened(bridge: ShellBridge<File>) {
  const names: string[] = [];
  bridge.onOpenRequest((file) => names.push(unwrap(file).name));
  return names;
}

function itemNamed(items: readonly MenuItemConstructorOptions[], ...labels: string[]) {
  let found: MenuItemConstructorOptions | undefined = { submenu: [...items] };
  for (const label of labels)
    found = (found?.submenu as typeof items | undefined)?.find((item) => item.label === label);
  return found as { click(): void } | undefined;
}

describe('start-up', () => {
  test('registers the scheme, the sandbox and the lock before ready, and opens no window until then', () => {
    const { api, windows } = runMain(dist, { folder: scratch() });
    expect(api.protocol.registerSchemesAsPrivileged).toHaveBeenCalledExactlyOnceWith([
      { scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true } },
    ]);
    expect(api.app.enableSandbox).toHaveBeenCalledOnce();
    expect(api.app.requestSingleInstanceLock).toHaveBeenCalledOnce();
    expect(windows).toEqual([]);
  });

  test('loads the page in a sandboxed, isolated window', async () => {
    const { api, window, log } = await start();
    expect(window.options.webPreferences).toEqual({
      preload: join(dist, 'electron', 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    });
    expect(window.loadURL).toHaveBeenCalledExactlyOnceWith('app://bundle/index.html');
    await expect.poll(() => log.mock.calls).toEqual([[windowOpenedLine]]);
    expect(api.dialog.showErrorBox).not.toHaveBeenCalled();
  });

  test('a second instance hands over absolute paths and does nothing more', async () => {
    const folder = scratch();
    const { api, state, windows, becomeReady } = runMain(dist, { folder, words: ['a.hugr'], hasLock: false });
    becomeReady();
    await new Promise(setImmediate);
    expect(api.app.requestSingleInstanceLock).toHaveBeenCalledWith({
      documents: [join(folder, 'a.hugr')],
      extensions: [],
    });
    expect([state.hasQuit, windows]).toEqual([true, []]);
  });

  test('a failure is shown, and ends the app', async () => {
    const { api, becomeReady } = runMain(dist, { folder: scratch() });
    api.protocol.handle.mockImplementation(() => {
      throw new Error('No protocol.');
    });
    becomeReady();
    await expect.poll(() => api.app.exit.mock.calls).toEqual([[1]]);
    expect(api.dialog.showErrorBox).toHaveBeenCalledWith(expect.any(String), 'No protocol.');
  });
});

describe('files from outside', () => {
  test('those that come before ready wait for the page', async () => {
    const folder = scratch({ 'a.hugr': 'A', 'b b.portloom': 'B' });
    const url = pathToFileURL(join(folder, 'b b.portloom')).href;
    const main = runMain(dist, { folder, words: ['--enable-logging', url] });
    expect(prevented(main.api.app, 'open-file', join(folder, 'a.hugr'))).toBe(true);
    const names = namesOpened((await runPreload(main)).bridge);
    await expect.poll(() => names).toEqual(['b b.portloom', 'a.hugr']);
  });

  test("a second instance's files open in the first one's window", async () => {
    const { api, bridge, folder, window, windows } = await start();
    const names = namesOpened(bridge);
    api.app.emit('second-instance', {}, [], '/', { documents: [join(folder, 'a.hugr')], extensions: [] });
    await expect.poll(() => names).toEqual(['a.hugr']);
    expect(window.focus).toHaveBeenCalled();
    expect(windows).toHaveLength(1);
  });

  test('macOS keeps running without a window, and makes one when it is activated', async () => {
    const { api, state, window, windows } = await start({ platform: 'darwin' });
    window.close();
    api.app.emit('activate');
    expect([state.hasQuit, windows.length]).toEqual([false, 2]);
    expect(api.protocol.handle).toHaveBeenCalledOnce();
  });
});

describe('confinement', () => {
  test('the scheme serves only its own host, with the policy on every reply', async () => {
    const answer = (await start()).api.protocol.handle.mock.calls[0][1];
    const urls = ['bundle/index.html', 'other/index.html', 'bundle/absent.js', 'bundle/..%2Felectron%2Fmain.cjs'];
    const responses = await Promise.all(urls.map((url) => answer(new Request(`app://${url}`))));
    expect(responses.map(({ status }) => status)).toEqual([200, 404, 404, 403]);
    for (const { headers } of responses) expect(headers.get('Content-Security-Policy')).toMatch(/^default-src 'none'/);
  });

  test('the page cannot navigate, open windows, or have any permission but the clipboard', async () => {
    const { api, window } = await start();
    expect(prevented(window.webContents, 'will-navigate')).toBe(true);
    expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });

    const { setPermissionCheckHandler, setPermissionRequestHandler } = api.session.defaultSession;
    const permissions = ['media', 'openExternal', 'clipboard-sanitized-write'];
    const requested: boolean[] = [];
    for (const name of permissions)
      setPermissionRequestHandler.mock.calls[0][0]({}, name, (is: boolean) => requested.push(is));
    expect(requested).toEqual([false, false, true]);
    expect(permissions.map((name) => setPermissionCheckHandler.mock.calls[0][0]({}, name))).toEqual(requested);
  });

  test.each(['app://other', 'null', null])('a request from the origin %s is refused', async (origin) => {
    const main = runMain(dist, { folder: scratch() });
    const { bridge } = await runPreload(main, origin);
    expect(await bridge.openFile([])).toMatchObject({ error: { code: 'denied' } });
    expect(main.api.dialog.showOpenDialog).not.toHaveBeenCalled();
  });

  test('a malformed request is refused', async () => {
    const { bridge, ipcRenderer, folder } = await start({ words: ['a.hugr'] });
    const ref = await vi.waitUntil(async () => (await bridge.recentFiles())[0]);
    expect(await ipcRenderer.invoke('write-file', ref, 'text')).toMatchObject({ error: { code: 'denied' } });
    expect(readFileSync(join(folder, 'a.hugr'), 'utf8')).toBe('A');
  });

  test('the preload uses every channel that main answers', async () => {
    const { api, handlers } = await start();
    const preload = readFileSync(join(dist, 'electron', 'preload.cjs'), 'utf8');
    const used = (call: string) =>
      new Set([...preload.matchAll(new RegExp(`${call}\\("(.+?)"`, 'g'))].map(([, name]) => name));
    expect(used('request')).toEqual(new Set(handlers.keys()));
    expect(used('notify')).toEqual(new Set(api.ipcMain.eventNames()));
  });
});

describe('menus', () => {
  test('a click reaches the page without the event, until it unsubscribes', async () => {
    const { bridge, state } = await start();
    const listener = vi.fn();
    const unsubscribe = bridge.onCommand(listener);
    bridge.setMenus([{ title: 'File', items: [{ kind: 'command', id: 'file.new', title: 'New', enabled: true }] }]);
    for (const after of [unsubscribe, () => {}]) {
      itemNamed(state.menu, 'File', 'New')?.click();
      await new Promise(setImmediate);
      after();
    }
    expect(listener.mock.calls).toEqual([['file.new']]);
  });

  test('Open Recent lists the files of an earlier run, opens them and can be cleared', async () => {
    const earlier = await start({ words: ['a.hugr'] });
    await expect.poll(() => earlier.bridge.recentFiles()).toHaveLength(1);

    const { bridge, state } = await start({ folder: earlier.folder });
    const names = namesOpened(bridge);
    bridge.setMenus([{ title: 'File', items: [{ kind: 'recent-files' }] }]);
    const entry = () => itemNamed(state.menu, 'File', 'Open Recent', join(earlier.folder, 'a.hugr'));
    (await vi.waitUntil(entry)).click();
    await expect.poll(() => names).toEqual(['a.hugr']);

    itemNamed(state.menu, 'File', 'Open Recent', 'Clear Recent Files')?.click();
    await expect.poll(entry).toBeUndefined();
  });
});

describe('closing', () => {
  async function startDirty(answer: (() => Promise<boolean>) | undefined, platform: NodeJS.Platform = 'linux') {
    const shell = await start({ platform });
    shell.bridge.setStatus({ title: 'a', dirty: true });
    if (answer) shell.bridge.onCloseRequest(answer);
    return shell;
  }

  test('a window without changes closes at once, and the app quits', async () => {
    const { window, state } = await start();
    window.close();
    expect(state.hasQuit).toBe(true);
  });

  test('a quit waits for the page to agree, and then goes on', async () => {
    const { api, state } = await startDirty(async () => true, 'darwin');
    api.app.quit();
    expect(state.hasQuit).toBe(false);
    await expect.poll(() => state.hasQuit).toBe(true);
    expect(api.dialog.showMessageBoxSync).not.toHaveBeenCalled();
  });

  test('a no keeps the window and calls off the quit', async () => {
    const { api, bridge, state, window } = await startDirty(async () => false, 'darwin');
    api.app.quit();
    await new Promise(setImmediate);
    expect(window.isDestroyed()).toBe(false);
    bridge.setStatus({ title: 'a', dirty: false });
    window.close();
    expect([window.isDestroyed(), state.hasQuit]).toEqual([true, false]);
  });

  test.each([
    ['has no listener', undefined],
    ['fails', () => Promise.reject(new Error('Broken.'))],
  ])('the shell asks by itself when the page %s', async (_, answer) => {
    const { api, window } = await startDirty(answer);
    window.close();
    await expect.poll(() => api.dialog.showMessageBoxSync.mock.calls).toHaveLength(1);
    expect(window.isDestroyed()).toBe(false);
    api.dialog.showMessageBoxSync.mockReturnValue(1);
    window.close();
    await expect.poll(() => window.isDestroyed()).toBe(true);
  });

  test('a page that never answers cannot hold the window', async () => {
    const { api, window } = await startDirty(() => new Promise(() => {}));
    api.dialog.showMessageBoxSync.mockReturnValue(1);
    window.close();
    expect(window.isDestroyed()).toBe(false);
    window.close();
    expect(window.isDestroyed()).toBe(true);
  });

  test('a crashed page is reported, can be reloaded, and is not waited for', async () => {
    const { api, window } = await startDirty(() => new Promise(() => {}));
    window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
    await expect.poll(() => window.loadURL.mock.calls).toHaveLength(2);
    expect(api.dialog.showMessageBox.mock.calls[0][1]).toMatchObject({ detail: expect.stringContaining('oom') });
    window.close();
    expect(window.isDestroyed()).toBe(true);
  });

  test('the work of a crashed page is offered to the page that is loaded in its place', async () => {
    const main = await start({ words: ['a.hugr'] });
    const ref = await vi.waitUntil(async () => (await main.bridge.recentFiles())[0]);
    const [id, bytes] = [crypto.randomUUID(), Uint8Array.of(1, 2)];
    const facts = { name: 'a.hugr', origin: { kind: 'project' }, isImported: false } as const;
    unwrap(await main.bridge.writeBackup(id, facts, ref, bytes));
    expect(await main.bridge.leftBackups()).toEqual([]);

    main.window.webContents.emit('render-process-gone', {}, { reason: 'crashed' });
    await expect.poll(() => main.window.loadURL.mock.calls).toHaveLength(2);
    const { bridge } = await runPreload(main);
    expect(await bridge.leftBackups()).toMatchObject([{ id, name: 'a.hugr', path: ref.path }]);
    expect(unwrap(await bridge.takeBackup(id))).toEqual({ facts, ref, bytes });
  });

  test("the page's own veto of an unload is put to the user", async () => {
    const { api, window } = await start();
    expect(prevented(window.webContents, 'will-prevent-unload')).toBe(false);
    api.dialog.showMessageBoxSync.mockReturnValue(1);
    expect(prevented(window.webContents, 'will-prevent-unload')).toBe(true);
  });
});
