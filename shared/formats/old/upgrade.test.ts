import { beforeAll, describe, expect, test } from 'vitest';
import { Checker } from '../../analysis/checker.ts';
import { unwrap } from '../../base/result.ts';
import { list, nat, string, tuple } from '../../hugr/term.ts';
import { writeProject } from '../project/write.ts';
import { prepareFormats } from '../read.ts';
import { facts, fixture, open, read, refusal } from '../testing/documents.ts';

beforeAll(prepareFormats);

const BOOL = { t: 'Sum', s: 'Unit', size: 2 };
const QUBIT = { t: 'Q' };
const USIZE = { t: 'I' };
const size = (n) => ({ tya: 'BoundedNat', n });
const int = (width, bound = 'C') => ({
  t: 'Opaque',
  extension: 'arithmetic.int.types',
  id: 'int',
  args: [size(width)],
  bound,
});
const sum = (...rows) => ({ t: 'Sum', s: 'General', rows });
const scheme = (input, output, params = []) => ({ params, body: { input, output } });
const edge = (from, output, to, input) => [
  [from, output],
  [to, input],
];
const operation = (extension, name, args, input, output) => ({
  op: 'Extension',
  extension,
  name,
  args,
  signature: { input, output },
});

/** Nodes 1 to 3 are `main`, its Input and its Output. The given nodes follow, by default inside it. */
function program(input, output, nodes, edges, params = []) {
  return {
    version: 'live',
    nodes: [
      { parent: 0, op: 'Module' },
      { parent: 0, op: 'FuncDefn', name: 'main', signature: scheme(input, output, params) },
      { parent: 1, op: 'Input', types: input },
      { parent: 1, op: 'Output', types: output },
      ...nodes.map((node) => ({ parent: 1, ...node })),
    ],
    edges,
  };
}

/** A program of one node, number 4, in the first version of the format. */
function around(node, { input, output } = node.signature) {
  const edges = [...input.map((_, at) => edge(2, at, 4, at)), ...output.map((_, at) => edge(4, at, 3, at))];
  return { ...program(input, output, [node], edges), version: 'v1' };
}

function loading(v, datatype) {
  return program(
    [],
    [datatype],
    [
      { op: 'Const', v },
      { op: 'LoadConstant', datatype },
    ],
    [edge(4, 0, 5, 0), edge(5, 0, 3, 0)],
  );
}

const identity = {
  version: 'live',
  nodes: [
    { parent: 0, op: 'DFG', signature: { input: [BOOL], output: [BOOL] } },
    { parent: 0, op: 'Input', types: [BOOL] },
    { parent: 0, op: 'Output', types: [BOOL] },
  ],
  edges: [edge(1, 0, 2, 0)],
};

function defining(module, params, more = {}) {
  const go = { extension: 'mine', name: 'go', description: '', signature: scheme([], [], params), ...more };
  return { modules: [module], extensions: [{ name: 'mine', types: {}, operations: { go } }] };
}

function opened(json, header = '') {
  const { document, notes } = unwrap(read(header + JSON.stringify(json)));
  const errors = [...notes, ...new Checker(document).problems()].filter(({ severity }) => severity === 'error');
  return { document, hugr: document.modules[0].hugr, codes: notes.map(({ code }) => code), errors };
}

/** The upgrade is noted, and its result is valid and needs no second one. */
function upgraded(kind, json) {
  const { document, hugr, codes, errors } = opened(json);
  expect(errors).toEqual([]);
  expect(codes).toContain(`upgraded-${kind}`);
  const again = unwrap(read(writeProject(document)));
  expect(again.notes).toEqual([]);
  expect(facts(again.document.modules[0].hugr, 'places')).toEqual(facts(hugr, 'places'));
  return hugr;
}

const kindsIn = (hugr, node) => hugr.hierarchy.descendants(node).map((each) => hugr.op(each).kind);
const sourceOf = (hugr, node, offset) => hugr.graph.linksInto(node).find(({ to }) => to.offset === offset).from;

