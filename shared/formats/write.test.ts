import { beforeAll, describe, expect, test } from 'vitest';
import { jsonText } from '../base/json-text.ts';
import { unwrap } from '../base/result.ts';
import { Document, moduleOf } from '../document/document.ts';
import { Hugr } from '../hugr/hugr.ts';
import { standardRegistry } from '../hugr/std/registry.ts';
import { intType } from '../hugr/std/types.ts';
import { aliasType, natKind } from '../hugr/term.ts';
import { declaration, soundProgram, testExtension } from '../hugr/testing/program.ts';
import { boolType } from '../hugr/types.ts';
import { Validator } from '../hugr/validate/validator.ts';
import { prepareFormats } from './read.ts';
import { facts, fixture, open } from './testing/documents.ts';
import { writeDocument } from './write.ts';

beforeAll(prepareFormats);

const MODELS = ['model', 'model-exts', 's-expression', 's-expression-exts'];
const builtins = standardRegistry().with([testExtension()]);
const documentOf = (hugr, parts = {}) => new Document({ modules: [moduleOf(hugr)], ...parts }, builtins);
const write = (document, format, compressed = false) =>
  writeDocument(document, { kind: 'envelope', format, compressed });
const text = (bytes) => Buffer.from(bytes).toString();
const problems = ({ modules, registry }) => modules.flatMap(({ hugr }) => new Validator(hugr, registry).problems());
const nodesOf = (hugr, kind) => hugr.hierarchy.descendants(hugr.root).filter((node) => hugr.op(node).kind === kind);
const targets = (hugr, node) => hugr.graph.linksOutOf(node).map(({ from, to }) => [from.offset, to.node]);

describe.each([...MODELS, 'json'])('as %s', (format) => {
  function again(document) {
    const { bytes, losses } = unwrap(write(document, format));
    expect(losses).toEqual([]);
    return open(bytes, { builtins });
  }
  const graphAgain = (hugr) => again(documentOf(hugr)).modules[0].hugr;

  test.each([false, true])('every kind of node and term survives, in two modules (zstd: %s)', (compressed) => {
    const tour = open(fixture('tour.edn'));
    const { bytes } = unwrap(write(tour, format, compressed));
    const back = open(bytes);
    expect(back.origin).toEqual({ kind: 'envelope', format, compressed });
    expect(back.modules.map(({ hugr }) => facts(hugr, 'places'))).toEqual(
      tour.modules.map(({ hugr }) => facts(hugr, 'places')),
    );
    expect(unwrap(write(back, format, compressed)).bytes).toEqual(bytes);
  });

  test('order edges on Input and Output survive, past an output that nothing uses', () => {
    const p = soundProgram();
    p.wire(p.dfg.input, 1, p.inner, 1);
    p.wire(p.inner, 1, p.dfg.output, 1);
    const hugr = graphAgain(p.hugr);
    const [input, output, inner] = hugr.children(nodesOf(hugr, 'DFG')[0]);
    expect(targets(hugr, input)).toContainEqual([1, inner]);
    expect(targets(hugr, inner)).toEqual([[1, output]]);
  });

  test('an entry block in a loop stays the entry, and branches keep their numbers whichever was wired first', () => {
    const p = soundProgram();
    for (const link of p.hugr.graph.linksOutOf(p.entry.node)) p.hugr.graph.unlink(link);
    p.wire(p.entry.node, 1, p.entry.node, 0);
    p.wire(p.entry.node, 0, p.left.node, 0);
    const hugr = graphAgain(p.hugr);
    const [entry, , left, ...rest] = hugr.children(nodesOf(hugr, 'CFG')[0]);
    expect(targets(hugr, entry)).toEqual([
      [0, left],
      [1, entry],
    ]);
    expect(rest).toHaveLength(1);
  });

  test('two branches into one block are both kept', () => {
    const hugr = graphAgain(soundProgram().hugr);
    const [entry, , left, join] = hugr.children(nodesOf(hugr, 'CFG')[0]);
    expect(hugr.graph.neighbours(join, 'input').sort()).toEqual([entry, left].sort());
  });

  test('a function called twice is one function, and private ones may share a name', () => {
    const p = soundProgram();
    const second = p.hugr.addNode(p.main.node, p.hugr.op(p.call));
    p.wire(p.identity.node, 0, second, 1);
    p.hugr.addNode(p.hugr.root, { ...declaration([]), name: 'identity', visibility: 'private' });
    const hugr = graphAgain(p.hugr);
    const [identity, , twin] = hugr.children(hugr.root).filter((node) => hugr.op(node).kind !== 'Const');
    expect(nodesOf(hugr, 'Call').map((call) => hugr.staticSource(call))).toEqual([identity, identity]);
    expect([identity, twin].map((node) => hugr.op(node).name)).toEqual(['identity', 'identity']);
  });

  test('an Input that was deleted and made again is still first, and the entrypoint is still itself', () => {
    const p = soundProgram();
    const op = p.hugr.op(p.dfg.input);
    p.hugr.removeNode(p.dfg.input);
    p.wire(p.hugr.addNode(p.dfg.node, op, p.dfg.output), 0, p.dfg.output, 0);
    p.hugr.entrypoint = p.dfg.node;
    const back = again(documentOf(p.hugr));
    const { hugr } = back.modules[0];
    expect(problems(back)).toEqual([]);
    expect(hugr.entrypoint).toBe(nodesOf(hugr, 'DFG')[0]);
  });

  test('metadata and positions stay with their nodes, even those that a model only implies', () => {
    const p = soundProgram();
    const document = documentOf(p.hugr);
    for (const node of p.hugr.graph.nodes()) {
      p.hugr.setMetadata(node, 'id', `[${node},2.0,18446744073709551615]`);
      if (node > 0) document.modules[0].positions.set(node, { x: node, y: -0.5 });
    }
    const { hugr, positions } = again(document).modules[0];
    expect(hugr.nodeCount).toBe(p.hugr.nodeCount);
    for (const node of hugr.graph.nodes()) {
      const was = positions.get(node)?.x ?? 0;
      expect([hugr.op(node).kind, hugr.metadata(node)]).toEqual([p.hugr.op(was).kind, p.hugr.metadata(was)]);
    }
  });

  test('nothing is added to a file in which nothing was moved', () => {
    expect(text(unwrap(write(documentOf(soundProgram().hugr), format)).bytes)).not.toContain('portloom');
  });

  test('an operation of an unknown extension is saved intact', () => {
    const p = soundProgram();
    const op = { ...p.hugr.op(p.outer), extension: 'far.away', version: '3.1.4', args: [intType(3)] };
    p.hugr.setOp(p.outer, op);
    const back = again(documentOf(p.hugr));
    const { hugr } = back.modules[0];
    expect(problems(back).map(({ code, node }) => [code, hugr.op(node)])).toEqual([['unknown-extension', op]]);
  });

  test('YAML sources and tests come back as they were typed, with no copy beside them', () => {
    const sources = [
      { name: 'a.yaml', text: '# Mine.\nextensions:\n  - name: mine\n    types: [{ name: Lamp }]\n' },
      { name: 'broken.yaml', text: 'extensions: [', lastGood: 'extensions: [{ name: other }]' },
    ];
    const tests = [{ name: 'sums', vectors: 'a,b\n1,2\n' }];
    const back = again(documentOf(new Hugr(), { sources, tests }));
    expect([back.sources, back.tests, back.embedded]).toEqual([sources, tests, []]);
    expect(back.modules[0].hugr.metadata(0).size).toBe(0);
  });
});

