import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../platform/testing/scratch.ts';
import { built } from '../../scripts/testing/built.ts';
import { sketch } from '../../shared/circuit/testing/sketch.ts';
import { writeProject } from '../../shared/formats/project/write.ts';

const program = join(built('cli'), 'cli', 'portloom.js');

function exported(line: string) {
  const cwd = scratch({ 'out.v': 'earlier' });
  for (const name of ['computer.portloom', 'bell.portloom']) {
    copyFileSync(new URL(`../../assets/examples/${name}`, import.meta.url), join(cwd, name));
  }
  const main = sketch();
  const gate = main.device('Not');
  main.feed(gate, [gate]);
  writeFileSync(join(cwd, 'loop.portloom'), writeProject(main.document));
  const args = [program, 'export', ...line.split(' '), '-o', 'out.v'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  return { status, stderr, text: readFileSync(join(cwd, 'out.v'), 'utf8') };
}

test.each([
  ['computer.portloom', ['main', 'Control', 'Data']],
  ['computer.portloom --region Data', ['Data']],
])('export %s writes its modules', (line, modules) => {
  const { status, text } = exported(line);
  expect(status).toBe(0);
  expect(text.match(/(?<=^module )\w+/gm)).toEqual(modules);
});

test.each([
  ['bell.portloom', 2, 'only a circuit'],
  ['loop.portloom', 1, 'combinational loop'],
  ['computer.portloom --region Nothing', 2, 'No function is named'],
  ['computer.portloom --depth 1', 2, '--depth is for diagrams'],
])('export %s is refused, and leaves the file as it was', (line, status, cause) => {
  expect(exported(line)).toEqual({ status, stderr: expect.stringContaining(cause), text: 'earlier' });
});

test('export does not write over the file that it reads', () => {
  const { status, stderr, text } = exported('./out.v');
  expect([status, text]).toEqual([2, 'earlier']);
  expect(stderr).toContain('This is the file being read');
});
