import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { Validator } from '../hugr/validate/validator.ts';
import { prepareFormats } from './read.ts';
import { open, read } from './testing/documents.ts';
import { writeDocument } from './write.ts';

beforeAll(prepareFormats);

const files = ['mutants', 'text', 'old'].flatMap((folder) => {
  const verdicts = JSON.parse(readFileSync(`../shared/corpus/hugr/${folder}/verdicts.json`, 'utf8'));
  return Object.keys(verdicts).map((name) => `${folder}/${name}`);
});

const codes = ({ modules, registry }) =>
  new Set(modules.flatMap(({ hugr }) => new Validator(hugr, registry).problems().map(({ code }) => code)));

test.each(['model-exts', 's-expression-exts', 'json'])(
  'saved as %s, a graph has the same faults, unless the writer said otherwise',
  { timeout: 120_000 },
  (format) => {
    let compared = 0;
    for (const name of files) {
      const opened = read(readFileSync(`../shared/corpus/hugr/${name}`));
      if (!opened.ok) continue;
      const { document } = opened.value;
      const written = writeDocument(document, { kind: 'envelope', format, compressed: false });
      if (!written.ok) {
        expect(codes(document).size, `${name}: ${written.error.message}`).toBeGreaterThan(0);
        continue;
      }
      const back = open(written.value.bytes);
      if (written.value.losses.length > 0) continue;
      expect(codes(back), name).toEqual(codes(document));
      compared++;
    }
    expect(compared).toBeGreaterThan(files.length / 2);
  },
);