describe('the shape of the graph', () => {
  test('a bare module needs only an envelope', () => {
    expect(opened(program([], [], [], []))).toMatchObject({ codes: ['upgraded-envelope'], errors: [] });
  });

  test.each(['v1', 'v2'])('version %s is read', (version) => {
    expect(upgraded('version', { ...program([], [], [], []), version }).nodeCount).toBe(4);
  });

  test('a root that is not a module becomes the entrypoint, and keeps its metadata', () => {
    const hugr = upgraded('root', { ...identity, metadata: [{ note: 'kept' }] });
    expect(kindsIn(hugr, hugr.entrypoint)).toEqual(['DFG', 'Input', 'Output']);
    expect(hugr.metadata(hugr.entrypoint).size).toBe(1);
  });

  test('a child may come before its parent', () => {
    const [dfg, input, output] = identity.nodes;
    const nodes = [
      { ...input, parent: 6 },
      { ...output, parent: 6 },
      { ...dfg, parent: 1 },
    ];
    const module = program([BOOL], [BOOL], nodes, [edge(2, 0, 6, 0), edge(4, 0, 5, 0), edge(6, 0, 3, 0)]);
    expect(kindsIn(upgraded('version', { ...module, version: 'v2' }), 6)).toEqual(['DFG', 'Input', 'Output']);
  });

  test('a Lift passes its values through', () => {
    const hugr = upgraded('lifts', around({ op: 'Lift', type_row: [QUBIT] }, { input: [QUBIT], output: [QUBIT] }));
    expect(kindsIn(hugr, 4)).toEqual(['DFG', 'Input', 'Output']);
  });

  test('a function constant becomes a definition', () => {
    const hugr = upgraded(
      'function-constants',
      loading({ v: 'Function', hugr: identity }, { t: 'G', input: [BOOL], output: [BOOL] }),
    );
    expect([hugr.op(4).kind, hugr.parent(4), hugr.op(5).kind]).toEqual(['FuncDefn', 0, 'LoadFunction']);
  });

  test('a nested function moves up with the constant that it loads', () => {
    const nodes = [
      { op: 'FuncDefn', name: 'inner', signature: scheme([], [BOOL]) },
      { parent: 4, op: 'Input', types: [] },
      { parent: 4, op: 'Output', types: [BOOL] },
      { parent: 4, op: 'LoadConstant', datatype: BOOL },
      { op: 'Const', v: { v: 'Sum', tag: 1, vs: [], typ: BOOL } },
    ];
    const hugr = upgraded('nested-functions', program([], [], nodes, [edge(8, 0, 7, 0), edge(7, 0, 6, 0)]));
    expect([hugr.parent(4), hugr.parent(8)]).toEqual([0, 0]);
  });

  test('an order edge that left an unused output moves to the order port', () => {
    const hugr = upgraded('order-edges', { ...program([BOOL], [], [], [edge(2, 0, 3, 0)]), version: 'v2' });
    expect(sourceOf(hugr, 3, 0)).toEqual({ node: 2, offset: 1 });
  });
});

