import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../platform/testing/scratch.ts';
import { built } from '../../scripts/testing/built.ts';

const program = join(built('cli'), 'cli', 'portloom.js');

/** The last word of the line is the file that is written. */
function portloom(line: string) {
  const cwd = scratch({ 'in.csv': 'offset\n0\n100\n' });
  for (const name of ['counter.portloom', 'bell.portloom', 'teleportation.hugr']) {
    copyFileSync(new URL(`../../assets/examples/${name}`, import.meta.url), join(cwd, name));
  }
  const args = line.split(' ');
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], { cwd, encoding: 'utf8' });
  const out = join(cwd, args[args.length - 1]);
  return { status, stdout, stderr, bytes: existsSync(out) ? readFileSync(out) : undefined };
}

test.each([
  ['export bell.portloom -o a.png', /^.PNG/],
  ['export bell.portloom -o a.PDF', /^%PDF.*Inter-SemiBold/s],
  ['export bell.portloom --theme dark -o a.dot', /^digraph.*bgcolor="#0e1014"/s],
  ['export bell.portloom --types -o a.mmd', /^flowchart LR$.*==>\|"Q"\|/ms],
  ['export bell.portloom --transparent -o a.svg', /<\/title>\n<g /],
  ['sim counter.portloom --ticks 9 --wave a.svg', />ticks 0 to 8<.*>address</s],
  ['sim counter.portloom --title Counting --wave a.svg', />Counting</],
  ['export bell.portloom --title <b> -o a.svg', /<text[^>]*>&lt;b&gt;</],
  ['export bell.portloom --title= -o a.mmd', /^flowchart LR\n(?!.*subgraph whole)/s],
  ['export teleportation.hugr -o a.mmd', /"0\.37π".*"CX"/s],
  ['export teleportation.hugr -o a.dot', /label="→ 2", lhead=cluster/],
  ['export teleportation.hugr --fold-tuples -o a.svg', /^(?!.*UnpackTuple).*>CX</s],
  ['export teleportation.hugr --depth 0 -o a.svg', />QAlloc H CX</],
  ['sim counter.portloom --ticks 9 --wave a.pdf', /^%PDF/],
])('%s', (line, pattern) => {
  const { status, stderr, bytes } = portloom(line);
  expect([status, stderr]).toEqual([0, '']);
  expect(bytes?.toString()).toMatch(pattern);
});

test('a PNG is as many times the size of the SVG as its scale says', () => {
  const width = /width="(\d+)"/.exec(`${portloom('export bell.portloom -o a.svg').bytes}`)?.[1];
  expect(portloom('export bell.portloom --scale 3 -o a.png').bytes?.readUInt32BE(16)).toBe(3 * Number(width));
});

test('--nodes draws the nodes that --numbers names', () => {
  const numbers = (flags: string) =>
    `${portloom(`export bell.portloom --numbers ${flags}-o a.svg`).bytes}`.match(/(?<=>#)\d+/g) ?? [];
  const chosen = numbers('').slice(1, 3);
  expect(chosen).toHaveLength(2);
  expect(numbers(`--nodes ${chosen} `)).toEqual(chosen);
});

test('--tick shows the values that sim prints', () => {
  const { stdout } = portloom('sim counter.portloom --inputs in.csv --last --ticks 8');
  const [names, values] = stdout.split('\n').map((line) => line.split(','));
  const dot = `${portloom('export counter.portloom --inputs in.csv --tick 7 -o a.dot').bytes}`;
  expect(values.some((value) => Number(value) > 100)).toBe(true);
  for (let port = 1; port < names.length; port++) {
    expect(dot).toMatch(new RegExp(`label="${names[port]}\\\\n\\w+\\\\n= ${values[port]}"`));
  }
});

test.each([
  ['export bell.portloom -o a.jpg', '.svg, .png, .pdf, .dot, .mmd or .v'],
  ['export bell.portloom --scale 2 -o a.svg', '--scale is for a PNG'],
  ['export bell.portloom --scale 0 -o a.png', 'from 0.25 to 16'],
  ['export bell.portloom --nodes 9999 -o a.svg', 'There is no node 9999'],
  ['export bell.portloom --tick 1 -o a.svg', 'only a circuit'],
  ['export counter.portloom --inputs in.csv -o a.svg', 'needs --tick'],
  ['export counter.portloom --types -o a.v', '--types is for diagrams'],
  ['sim counter.portloom --wave a.dot', '.svg, .png or .pdf'],
  ['sim counter.portloom --ticks 20000 --wave a.svg', '16,384 ticks'],
  ['sim counter.portloom --transparent --vcd a.vcd', 'needs --wave'],
])('%s is refused', (line, cause) => {
  expect(portloom(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause), bytes: undefined });
});
