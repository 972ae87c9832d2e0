/** electron-builder, as far as it goes without downloading a tool. */

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Arch, build, type Configuration, Packager, Platform } from 'electron-builder';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { scratch } from '../../platform/testing/scratch.ts';
import { projectRoot } from '../targets.ts';
import { drawIcons, iconFolder } from './icons.ts';

async function load(config?: object): Promise<Packager> {
  const packager = new Packager({ projectDir: projectRoot, prepackaged: scratch(), config: config as Configuration });
  await packager.validateConfig();
  return packager;
}

test('the configuration passes its schema, which would refuse a misspelt key', async () => {
  expect((await load()).config).toMatchObject({
    linux: { target: 'deb' },
    mac: { target: 'dmg' },
    // File associations work only in an installation for all users.
    win: { target: 'nsis' },
    nsis: { perMachine: true },
  });
  await expect(load({ nsis: { perMachin: true } })).rejects.toThrow(/nsis/);
});

test('every path that it names exists, and it writes nothing into the build', () => {
  const { directories, linux, mac, win } = manifest.build;
  const paths = [directories.buildResources, linux.icon, mac.icon, win.icon];
  expect(paths.filter((path) => !existsSync(join(projectRoot, path)))).toEqual([]);
  expect(directories.output).toMatch(/^out\//);
});

test('the app in the DMG keeps the name that Forge gave it', () => {
  expect(manifest.build.mac.executableName).toBe(manifest.productName);
});

test.skipIf(process.platform === 'win32')('the deb has a launcher, icons and both file types', async () => {
  const prepackaged = scratch({ portloom: '', 'resources/app.asar': '' });
  const texts = new Map<string, string>();
  await build({
    projectDir: projectRoot,
    prepackaged,
    targets: Platform.LINUX.createTarget(undefined, Arch.x64),
    config: { directories: { output: scratch() } },
    publish: 'never',
    // This is called with the arguments for fpm, and `true` stops before fpm is fetched.
    async effectiveOptionComputed([words]: [string[]]): Promise<boolean> {
      for (const [from, to] of words.filter((word) => word.includes('=/usr/')).map((word) => word.split('='))) {
        texts.set(to, readFileSync(from, 'latin1'));
      }
      return true;
    },
  });
  const launcher = texts.get(`/usr/share/applications/${manifest.desktopName}`);
  expect(launcher).toContain('Exec=/opt/Portloom/portloom %U\n');
  expect(launcher).toContain('MimeType=application/x-portloom;application/x-hugr;\n');
  expect(texts.get('/usr/share/mime/packages/portloom.xml')).toMatch(/"\*\.portloom"[\s\S]*"\*\.hugr"/);
  for (const size of [16, 48, 512])
    expect(texts.get(`/usr/share/icons/hicolor/${size}x${size}/apps/portloom.png`)).toMatch(/^.PNG/);
});

test('the committed icons are those that `npm run icons` draws', async () => {
  const stale = [...(await drawIcons())].filter(([name, bytes]) => !bytes.equals(readFileSync(join(iconFolder, name))));
  expect(stale.map(([name]) => name)).toEqual([]);
});