describe('types and arguments', () => {
  const going = (...args) => around(operation('mine', 'go', args, [], []));

  test('Eq is copyable', () => {
    const hugr = upgraded('bounds', program([int(5, 'E')], [], [], []));
    expect(hugr.op(2).types[0].copyable).toBe(true);
  });

  test('an opaque argument is a string', () => {
    const args = [
      { tya: 'Opaque', value: 'tag' },
      { tya: 'Opaque', arg: { value: { b: 'E' } } },
    ];
    const hugr = upgraded('opaque-arguments', defining(going(...args), [{ tp: 'Opaque' }, { tp: 'Opaque' }]));
    expect(hugr.op(4).args).toEqual([string('tag'), string('{"b":"E"}')]);
  });

  test('a sequence is a list or a tuple, as its parameter says', () => {
    const [one, param] = [{ tya: 'Sequence', elems: [size(1)] }, { tp: 'BoundedNat' }];
    const hugr = upgraded(
      'sequences',
      defining(going(one, one), [
        { tp: 'List', param },
        { tp: 'Tuple', params: [param] },
      ]),
    );
    expect(hugr.op(4).args).toEqual([list([nat(1)]), tuple([nat(1)])]);
  });

  test('extension sets are dropped, and as arguments become lists of names', () => {
    const json = defining(going({ tya: 'Extensions', es: ['logic'] }), [{ tp: 'Extensions' }]);
    json.modules[0].nodes[4].signature.runtime_reqs = ['mine'];
    expect(upgraded('extension-parameters', json).op(4).args).toEqual([list([string('logic')])]);
    expect(opened(json).codes).toContain('upgraded-extension-sets');
  });

  test('an array that could be copied still can', () => {
    const array = { t: 'Array', ty: BOOL, len: 2 };
    const hugr = upgraded('arrays', program([array], [array, array], [], [edge(2, 0, 3, 0), edge(2, 0, 3, 1)]));
    expect(hugr.op(2).types[0]).toMatchObject({ extension: 'collections.value_array', copyable: true });
  });

  test('a signed integer keeps its bits', () => {
    const v = { v: 'Extension', typ: int(6), value: { c: 'ConstIntS', v: { log_width: 6, value: -1 } } };
    expect(upgraded('constants', loading(v, int(6))).op(4).value.value).toBe(2n ** 64n - 1n);
  });

  test('the content of a constant that is not ours is left alone', () => {
    const content = { b: 'E', extension: 'tket2.quantum', runtime_reqs: [] };
    const module = loading({ v: 'Extension', typ: USIZE, value: { c: 'Mine', v: content } }, USIZE);
    expect(JSON.parse(upgraded('version', { ...module, version: 'v2' }).op(4).value.json)).toEqual(content);
  });
});

describe('operations', () => {
  test('CustomOp and MakeTuple are operations of extensions', () => {
    const not = { op: 'CustomOp', extension: 'logic', op_name: 'Not', signature: { input: [BOOL], output: [BOOL] } };
    expect(upgraded('operations', around(not)).op(4)).toMatchObject({ extension: 'logic', name: 'Not' });
    const make = around({ op: 'MakeTuple', tys: [QUBIT] }, { input: [QUBIT], output: [sum([QUBIT])] });
    expect(upgraded('operations', make).op(4)).toMatchObject({ extension: 'prelude', name: 'MakeTuple' });
  });

  test.each(['quantum.tket2', 'tket2.quantum'])('%s is tket.quantum', (name) => {
    expect(upgraded('names', around(operation(name, 'H', [], [QUBIT], [QUBIT]))).op(4).extension).toBe('tket.quantum');
  });

  test("an operation that TKET has since changed keeps the file's ports", () => {
    const hugr = upgraded(
      'retired-extensions',
      around(operation('tket2.quantum', 'RzF64', [], [QUBIT, USIZE], [QUBIT])),
    );
    expect(hugr.op(4)).toMatchObject({ name: 'RzF64', version: '0.1.0' });
  });

  test('And of three inputs is a chain of two', () => {
    const hugr = upgraded('signatures', around(operation('logic', 'And', [size(3)], [BOOL, BOOL, BOOL], [BOOL])));
    expect(kindsIn(hugr, 4)).toEqual(['DFG', 'Input', 'Output', 'Extension', 'Extension']);
  });

  test('a division with two widths has one', () => {
    const divide = operation('arithmetic.int', 'idiv_u', [size(5), size(5)], [int(5), int(5)], [int(5)]);
    expect(upgraded('signatures', around(divide)).op(4).args).toEqual([nat(5)]);
  });

  test('a result whose success came first is turned back for its users', () => {
    const error = { t: 'Opaque', extension: 'prelude', id: 'error', args: [], bound: 'C' };
    const divide = operation('arithmetic.int', 'idiv_checked_u', [size(5)], [int(5), int(5)], [sum([int(5)], [error])]);
    const hugr = upgraded('signatures', around(divide));
    const tags = hugr.hierarchy.descendants(sourceOf(hugr, 3, 0).node).flatMap((node) => hugr.op(node).tag ?? []);
    expect(tags).toEqual([1, 0]);
  });

  test('an output that moved takes its wires along', () => {
    const item = { tya: 'Type', ty: BOOL };
    const bools = { t: 'Opaque', extension: 'collections', id: 'List', args: [item], bound: 'C' };
    const hugr = upgraded('signatures', around(operation('collections', 'length', [item], [bools], [USIZE])));
    expect(sourceOf(hugr, 3, 0)).toEqual({ node: 4, offset: 1 });
  });
});

