import { compress } from '@bokuweb/zstd-wasm';
import { beforeAll, describe, expect, test } from 'vitest';
import { Checker } from '../../analysis/checker.ts';
import { LIMITS } from '../../base/limits.ts';
import { bytes, float, list, nat, string, tuple } from '../../hugr/term.ts';
import { prepareFormats } from '../read.ts';
import { facts, fixture, open, refusal } from '../testing/documents.ts';
import { parseModel } from './parse.ts';

beforeAll(prepareFormats);

const tour = Buffer.from(fixture('tour.edn')).toString();
const graphs = (input) => open(input).modules.map(({ hugr }) => facts(hugr));
const inModule = (text) => `(hugr 0) (mod)\n${text}`;
const inFunction = (text) =>
  inModule(`(define-func public f (core.fn [] []) (dfg (signature (core.fn [] []))\n${text}))`);
const NOTHING = '(signature (core.fn [] []))';

test('text with every kind of node and term opens as valid graphs', () => {
  const document = open(tour);
  expect(document.modules.map(({ hugr }) => hugr.nodeCount)).toEqual([32, 10]);
  expect(new Checker(document).problems()).toEqual([]);
  const { hugr } = document.modules[0];
  const ops = hugr.hierarchy.descendants(hugr.root).map((node) => hugr.op(node));
  expect(ops.filter(({ kind }) => kind === 'FuncDefn').map(({ name }) => name)).toEqual([
    'twice.<locals>.copy',
    'main',
  ]);
  expect(ops.find(({ kind }) => kind === 'LoadFunction').args.slice(1)).toEqual([
    string('a\n😀'),
    bytes(Uint8Array.of(0, 255)),
    float(-2.5e-7),
    tuple([nat(1), string('x')]),
  ]);
  expect(ops.find(({ kind }) => kind === 'Const').value.value).toBe(2n ** 64n - 1n);
});

