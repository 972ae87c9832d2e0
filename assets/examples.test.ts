import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Checker } from '../shared/analysis/checker.ts';
import { unwrap } from '../shared/base/result.ts';
import { compileCircuit } from '../shared/circuit/compile.ts';
import { readVectors } from '../shared/circuit/vectors/read.ts';
import { checkVectors } from '../shared/circuit/vectors/run.ts';
import { prepareFormats, readDocument } from '../shared/formats/read.ts';
import { builtinRegistry } from './builtins.ts';
import { EXAMPLES } from './examples.ts';

it.each(EXAMPLES)('$title opens with no problem, and a circuit passes its own tests', async ({ kind, file }) => {
  await prepareFormats();
  const bytes = readFileSync(new URL(`examples/${file}`, import.meta.url));
  const { document } = unwrap(readDocument(bytes, { name: file, builtins: builtinRegistry() }));
  expect(new Checker(document).problems()).toEqual([]);
  if (kind === 'program') return;

  const circuit = unwrap(compileCircuit(document, 0, document.modules[0].hugr.entrypoint));
  expect(document.tests).not.toEqual([]);
  for (const { vectors } of document.tests) {
    const { compared, mismatches } = checkVectors(circuit, unwrap(readVectors(vectors, circuit, 'all')), 10);
    expect(mismatches).toEqual([]);
    expect(compared).toBeGreaterThan(0);
  }
});
