import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { parseLaunch, windowOpenedLine } from '../../platform/launch.ts';
import { scratch } from '../../platform/testing/scratch.ts';
import { runWindow } from './window.ts';

/** An `electron` package whose installer and binary are the given scripts. Nothing is downloaded. */
function mockPackage({ installer = '', binary = '', installed = true }) {
  const place = installed ? 'dist/electron' : 'archive/electron';
  const folder = scratch({ 'install.js': installer, [place]: `#!/usr/bin/env node\n${binary}` });
  chmodSync(join(folder, place), 0o755);
  return folder;
}

function run(packageFolder: string | undefined, downloadSeconds = 60) {
  const launch = { documents: ['-odd name.json'], extensions: ['parts.yaml'] };
  return runWindow(launch, { packageFolder, mainScript: 'main.cjs', downloadSeconds });
}

describe.skipIf(process.platform === 'win32')('with a display', () => {
  beforeEach(() => {
    vi.stubEnv('DISPLAY', 'mock');
    vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', undefined);
  });
  afterEach(() => vi.unstubAllEnvs());

  test('installs the binary on first use, and starts it as Electron with the files', async () => {
    vi.stubEnv('ELECTRON_RUN_AS_NODE', '1');
    const folder = mockPackage({
      installed: false,
      installer: `require('fs').renameSync(__dirname + '/archive', __dirname + '/dist')`,
      binary: `require('fs').writeFileSync(__dirname + '/call', JSON.stringify([process.env.ELECTRON_RUN_AS_NODE, ...process.argv.slice(2)]))`,
    });
    expect((await run(folder)).ok).toBe(true);
    const [runAsNode, script, ...words] = JSON.parse(readFileSync(join(folder, 'dist/call'), 'utf8'));
    expect([runAsNode, script]).toEqual([null, 'main.cjs']);
    expect(parseLaunch(words, '/')).toEqual({
      documents: [join(process.cwd(), '-odd name.json')],
      extensions: [join(process.cwd(), 'parts.yaml')],
    });
  });

  test.each([
    [{ installed: false, installer: `throw new TypeError('fetch failed')` }, 'could not be downloaded (fetch failed;'],
    [{ binary: `console.error('[1:FATAL:a.cc(1)] chrome-sandbox is not set up'); process.exit(133)` }, 'docs/hosts.md'],
    [{ binary: `console.error('noise\\n[1:ERROR:a.cc(1)] Missing X server'); process.exit(1)` }, '(Missing X server)'],
    [{ binary: 'process.exit(3)' }, '(status 3)'],
  ])('says in one line why there is no window: %j', async (scripts, reason) => {
    const result = await run(mockPackage(scripts));
    expect(result).toEqual({ ok: false, error: expect.stringContaining(reason) });
    expect(result).toEqual({ ok: false, error: expect.not.stringContaining('\n') });
  });

  test('gives up on a download that hangs', async () => {
    const folder = mockPackage({ installed: false, installer: 'setInterval(() => {}, 1000)' });
    expect(await run(folder, 0.2)).toMatchObject({ error: expect.stringContaining('not done after 0.2 s') });
  });

  test('says when the package is missing', async () => {
    expect(await run(undefined)).toMatchObject({
      error: expect.stringMatching(/^the electron package is not installed .*Node 22\.12/),
    });
  });

  test('a crash after the window has opened is a failure, and no reason to start a server', async () => {
    const binary = `console.log(${JSON.stringify(windowOpenedLine)}); process.exitCode = 9`;
    await expect(run(mockPackage({ binary }))).rejects.toMatchObject({ status: 2 });
  });
});
