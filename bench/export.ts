/** Drawing a large HUGR as SVG with the built command, beside the reference's DOT through Graphviz. */

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Finding, MissingPeer, median, round } from './findings.ts';
import { builtCommand, corpusFile, pythonPeer } from './processes.ts';

const ROUNDS = 3;
/** The reference's time when Graphviz is stopped unfinished. */
const LIMIT_MS = 120_000;

export async function measure(): Promise<Finding[]> {
  const file = corpusFile('hugr/guppy/large.hugr');
  const writeDot = pythonPeer<{ ms: number }>('dot', 'hugr');
  if (spawnSync('dot', ['-V']).status !== 0) throw new MissingPeer('There is no `dot` command. Install Graphviz.');

  const folder = mkdtempSync(join(tmpdir(), 'portloom-bench-'));
  try {
    const ours = [
      { what: 'the entry function', ms: timeExport(file, folder, []) },
      { what: 'the whole module', ms: timeExport(file, folder, ['--module']) },
    ];
    const dot = join(folder, 'graph.dot');
    const { ms: dotMs } = writeDot(file, dot);
    const drawMs = timeGraphviz(dot, folder);
    const theirMs = drawMs === undefined ? LIMIT_MS : dotMs + drawMs;
    const graphviz = drawMs === undefined ? `unfinished after ${LIMIT_MS / 1000} s` : `${round(drawMs)} ms`;
    return ours.map(({ what, ms }) => ({
      measure: `The reference's time to draw large.hugr, over that to export ${what}`,
      from: `${round(ms)} ms; ${round(dotMs)} ms to DOT, and Graphviz ${graphviz}`,
      value: theirMs / ms,
      target: { atLeast: 10 },
    }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The whole command, start-up included. */
function timeExport(file: string, folder: string, flags: readonly string[]): number {
  const args = [builtCommand(), 'export', file, '-o', join(folder, 'portloom.svg'), '--depth', 'all', ...flags];
  return median(
    Array.from({ length: ROUNDS }, () => {
      const start = performance.now();
      execFileSync(process.execPath, args, { stdio: 'pipe' });
      return performance.now() - start;
    }),
  );
}

/** Absent when it was stopped at the limit. */
function timeGraphviz(dot: string, folder: string): number | undefined {
  const start = performance.now();
  const args = ['-Tsvg', dot, '-o', join(folder, 'graphviz.svg')];
  const { error, status } = spawnSync('dot', args, { timeout: LIMIT_MS, stdio: 'ignore' });
  if (error && 'code' in error && error.code === 'ETIMEDOUT') return undefined;
  if (status !== 0) throw new Error(`Graphviz failed: ${error?.message ?? `it ended with status ${status}`}.`);
  return performance.now() - start;
}
