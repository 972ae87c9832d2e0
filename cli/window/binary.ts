/** Finds Electron's binary. The `electron` package is never imported, since that starts a download with no time limit. */

import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fail, ok, type Result } from '../../shared/base/result.ts';

/** The folder of the `electron` package, where it is installed. */
export function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** The binary, if it is there already. */
export function installedBinary(packageFolder: string): string | undefined {
  const pathFile = join(packageFolder, 'path.txt');
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  const binary = join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(packageFolder, 'dist'), name);
  return existsSync(binary) ? binary : undefined;
}

/** Runs the package's own installer. A failure is a clause that says why. */
export function downloadBinary(packageFolder: string, seconds: number): Promise<Result<string, string>> {
  const limits = { timeout: seconds * 1000, killSignal: 'SIGKILL' } as const;
  return new Promise((resolve) => {
    execFile(process.execPath, [join(packageFolder, 'install.js')], limits, (error, _, messages) => {
      const binary = installedBinary(packageFolder);
      if (binary && !error) return resolve(ok(binary));
      const cause = error?.killed ? `not done after ${seconds} s` : /^\w*Error.*?: (.+)/m.exec(messages)?.[1];
      resolve(
        fail(
          `Electron could not be downloaded (${cause ?? 'its installer failed'}; "npx install-electron" tries again)`,
        ),
      );
    });
  });
}
