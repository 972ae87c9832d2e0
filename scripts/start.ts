/** `npm start [-- FILE]` builds if the source has changed, then runs `portloom open`. */

import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sourceFiles } from './sources.ts';
import { outputFolder, projectRoot } from './targets.ts';

function changedAt(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

const dist = outputFolder();
const outputs = ['cli/portloom.js', 'page/index.html', 'electron/preload.cjs'];
const builtAt = Math.min(...outputs.map((path) => changedAt(join(dist, path))));
const inputs = ['package.json', 'package-lock.json', 'scripts/targets.ts', ...sourceFiles(projectRoot)];

if (inputs.some((path) => changedAt(join(projectRoot, path)) > builtAt)) {
  const { status } = spawnSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts'], {
    cwd: projectRoot,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
}

// npm runs scripts in the project's root, but the user's paths start where the user is.
process.chdir(process.env.INIT_CWD ?? '.');
process.argv.splice(2, 0, 'open');
await import(pathToFileURL(join(dist, 'cli/portloom.js')).href);
