/** Forge packages the folder that `npm run build` made. It takes its facts from package.json, as the installers do. */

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
    asar: true,
    // Every library is bundled, so nothing else is needed at run time.
    ignore: (path) => !/^$|^\/package\.json$|^\/dist$|^\/dist\/(electron|page)(\/|$)/.test(path),
    prune: false,
    extendInfo: {
      CFBundleDocumentTypes: fileAssociations.map(({ ext, name, role }) => ({
        CFBundleTypeExtensions: [ext],
        CFBundleTypeName: name,
        CFBundleTypeRole: role,
      })),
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
