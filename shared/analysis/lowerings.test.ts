import { beforeAll, expect, test } from 'vitest';
import { fail, ok, unwrap } from '../base/result.ts';
import { encodeText } from '../base/text.ts';
import { Document, moduleOf } from '../document/document.ts';
import { attachAll } from '../formats/attachments.ts';
import { prepareFormats } from '../formats/read.ts';
import { open } from '../formats/testing/documents.ts';
import { writeDocument } from '../formats/write.ts';
import { standardRegistry } from '../hugr/std/registry.ts';
import { soundProgram, testExtension } from '../hugr/testing/program.ts';
import { loweringProblems } from './lowerings.ts';

beforeAll(prepareFormats);

const builtins = standardRegistry().with([testExtension()]);
const MAIN = 'signature: { inputs: [Q, B], outputs: [Q, B] }';

function fileOf(change) {
  const program = soundProgram();
  change(program);
  const document = new Document({ modules: [moduleOf(program.hugr)] }, builtins);
  return unwrap(writeDocument(document, { kind: 'envelope', format: 'model', compressed: true })).bytes;
}

async function documentWith(operation: string) {
  const disk = {
    'main.hugr': fileOf((p) => Object.assign(p.hugr, { entrypoint: p.main.node })),
    'dfg.hugr': fileOf((p) => Object.assign(p.hugr, { entrypoint: p.dfg.node })),
    'module.hugr': fileOf(() => {}),
    'broken.hugr': fileOf((p) => p.unwire(p.outer, 0)),
    'secret.txt': encodeText('Not a graph.'),
  };
  const text = `extensions:\n  - name: a\n    operations:\n      - { name: op, ${operation} }\n`;
  const fetch = async (name) => (disk[name] ? ok(disk[name]) : fail({ message: `${name} is not there.` }));
  const sources = await attachAll([{ name: 'a.yaml', text }], [{ bytes: encodeText(text), fetch }]);
  const document = new Document({ modules: [moduleOf(soundProgram().hugr)], sources }, builtins);
  expect(document.loadedSources.problems).toEqual([]);
  return document;
}

test.each([
  `${MAIN}, lowering: { file: main.hugr }`,
  `${MAIN}, lowering: { function: main }`,
  `${MAIN}, lowering: { file: module.hugr, function: main }`,
  'signature: { inputs: [Q], outputs: [Q] }, lowering: { file: dfg.hugr }',
  'params: { t: Type }, signature: { inputs: [t], outputs: [t] }, lowering: { function: identity }',
  'params: { n: USize }, signature: { inputs: [[Q, n], B], outputs: [Q, B] }, lowering: { function: main }',
  'lowering: { function: main }',
])('%s fits', async (operation) => {
  expect(loweringProblems(await documentWith(operation))).toEqual([]);
});

test.each([
  [`${MAIN}, lowering: { file: dfg.hugr }`, 'signature', 'Q -> Q, but op has Q, B -> Q, B'],
  [`${MAIN}, lowering: { function: identity }`, 'signature', 'parameters Type'],
  ['params: { n: USize }, signature: { inputs: [[B, n]] }, lowering: { function: main }', 'signature', 'default'],
  [`${MAIN}, lowering: { function: mian }`, 'missing', 'Did you mean "main"?'],
  [`${MAIN}, lowering: { file: gone.hugr }`, 'missing', 'gone.hugr is not there'],
  [`${MAIN}, lowering: { file: secret.txt }`, 'missing', 'not a HUGR'],
  [`${MAIN}, lowering: { file: module.hugr }`, 'invalid', 'Name a "function"'],
  [`${MAIN}, lowering: { file: broken.hugr, function: main }`, 'invalid', 'not connected'],
])('%s is refused', async (operation, code, words) => {
  expect(loweringProblems(await documentWith(operation))).toMatchObject([
    { code: `lowering-${code}`, message: expect.stringContaining(words), source: 'a.yaml', line: 4 },
  ]);
});

test.each([{ kind: 'project' }, { kind: 'envelope', format: 'json', compressed: false }])(
  'saved as a $kind, a document needs no file beside it',
  async (origin) => {
    const document = await documentWith(`${MAIN}, lowering: { file: main.hugr }`);
    const back = open(unwrap(writeDocument(document, origin)).bytes, { builtins });
    expect([back.sources, loweringProblems(back)]).toEqual([document.sources, []]);
  },
);
