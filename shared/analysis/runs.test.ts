import { beforeAll, expect, test } from 'vitest';
import { ok, unwrap } from '../base/result.ts';
import { encodeText } from '../base/text.ts';
import { Document, moduleOf } from '../document/document.ts';
import { attachAll } from '../formats/attachments.ts';
import { prepareFormats } from '../formats/read.ts';
import { open } from '../formats/testing/documents.ts';
import { writeDocument } from '../formats/write.ts';
import type { Argument, ModuleBuilder } from '../hugr/build/api.ts';
import { buildModule } from '../hugr/build/module.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { standardRegistry } from '../hugr/std/registry.ts';
import { natKind, typeKind, variable } from '../hugr/term.ts';
import { Debugger } from '../interpreter/debugger.ts';
import { machineFor } from '../interpreter/shots.ts';
import { mainOf } from '../interpreter/testing/programs.ts';
import { arithmetic, finish, INT, nodeOf, outcomeOf } from '../interpreter/testing/run.ts';
import { Checker } from './checker.ts';
import { carriesLowerings } from './lowerings.ts';
import { blockersOf, entryOf, plainTypeArgs, startOf } from './runs.ts';

beforeAll(prepareFormats);

const documentOf = (hugr: Hugr) => new Document({ modules: [moduleOf(hugr)] }, standardRegistry());
const bytesOf = (document: Document, format: 'model' | 'json' = 'model') =>
  unwrap(writeDocument(document, { kind: 'envelope', format, compressed: format === 'model' })).bytes;

const T = variable(0, typeKind('copyable'));
const FILES: Record<string, Hugr> = {
  'divide.hugr': mainOf((b, x) => [arithmetic(b, 'idiv_u', 60, x)]),
  'region.hugr': buildModule((m) => {
    m.func('f', { inputs: [INT] }, (b, x) => {
      const region = b.nested([x], (inner, y) => [arithmetic(inner, 'iadd', y, 1)]);
      m.setEntrypoint(region);
      return region;
    });
  }),
};

function helpers(m: ModuleBuilder): void {
  m.func('square', { inputs: [INT] }, (b, x) => [arithmetic(b, 'imul', x, x)]);
  m.func('twice', { params: [T], inputs: [T] }, (_, x) => [x, x]);
}

/** `main` applies the one operation that the YAML defines to its integer. */
async function using(definition: string, args: Argument[] = []) {
  const text = `extensions:\n  - name: a\n    operations:\n      - { name: op, ${definition} }\n`;
  const fetch = async (name: string) => ok(bytesOf(documentOf(FILES[name])));
  const sources = await attachAll([{ name: 'a.yaml', text }], [{ bytes: encodeText(text), fetch }]);
  const { registry, loadedSources } = new Document({ modules: [], sources }, standardRegistry());
  expect(loadedSources.problems).toEqual([]);
  const nodes: number[] = [];
  const hugr = buildModule((m) => {
    helpers(m);
    m.func('main', { inputs: [INT] }, (b, x) => {
      const outputs = b.op('a.op', [x], args);
      nodes.push(outputs.node);
      return outputs;
    });
  }, registry);
  return { document: new Document({ modules: [moduleOf(hugr)], sources }, standardRegistry()), hugr, node: nodes[0] };
}

function machineAt(document: Document, arg: string) {
  const node = document.modules[0].hugr.entrypoint;
  return unwrap(machineFor(unwrap(startOf(document, { module: 0, node, typeArgs: [], args: [arg] })), { seed: 1 }));
}

const UNARY = 'signature: { inputs: [I64], outputs: [I64] }';
const DOUBLING = 'signature: { inputs: [t], outputs: [t, t] }, lowering: { function: twice }';

test.each<[string, Argument[], unknown]>([
  [`${UNARY}, lowering: { file: divide.hugr }`, [], [12n]],
  [`${UNARY}, lowering: { file: region.hugr }`, [], [6n]],
  [`${UNARY}, lowering: { function: square }`, [], [25n]],
  [`params: { n: USize }, ${UNARY}, lowering: { function: square }`, [3], [25n]],
  [`params: { t: Copyable }, ${DOUBLING}`, [INT], [5n, 5n]],
  [UNARY, [], expect.stringMatching(/^fault.*a\.op cannot be run.*no lowering/)],
  [`${UNARY}, lowering: { function: sqare }`, [], expect.stringMatching(/^fault.*Did you mean "square"/)],
  [`${UNARY}, lowering: { function: twice }`, [], expect.stringMatching(/^fault.*but its lowering has/)],
  [`${UNARY}, lowering: { function: main }`, [], expect.stringMatching(/^fault.*Calls may nest/)],
])('an operation with %s', async (definition, args, expected) => {
  const { document } = await using(definition, args);
  expect(outcomeOf(finish(machineAt(document, '5')))).toEqual(expected);
});

