/** Forge packages the folder that `npm run build` made. It takes its facts from package.json, as the installers do. */

import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { FuseV1Options, FuseVersion } from '@electron/fuses';
import { FusesPlugin } from '@electron-forge/plugin-fuses';
import type { ForgeConfig } from '@electron-forge/shared-types';
import manifest from './package.json' with { type: 'json' };

const { appId, executableName, fileAssociations, mac } = manifest.build;

const config: ForgeConfig = {
  packagerConfig: {
    name: manifest.productName,
    executableName,
    appBundleId: appId,
    appCategoryType: mac.category,
    // Forge adds the ending for the system. On Linux the icon is the deb's business.
    icon: join(import.meta.dirname, mac.icon.replace(/\.icns$/, '')),
    asar: true,
    // Every library is bundled, so nothing else is needed at run time.
    ignore: (path) => !/^$|^\/(package\.json|LICENSE)$|^\/dist$|^\/dist\/(electron|page)(\/|$)/.test(path),
    prune: false,
    extendInfo: {
      CFBundleDocumentTypes: fileAssociations.map(({ ext, name, role }) => ({
        CFBundleTypeExtensions: [ext],
        CFBundleTypeName: name,
        CFBundleTypeRole: role,
      })),
    },
  },
  hooks: {
    // Electron's and Chromium's licences lie beside the app, and a DMG takes only the app.
    async packageAfterExtract(_config, folder, _version, platform): Promise<void> {
      if (platform !== 'darwin') return;
      const resources = join(folder, 'Electron.app', 'Contents', 'Resources');
      await copyFile(join(folder, 'LICENSE'), join(resources, 'LICENSE.electron.txt'));
      await copyFile(join(folder, 'LICENSES.chromium.html'), join(resources, 'LICENSES.chromium.html'));
    },
  },
  plugins: [
    new FusesPlugin({
      version: FuseVersion.V1,
      [FuseV1Options.RunAsNode]: false,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
      [FuseV1Options.EnableNodeCliInspectArguments]: false,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
      [FuseV1Options.OnlyLoadAppFromAsar]: true,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
    }),
  ],
};

export default config;
