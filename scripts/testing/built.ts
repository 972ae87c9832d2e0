import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll } from 'vitest';
import { configsOf, type Target } from '../targets.ts';

/** Builds a target for the tests of one file, outside the project, and gives the folder. The page is one line. */
export function built(target: Exclude<Target, 'page'>): string {
  const dist = mkdtempSync(join(tmpdir(), 'portloom-dist-'));
  beforeAll(async () => {
    for (const config of configsOf(target, dist)) await build(config);
    mkdirSync(join(dist, 'page'));
    writeFileSync(join(dist, 'page', 'index.html'), '<title>Portloom</title>');
  });
  afterAll(() => rmSync(dist, { recursive: true }));
  return dist;
}
