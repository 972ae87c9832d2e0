/** Portloom installed outside the checkout, in each way that a user would install it. */

import { execFile } from 'node:child_process';
import { readdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

export const checkout: string = resolve(import.meta.dirname, '../..');

/** A user's shell: nothing of the `npm run` that started the tests, and no display, so Electron is never fetched. */
export function shellOf(folder: string): NodeJS.ProcessEnv {
  const ofThisRun =
    /^(npm_(package_|lifecycle_|command$|config_local_prefix$)|INIT_CWD$|FORCE_COLOR$|PORTLOOM_|(WAYLAND_)?DISPLAY$)/;
  const kept = Object.entries(process.env).filter(([name]) => !ofThisRun.test(name));
  return { ...Object.fromEntries(kept), PORTLOOM_CONFIG: join(folder, 'config') };
}

/** Gives what the program printed, and rejects with its messages if it fails. */
export async function run(folder: string, program: string, ...words: string[]): Promise<string> {
  return (await promisify(execFile)(program, words, { cwd: folder, env: shellOf(folder) })).stdout;
}

export interface Way {
  readonly name: string;
  /** Installs into an empty folder. */
  install(folder: string): Promise<void>;
  /** Where the command lands in that folder. */
  readonly command: string;
  /** The folder there whose `node_modules` holds the package. */
  readonly home: string;
}

/** Git serves the last commit, not the files in the working tree. */
const gitUrl = `git+${pathToFileURL(checkout).href}`;
const QUIET = ['--no-audit', '--no-fund', '--prefer-offline'];

async function addToProject(folder: string, source: string): Promise<void> {
  await writeFile(join(folder, 'package.json'), '{ "private": true }\n');
  await run(folder, 'npm', 'install', ...QUIET, source);
}

export const WAYS: readonly Way[] = [
  {
    name: 'from npm pack',
    async install(folder: string): Promise<void> {
      await run(checkout, 'npm', 'pack', '--pack-destination', folder);
      const [tarball] = await readdir(folder);
      await addToProject(folder, `./${tarball}`);
    },
    command: 'node_modules/.bin/portloom',
    home: '.',
  },
  {
    name: 'from a git URL',
    install: (folder) => addToProject(folder, gitUrl),
    command: 'node_modules/.bin/portloom',
    home: '.',
  },
  {
    name: 'globally from a git URL',
    install: async (folder) => void (await run(folder, 'npm', 'install', ...QUIET, '-g', '--prefix', folder, gitUrl)),
    command: 'bin/portloom',
    home: 'lib',
  },
];
