import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NamedFiles } from './named-files.ts';
import { RecentFiles } from './recent-files.ts';
import { scratch } from './testing/scratch.ts';

test('keeps the last ten, the latest first, for the next run', async () => {
  const folder = scratch();
  const recent = new RecentFiles(join(folder, 'not yet made'));
  const paths = Array.from({ length: 12 }, (_, index) => join(folder, `${index}.hugr`));
  await Promise.all(paths.map((path) => recent.add(path)));
  expect(await new RecentFiles(join(folder, 'not yet made')).list()).toEqual(paths.slice(2).reverse());
});

test.each(['["/a', '{}', '[1, null, "relative.hugr"]'])('the damaged list %s counts as empty', async (text) => {
  expect(await new RecentFiles(scratch({ 'recent-files.json': text })).list()).toEqual([]);
});

test('a file that has gone leaves the list when it is next opened', async () => {
  const folder = scratch();
  const recent = new RecentFiles(folder);
  await recent.add(join(folder, 'gone.hugr'));
  const files = new NamedFiles(recent);
  const [ref] = await files.recent();
  expect(await files.read(ref)).toMatchObject({ error: { code: 'not-found' } });
  expect(await files.recent()).toEqual([]);
});