describe.each([
  ['bare', tour, 's-expression'],
  ['in an envelope', `HUGRiHJv(@${tour}`, 's-expression'],
  [
    'after its extensions',
    `HUGRiHJv)@[{"name":"a","version":"1.0.0","x":"]\\"","types":{},"operations":{}}]${tour}`,
    's-expression-exts',
  ],
])('text %s', (_, text, format) => {
  const windows = text.replaceAll('\n', '\r\n');
  test.each([
    ['LF', text],
    ['CRLF', windows],
    ['CR', text.replaceAll('\n', '\r')],
    ['a byte-order mark', `\uFEFF${text}`],
    ['UTF-16', Buffer.from(`\uFEFF${windows}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ])('reads the same with %s', (_, input) => {
    expect(graphs(input)).toEqual(graphs(tour));
    expect(open(input).origin).toMatchObject({ format, compressed: false });
    expect(open(input).embedded).toHaveLength(Number(format === 's-expression-exts'));
  });
});

test('compressed text opens', () => {
  const file = Buffer.concat([Buffer.from('HUGRiHJv)A'), compress(Buffer.from(`[]${tour}`))]);
  expect(graphs(file)).toEqual(graphs(tour));
});

test('a string of several lines is the same with CRLF', () => {
  const text = `HUGRiHJv(@${inFunction(`((a.b "x\ny" []) ${NOTHING})`)}`;
  expect(open(text.replaceAll('\n', '\r\n')).modules[0].hugr.op(4).args).toEqual([string('x\ny'), list([])]);
});

describe('names', () => {
  const meant = (text) => {
    const [{ nodes, terms }] = parseModel(inModule(text));
    const uses = nodes.filter(({ operation }) => operation.kind === 'custom');
    return uses.map(({ operation }) => nodes[terms[operation.term].symbol].operation.symbol.version);
  };

  test('one without a version means the newest, unless one is declared without', () => {
    expect(meant('(a.b) (import a.b@0.10.0) (import a.b@0.9.0) (a.b@0.9.0) (a.b@2.0.0)')).toEqual([
      '0.10.0',
      '0.9.0',
      '2.0.0',
    ]);
    expect(meant('(a.b) (import a.b@1.0.0) (import a.b)')).toEqual([undefined]);
  });

  test('one declared in a region is seen only there', () => {
    expect(meant('(import a.b@1.0.0) (a.b) (dfg (dfg (a.b) (import a.b@2.0.0)))')).toEqual(['1.0.0', '2.0.0']);
  });

  test('the same text means a different variable in each function', () => {
    const declare = (name, params) => `(declare-func public ${name} ${params} (core.fn [?a] []))`;
    const [a, b] = ['(param ?a core.type)', '(param ?b core.type)'];
    const { hugr } = open(inModule(declare('f', a + b) + declare('g', b + a))).modules[0];
    expect([1, 2].map((node) => hugr.op(node).signature.inputs[0].index)).toEqual([0, 1]);
  });
});

// Each `‸` marks where the fault must be reported.
test.each([
  ['(hugr ‸1)', 'version 1'],
  ['‸(mod)', '"(hugr 0)"'],
  ['(hugr 0) ‸(import a.b)', '"(mod)"'],
  ['(hugr 0) (mod ‸(import a.b))', 'come after'],
  ['HUGRiHJv(@(hugr 0) ‸)', 'closes nothing'],
  ['HUGRiHJv)@‸(hugr 0)', 'JSON list'],
  ['HUGRiHJv)@[1 ‸2](hugr 0)', 'JSON is broken'],
  [inModule('‸(import a.b'), 'never closed'],
  [inModule('(meta [1‸))'), 'line 2, column 7'],
  [inModule('(meta ‸"a))'), 'string is never closed'],
  [inModule('(meta "a‸\\q")'), 'no escape'],
  [inModule('(meta "‸\\u{d800}")'), 'not a Unicode character'],
  [inModule('(meta ‸18446744073709551616)'), '64 bits'],
  [inModule('(meta (bytes ‸"AP8"))'), 'base64'],
  [inModule('(meta [1‸, 2])'), 'separated by spaces'],
  [inModule('(meta‸\u00a01)'), 'U+00A0'],
  [inModule('(meta ‸list)'), 'keyword'],
  [inModule('(meta ‸?a)'), 'not declared'],
  [inModule('(meta ‸(fn a))'), 'written in place'],
  [inModule('(import a.b‸@1.0)'), 'three numbers'],
  [inModule('(import a.b) ‸(meta 1)'), 'out of place'],
  [inModule('(import a.b)\n‸(import a.b)'), 'line 2'],
  [inModule('‸<<<<<<< HEAD'), 'merge conflict'],
  [inModule('(declare-func public f (param ?a core.nat) (param ‸?a core.nat) _)'), 'twice'],
  [inModule('(define-func public f ‸(dfg))'), 'the type of "f"'],
  [inModule('‸(declare-func f (core.fn [] []))'), 'public or private'],
  [inModule('(meta 3) (declare-func public f (core.fn [‸3] []))'), 'A type is needed'],
  [inModule('(declare-func public f (core.fn [‸qubit] []))'), 'its extension'],
  [inModule('(declare-func public f (core.fn [‸(core.adt [] [])] []))'), 'takes 1 argument'],
  [inModule('(declare-alias a core.type) (declare-func public f (core.fn [‸a] []))'), 'alias'],
  [inModule('(define-func public f (core.fn [] []) ‸(dfg))'), 'signature is missing'],
  [inFunction('(a.b [] ‸(meta 1))'), 'second list'],
  [inFunction('‸(a.b)'), 'signature is missing'],
  [inFunction('(a.b (signature (core.fn [‸_] [])))'), 'inferred'],
  [inFunction('(meta ‸(core.order_hint.order 1 2))'), 'order key 1'],
  [inFunction('‸(declare-alias a core.type (meta (core.order_hint.key 1)))'), 'can be ordered'],
  [inFunction('‸((core.call g))'), 'no such function'],
  [inFunction('((core.load_const ‸(arithmetic.int.const 0 2)) (signature (core.fn [] [a.t])))'), 'does not fit'],
  [
    inFunction('(a.b [] [%x] (signature (core.fn [] [a.t])))\n‸(a.b [] [%x] (signature (core.fn [] [a.t])))'),
    'One link',
  ],
])('%s is refused, with its place and cause', (marked, cause) => {
  const lines = marked.slice(0, marked.indexOf('‸')).split('\n');
  expect(refusal(marked.replace('‸', ''))).toMatchObject({
    line: lines.length,
    column: lines.at(-1).length + 1,
    message: expect.stringContaining(cause),
  });
});

describe('nesting', () => {
  const regions = (depth, inside = '') =>
    inFunction(`${`(dfg ${NOTHING} (dfg ${NOTHING} `.repeat(depth)}${inside}${'))'.repeat(depth)}`);
  const sums = (depth) => `${'(core.adt [['.repeat(depth)}${']])'.repeat(depth)}`;

  test('the deepest type in the deepest region is read and validated', () => {
    const deepest = `((core.make_adt 0) (signature (core.fn [] [${sums(LIMITS.termDepth / 2 - 1)}])))`;
    const document = open(regions(LIMITS.regionDepth - 2, deepest));
    expect(new Checker(document).problems().map(({ code }) => code)).toEqual(['input-unconnected']);
  });

  test.each([
    ['regions', regions(LIMITS.regionDepth + 1)],
    ['a type or constant', inModule(`(meta ${sums(LIMITS.termDepth * 2)})`)],
    ['brackets', inModule('('.repeat(1_000_000))],
  ])('of %s past the limit is refused', (what, text) => {
    expect(refusal(text)).toMatchObject({ code: 'limit-exceeded', message: expect.stringContaining(`${what} nested`) });
    expect(refusal(text).line).toBeGreaterThan(1);
  });
});
