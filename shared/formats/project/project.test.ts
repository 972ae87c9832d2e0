import { beforeAll, expect, test } from 'vitest';
import { decodeUtf8 } from '../../base/text.ts';
import { Document, moduleOf } from '../../document/document.ts';
import { Hugr } from '../../hugr/hugr.ts';
import { bitsType } from '../../hugr/std/bits.ts';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { nat } from '../../hugr/term.ts';
import { prepareFormats } from '../read.ts';
import { facts, fixture, open, refusal } from '../testing/documents.ts';
import { sampleOps } from '../testing/samples.ts';
import { writeProject } from './write.ts';

beforeAll(prepareFormats);

const textOf = (document) => decodeUtf8(writeProject(document));

function expectRoundTrip(document) {
  const back = open(writeProject(document));
  const whole = ({ modules, sources, tests, embedded }) => ({
    modules: modules.map(({ hugr, positions }) => [facts(hugr), positions]),
    embedded: embedded.map(({ json }) => json),
    sources,
    tests,
  });
  expect(whole(back)).toEqual(whole(document));
  expect(textOf(back)).toBe(textOf(document));
}

function device(width) {
  const signature = { inputs: [bitsType(width)], outputs: [bitsType(width)] };
  return { kind: 'Extension', extension: 'my.parts', version: '0.1.0', name: 'Latch', args: [nat(width)], signature };
}

function circuit(parts = {}) {
  const module = moduleOf(new Hugr());
  const [a, b] = [module.hugr.addNode(0, device(8)), module.hugr.addNode(0, device(8))];
  module.hugr.graph.link({ from: { node: a, offset: 0 }, to: { node: b, offset: 0 } });
  module.positions.set(a, { x: -12.5, y: 40 });
  return new Document({ modules: [module], ...parts }, standardRegistry());
}

test('a circuit is a few short lines', () => {
  expect(textOf(circuit())).toBe(`{
  "portloom": 1,
  "types": [
    {"id": "bits<8>", "type": "bits", "of": "portloom.circuit@${bitsType(8).version}", "args": [8], "bound": "copyable"}
  ],
  "modules": [
    {
      "entrypoint": 0,
      "nodes": [
        {"id": 0, "op": "Module"},
        {"id": 1, "in": 0, "op": "Latch", "of": "my.parts@0.1.0", "args": [8], "inputs": ["bits<8>"], "outputs": ["bits<8>"], "at": [-12.5, 40]},
        {"id": 2, "in": 0, "op": "Latch", "of": "my.parts@0.1.0", "args": [8], "inputs": ["bits<8>"], "outputs": ["bits<8>"]}
      ],
      "wires": [
        {"from": [1, 0], "to": [2, 0]}
      ]
    }
  ]
}
`);
});

test('adding a node adds its line and its type, and changes no other', () => {
  const document = circuit();
  const before = textOf(document).split('\n');
  document.modules[0].hugr.addNode(0, device(4), 1);
  const after = textOf(document).split('\n');
  expect(after.filter((line) => before.includes(line))).toEqual(before);
  expect(after).toHaveLength(before.length + 2);
});

test('every operation survives, with gaps in the ids, child order, metadata and several modules', () => {
  const hugr = new Hugr();
  for (const [index, op] of sampleOps().entries()) hugr.addNode(0, op, hugr.hierarchy.firstChild(0), 3 * index + 1);
  hugr.entrypoint = hugr.addNode(4, device(1), undefined, 2);
  for (const key of ['z', '__proto__', '2', '1']) hugr.setMetadata(2, key, '{"n": 18446744073709551615,\n"x": 2.0}');
  for (const offset of [0, 0, 1]) hugr.graph.link({ from: { node: 2, offset }, to: { node: 2, offset: 0 } });
  expectRoundTrip(new Document({ modules: [moduleOf(hugr), ...circuit().modules] }, standardRegistry()));
});

test('a Guppy program survives with its extensions', () => {
  expectRoundTrip(open(fixture('repeat-until-success.hugr')));
});

test('a broken source, its last good text and the tests survive to the character', () => {
  const sources = [
    { name: 'a.yaml', text: 'extensions: [\r\n\t"\u2028\ud800', lastGood: '' },
    { name: 'b.yaml', text: '<<<<<<< not ours\n' },
  ];
  expectRoundTrip(circuit({ sources, tests: [{ name: 'sums', vectors: 'a,b\n1,2\n' }] }));
});

test.each([
  ['a newer version', '"portloom": 1', '"portloom": 2, "more": 1', 'newer-format', undefined, 'version 2'],
  ['a merge conflict', '        {"id": 2', '<<<<<<< HEAD\n{"id": 2', 'merge-conflict', 12, 'merge conflict'],
  ['a lost comma', '40]},', '40]}', 'invalid-json', 12, '","'],
  ['a misspelt field', '"at"', '"ta"', 'malformed', 11, '"ta"'],
  ['a repeated id', '"id": 2', '"id": 1', 'malformed', 12, 'id 1'],
  ['a huge id', '"id": 2', '"id": 4000000000', 'limit-exceeded', 12, '5,000,000'],
  ['a missing parent', '"id": 2, "in": 0', '"id": 2, "in": 2', 'malformed', 12, 'parent'],
  ['an unknown type', '"inputs": ["bits<8>"]', '"inputs": ["bits<9>"]', 'malformed', 11, 'bits<9>'],
  ['a wire to nowhere', '"to": [2, 0]', '"to": [7, 0]', 'malformed', 15, 'node 7'],
  ['a wire to no port', '"to": [2, 0]', '"to": [2, 5]', 'malformed', 15, 'input 5'],
])('%s is refused at its line', (_, from, to, code, line, cause) => {
  const error = refusal(textOf(circuit()).replace(from, to));
  expect([error.code, error.line, error.message]).toEqual([code, line, expect.stringContaining(cause)]);
});
