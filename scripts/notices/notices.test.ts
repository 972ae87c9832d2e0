import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { scratch } from '../../platform/testing/scratch.ts';
import { NOTICE_RULE, NOTICES_FILE } from '../../shared/base/notices.ts';
import { configsOf, targetNames } from '../targets.ts';
import { noticesOf } from './notice.ts';

/** The terms of each package, by its name. */
function noticesIn(folder: string): Map<string, string> {
  const [, ...sections] = readFileSync(join(folder, NOTICES_FILE), 'utf8').split(NOTICE_RULE);
  return new Map(sections.map((section) => [section.split(' ', 1)[0], section]));
}

/** The packages in a build's source maps, which the plugin does not look at. */
function mappedPackages(folder: string): string[] {
  const maps = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.map'));
  const sources: string[] = maps.flatMap((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).sources);
  const inPackages = sources.filter((path) => path.includes('node_modules/'));
  const paths = inPackages.map((path) => path.slice(path.lastIndexOf('node_modules/')).split('/'));
  return [...new Set(paths.map(([, first, second]) => (first.startsWith('@') ? `${first}/${second}` : first)))];
}

const BINARIES: readonly (readonly [RegExp, string, RegExp])[] = [
  [/^inter-/i, '@fontsource-variable/inter', /SIL Open Font License/],
  [/^jetbrains-?mono-/i, '@fontsource-variable/jetbrains-mono', /SIL Open Font License/],
  [/^codicon/, 'monaco-editor', /Codicons font.*CC BY 4\.0/],
  [/^DejaVu/, 'dejavu-fonts-ttf', /Bitstream Vera/],
  [/^zstd/, '@bokuweb/zstd-wasm', /Meta Platforms[\s\S]*Redistributions in binary form/],
  [/^index_bg|^resvg/, '@resvg/resvg-wasm', /source code is available[\s\S]*Mozilla Public License Version 2\.0/],
];

test('every library, font and WebAssembly module in the build has its notice', { timeout: 600_000 }, async () => {
  const dist = scratch();
  for (const target of targetNames) {
    for (const config of configsOf(target, dist)) {
      await build({ ...config, logLevel: 'error', build: { ...config.build, sourcemap: 'hidden', minify: false } });
    }
    const notices = noticesIn(join(dist, target));
    const packages = mappedPackages(join(dist, target));
    expect(packages, target).toContain('zod');
    expect(
      packages.filter((name) => !notices.has(name)),
      target,
    ).toEqual([]);

    for (const { name } of readdirSync(join(dist, target), { recursive: true, withFileTypes: true })) {
      if (!/\.(woff2?|[ot]tf|wasm)$/.test(name)) continue;
      const [, owner = '', terms = ''] = BINARIES.find(([pattern]) => pattern.test(name)) ?? [];
      expect(notices.get(owner) ?? 'no notice', `${target}: ${name}`).toMatch(terms || 'a line in BINARIES');
    }
  }

  // The Help menu shows the page's notices, so they must cover the rest of the desktop app.
  const page = noticesIn(join(dist, 'page'));
  expect([...noticesIn(join(dist, 'electron')).keys()].filter((name) => !page.has(name))).toEqual([]);
  expect(page.get('elkjs')).toMatch(
    /source code is available.*github\.com\/kieler\/elkjs[\s\S]*Eclipse Public License/,
  );
});

test('a package with no licence file gets the standard text of the licence that it names', () => {
  const manifest = { name: 'a', version: '1.0.0', license: 'MIT', author: 'A. Maker <a@a.invalid>' };
  expect(noticesOf([scratch({ 'package.json': JSON.stringify(manifest) })])).toContain(
    'a 1.0.0 (MIT)\n\nCopyright (c) A. Maker\n\nPermission is hereby granted',
  );
});

test('a package whose terms cannot be found fails the build, by name', () => {
  const folder = scratch({ 'package.json': JSON.stringify({ name: 'mystery', version: '1.0.0', license: 'Odd' }) });
  expect(() => noticesOf([folder])).toThrow(/^mystery is bundled, but has no licence file/);
});
