import { existsSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';

const folders = ['shared', 'assets', 'library', 'platform', 'renderer', 'electron', 'cli'];

/** What the product is built from, without its tests, as sorted paths from `root` with forward slashes. */
export function sourceFiles(root: string): string[] {
  return folders
    .filter((folder) => existsSync(join(root, folder)))
    .flatMap((folder) => [
      folder,
      ...readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path)),
    ])
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => !/\.test\.tsx?$|\/testing(\/|$)/.test(path))
    .sort();
}
