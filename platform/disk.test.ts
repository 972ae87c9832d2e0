import * as fs from 'node:fs';
import { access, open, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { unwrap } from '../shared/base/result.ts';
import { readBytes, writeBytes } from './disk.ts';
import { scratch } from './testing/scratch.ts';

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  return { ...real, access: vi.fn(real.access), open: vi.fn(real.open), rename: vi.fn(real.rename) };
});

const onPosix = test.skipIf(process.platform === 'win32');
const write = (path: string, text: string) => writeBytes(path, new TextEncoder().encode(text));
const systemError = (code: string) => Object.assign(new Error(code), { code });
const contents = (folder: string) =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]));

test('a write makes or replaces the file, and leaves nothing beside it', async () => {
  const folder = scratch({ old: 'a longer text' });
  const longName = 'n'.repeat(250);
  for (const name of ['old', longName]) unwrap(await write(join(folder, name), 'new'));
  expect(contents(folder)).toEqual({ old: 'new', [longName]: 'new' });
});

test('writes to one path land in the order of the calls', async () => {
  const folder = scratch();
  await Promise.all([8_000_000, 1000, 1].map((size) => write(join(folder, 'file'), 'x'.repeat(size))));
  expect(fs.statSync(join(folder, 'file')).size).toBe(1);
});

onPosix('a write keeps the mode', async () => {
  const path = join(scratch({ file: 'old' }), 'file');
  fs.chmodSync(path, 0o662);
  unwrap(await write(path, 'new'));
  expect(fs.statSync(path).mode & 0o777).toBe(0o662);
});

onPosix.each([[{ target: 'old' }], [{}]])('a symbolic link stays a link, in a folder holding %j', async (files) => {
  const folder = scratch(files);
  fs.symlinkSync('target', join(folder, 'middle'));
  fs.symlinkSync('middle', join(folder, 'link'));
  unwrap(await write(join(folder, 'link'), 'new'));
  expect(fs.readlinkSync(join(folder, 'link'))).toBe('middle');
  expect(contents(folder)).toEqual({ link: 'new', middle: 'new', target: 'new' });
});

onPosix('links that go round in a circle are an error', async () => {
  const link = join(scratch(), 'link');
  fs.symlinkSync('link', link);
  expect(await write(link, 'new')).toMatchObject({ error: { message: expect.stringContaining('circle') } });
});

function fillDiskHalfway() {
  vi.mocked(open).mockImplementationOnce(async (...facts) => {
    const file = await fs.promises.open(...facts);
    await file.write('ne');
    return Object.assign(file, { writeFile: () => Promise.reject(systemError('ENOSPC')) });
  });
}

test.each([
  ['the disk fills up', 'disk-full', fillDiskHalfway],
  ['the rename fails', 'denied', () => vi.mocked(rename).mockRejectedValueOnce(systemError('EBUSY'))],
  ['the file is read-only', 'denied', () => vi.mocked(access).mockRejectedValueOnce(systemError('EACCES'))],
])('when %s, the old file stays alone and the next write works', async (_, code, arrange) => {
  const folder = scratch({ file: 'old' });
  const path = join(folder, 'file');
  arrange();
  expect(await write(path, 'new')).toMatchObject({ error: { code, message: expect.stringContaining(path) } });
  expect(contents(folder)).toEqual({ file: 'old' });
  unwrap(await write(path, 'newer'));
  expect(contents(folder)).toEqual({ file: 'newer' });
});

test('an error names the file and the cause', async () => {
  const folder = scratch();
  const absent = join(folder, 'absent', 'file');
  const results = [await readBytes(absent), await readBytes(folder), await write(absent, ''), await write(folder, '')];
  expect(results.map((result) => !result.ok && result.error.message)).toEqual([
    `Cannot read ${absent}: there is no such file.`,
    `Cannot read ${folder}: it is a folder.`,
    `Cannot write ${absent}: its folder does not exist.`,
    `Cannot write ${folder}: it is a folder.`,
  ]);
});
