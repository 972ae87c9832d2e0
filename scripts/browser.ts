/** Finds a Chrome or Chromium, or gets one, and names it in PORTLOOM_CHROME. It is Playwright's global set-up. */

import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

export default async function chooseBrowser(): Promise<void> {
  process.env.PORTLOOM_CHROME ||= usualPlaces().find(existsSync) ?? (await obtain());
}

function usualPlaces(): string[] {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  const commands = ['google-chrome-stable', 'google-chrome', 'chromium'];
  // A snap cannot read the scratch files in /tmp.
  const folders = PATH.split(delimiter).filter((folder) => !folder.startsWith('/snap/'));
  return [
    chromium.executablePath(),
    ...commands.flatMap((name) => folders.map((folder) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...[PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].flatMap((folder) =>
      folder ? [join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')] : [],
    ),
  ];
}

async function obtain(): Promise<string> {
  if (process.platform === 'linux' && process.arch === 'x64') {
    return (await import('@sparticuz/chromium')).default.executablePath();
  }
  const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
  execFileSync(process.execPath, [playwright, 'install', 'chromium', '--no-shell'], { stdio: 'inherit' });
  return chromium.executablePath();
}
