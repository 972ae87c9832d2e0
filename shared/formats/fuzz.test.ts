/**
 * Spoiled files of every format are refused with a sentence, or else open, validate and save. For a longer run, set
 * PORTLOOM_FUZZ_RUNS to the number of files of each kind, and PORTLOOM_FUZZ_SEED to try other ones.
 */

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { Checker } from '../analysis/checker.ts';
import { encodeText } from '../base/text.ts';
import { standardRegistry } from '../hugr/std/registry.ts';
import { Validator } from '../hugr/validate/validator.ts';
import { openEnvelope } from './envelope/envelope.ts';
import { Fault } from './fault.ts';
import { printJson } from './json/json.ts';
import { opJson } from './json/ops.ts';
import { Loader } from './loader.ts';
import { importModule } from './model/import.ts';
import { readBinaryModel } from './model/read-binary.ts';
import { writeProject } from './project/write.ts';
import { prepareFormats } from './read.ts';
import { Resolver } from './resolver.ts';
import { fixture, open, read } from './testing/documents.ts';
import { anyMoves, spoilBytes, spoilJson, spoilModel, spoilText } from './testing/mutate.ts';
import { sampleOps } from './testing/samples.ts';
import { parseModel } from './text/parse.ts';

beforeAll(prepareFormats);

const options = {
  numRuns: Number(process.env.PORTLOOM_FUZZ_RUNS ?? 60),
  seed: Number(process.env.PORTLOOM_FUZZ_SEED ?? 1),
};
const timeout = 60_000 + 200 * options.numRuns;

const textOf = (bytes) => Buffer.from(bytes).toString();
const payloadOf = (name) => openEnvelope(fixture(name)).payload;
const tour = textOf(fixture('tour.edn'));
const circuit = readFileSync(new URL('../../assets/examples/stack.portloom', import.meta.url), 'utf8');
const compiledJson = () => JSON.parse(textOf(payloadOf('repeat-until-success-json.hugr')));
const everyOp = () => {
  const nodes = sampleOps().map((op) => ({ parent: 0, ...opJson(op) }));
  return printJson({ modules: [{ version: 'live', nodes, edges: [] }], extensions: [] });
};

function expectSentence(message) {
  expect(message).toMatch(/[.?]$/);
  expect(message).not.toMatch(/\[object |\bundefined\b/);
}

function expectHandled(input) {
  const result = read(input);
  if (!result.ok) {
    expectSentence(result.error.message);
    return result.error;
  }
  const { document } = result.value;
  for (const { message } of new Checker(document).problems()) expectSentence(message);
  expect(read(writeProject(document))).toMatchObject({ ok: true });
}

function fuzz(name, original, spoil, check) {
  test(name, { timeout }, () => {
    const start = original();
    const property = fc.property(anyMoves, (moves) => void check(moves.reduce(spoil, start)));
    fc.assert(property, options);
  });
}

for (const [name, original] of Object.entries({
  'a model': () => Buffer.concat([Buffer.from('HUGRiHJv\x01@'), payloadOf('bell.hugr').subarray(0, 2500)]),
  'a model with extensions': () => fixture('bell-uncompressed.hugr'),
  'a compressed model': () => fixture('bell.hugr'),
  text: () => encodeText(`HUGRiHJv)@[]${tour}`),
  'UTF-16 text': () => Buffer.from(`\uFEFF${tour}`, 'utf16le'),
  JSON: () => encodeText(`HUGRiHJv?@${everyOp()}`),
  'a project': () => encodeText(circuit),
})) {
  fuzz(`${name}, with bytes changed`, original, spoilBytes, expectHandled);
}

fuzz(
  'text, with forms changed',
  () => tour,
  spoilText,
  (text) => {
    const error = expectHandled(text);
    if (error) expect(error).toMatchObject({ line: expect.any(Number), column: expect.any(Number) });
  },
);

for (const [name, original] of Object.entries({
  'a compiled program': () => JSON.stringify({ ...compiledJson(), extensions: [] }),
  'every operation': everyOp,
  'an older package': () => textOf(fixture('guppy-0.14.0-bell.json')),
  'embedded extensions': () => JSON.stringify({ modules: [], extensions: compiledJson().extensions.slice(-3) }),
})) {
  fuzz(`the JSON of ${name}, with values changed`, original, spoilJson, (json) => expectHandled(`HUGRiHJv?@${json}`));
}

fuzz(
  'an older bare graph, with values changed',
  () => textOf(fixture('guppy-0.6.2-gcd.json')),
  spoilJson,
  expectHandled,
);
fuzz('the project of a circuit, with values changed', () => circuit, spoilJson, expectHandled);
fuzz('the project of a program, with values changed', () => textOf(writeProject(open(tour))), spoilJson, expectHandled);

for (const [name, original] of Object.entries({
  compiled: () => {
    // A binary model's nodes are decoded on demand, and each only once.
    const [module] = readBinaryModel(payloadOf('repeat-until-success.hugr')).modules;
    return { ...module, nodes: Array.from({ length: module.nodes.length }, (_, id) => module.nodes.at(id)) };
  },
  text: () => parseModel(tour)[0],
})) {
  fuzz(`the tables of a ${name} model, with indices changed`, original, spoilModel, (module) => {
    const registry = standardRegistry();
    try {
      const hugr = importModule(module, new Resolver(registry), new Loader());
      for (const { message } of new Validator(hugr, registry).problems()) expectSentence(message);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      expectSentence(error.message);
    }
  });
}
