import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { unwrap } from '../shared/base/result.ts';
import { Backups } from './backups.ts';
import { NamedFiles } from './named-files.ts';
import { RecentFiles } from './recent-files.ts';
import { scratch } from './testing/scratch.ts';

const facts = { name: 'a.portloom', origin: { kind: 'project' }, isImported: false, base: 'abc' } as const;
const bytesOf = (text: string) => new TextEncoder().encode(text);

/** A window that has backed up its work, and another that shares the folder. */
async function twoWindows() {
  const folder = scratch({ 'a.portloom': 'saved' });
  const [first, second] = [0, 1].map(() => {
    const files = new NamedFiles(new RecentFiles(folder));
    return { files, backups: new Backups(folder, files) };
  });
  onTestFinished(async () => void (await Promise.all([first.backups.release(), second.backups.release()])));
  const [id, path] = [randomUUID(), join(folder, 'a.portloom')];
  unwrap(await first.backups.write(id, facts, first.files.grant(path), bytesOf('unsaved')));
  const at = (ending: string) => join(folder, 'backups', id + ending);
  return { first: first.backups, second: second.backups, files: second.files, folder, id, path, at };
}

test('a backup is out of reach while its window lives, and then leads back to its file', async () => {
  const { first, second, files, id, path } = await twoWindows();
  expect(await second.left()).toEqual([]);
  for (const refused of [await second.take(id), await second.drop(id)]) expect(refused.ok).toBe(false);
  await first.release();
  expect(await second.left()).toMatchObject([{ id, name: 'a.portloom', path }]);
  expect(unwrap(await second.take(id))).toEqual({ facts, bytes: bytesOf('unsaved'), ref: files.grant(path) });
  expect(await first.left()).toEqual([]);
});

test('a hold that is not renewed lapses', async () => {
  const { second, at } = await twoWindows();
  utimesSync(at('.held'), 0, 0);
  expect(await second.left()).toHaveLength(1);
});

test('a drop is not overtaken by the write before it', async () => {
  const { first, folder, id } = await twoWindows();
  await Promise.all([first.write(id, facts, undefined, new Uint8Array(4_000_000)), first.drop(id)]);
  expect(readdirSync(join(folder, 'backups'))).toEqual([]);
});

test('work that did reach its file is not offered', async () => {
  const { first, second, path } = await twoWindows();
  writeFileSync(path, 'unsaved');
  await first.release();
  expect(await second.left()).toEqual([]);
});

test('version 1 of the format is read', async () => {
  const { first, second, id, at } = await twoWindows();
  await first.release();
  const sum = createHash('sha256').update('body').digest('hex');
  const origin = '{"kind":"envelope","format":"json","compressed":true}';
  writeFileSync(at('.backup'), `{"backup":1,"name":"b","origin":${origin},"isImported":false,"sha256":"${sum}"}\nbody`);
  expect(unwrap(await second.take(id))).toEqual({
    facts: { name: 'b', origin: JSON.parse(origin), isImported: false },
    bytes: bytesOf('body'),
  });
});

test.each([
  ['cut short', (text: string) => text.slice(0, -1)],
  ['first line', () => ''],
  ['version 2', (text: string) => text.replace('"backup":1', '"backup":2')],
])('a backup that cannot be read is reported and kept: %s', async (cause, spoil) => {
  const { first, second, id, at } = await twoWindows();
  await first.release();
  const spoilt = spoil(readFileSync(at('.backup'), 'utf8'));
  writeFileSync(at('.backup'), spoilt);
  expect((await second.take(id)).ok).toBe(false);
  expect(await second.left()).toMatchObject([{ path: at('.backup'), damage: expect.stringContaining(cause) }]);
  expect(readFileSync(at('.backup'), 'utf8')).toBe(spoilt);
});

test('an id is never a path', async () => {
  const { first } = await twoWindows();
  expect(await first.write('../a', facts, undefined, bytesOf(''))).toMatchObject({ error: { code: 'denied' } });
});
