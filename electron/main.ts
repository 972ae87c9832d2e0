/** The desktop shell's entry. All that Electron wants done before `ready` is done here, synchronously. */

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app, dialog, protocol, session } from 'electron';
import { z } from 'zod';
import { configFolder } from '../platform/config.ts';
import { type Launch, parseLaunch } from '../platform/launch.ts';
import { confinePage, confineSession } from './confinement.ts';
import { answerPage } from './ipc.ts';
import { answerScheme, scheme } from './scheme.ts';
import { Shell } from './shell.ts';

const launchShape = z.object({ documents: z.array(z.string()), extensions: z.array(z.string()) });

function runFirstInstance(launch: Launch): void {
  let shell: Shell | undefined;
  const early = [...launch.documents];
  const open = (paths: readonly string[]): void => void (shell ? shell.show(paths) : early.push(...paths));

  app.on('open-file', (event, path) => {
    event.preventDefault();
    open([path]);
  });
  app.on('second-instance', (_event, _words, _folder, data) => {
    const other = launchShape.safeParse(data).data;
    // This page has had its start-up extensions, so later ones reach it as files to open.
    open(other ? [...other.documents, ...other.extensions] : []);
  });
  app.on('activate', () => open([]));
  app.on('web-contents-created', (_event, contents) => confinePage(contents));
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin') app.quit();
  });

  app
    .whenReady()
    .then(() => {
      // Once built, this file is in dist/electron/.
      protocol.handle(scheme, (request) => answerScheme(join(__dirname, '..', 'page'), request));
      confineSession(session.defaultSession);
      shell = new Shell(join(__dirname, 'preload.cjs'), launch.extensions);
      answerPage(shell);
      return shell.show(early);
    })
    .catch((error: unknown) => {
      dialog.showErrorBox('Portloom could not start', error instanceof Error ? error.message : String(error));
      app.exit(1);
    });
}

// The command that started the window may end before it, and a write to its closed pipe must not raise a dialog.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

protocol.registerSchemesAsPrivileged([{ scheme, privileges: { standard: true, secure: true, supportFetchAPI: true } }]);
app.enableSandbox();
app.setName('Portloom');
try {
  mkdirSync(configFolder(), { recursive: true, mode: 0o700 });
  app.setPath('userData', configFolder());
} catch {
  // Electron keeps its own choice of folder, and the app runs without its settings.
}

const launch = parseLaunch(process.argv.slice(1), process.cwd());
if (app.requestSingleInstanceLock(launch)) runFirstInstance(launch);
else app.quit();
