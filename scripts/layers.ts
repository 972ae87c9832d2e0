/** The rule that imports point inward, and the check that holds the source to it. Tests are exempt. */

import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import { parseSync, Visitor } from 'vite';
import { sourceFiles } from './sources.ts';

/** Each part of the core imports only from those before it. */
const core = [
  'base',
  'graph',
  'hugr',
  'extensions',
  'document',
  'circuit',
  'interpreter',
  'diagram',
  'formats',
  'analysis',
  'rewrite',
  'host.ts',
];

interface Layer {
  /** The other layers that it may import. */
  readonly below: readonly string[];
  readonly runtimes: readonly Runtime[];
}

type Runtime = 'Node' | 'Electron' | 'React';

const layers = new Map<string, Layer>([
  ['shared', { below: [], runtimes: [] }],
  ['assets', { below: ['shared'], runtimes: [] }],
  ['library', { below: ['shared', 'assets'], runtimes: [] }],
  ['platform', { below: ['shared'], runtimes: ['Node'] }],
  ['renderer', { below: ['shared', 'assets', 'package.json'], runtimes: ['React'] }],
  ['electron', { below: ['shared', 'assets', 'platform', 'package.json'], runtimes: ['Node', 'Electron'] }],
  ['cli', { below: ['shared', 'assets', 'platform', 'package.json'], runtimes: ['Node'] }],
]);

/** A line for each import that crosses a layer the wrong way, with its place and the rule that it breaks. */
export function layerFaults(root: string): string[] {
  return sourceFiles(root)
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) => faultsIn(file, readFileSync(join(root, file), 'utf8')));
}

function faultsIn(file: string, text: string): string[] {
  return importsIn(file, text).flatMap(({ value, start }) => {
    const fault = faultOf(file, value);
    return fault ? [`${file}:${text.slice(0, start).split('\n').length}: imports ${value}, but ${fault}.`] : [];
  });
}

function faultOf(file: string, specifier: string): string | undefined {
  const [top, part] = file.split('/');
  const layer = layers.get(top);
  if (!specifier.startsWith('.')) {
    const runtime = runtimeOf(specifier);
    return runtime && !layer?.runtimes.includes(runtime) ? `${top}/ may not use ${runtime}` : undefined;
  }

  const target = posix.join(posix.dirname(file), specifier.replace(/\?.*/, ''));
  const [targetTop, targetPart] = target.split('/');
  if (target.includes('/testing/')) return 'only tests may use a testing/ folder';
  if (targetTop !== top) return layer?.below.includes(targetTop) ? undefined : `${top}/ may not import ${targetTop}`;
  if (top !== 'shared') return undefined;

  const unplaced = [part, targetPart].find((name) => !core.includes(name));
  if (unplaced) return `shared/${unplaced} has no place in the order in scripts/layers.ts`;
  return core.indexOf(targetPart) > core.indexOf(part) ? `shared/${part} comes before shared/${targetPart}` : undefined;
}

function runtimeOf(specifier: string): Runtime | undefined {
  if (isBuiltin(specifier)) return 'Node';
  if (/^electron(\/|$)/.test(specifier)) return 'Electron';
  return /^(react|react-dom|@xyflow\/react)(\/|$)/.test(specifier) ? 'React' : undefined;
}

interface Specifier {
  readonly value: string;
  readonly start: number;
}

/** Imports of types count too, which is why the bundler cannot make this check. */
function importsIn(file: string, text: string): Specifier[] {
  const found: Specifier[] = [];
  const note = ({ source }: { source: { type: string; start: number; value?: unknown } | null }): void => {
    if (typeof source?.value === 'string') found.push({ value: source.value, start: source.start });
  };
  new Visitor({
    ImportDeclaration: note,
    ImportExpression: note,
    ExportAllDeclaration: note,
    ExportNamedDeclaration: note,
    TSImportType: note,
  }).visit(parseSync(file, text).program);
  return found;
}