describe('definitions', () => {
  const empty = { ...program([], [], [], []), version: 'v2' };

  test('their types get versions', () => {
    const { document, codes } = opened(defining(empty, [], { signature: scheme([int(5)], []) }));
    expect(codes).toContain('upgraded-definitions');
    expect(Buffer.from(writeProject(document)).toString()).toMatch(/"extension_version": ?"\d/);
  });

  test('a lowering in the old form is left out', () => {
    const json = defining(empty, [], { lower_funcs: [{ extensions: [], hugr: identity }] });
    expect(opened(json)).toMatchObject({ codes: expect.arrayContaining(['upgraded-lowerings']), errors: [] });
  });
});

describe('what cannot be upgraded', () => {
  test('an operation that fits no longer is reported on its node', () => {
    const { errors } = opened(around(operation('logic', 'Not', [], [USIZE], [BOOL])));
    expect(errors).toMatchObject([{ code: 'operation-signature', node: 4 }]);
  });

  test('a node that cannot be read keeps its wires and its JSON', () => {
    const node = { op: 'LeafOp', lop: 'Measure' };
    const module = around(node, { input: [QUBIT], output: [QUBIT, BOOL] });
    module.edges.push(edge(4, 2, 3, 2));
    const { document, hugr, errors } = opened(module);
    expect(errors).toMatchObject([
      { code: 'not-upgraded', node: 4, message: expect.stringContaining('"LeafOp"') },
      { code: 'unknown-extension', node: 4 },
    ]);
    expect(hugr.op(4).signature).toEqual({ inputs: hugr.op(2).types, outputs: hugr.op(3).types });
    expect(hugr.graph.linkCount).toBe(4);
    expect(open(writeProject(document)).modules[0].hugr.op(4).args).toEqual([string(JSON.stringify(node))]);
  });

  test('a type that cannot be read is reported on each node that has it', () => {
    const { errors } = opened(around(operation('mine', 'go', [], [{ t: 'Graph' }], [])));
    expect(errors.filter(({ code }) => code === 'not-upgraded').map(({ node }) => node)).toEqual([1, 2, 4]);
  });
});

describe.each([
  ['in an envelope', 'HUGRiHJv?@'],
  ['bare', ''],
])('a current file, %s, is judged as it stands', (_, header) => {
  function current(module) {
    module.nodes[1].visibility = 'Public';
    return { modules: [{ ...module, version: 'live' }], extensions: [] };
  }

  test.each([
    ['an order edge from a value port', program([BOOL], [], [], [edge(2, 0, 3, 0)])],
    ['And with an argument', around(operation('logic', 'And', [size(2)], [BOOL, BOOL], [BOOL]))],
    ['an old name', around(operation('tket2.quantum', 'H', [], [QUBIT], [QUBIT]))],
    ['a gate with the wrong ports', around(operation('tket.quantum', 'H', [], [BOOL], [BOOL]))],
  ])('%s is an error', (_, module) => {
    const { codes, errors } = opened(current(module), header);
    expect(codes).toEqual(header ? [] : ['upgraded-envelope']);
    expect(errors).not.toEqual([]);
  });

  test.each([
    ['the Eq bound', program([int(5, 'E')], [], [], [])],
    ['an unknown kind of node', program([], [], [{ op: 'LeafOp' }], [])],
  ])('%s is refused', (_, module) => {
    expect(refusal(header + JSON.stringify(current(module))).code).toBe('malformed');
  });
});

test("today's compiled programs get no notes", () => {
  for (const name of ['bell.hugr', 'repeat-until-success-json.hugr'])
    expect(unwrap(read(fixture(name))).notes).toEqual([]);
});
