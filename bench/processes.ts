/** Whatever is measured runs in a process of its own, which prints its figures as JSON. */

import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { forNode, outputFolder, projectRoot } from '../scripts/targets.ts';
import { MissingPeer } from './findings.ts';

export type Subject<Figures> = (...args: string[]) => Figures;

/** A file of `bench/subjects/`, bundled just as the library is. */
export async function subject<Figures>(name: string): Promise<Subject<Figures>> {
  const folder = mkdtempSync(join(tmpdir(), 'portloom-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  await build(forNode(folder, `bench/subjects/${name}.ts`));
  return (...args) => figuresOf(process.execPath, [join(folder, `${name}.js`), ...args]);
}

/** A script of `bench/peers/`, in the Python that PORTLOOM_REFERENCE_PYTHON names. */
export function pythonPeer<Figures>(name: string, needs: string): Subject<Figures> {
  const python = process.env.PORTLOOM_REFERENCE_PYTHON || 'python3';
  if (spawnSync(python, ['-c', `import ${needs}`]).status !== 0) {
    throw new MissingPeer(`${python} has no package ${needs}. Name a Python that has it in PORTLOOM_REFERENCE_PYTHON.`);
  }
  return (...args) => figuresOf(python, [join(projectRoot, 'bench/peers', `${name}.py`), ...args]);
}

export function builtCommand(): string {
  const command = join(outputFolder(), 'cli/portloom.js');
  if (!existsSync(command)) throw new MissingPeer('The command is not built. Run `npm run build` first.');
  return command;
}

export function corpusFile(path: string): string {
  const file = resolve(projectRoot, '../shared/corpus', path);
  if (!existsSync(file)) throw new MissingPeer(`The corpus has no ${path}. It belongs at ../shared/corpus.`);
  return file;
}

function figuresOf<Figures>(command: string, args: readonly string[]): Figures {
  return JSON.parse(execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe' }));
}
