/** The end of `npm run installers`: electron-builder wraps what Forge packaged in this system's installer. */

import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'electron-builder';
import manifest from '../package.json' with { type: 'json' };
import { projectRoot } from './targets.ts';

const { productName } = manifest;
const folder = join(projectRoot, 'out', `${productName}-${process.platform}-${process.arch}`);
const prepackaged = process.platform === 'darwin' ? join(folder, `${productName}.app`) : folder;

try {
  if (!existsSync(prepackaged)) throw new Error(`There is no app at ${prepackaged}. Run "npm run package".`);
  // A deb keeps the folder's mode, and every user must be able to enter it.
  chmodSync(folder, 0o755);
  await build({ projectDir: projectRoot, prepackaged, publish: 'never' });
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
