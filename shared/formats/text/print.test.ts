import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { openEnvelope } from '../envelope/envelope.ts';
import { readBinaryModel } from '../model/read-binary.ts';
import { prepareFormats } from '../read.ts';
import { facts, fixture, open } from '../testing/documents.ts';
import { parseModel } from './parse.ts';
import { printModel } from './print.ts';

beforeAll(prepareFormats);

const graphs = (input) => open(input).modules.map(({ hugr }) => facts(hugr));
const node = (operation) => ({ operation, inputs: [], outputs: [], regions: [], meta: [], signature: undefined });
const moduleOf = (nodes, terms) => ({
  root: 0,
  nodes,
  terms,
  regions: [{ kind: 'module', sources: [], targets: [], children: [...nodes.keys()], meta: [...terms.keys()] }],
});
const again = (module) => parseModel(printModel([module]))[0];

test('a compiled program is the same graph as text', () => {
  const file = fixture('repeat-until-success.hugr');
  const { modules, rest } = readBinaryModel(openEnvelope(file).payload);
  expect(graphs(`HUGRiHJv)@${Buffer.from(rest)}${printModel(modules)}`)).toEqual(graphs(file));
});

test('text keeps its meaning when printed, and printing it again changes nothing', () => {
  const printed = printModel(parseModel(Buffer.from(fixture('tour.edn')).toString()));
  expect(graphs(printed)).toEqual(graphs(fixture('tour.edn')));
  expect(printModel(parseModel(printed))).toBe(printed);
});

test('forms are indented, and broken only where they must be', () => {
  const text = `(hugr 0)

(mod)

(import core.fn)
(import prelude.qubit@0.2.0)

(define-func public r#"f.<locals>.g"#
  (core.fn [prelude.qubit] [prelude.qubit])
  (dfg [%0] [%0]
    (signature (core.fn [prelude.qubit] [prelude.qubit]))))
`;
  expect(printModel(parseModel(text.replace(/\s+/g, ' ')))).toBe(text);
});

test('any name and any literal is read back exactly', () => {
  const odd = fc.constantFrom('', '_', 'fn', 'list', 'tuples', 'public_key', '-1', 'a..b', '"#', '"##"', 'r#', '\r\n');
  const anyText = fc.oneof(odd, fc.string({ unit: 'binary' }), fc.string());
  const literals = fc.record({
    string: anyText,
    nat: fc.bigInt(0n, 2n ** 64n - 1n),
    bytes: fc.uint8Array(),
    float: fc.double({ noNaN: true }),
  });
  const property = fc.property(anyText, literals, (name, values) => {
    const terms = Object.entries(values).map(([kind, value]) => ({ kind, value }));
    terms.push({ kind: 'apply', symbol: 0, args: [1] });
    const back = again(moduleOf([node({ kind: 'import', symbol: { name, version: undefined } })], terms));
    expect(back.terms).toEqual(terms);
    expect(back.nodes[0].operation.symbol.name).toBe(name);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('declarations of one name stay apart', () => {
  const symbol = { name: 'f', version: undefined, visibility: 'public', params: [], constraints: [], signature: 0 };
  const nodes = ['import', 'declare-func', 'declare-func'].map((kind) => node({ kind, symbol }));
  const terms = nodes.map((_, symbol) => ({ kind: 'apply', symbol, args: [] }));
  const back = again(moduleOf(nodes, terms));
  expect(back.terms).toEqual(terms);
  expect(back.nodes.map(({ operation }) => operation.symbol.name)).toEqual(['f', 'f', 'f']);
});

test('NaN is refused', () => {
  expect(() => printModel([moduleOf([], [{ kind: 'float', value: Number.NaN }])])).toThrow('NaN');
});
