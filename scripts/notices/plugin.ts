/** Watches what Vite puts in a target, workers and fonts included, and leaves the licences of it all beside it. */

import { resolve } from 'node:path';
import type { InlineConfig, Plugin } from 'vite';
import { NOTICES_FILE } from '../../shared/base/notices.ts';
import { noticesOf, packageFolderOf } from './notice.ts';

/** The runs share a folder, so each writes the notices of all so far. */
export function withNotices(runs: readonly InlineConfig[]): InlineConfig[] {
  const packages = new Set<string>();
  return runs.map((run) => ({
    ...run,
    plugins: [run.plugins, collect(packages, run.root ?? '.'), write(packages)],
    worker: { ...run.worker, plugins: () => [run.worker?.plugins?.(), collect(packages, run.root ?? '.')] },
  }));
}

function collect(packages: Set<string>, root: string): Plugin {
  const note = (file: string): void => {
    const folder = packageFolderOf(file);
    if (folder) packages.add(resolve(root, folder));
  };
  return {
    name: 'collect-packages',
    // A chunk of nothing but styles is gone by the time the bundle is whole.
    renderChunk(_, chunk): void {
      chunk.moduleIds.forEach(note);
    },
    generateBundle(_, bundle): void {
      for (const output of Object.values(bundle)) if (output.type === 'asset') output.originalFileNames.forEach(note);
    },
  };
}

function write(packages: ReadonlySet<string>): Plugin {
  return {
    name: 'write-notices',
    generateBundle(): void {
      this.emitFile({ type: 'asset', fileName: NOTICES_FILE, source: noticesOf(packages) });
    },
  };
}
