import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createPackage, extractAll } from '@electron/asar';
import { FuseV1Options } from '@electron/fuses';
import type { FusesPlugin } from '@electron-forge/plugin-fuses';
import type { ResolvedForgeConfig } from '@electron-forge/shared-types';
import { expect, test } from 'vitest';
import { runMain, runPreload } from './electron/testing/launch.ts';
import config from './forge.config.ts';
import manifest from './package.json' with { type: 'json' };
import { scratch } from './platform/testing/scratch.ts';
import { built } from './scripts/testing/built.ts';
import { isDocumentName } from './shared/host.ts';

const root = import.meta.dirname;
const dist = built('electron');
const ignore = config.packagerConfig?.ignore as (path: string) => boolean;

/** Forge's command refuses Node 20, but its loader does not. */
async function loadAsForgeDoes(): Promise<ResolvedForgeConfig> {
  const loader = join(createRequire(import.meta.url).resolve('@electron-forge/core'), '../../util/forge-config.js');
  return (await import(pathToFileURL(loader).href)).default(root);
}

test('Forge loads the configuration, with asar, the fuses and icons that exist', async () => {
  const { packagerConfig, plugins } = await loadAsForgeDoes();
  expect(packagerConfig).toMatchObject({ asar: true, name: 'Portloom', executableName: manifest.build.executableName });
  expect(['icns', 'ico'].filter((ending) => !existsSync(`${packagerConfig.icon}.${ending}`))).toEqual([]);
  expect((plugins[0] as FusesPlugin).fusesConfig).toMatchObject({
    [FuseV1Options.RunAsNode]: false,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
    [FuseV1Options.EnableNodeCliInspectArguments]: false,
    [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
    [FuseV1Options.OnlyLoadAppFromAsar]: true,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
  });
});

test('the package holds the shell, the page and the licences, and nothing else', () => {
  const needed = ['', '/package.json', '/LICENSE', '/dist', `/${manifest.main}`, '/dist/page/assets/a.js'];
  const others = ['/node_modules', '/electron/main.ts', '/dist/cli', '/package.json.bak', '/out'];
  expect([...needed, ...others].filter(ignore)).toEqual(others);
});

test('what the asar holds is enough for the shell to start and serve its page', async () => {
  const [project, folder] = [scratch(), scratch()];
  cpSync(dist, join(project, 'dist'), { recursive: true });
  for (const name of ['package.json', 'LICENSE', 'README.md']) cpSync(join(root, name), join(project, name));
  const filter = (path: string): boolean => !ignore(path.slice(project.length).replaceAll(sep, '/'));
  cpSync(project, join(folder, 'app'), { recursive: true, filter });
  await createPackage(join(folder, 'app'), join(folder, 'app.asar'));
  const app = join(folder, 'unpacked');
  extractAll(join(folder, 'app.asar'), app);

  expect(readdirSync(app).sort()).toEqual(['LICENSE', 'dist', 'package.json']);
  expect([manifest.main, 'dist/electron/NOTICES.txt'].filter((path) => !existsSync(join(app, path)))).toEqual([]);
  const main = runMain(join(app, 'dist'), { folder });
  expect((await runPreload(main)).bridge).toBeDefined();
  const [, answer] = main.api.protocol.handle.mock.calls[0];
  expect(await (await answer(new Request('app://bundle/index.html'))).text()).toBe('<title>Portloom</title>');
  expect(main.api.dialog.showErrorBox).not.toHaveBeenCalled();
});

test("a macOS app carries Electron's and Chromium's licences inside it", async () => {
  const resources = 'Electron.app/Contents/Resources';
  const folder = scratch({ LICENSE: 'E', 'LICENSES.chromium.html': 'C', [`${resources}/default_app.asar`]: '' });
  await config.hooks?.packageAfterExtract?.(await loadAsForgeDoes(), folder, '45.0.0', 'darwin', 'arm64');
  const texts = ['LICENSE.electron.txt', 'LICENSES.chromium.html'].map((name) => join(folder, resources, name));
  expect(texts.map((path) => readFileSync(path, 'utf8'))).toEqual(['E', 'C']);
});

test('the shell opens every kind of file that the system is told to give it', () => {
  expect(manifest.build.fileAssociations.filter(({ ext }) => !isDocumentName(`a.${ext}`))).toEqual([]);
  expect(config.packagerConfig?.extendInfo).toMatchObject({
    CFBundleDocumentTypes: [{ CFBundleTypeExtensions: ['portloom'] }, { CFBundleTypeExtensions: ['hugr'] }],
  });
});
