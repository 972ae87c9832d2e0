/** `portloom open`: the desktop window where one can be had, and otherwise the same app in a browser. */

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import openInBrowser from 'open';
import { configFolder } from '../../platform/config.ts';
import { CommandFailure } from '../failure.ts';
import { readInput } from '../files.ts';
import { serve } from '../server/serve.ts';
import { electronPackage } from '../window/binary.ts';
import { hasDisplay, runWindow } from '../window/window.ts';

interface OpenOptions {
  readonly extension: readonly string[];
  readonly browser?: boolean;
  readonly port?: number;
}

/** A server outlives this call, and keeps the process alive until it is interrupted. */
export async function run(file: string | undefined, options: OpenOptions): Promise<number> {
  const launch = { documents: file === undefined ? [] : [file], extensions: options.extension };
  for (const path of [...launch.documents, ...launch.extensions]) await readInput(path);

  // Once built, this file is in dist/cli/.
  const dist = join(fileURLToPath(import.meta.url), '..', '..');
  const pageFolder = join(dist, 'page');
  if (!existsSync(join(pageFolder, 'index.html'))) {
    throw new CommandFailure(2, `The page is missing from ${pageFolder}. Run "npm run build".`);
  }

  if (!options.browser) {
    const mainScript = join(dist, 'electron', 'main.cjs');
    const window = await runWindow(launch, { packageFolder: electronPackage(), mainScript, downloadSeconds: 180 });
    if (window.ok) return 0;
    console.error(`Serving Portloom to a browser, because ${window.error}.`);
  }

  const { url } = await serve(launch, { pageFolder, configFolder: configFolder(), port: options.port });
  console.log(url);
  if (process.stdout.isTTY) {
    console.error('Press Ctrl+C to stop.');
    // The URL is on the screen, so a browser that does not start costs nothing.
    if (hasDisplay()) await openInBrowser(url).catch(() => undefined);
  }
  return 0;
}
