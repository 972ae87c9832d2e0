import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { Checker } from '../../analysis/checker.ts';
import { entryOf, startOf } from '../../analysis/runs.ts';
import { unwrap } from '../../base/result.ts';
import type { Document } from '../../document/document.ts';
import { prepareFormats, readDocument } from '../../formats/read.ts';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { machineFor } from '../../interpreter/shots.ts';
import { finish } from '../../interpreter/testing/run.ts';
import { applyRewrite, checkRewrite } from '../rewrite.ts';
import { PASS_NAMES } from './names.ts';
import { PASSES } from './table.ts';

const CORPUS = '../shared/corpus/hugr';
const filesIn = (folder: string): string[] =>
  readdirSync(join(CORPUS, folder))
    .filter((name) => /\.(hugr|edn)$/.test(name))
    .map((name) => join(folder, name));

beforeAll(prepareFormats);

const read = (name: string) => readDocument(readFileSync(join(CORPUS, name)), { name, builtins: standardRegistry() });
const errorsOf = (document: Document) =>
  new Checker(document).problems().filter(({ severity }) => severity === 'error');

function outcomeOf(document: Document) {
  const call = { module: 0, node: entryOf(document.modules[0].hugr), typeArgs: [], args: [] };
  const { reports, stop } = finish(unwrap(machineFor(unwrap(startOf(document, call)), { seed: 1 })));
  return { reports, stop: stop && [stop.kind, stop.code, stop.message] };
}

test.each(filesIn('guppy'))(
  '%s stays valid and gives the same results, after each pass and after all',
  (name) => {
    const expected = outcomeOf(unwrap(read(name)).document);
    for (const names of [...PASS_NAMES.map((one) => [one]), PASS_NAMES]) {
      const { document } = unwrap(read(name));
      const edits = names.flatMap((one) => unwrap(applyRewrite(document, 0, PASSES[one])).change.edits);
      if (edits.length === 0) continue;
      expect(errorsOf(document), `${names}`).toEqual([]);
      expect(outcomeOf(document), `${names}`).toEqual(expected);
    }
  },
  120_000,
);

test.each(['public', 'text'].flatMap(filesIn))('%s, if it is valid, stays so', (name) => {
  const opened = read(name);
  if (!opened.ok || errorsOf(opened.value.document).length > 0) return;
  const { document } = opened.value;
  for (const module of document.modules.keys()) {
    for (const one of PASS_NAMES) {
      const { outcome } = unwrap(checkRewrite(document, module, PASSES[one]));
      expect(unwrap(applyRewrite(document, module, PASSES[one])).outcome.changes).toEqual(outcome.changes);
      expect(errorsOf(document), one).toEqual([]);
    }
  }
});
