/** How Vite builds each part of the product. Every library is bundled, so the output folder runs by itself. */

import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import type { InlineConfig, Plugin, Rolldown } from 'vite';
import { dataOf } from '../assets/device-data.ts';
import { fileJsonSchema } from '../shared/extensions/schema.ts';
import { declarations } from './declarations.ts';
import { withNotices } from './notices/plugin.ts';
import { precompile } from './precompile.ts';

export const projectRoot = resolve(import.meta.dirname, '..');

export const targetNames = ['cli', 'library', 'page', 'electron'] as const;
export type Target = (typeof targetNames)[number];

/** `dist/`, unless PORTLOOM_DIST names another folder. */
export function outputFolder(): string {
  return resolve(projectRoot, process.env.PORTLOOM_DIST || 'dist');
}

/** The Vite runs that make a target, in order. They write to the target's own folder inside `dist`. */
export function configsOf(target: Target, dist: string): InlineConfig[] {
  return withNotices(runsOf(target, join(dist, target)));
}

function runsOf(target: Target, outDir: string): InlineConfig[] {
  switch (target) {
    case 'cli':
      return [command(outDir, 'commands'), command(outDir, 'portloom')];
    case 'library':
      return [forNode(outDir, 'library/index.ts', declarations(projectRoot), extensionSchema())];
    case 'page':
      return [page(outDir)];
    case 'electron':
      return [shell(outDir, 'main'), shell(outDir, 'preload')];
  }
}

const common = { configFile: false, publicDir: false, logLevel: 'warn' } satisfies InlineConfig;
// Libraries carry directives for React's compiler, and a slow build is not a fault.
const checks = { moduleLevelDirective: false, bundlerTimings: false };
const nodeBuild = { target: 'node20', ssrEmitAssets: true, assetsInlineLimit: 0, reportCompressedSize: false };
const commonJs: InlineConfig = {
  ...common,
  root: projectRoot,
  ssr: { noExternal: true, external: ['electron'] },
  experimental: {
    renderBuiltUrl: (name) => ({
      runtime: `new URL(${JSON.stringify(name)}, require('node:url').pathToFileURL(__filename)).href`,
    }),
  },
};

