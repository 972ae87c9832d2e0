/** Saves by a real process, which is killed or meets a real refusal of the system. */

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { forNode } from '../scripts/targets.ts';
import { unwrap } from '../shared/base/result.ts';
import { writeBytes } from './disk.ts';
import { temporaryIn } from './leftovers.ts';
import { scratch } from './testing/scratch.ts';
import { versionOf } from './testing/versions.ts';

const built = mkdtempSync(join(tmpdir(), 'portloom-saver-'));
const saver = join(built, 'saver.js');
beforeAll(() => build(forNode(built, 'platform/testing/saver.ts')).then(() => undefined));
afterAll(() => rmSync(built, { recursive: true }));

const onPosix = test.skipIf(process.platform === 'win32');

/** Gives the version that the process was saving when it was killed. */
async function killWhileSaving(path: string, first: number, delay: number): Promise<number> {
  const child = spawn(process.execPath, [saver, path, `${first}`], { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  let begun = '';
  await once(
    child.stdout.on('data', (text) => {
      begun += text;
    }),
    'data',
  );
  await setTimeout(delay);
  child.kill('SIGKILL');
  expect(await closed).not.toContain(0);
  return Number(begun.trim().split('\n').at(-1));
}

test('200 saves killed at random moments leave the old file or the new, and no pile of leftovers', async () => {
  const delays = fc.sample(fc.noBias(fc.nat(40)), { seed: 11, numRuns: 200 });
  let leftovers = 0;
  const lanes = [0, 1, 2, 3].map(async (lane) => {
    const folder = scratch();
    const path = join(folder, 'file');
    let version = 0;
    writeFileSync(path, versionOf(version));
    for (const delay of delays.filter((_, at) => at % 4 === lane)) {
      const killed = await killWhileSaving(path, version + 1, delay);
      const found = readFileSync(path);
      version = Number.parseInt(`${found.subarray(0, 20)}`, 10);
      expect([killed - 1, killed]).toContain(version);
      expect(found.equals(versionOf(version)), `version ${version} is whole`).toBe(true);
      const beside = readdirSync(folder).length - 1;
      expect(beside).toBeLessThanOrEqual(1);
      leftovers += beside;
    }
    unwrap(await writeBytes(path, versionOf(0)));
    expect(readdirSync(folder)).toEqual(['file']);
  });
  await Promise.all(lanes);
  expect(leftovers, 'kills that came in the middle of a write').toBeGreaterThan(0);
}, 300_000);

test('the temporary file of a live process is left alone', async () => {
  const folder = scratch();
  const other = temporaryIn(folder);
  writeFileSync(other, '');
  unwrap(await writeBytes(join(folder, 'file'), versionOf(0)));
  expect(readdirSync(folder).sort()).toEqual([basename(other), 'file']);
});

onPosix.each([
  ['file', 0o444, 0o777],
  ['folder', 0o666, 0o555],
])('a read-only %s keeps the old file', (_, fileMode, folderMode) => {
  const folder = scratch({ file: 'old' });
  const path = join(folder, 'file');
  chmodSync(path, fileMode);
  chmodSync(folder, folderMode);
  const { stdout } = spawnSync(process.execPath, [saver, path, '1', 'unprivileged'], { timeout: 50_000 });
  chmodSync(folder, 0o700);
  expect([`${stdout}`, readdirSync(folder), readFileSync(path, 'utf8')]).toEqual(['1\ndenied\n', ['file'], 'old']);
});

onPosix('a write that the system stops halfway keeps the old file', () => {
  const folder = scratch({ file: 'old' });
  const path = join(folder, 'file');
  const words = ['-c', 'ulimit -f 64 && exec "$@"', 'sh', process.execPath, saver, path, '1'];
  const { stdout } = spawnSync('sh', words, { timeout: 50_000 });
  expect([`${stdout}`, readdirSync(folder), readFileSync(path, 'utf8')]).toEqual(['1\ntoo-large\n', ['file'], 'old']);
});

// The small disk is seen only by the child, and goes with it. Not every system lets a process have mounts of its own.
const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'tmpfs', built]).status === 0;

test.runIf(canMount)('a full disk keeps the old file', () => {
  const script = `mount -t tmpfs -o size=64k tmpfs "$1" && cd "$1" && echo old > file && "$2" "$3" file 1 && ls -A && cat file`;
  const words = ['-rm', 'sh', '-c', script, 'sh', scratch(), process.execPath, saver];
  expect(`${spawnSync('unshare', words, { timeout: 50_000 }).stdout}`).toBe('1\ndisk-full\nfile\nold\n');
});
