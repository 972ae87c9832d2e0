/** The manual's examples, as a user has them: against the built package, in a project of its own. */

import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { projectRoot } from '../scripts/targets.ts';
import { built } from '../scripts/testing/built.ts';
import { unwrap } from '../shared/base/result.ts';
import { read } from './index.ts';

const dist = built('library');
const project = join(dist, 'user');
const manual = readFileSync(join(projectRoot, 'docs/library.md'), 'utf8');
const examples = [...manual.matchAll(/```ts\n(.*?)\n```/gs)].map(([, code]) => code);

beforeAll(() => {
  const installed = join(project, 'node_modules/portloom');
  mkdirSync(join(installed, 'dist'), { recursive: true });
  copyFileSync(join(projectRoot, 'package.json'), join(installed, 'package.json'));
  symlinkSync(join(dist, 'library'), join(installed, 'dist/library'), 'junction');
  symlinkSync(join(projectRoot, 'node_modules/@types'), join(project, 'node_modules/@types'), 'junction');
});

function run(code: string): string {
  return execFileSync(process.execPath, ['--input-type=module', '-e', code], { cwd: project, encoding: 'utf8' });
}

test('the first example has ten lines, prints what it says, and writes a file', async () => {
  expect(examples[0].split('\n')).toHaveLength(10);
  expect(examples[0]).toContain(`// ${run(examples[0])}`);
  const { programs } = unwrap(await read(readFileSync(join(project, 'bell.hugr'))));
  expect(programs[0].extensions()).toContain('tket.quantum');
});

test('the other examples run', () => {
  expect(examples.slice(1).map(run)).toEqual(['', '', '']);
});

test('the examples agree with the shipped types, which refuse mistakes', () => {
  const mistakes = `import { build, types } from 'portloom';
    build((m) => m.func('main', { inputs: [types.bool] }, (f, b) => {
      // @ts-expect-error: a wire is not a constant
      f.load(b);
      // @ts-expect-error: the core's own fields are hidden
      types.bool.uid;
      return [b];
    }));`;
  const files = [...examples, mistakes].map((code, index) => {
    writeFileSync(join(project, `${index}.mts`), code);
    return `${index}.mts`;
  });
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--lib', 'es2023', '--types', 'node'];
  const tsc = join(projectRoot, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, ...files], { cwd: project, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
