/** The built window in Chromium, opened as a user opens it. */

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { type Browser, chromium, type Page } from '@playwright/test';
import chooseBrowser from '../scripts/browser.ts';
import { builtCommand } from './processes.ts';

/** What the page notes of itself, in milliseconds since 1970. */
interface Notes {
  firstPicture?: number;
  readonly tasks: { readonly start: number; readonly ms: number }[];
}

declare global {
  var benchNotes: Notes;
}

/** Chromium loads pages of its own for each new window, which take both cores for about a second. */
const OWN_WINDOW_MS = 2000;

export async function launch(): Promise<Browser> {
  await chooseBrowser();
  return chromium.launch({ executablePath: process.env.PORTLOOM_CHROME });
}

/** Runs `portloom open`, and gives `use` the page with the time from the command to its first nodes. */
export async function withWindow<T>(
  browser: Browser,
  file: string,
  scratch: string,
  use: (page: Page, ms: number) => Promise<T> | T,
): Promise<T> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  // tsx wraps named functions in a helper, which the page must have too.
  await page.addInitScript('globalThis.__name = (value) => value');
  await page.addInitScript(takeNotes);
  await page.waitForTimeout(OWN_WINDOW_MS);
  // The edits of an earlier window would be offered back.
  rmSync(join(scratch, 'config/backups'), { recursive: true, force: true });
  const start = Date.now();
  const server = spawn(process.execPath, [builtCommand(), 'open', file, '--browser'], {
    env: { ...process.env, PORTLOOM_CONFIG: join(scratch, 'config') },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  try {
    const [url] = await once(createInterface(server.stdout), 'line');
    await page.goto(url, { waitUntil: 'commit' });
    const seen = await page.waitForFunction(() => benchNotes.firstPicture, undefined, { polling: 250 });
    return await use(page, Number(await seen.jsonValue()) - start);
  } finally {
    await page.close();
    if (server.kill()) await once(server, 'exit');
  }
}

export async function settled(page: Page): Promise<void> {
  await page.waitForSelector('[data-testid=canvas][aria-busy=false]');
}

/** The longest task since a time. The browser reports none shorter than 50 ms. */
export function longestTask(page: Page, since: number): Promise<number> {
  return page.evaluate(
    (from) => Math.max(0, ...benchNotes.tasks.flatMap(({ start, ms }) => (start >= from ? [ms] : []))),
    since,
  );
}

function takeNotes(): void {
  const notes: Notes = { tasks: [] };
  globalThis.benchNotes = notes;
  new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntries())
      notes.tasks.push({ start: performance.timeOrigin + startTime, ms: duration });
  }).observe({ type: 'longtask' });
  const observer = new MutationObserver(() => {
    if (!document.querySelector('[data-testid=node], [data-testid=overview]')) return;
    observer.disconnect();
    // A task queued from a frame's callback runs once that frame is drawn.
    requestAnimationFrame(() =>
      setTimeout(() => {
        notes.firstPicture = Date.now();
      }),
    );
  });
  observer.observe(document, { childList: true, subtree: true });
}
