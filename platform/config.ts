/** Small facts kept between runs, as JSON files that the window and the browser host share. */

import { mkdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { readBytes, writeBytes } from './disk.ts';

/** The system's usual place, unless PORTLOOM_CONFIG names another. */
export function configFolder(): string {
  const { PORTLOOM_CONFIG, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (PORTLOOM_CONFIG) return resolve(PORTLOOM_CONFIG);
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Portloom');
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Portloom');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'Portloom');
}

/** Gives `undefined` for a file that is missing or damaged. */
export async function readConfig(path: string): Promise<unknown> {
  const read = await readBytes(path);
  try {
    return read.ok ? JSON.parse(new TextDecoder().decode(read.value)) : undefined;
  } catch {
    return undefined;
  }
}

/** Fails silently: these facts are conveniences, and a read-only home folder must not stop the user's work. */
export async function writeConfig(path: string, value: unknown): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 }).catch(() => undefined);
  await writeBytes(path, new TextEncoder().encode(`${JSON.stringify(value, null, 2)}\n`));
}
