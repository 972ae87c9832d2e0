import { expect, test } from 'vitest';
import config from './forge.config.ts';
import manifest from './package.json' with { type: 'json' };
import { isDocumentName } from './shared/host.ts';

test('the package holds the shell and the page, and nothing else', () => {
  const ignore = config.packagerConfig?.ignore as (path: string) => boolean;
  const needed = ['', '/package.json', '/dist', '/dist/electron', `/${manifest.main}`, '/dist/page/assets/a.js'];
  const others = ['/node_modules', '/electron/main.ts', '/dist/cli', '/package.json.bak'];
  expect([...needed, ...others].filter(ignore)).toEqual(others);
});

test('the shell opens every kind of file that the system is told to give it', () => {
  expect(manifest.build.fileAssociations.filter(({ ext }) => !isDocumentName(`a.${ext}`))).toEqual([]);
});
