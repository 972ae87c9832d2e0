/** Runs the manual's commands and YAML, and follows its links. `library/package.test.ts` runs its TypeScript. */

import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../platform/testing/scratch.ts';
import { projectRoot } from '../targets.ts';
import { built } from '../testing/built.ts';

const program = join(built('cli'), 'cli/portloom.js');
const pages = [
  'README.md',
  ...readdirSync(join(projectRoot, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const textOf = (page: string) => readFileSync(join(projectRoot, page), 'utf8');

function blocksOf(page: string, language: string) {
  return [...textOf(page).matchAll(new RegExp(`^\`\`\`(?:${language})\\n(.*?)^\`\`\``, 'gms'))].map(([, text]) => text);
}

/** Each with the lines that the page says it prints. A window stays open, so the Playwright tests cover `open`. */
function commandsOf(page: string) {
  const plain = blocksOf(page, 'sh').flatMap((block) => block.split('\n').map((line) => [line]));
  const shown = blocksOf(page, 'console').flatMap((block) => block.split(/^\$ /m).map((one) => one.trim().split('\n')));
  return [...plain, ...shown].filter(([line]) => /^(portloom (?!open)|yosys )/.test(line));
}

function shell() {
  const cwd = scratch({ portloom: `#!/bin/sh\nexec "${process.execPath}" "${program}" "$@"\n` });
  chmodSync(join(cwd, 'portloom'), 0o755);
  for (const folder of ['assets/examples', 'docs/samples'])
    cpSync(join(projectRoot, folder), join(cwd, folder), { recursive: true });
  const env = { ...process.env, PATH: `${cwd}${delimiter}${process.env.PATH}` };
  return {
    cwd,
    run: (line: string) => spawnSync('sh', ['-c', line], { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 }),
  };
}

test.each(pages.filter((page) => commandsOf(page).length > 0))('the commands of %s succeed, in order', (page) => {
  const { run } = shell();
  for (const [line, ...printed] of commandsOf(page)) {
    const { status, stdout, stderr } = run(line);
    expect(status, `${line}\n${stderr}`).toBe(0);
    if (printed.length > 0) expect(`${stdout}${stderr}`.trim().split('\n')).toEqual(printed);
  }
});

test.each(pages.filter((page) => blocksOf(page, 'yaml').length > 0))('the YAML of %s is valid', (page) => {
  const { cwd, run } = shell();
  for (const text of blocksOf(page, 'yaml')) {
    writeFileSync(join(cwd, 'example.yaml'), text);
    expect(run('portloom validate example.yaml').status, text).toBe(0);
  }
});

describe('every link leads to a file and a heading', () => {
  const anchorsOf = (page: string) =>
    [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replaceAll(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );

  test.each(pages)('in %s', (page) => {
    const prose = textOf(page).replaceAll(/```.*?```|`[^`\n]*`/gs, 'code');
    const dead = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(projectRoot, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    });
    expect(dead.map(([link]) => link)).toEqual([]);
  });
});
