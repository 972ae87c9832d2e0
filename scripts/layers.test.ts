import { expect, test } from 'vitest';
import { scratch } from '../platform/testing/scratch.ts';
import { layerFaults } from './layers.ts';

const faultsOf = (file: string, text: string) => layerFaults(scratch({ [file]: text }));

test.each([
  ['shared/hugr/a.ts', '../graph/b.ts'],
  ['shared/hugr/a.ts', 'zod'],
  ['shared/host.ts', './base/result.ts'],
  ['assets/a.ts', './devices/b.yaml?raw'],
  ['platform/a.ts', 'node:fs'],
  ['renderer/canvas/a.tsx', '../../assets/b.svg?url'],
  ['electron/a.ts', '../platform/b.ts'],
  ['cli/a.ts', '../package.json'],
  ['shared/base/a.test.ts', '../../cli/b.ts'],
  ['shared/base/testing/a.ts', 'node:fs'],
])('%s may import %s', (file, specifier) => {
  expect(faultsOf(file, `import { b } from '${specifier}';`)).toEqual([]);
});

test.each([
  ['shared/graph/a.ts', '../hugr/b.ts', 'shared/graph comes before shared/hugr'],
  ['shared/formats/a.ts', '../host.ts', 'shared/formats comes before shared/host.ts'],
  ['shared/new/a.ts', '../base/b.ts', 'shared/new has no place in the order in scripts/layers.ts'],
  ['shared/base/a.ts', '../../assets/b.yaml?raw', 'shared/ may not import assets'],
  ['shared/base/a.ts', 'fs', 'shared/ may not use Node'],
  ['shared/base/a.ts', 'react', 'shared/ may not use React'],
  ['shared/base/a.ts', './testing/b.ts', 'only tests may use a testing/ folder'],
  ['platform/a.ts', '../cli/b.ts', 'platform/ may not import cli'],
  ['renderer/a.tsx', '../platform/b.ts', 'renderer/ may not import platform'],
  ['renderer/a.tsx', 'electron/renderer', 'renderer/ may not use Electron'],
  ['cli/a.ts', '../electron/b.ts', 'cli/ may not import electron'],
])('%s may not import %s', (file, specifier, rule) => {
  expect(faultsOf(file, `\nimport { b } from '${specifier}';`)).toEqual([
    `${file}:2: imports ${specifier}, but ${rule}.`,
  ]);
});

test.each([
  "import type { B } from '../cli/b.ts';",
  "import '../cli/b.ts';",
  "export * from '../cli/b.ts';",
  "export { b } from '../cli/b.ts';",
  "const load = () => import('../cli/b.ts');",
  "type B = import('../cli/b.ts').B;",
])('%s counts as an import', (text) => {
  expect(faultsOf('renderer/a.ts', text)).toHaveLength(1);
});

test('comments and strings do not', () => {
  expect(faultsOf('renderer/a.ts', `// import '../cli/b.ts';\nconst text = "import '../cli/b.ts'";`)).toEqual([]);
});