test('a program carries the TKET definitions that it came without', () => {
  const bare = open(unwrap(write(open(fixture('bell.hugr')), 'model')).bytes);
  expect(bare.embedded).toEqual([]);
  const names = open(unwrap(write(bare, 'model-exts')).bytes).embedded.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['tket.quantum', 'tket.result', 'tket.rotation']));
  expect(names).not.toContain('prelude');
});

test('a format with no room for extensions says which it leaves out', () => {
  expect(unwrap(write(open(fixture('bell.hugr')), 'model')).losses).toEqual([
    expect.stringMatching(/extensions.*tket/),
  ]);
});

test('metadata under our keys that is not in our shape is left as metadata', () => {
  const hugr = new Hugr();
  for (const key of ['position', 'sources', 'tests']) hugr.setMetadata(0, `portloom.${key}`, jsonText([{ name: 1 }]));
  expect(open(unwrap(write(documentOf(hugr), 'json')).bytes).modules[0].hugr.metadata(0).size).toBe(3);
});

describe('what a model cannot hold', () => {
  const TRUE = { kind: 'Const', value: { kind: 'sum', type: boolType(), tag: 1, values: [] } };
  const changed = {
    'nothing loads': (p) => p.hugr.addNode(p.main.node, TRUE),
    'types or arguments': (p) => p.hugr.addNode(p.hugr.root, declaration([], [natKind(7n)])),
    'wired in': (p) => {
      p.rewire(p.identity.input, 0, p.outer, 0);
      return p.outer;
    },
    entrypoint: (p) => {
      p.hugr.entrypoint = p.main.input;
      return p.main.input;
    },
  };
  const refused = {
    'no function': (p) => {
      p.unwire(p.call, 1);
      return p.call;
    },
    'no constant': (p) => {
      p.unwire(p.load, 0);
      return p.load;
    },
    'an Input and an Output': (p) => {
      p.hugr.removeNode(p.dfg.input);
      return p.dfg.node;
    },
    alias: (p) => p.hugr.addNode(p.hugr.root, declaration([aliasType('Handle', 'linear')])),
  };

  function expectKeptAsJson(hugr, warnings = []) {
    const { bytes, losses } = unwrap(write(documentOf(hugr), 'json'));
    expect(facts(open(bytes, { builtins }).modules[0].hugr, 'places')).toEqual(facts(hugr, 'places'));
    expect(losses).toEqual(warnings);
  }

  test.each(Object.entries(changed))('is reported: %s', (words, change) => {
    const p = soundProgram();
    const node = change(p);
    const { losses } = unwrap(write(documentOf(p.hugr), 'model-exts'));
    expect(losses).toEqual([expect.stringMatching(new RegExp(`${words}.*node ${node}\\b`))]);
    expectKeptAsJson(p.hugr);
  });

  test.each(Object.entries(refused))('is refused: %s', (words, change) => {
    const p = soundProgram();
    const node = change(p);
    expect(write(documentOf(p.hugr), 'model-exts').error).toMatchObject({
      node,
      message: expect.stringContaining(words),
    });
    expectKeptAsJson(p.hugr, words === 'alias' ? [expect.stringContaining('the reference')] : []);
  });
});
