import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { Checker } from '../../analysis/checker.ts';
import { unwrap } from '../../base/result.ts';
import { writeProject } from '../project/write.ts';
import { prepareFormats } from '../read.ts';
import { facts, read } from '../testing/documents.ts';

beforeAll(prepareFormats);

function filesIn(folder) {
  const bytesOf = (name) => readFileSync(join('../shared/corpus/hugr', folder, name));
  const verdicts = JSON.parse(bytesOf('verdicts.json').toString());
  return Object.entries(verdicts).map(([name, verdict]) => ({ name, bytes: bytesOf(name), ...verdict }));
}

const errorsIn = (document) => new Checker(document).problems().filter(({ severity }) => severity === 'error');

test.each(filesIn('old'))('$name opens whole and valid, and is upgraded once', ({ bytes, file_nodes, functions }) => {
  const { document, notes } = unwrap(read(bytes));
  const { hugr } = document.modules[0];
  expect(new Set(notes.map(({ severity }) => severity))).toEqual(new Set(['info']));
  expect(errorsIn(document)).toEqual([]);
  expect(hugr.nodeCount).toBeGreaterThanOrEqual(file_nodes);
  const ops = hugr.hierarchy.descendants(hugr.root).map((node) => hugr.op(node));
  expect(ops.filter(({ kind }) => kind === 'FuncDefn').map(({ name }) => name)).toEqual(
    expect.arrayContaining(functions),
  );

  const again = unwrap(read(writeProject(document)));
  expect(again.notes).toEqual([]);
  expect(errorsIn(again.document)).toEqual([]);
  expect(facts(again.document.modules[0].hugr)).toEqual(facts(hugr));
});

test.each(['guppy', 'public', 'text', 'mutants'])('nothing in a current file of %s is upgraded', (folder) => {
  const upgraded = filesIn(folder).filter(({ name, bytes }) => {
    const result = read(bytes);
    // One public file, which the reference refuses, does date from the days of extension sets.
    return (
      name !== 'hugr-issue-1189.hugr' &&
      result.ok &&
      result.value.notes.some(({ code }) => code !== 'upgraded-envelope')
    );
  });
  expect(upgraded.map(({ name }) => name)).toEqual([]);
});
