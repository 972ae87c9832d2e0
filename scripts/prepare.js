/**
 * npm's `prepare`: builds `dist/` when Portloom is packed, or installed from git or a folder, and does nothing when a
 * clone installs its own dependencies. It is JavaScript because it may run before any of them is there.
 */

import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const root = realpathSync(join(import.meta.dirname, '..'));
const { env } = process;
const isGlobal = env.npm_config_global === 'true' || env.npm_config_location === 'global';

/** For a git URL, npm runs `npm install` in a clone and then packs it. Only the packing needs a build. */
function isInstallingDependencies() {
  if (env._PACOTE_NO_PREPARE_) return true;
  const isHere = realpathSync(env.npm_config_local_prefix ?? root) === root;
  return isHere && !isGlobal && /^(ci|install)/.test(env.npm_command ?? '');
}

function node(...words) {
  const options = { cwd: root, env: { ...env, PORTLOOM_DIST: 'dist' }, stdio: ['ignore', 2, 2] };
  const { status } = spawnSync(process.execPath, words, options);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Under `npm install -g GIT-URL`, the `npm install` in the clone is global too. It installs no dependencies, and puts
 * a link to the clone where the package is about to be unpacked, which would dangle once npm deletes the clone.
 */
function undoLinkToClone() {
  if (!isGlobal || !basename(root).startsWith('git-clone')) return;
  const lib = process.platform === 'win32' ? '' : 'lib';
  const place = join(env.npm_config_global_prefix ?? '', lib, 'node_modules', 'portloom');
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(place) !== root) return;
  unlinkSync(place);
  mkdirSync(place);
}

if (!isInstallingDependencies()) {
  undoLinkToClone();
  if (!existsSync(join(root, 'node_modules', 'vite'))) {
    const here = ['--prefix', root, '--global=false', '--location=project', '--dry-run=false'];
    node(env.npm_execpath, 'ci', ...here, '--include=dev', '--include=optional', '--ignore-scripts', '--no-audit');
  }
  node('--import', 'tsx', 'scripts/build.ts');
}
