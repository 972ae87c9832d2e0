import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../platform/testing/scratch.ts';
import { built } from '../scripts/testing/built.ts';

const program = join(built('cli'), 'cli', 'portloom.js');

function setting() {
  const cwd = scratch({ 'a.hugr': 'A', 'parts.yaml': 'Y' });
  return { cwd, env: { ...process.env, PORTLOOM_CONFIG: join(cwd, 'config'), DISPLAY: '', WAYLAND_DISPLAY: '' } };
}

const portloom = (...words: string[]) =>
  spawnSync(process.execPath, [program, ...words], { ...setting(), encoding: 'utf8' });

test.each(['open', 'validate', 'describe', 'sim', 'test', 'export'])('%s has help, and takes -e', (name) => {
  expect(portloom(name, '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('-e, --extension') });
});

test.each([
  ['', 'Usage'],
  ['valdate a.hugr', 'Did you mean validate?'],
  ['describe', 'file'],
  ['export a.hugr -o a.svg --module --region main', 'cannot be used with'],
  ['describe a.hugr b.hugr', 'too many'],
  ['export a.hugr', '--output'],
  ['export a.hugr -o a.svg --depth deep', '--depth'],
  ['sim a.hugr --ticks 1e3', 'whole number'],
  ['open --port 70000', 'at most 65535'],
  ['open absent.hugr --browser', 'Cannot read absent.hugr: there is no such file.'],
  ['open -e absent.yaml --browser', 'absent.yaml'],
])('"portloom %s" exits 2 and says why on standard error', (line, message) => {
  const result = portloom(...line.split(' ').filter(Boolean));
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test('a reader that has gone is not an error', async () => {
  const child = spawn(process.execPath, [program, 'open', '--browser'], setting());
  onTestFinished(() => void child.kill());
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
});

test('where no window can be had, open says why in one line and serves the files', async () => {
  const child = spawn(process.execPath, [program, 'open', 'a.hugr', '-e', 'parts.yaml'], setting());
  onTestFinished(() => void child.kill());
  const messages = text(child.stderr);
  const [url] = await once(createInterface(child.stdout), 'line');
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  expect(await (await fetch(`${url}api/startup`)).json()).toMatchObject({
    value: { documents: [{ name: 'a.hugr' }], extensions: [{ name: 'parts.yaml' }] },
  });
  child.kill();
  expect(await messages).toMatch(/^Serving Portloom to a browser, because .+\.\n$/);
});
