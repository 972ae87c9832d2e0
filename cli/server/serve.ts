import { join } from 'node:path';
import { Backups } from '../../platform/backups.ts';
import { readConfig, writeConfig } from '../../platform/config.ts';
import { systemCodeOf } from '../../platform/disk-error.ts';
import type { Launch } from '../../platform/launch.ts';
import { NamedFiles } from '../../platform/named-files.ts';
import { RecentFiles } from '../../platform/recent-files.ts';
import { CommandFailure } from '../failure.ts';
import { Presence } from './presence.ts';
import { type LoopbackServer, startServer } from './server.ts';

export interface ServeOptions {
  readonly pageFolder: string;
  readonly configFolder: string;
  readonly port?: number;
}

const causes = new Map([
  ['EADDRINUSE', 'another program is using it'],
  ['EACCES', 'permission is denied'],
]);

/**
 * Serves the app with the given files. Without a port it takes the one that it had before, if that is free, because
 * a browser keeps the page's settings by port.
 */
export async function serve(launch: Launch, { pageFolder, configFolder, port }: ServeOptions): Promise<LoopbackServer> {
  const files = new NamedFiles(new RecentFiles(configFolder));
  const presence = new Presence(() => new Backups(configFolder, files));
  const startup = {
    documents: launch.documents.map((path) => files.grant(path)),
    extensions: launch.extensions.map((path) => files.grant(path)),
  };

  async function listen(wanted: number): Promise<LoopbackServer> {
    try {
      return await startServer(wanted, pageFolder, { files, presence, startup });
    } catch (error) {
      const cause = causes.get(systemCodeOf(error)) ?? String(error);
      throw new CommandFailure(2, `Cannot serve on port ${wanted}: ${cause}. Choose another with --port.`);
    }
  }

  if (port !== undefined) return listen(port);
  const portFile = join(configFolder, 'port.json');
  const usual = await readConfig(portFile);
  if (typeof usual === 'number') return listen(usual).catch(() => listen(0));
  const server = await listen(0);
  await writeConfig(portFile, server.port);
  return server;
}