/** ES modules for Node. */
export function forNode(outDir: string, entry: string, ...plugins: Plugin[]): InlineConfig {
  return {
    ...common,
    root: projectRoot,
    plugins: [markAs('module'), placeZstd(), ...plugins],
    ssr: { noExternal: true, external: ['electron'] },
    // Chunks lie beside the entry, so one relative URL finds an asset from any of them.
    experimental: { renderBuiltUrl: (name) => ({ runtime: `new URL(${JSON.stringify(name)}, import.meta.url).href` }) },
    build: {
      ...nodeBuild,
      outDir,
      emptyOutDir: true,
      ssr: entry,
      rolldownOptions: { checks, output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' } },
    },
  };
}

/** A file with no YAML in it needs none of this, and `cli/launch.ts` then never loads it. */
const YAML_READER = /node_modules[\\/](yaml|zod)[\\/]|shared[\\/]extensions[\\/](schema|yaml[\\/]read)\.ts$/;

/** The chunks of the command line, or their launcher. They are CommonJS, as Node 20 takes no bytecode for a module. */
function command(outDir: string, entry: 'commands' | 'portloom'): InlineConfig {
  const isLauncher = entry === 'portloom';
  const output = {
    format: 'cjs',
    entryFileNames: `${entry}.js`,
    chunkFileNames: '[name]-[hash].js',
    dynamicImportInCjs: false,
    comments: { legal: true, annotation: false, jsdoc: false },
    codeSplitting: { groups: [{ name: 'deferred', test: YAML_READER }], includeDependenciesRecursively: false },
  } satisfies Rolldown.OutputOptions;
  return {
    ...commonJs,
    plugins: isLauncher
      ? [markAs('commonjs')]
      : [placeZstd(), inlineUnicodeTable(), readDevicesAhead(), precompile(outDir)],
    build: {
      ...nodeBuild,
      outDir,
      emptyOutDir: !isLauncher,
      ssr: isLauncher ? 'cli/launch.ts' : 'cli/portloom.ts',
      rolldownOptions: { checks, output },
    },
  };
}

/** Without this, how Node reads the chunks depends on where the output folder is. */
function markAs(type: 'module' | 'commonjs'): Plugin {
  return {
    name: 'mark-as',
    generateBundle(): void {
      this.emitFile({ type: 'asset', fileName: 'package.json', source: `{ "type": "${type}" }\n` });
    },
  };
}

/** The loader's own definition of an extension file, for other editors. */
function extensionSchema(): Plugin {
  return {
    name: 'extension-schema',
    generateBundle(): void {
      const source = `${JSON.stringify(fileJsonSchema(), null, 2)}\n`;
      this.emitFile({ type: 'asset', fileName: 'extension.schema.json', source });
    },
  };
}

/** Stands in for `assets/device-data.ts`, with the built-in devices' YAML already read. */
function readDevicesAhead(): Plugin {
  return {
    name: 'read-devices-ahead',
    load(id): string | undefined {
      if (!/assets[\\/]device-data\.ts$/.test(id)) return undefined;
      const folder = join(projectRoot, 'assets', 'devices');
      const files = readdirSync(folder).map((name) => {
        return [name, JSON.stringify(dataOf({ name, text: readFileSync(join(folder, name), 'utf8') }))];
      });
      const table = JSON.stringify(Object.fromEntries(files));
      return `const table = ${table};\nexport function dataOf({ name }) { return JSON.parse(table[name]); }`;
    },
  };
}

/** Under Node, the zstd package reads its WebAssembly from its own `__dirname`, which a bundled module lacks. */
function placeZstd(): Plugin {
  return {
    name: 'place-zstd',
    transform(code, id): string | undefined {
      if (!/zstd-wasm.*index\.node\.js$/.test(id)) return undefined;
      this.emitFile({ type: 'asset', fileName: 'zstd.wasm', source: readFileSync(join(id, '../zstd.wasm')) });
      return code.replace('__dirname', 'import.meta.dirname');
    },
  };
}

/** Under Node, a package of fontkit's reads a table from beside itself. Its module for browsers has the table in it. */
function inlineUnicodeTable(): Plugin {
  return {
    name: 'inline-unicode-table',
    load: (id) =>
      id.endsWith('binaryTrie.node.js') ? readFileSync(id.replace(/node\.js$/, 'browser.js'), 'utf8') : undefined,
  };
}

function page(outDir: string): InlineConfig {
  return {
    ...common,
    root: join(projectRoot, 'renderer'),
    // The loopback server puts its token before every path.
    base: './',
    plugins: [react()],
    // monaco-yaml imports Monaco by paths that Monaco no longer exports.
    resolve: { alias: [{ find: /^monaco-editor\/esm\/vs\/(.*)$/, replacement: 'monaco-editor/$1' }] },
    worker: { format: 'es', rolldownOptions: { checks } },
    build: {
      outDir,
      emptyOutDir: true,
      target: 'es2023',
      // The Content-Security-Policy refuses fonts, scripts and WebAssembly in `data:` URLs.
      assetsInlineLimit: 0,
      // Monaco is one chunk of 4 MB, read from the local disk.
      chunkSizeWarningLimit: 5000,
      rolldownOptions: { checks },
      reportCompressedSize: false,
    },
  };
}

/** Each is one CommonJS file: a sandboxed preload can be nothing else, and an ESM main can deadlock on `ready`. */
function shell(outDir: string, entry: 'main' | 'preload'): InlineConfig {
  return {
    ...commonJs,
    build: {
      ...nodeBuild,
      outDir,
      emptyOutDir: entry === 'main',
      ssr: `electron/${entry}.ts`,
      rolldownOptions: { checks, output: { format: 'cjs', entryFileNames: `${entry}.cjs`, codeSplitting: false } },
    },
  };
}