test('a lowering from another file is one step, and its panic is laid to the lowered node', async () => {
  const { document, hugr, node } = await using(`${UNARY}, lowering: { file: divide.hugr }`);
  expect(finish(machineAt(document, '0')).stop).toMatchObject({ kind: 'panic', node });
  const session = new Debugger(machineAt(document, '5'));
  session.breakpoints = new Set(FILES['divide.hugr'].hierarchy.descendants(FILES['divide.hugr'].root));
  Array.from(session.move({ kind: 'into' }));
  expect([session.machine.frame.depth, hugr.op(session.machine.node).kind]).toEqual([1, 'Output']);
});

test.each([
  ['a graph', () => bytesOf(documentOf(FILES['divide.hugr'])), [12n]],
  ['no graph', () => encodeText('Nothing.'), expect.stringMatching(/^fault.*through its lowering/)],
])('a definition in JSON carries %s as its lowering', async (_, lowering, expected) => {
  const json = JSON.parse(Buffer.from(bytesOf((await using(UNARY)).document, 'json').subarray(10)).toString());
  // Without the metadata that holds the YAML, only the definition in JSON is left.
  for (const module of json.modules) module.metadata = undefined;
  const { operations } = json.extensions.find(({ name }: { name: string }) => name === 'a');
  operations.op.lower_funcs = [{ extensions: [], hugr: Buffer.from(lowering()).toString('base64') }];
  const document = open(`HUGRiHJv?@${JSON.stringify(json)}`);
  expect([document.sources, carriesLowerings(document)]).toEqual([[], true]);
  expect(outcomeOf(finish(machineAt(document, '5')))).toEqual(expected);
});

test.each([
  ['square', true],
  ['twice', false],
  ['main', true],
])('an error in %s blocks a run that reaches it, through lowerings too: %s', async (name, blocks) => {
  const { document, hugr } = await using(`${UNARY}, lowering: { function: square }`);
  const broken = hugr.children(hugr.root)[['square', 'twice', 'main'].indexOf(name)];
  hugr.addNode(broken, { kind: 'LoadConstant', type: INT });
  const problems = new Checker(document).problems();
  expect(problems).not.toEqual([]);
  expect(blockersOf(document, 0, hugr.entrypoint, problems).length > 0).toBe(blocks);
});

test.each([
  [['only'], 0],
  [['helper', 'program.main'], 1],
  [['helper', 'domain'], undefined],
  [['a.main', 'b.main'], undefined],
])('among %j the entry is number %s', (names, index) => {
  const hugr = buildModule((m) => void names.map((name) => m.func(name, {}, () => [])));
  expect(entryOf(hugr)).toBe(index === undefined ? undefined : hugr.children(hugr.root)[index]);
});

test('a refusal points at the argument at fault', () => {
  const size = variable(1, natKind());
  let node = nodeOf({ node: 0 });
  const hugr = buildModule((m) => {
    node = nodeOf(m.func('f', { params: [T, size], inputs: [INT, T] }, (b) => b.op('prelude.load_nat', [], [size])));
  });
  const start = (typeArgs: string[], args: string[]) => startOf(documentOf(hugr), { module: 0, node, typeArgs, args });
  expect(finish(unwrap(machineFor(unwrap(start(['B', '7'], ['1', 'true'])), { seed: 1 }))).outputs).toEqual([7n]);
  expect(start(['Q', '7'], [])).toMatchObject({ error: { at: ['typeArgs', 0] } });
  expect(start(['B', '7'], ['1', '0.5'])).toMatchObject({ error: { at: ['args', 1] } });
  expect(start(['B'], [])).toEqual({ ok: false, error: { message: 'f takes 2 type arguments, not 1.' } });
  const plain = plainTypeArgs({ params: [T.of, size.of], inputs: [], outputs: [] });
  expect(start(plain, [])).toEqual({ ok: false, error: { message: 'f takes 2 arguments, not 0.' } });
});
