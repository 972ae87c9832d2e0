/** Starts the desktop shell from the command line. */

import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { type Launch, launchArguments, windowOpenedLine } from '../../platform/launch.ts';
import { fail, ok, type Result } from '../../shared/base/result.ts';
import { CommandFailure } from '../failure.ts';
import { downloadBinary, installedBinary } from './binary.ts';

export interface Shell {
  /** The folder of the `electron` package, if there is one. */
  readonly packageFolder: string | undefined;
  readonly mainScript: string;
  readonly downloadSeconds: number;
}

export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return process.platform === 'darwin' || process.platform === 'win32' || Boolean(DISPLAY || WAYLAND_DISPLAY);
}

/** Resolves when the user has quit, or with a clause that says why no window could be opened. */
export async function runWindow(launch: Launch, shell: Shell): Promise<Result<void, string>> {
  if (!hasDisplay()) return fail('there is no display');
  if (shell.packageFolder === undefined) {
    return fail('the electron package is not installed (npm leaves it out before Node 22.12, or with --omit=optional)');
  }

  const installed = installedBinary(shell.packageFolder);
  if (!installed && process.stderr.isTTY) console.error('Downloading Electron, which is needed only once…');
  const binary = installed ? ok(installed) : await downloadBinary(shell.packageFolder, shell.downloadSeconds);
  return binary.ok ? runBinary(binary.value, [shell.mainScript, ...launchArguments(launch)]) : binary;
}

function runBinary(binary: string, words: readonly string[]): Promise<Result<void, string>> {
  // Terminals inside other Electron apps may set this, and it turns the binary into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(binary, words, { env, stdio: ['ignore', 'pipe', 'pipe'] });

  let opened = false;
  const messages: string[] = [];
  createInterface(child.stdout).on('line', (line) => {
    opened ||= line === windowOpenedLine;
  });
  createInterface(child.stderr).on('line', (line) => {
    if (!opened && line.trim()) messages.push(line);
  });

  return new Promise((resolve, reject) => {
    child.on('error', (error) => resolve(fail(`Electron could not be run (${error.message})`)));
    child.on('close', (status, signal) => {
      const ending = signal ?? `status ${status}`;
      if (status === 0) resolve(ok(undefined));
      else if (opened) reject(new CommandFailure(2, `The window ended unexpectedly (${ending}).`));
      else resolve(fail(whyNotStarted(messages, ending)));
    });
  });
}

function whyNotStarted(messages: readonly string[], ending: string): string {
  if (messages.some((line) => /chrome-sandbox|No usable sandbox/.test(line))) {
    return "this system does not let Electron's sandbox start (docs/hosts.md has the cure)";
  }
  const telling = messages.find((line) => /FATAL|Missing X server/.test(line)) ?? messages[0];
  // Chromium starts each line with the process, the time and a source file, in brackets.
  return `Electron did not start (${telling?.replace(/^\[.*?\] /, '') ?? ending})`;
}
