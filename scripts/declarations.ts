/** The types that ship with the library. */

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import type { Plugin } from 'vite';

/** The only files whose types are public. The build fails if those lead to any other. */
const PUBLIC_FILES = [
  'library/index.ts',
  'library/api.ts',
  'library/files.ts',
  'library/programs.ts',
  'library/rewrites.ts',
  'library/terms.ts',
  'shared/hugr/build/api.ts',
  'shared/hugr/build/error.ts',
];

/** Puts them in `types/`, laid out as the source is. */
export function declarations(root: string): Plugin {
  return {
    name: 'declarations',
    generateBundle(): void {
      const folder = mkdtempSync(join(tmpdir(), 'portloom-types-'));
      try {
        emit(root, folder);
        for (const file of PUBLIC_FILES) {
          const name = file.replace(/\.ts$/, '.d.ts');
          const source = withPublicImports(file, readFileSync(join(folder, name), 'utf8'));
          this.emitFile({ type: 'asset', fileName: `types/${name}`, source });
        }
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
  };
}

/** Each file is read alone and checking is left to `npm run types`, which makes this quick. */
function emit(root: string, folder: string): void {
  const tsc = join(createRequire(import.meta.url).resolve('typescript/package.json'), '../bin/tsc');
  const flags = [
    '--ignoreConfig',
    '--noResolve',
    '--noCheck',
    '--isolatedDeclarations',
    '--declaration',
    '--emitDeclarationOnly',
  ];
  const args = [tsc, ...flags, '--lib', 'es2023', '--rootDir', '.', '--outDir', folder, ...PUBLIC_FILES];
  execFileSync(process.execPath, args, { cwd: root, stdio: ['ignore', 'inherit', 'inherit'] });
}

function withPublicImports(file: string, text: string): string {
  return text.replace(/( from ['"])([^'"]*)\.ts/g, (_, from: string, path: string) => {
    if (PUBLIC_FILES.includes(posix.join(posix.dirname(file), `${path}.ts`))) return `${from}${path}.js`;
    throw new Error(`The types of ${file} show those of ${path}.ts, which are not public.`);
  });
}
