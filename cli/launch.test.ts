import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../platform/testing/scratch.ts';
import { built } from '../scripts/testing/built.ts';
import { bytecodePath, chunkScript } from './bytecode.ts';

const folder = join(built('cli'), 'cli');

/** Validates an example with a copy of the command, in which each file whose name matches is changed. */
function validate(example: string, names: RegExp, change: (path: string) => void) {
  const copy = scratch({});
  cpSync(folder, copy, { recursive: true });
  const chosen = readdirSync(copy).filter((name) => names.test(name));
  expect(chosen).not.toEqual([]);
  for (const name of chosen) change(join(copy, name));
  const file = join(import.meta.dirname, '../assets/examples', example);
  return spawnSync(process.execPath, [join(copy, 'portloom.js'), 'validate', file], { encoding: 'utf8' });
}

test('V8 takes the bytecode that the build leaves', () => {
  const chunk = join(folder, 'commands.js');
  expect(chunkScript(chunk, readFileSync(bytecodePath(chunk))).cachedDataRejected).toBe(false);
});

test.each<[string, (path: string) => void]>([
  ['missing', (path) => rmSync(path)],
  ['cut short', (path) => truncateSync(path, 100)],
])('the command runs when its bytecode is %s', (_, change) => {
  expect(validate('stack.portloom', /\.bytecode$/, change)).toMatchObject({ status: 0, stderr: '' });
});

test('a file with no YAML in it is read without the reader of YAML', () => {
  expect(validate('grover.hugr', /^deferred-/, (path) => rmSync(path))).toMatchObject({ status: 0, stderr: '' });
});
