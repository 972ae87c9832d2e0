/** Other people's tools read a user's text back from what is exported. Mermaid needs a browser, so it is in e2e/. */

import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { unwrap } from '../../base/result.ts';
import { sceneFigure } from '../../diagram/figure.ts';
import { AWKWARD_NAMES, sceneNaming } from '../../diagram/testing/awkward.ts';
import { sceneToDot } from '../chart/dot.ts';
import { loadResource } from '../testing/resources.ts';
import { writePicture } from './write.ts';

const CASES = [
  ...AWKWARD_NAMES.map((name) => [name, name]),
  ['a\0b\x1bc\nd', 'a\ufffdb\ufffdc d'],
  ['"\\'.repeat(8000), '"\\'.repeat(9)],
];

function through(tool: string, args: readonly string[], input: string | Uint8Array): string {
  const { status, stdout, stderr } = spawnSync(tool, args, { input, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

test.each(CASES)('Graphviz draws a name as it is (%#)', async (name, shown) => {
  const { text } = sceneToDot(await sceneNaming(name), { types: true }, { theme: 'light' });
  const drawn = [...through('dot', ['-Tjson'], text).matchAll(/"text": (".*")/g)].map(([, json]) => JSON.parse(json));
  // The heading, the cluster, the port, the plain node and the one with cells.
  expect(
    drawn.filter((line) => line.startsWith(shown)),
    drawn.join('\n'),
  ).toHaveLength(5);
});

test.each([...CASES, ['量子', '量子']])('a name can be copied from a PDF (%#)', async (name, shown) => {
  const figure = sceneFigure(await sceneNaming(name));
  const { bytes } = unwrap(await writePicture(figure, { format: 'pdf', theme: 'light' }, loadResource));
  const text = through('pdftotext', ['-raw', '-', '-'], bytes).replace(/\s/g, '');
  expect(text.split(shown.replace(/\s/g, '')).length - 1, text).toBeGreaterThanOrEqual(5);
});
