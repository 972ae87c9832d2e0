/**
 * The built app, started afresh for each test as a user starts it. A test fails on any console error, uncaught error
 * or breach of the Content-Security-Policy.
 *
 *     test('opens a program', async ({ app, page }) => {
 *       await app.start({ file: await app.copy(fixture) });
 *       const saved = await app.captureSave(() => page.keyboard.press('ControlOrMeta+Shift+S'));
 *     });
 */

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFile, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { test as base, expect, type Page } from '@playwright/test';

export { expect };

export const dist = resolve(import.meta.dirname, '../..', process.env.PORTLOOM_DIST || 'dist');

/** A path, or a name with its content. */
export type TestFile = string | { readonly name: string; readonly bytes: Uint8Array | string };

export interface StartOptions {
  /** Save writes back to this file, so pass a copy of a fixture. */
  readonly file?: string;
  readonly extensions?: readonly string[];
  /** Leaves the backups of an earlier start, which are then offered. */
  readonly keepsBackups?: boolean;
  /** A command that runs the server, such as one that limits it. */
  readonly under?: readonly string[];
}

export class App {
  /** An empty folder, removed after the test. */
  readonly scratch: string;
  readonly #page: Page;
  #server: ChildProcess | undefined;

  constructor(page: Page, scratch: string) {
    this.#page = page;
    this.scratch = scratch;
  }

  /** Runs `portloom open [FILE] --browser` and opens the URL that it prints. A second start keeps the settings. */
  async start({ file, extensions = [], keepsBackups, under = [] }: StartOptions = {}): Promise<void> {
    // A page left open would go on asking the old server whether its file has changed.
    if (this.#server) await this.#page.goto('about:blank');
    await this.stop();
    if (!keepsBackups) await rm(join(this.scratch, 'config/backups'), { recursive: true, force: true });
    const words = ['open', ...(file ? [file] : []), ...extensions.flatMap((path) => ['-e', path]), '--browser'];
    const [command, ...rest] = [...under, process.execPath, join(dist, 'cli/portloom.js'), ...words];
    const server = spawn(command, rest, {
      env: { ...process.env, PORTLOOM_CONFIG: join(this.scratch, 'config') },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    this.#server = server;
    const messages = server.stderr.toArray();
    for await (const url of createInterface(server.stdout)) {
      await this.#page.goto(url);
      // Most of the page loads after the document has, and takes no key until then.
      await this.#page.locator('.window').waitFor();
      return;
    }
    throw new Error(`portloom open printed no URL: ${(await messages).join('')}`);
  }

  async stop(signal?: NodeJS.Signals): Promise<void> {
    const server = this.#server;
    if (server?.kill(signal)) await once(server, 'exit');
  }

  /** Puts a file in the scratch folder and gives its path. */
  async copy(file: TestFile): Promise<string> {
    const path = join(this.scratch, typeof file === 'string' ? basename(file) : file.name);
    await (typeof file === 'string' ? copyFile(file, path) : writeFile(path, file.bytes));
    return path;
  }

  /** Answers the file chooser that `trigger` brings up. */
  async chooseFile(file: TestFile, trigger: () => Promise<unknown>): Promise<void> {
    const [chooser] = await Promise.all([this.#page.waitForEvent('filechooser'), trigger()]);
    await chooser.setFiles(await this.#pathOf(file));
  }

  /** Drags a file from the desktop to a point of the window, by default its middle. */
  async dropFile(file: TestFile, at?: { x: number; y: number }): Promise<void> {
    const point = at ?? (await this.#page.evaluate(() => ({ x: innerWidth / 2, y: innerHeight / 2 })));
    const data = { items: [], files: [await this.#pathOf(file)], dragOperationsMask: 1 };
    const session = await this.#page.context().newCDPSession(this.#page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await session.send('Input.dispatchDragEvent', { type, ...point, data });
    }
    await session.detach();
  }

  /** Catches the file that `trigger` saves under a new name or exports, and keeps it in the scratch folder. */
  async captureSave(trigger: () => Promise<unknown>): Promise<{ name: string; path: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.#page.waitForEvent('download'), trigger()]);
    const name = download.suggestedFilename();
    const path = join(await mkdtemp(join(this.scratch, 'saved-')), name);
    await download.saveAs(path);
    return { name, path, bytes: await readFile(path) };
  }

  async #pathOf(file: TestFile): Promise<string> {
    return typeof file === 'string' ? resolve(file) : this.copy(file);
  }
}

/** Collects what must never happen on a page. The list grows for as long as the page lives. */
export async function watchFaults(page: Page): Promise<string[]> {
  const faults: string[] = [];
  page.on('console', (message) => {
    if (message.type() === 'error') faults.push(`${message.text()} (${message.location().url})`);
  });
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on('crash', () => faults.push('The page crashed.'));
  await page.addInitScript(() => {
    addEventListener('securitypolicyviolation', (event) => {
      console.error(`CSP violation: ${event.violatedDirective} blocked ${event.blockedURI} in ${event.sourceFile}`);
    });
  });
  return faults;
}

export const test = base.extend<{ app: App; faults: string[] }>({
  launchOptions: [
    ({ launchOptions }, use) => use({ ...launchOptions, executablePath: process.env.PORTLOOM_CHROME }),
    { scope: 'worker' },
  ],
  faults: async ({ page }, use) => {
    const faults = await watchFaults(page);
    await use(faults);
    expect(faults, 'console errors, uncaught errors and CSP violations').toEqual([]);
  },
  app: async ({ page, faults: _ }, use) => {
    // No test can answer the File System Access dialogs, so the page is left with a file input and downloads.
    await page.addInitScript(() =>
      Object.assign(window, { showOpenFilePicker: undefined, showSaveFilePicker: undefined }),
    );
    // Playwright catches file choosers only from some time after the first listener, and a key press can be quicker.
    page.on('filechooser', () => undefined);
    const app = new App(page, await mkdtemp(join(tmpdir(), 'portloom-e2e-')));
    await use(app);
    await page.close();
    await app.stop();
    await rm(app.scratch, { recursive: true, force: true });
  },
});
