/** The backups on the disk, and the ways to lose a page. */

import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, type Locator, type Page } from '@playwright/test';
import type { App } from './app.ts';

export async function backupPaths(app: App): Promise<string[]> {
  const folder = join(app.scratch, 'config/backups');
  const names = await readdir(folder).catch(() => []);
  return names.filter((name) => name.endsWith('.backup')).map((name) => join(folder, name));
}

export async function backedUp(app: App): Promise<string> {
  const texts = (await backupPaths(app)).map((path) => readFile(path, 'utf8').catch(() => ''));
  return (await Promise.all(texts)).join('');
}

export function offers(page: Page): Locator {
  return page.getByRole('list', { name: 'Backups' }).getByRole('listitem');
}

/** Crashes the page's process, which gets no chance to act, and gives a new page at the same address. */
export async function crash(page: Page, faults: string[]): Promise<Page> {
  const url = page.url();
  const session = await page.context().newCDPSession(page);
  const crashed = page.waitForEvent('crash');
  session.send('Page.crash').catch(() => undefined);
  await crashed;
  expect(faults.splice(0)).toEqual(['The page crashed.']);
  const next = await page.context().newPage();
  next.on('pageerror', (error) => faults.push(error.message));
  await next.goto(url);
  return next;
}
