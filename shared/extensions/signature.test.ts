import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { unwrap } from '../base/result.ts';
import { instantiateOp } from '../hugr/instantiate.ts';
import { printSignature, printTerm } from '../hugr/print.ts';
import { bitsType } from '../hugr/std/bits.ts';
import * as std from '../hugr/std/types.ts';
import { list, nat, type Term } from '../hugr/term.ts';
import { boolType, functionOf, sumOf } from '../hugr/types.ts';
import { defOf, expectFaults, load, operation } from './testing/load.ts';

const taking = (type: string, params = '{}') =>
  operation(`params: ${params}`, 'signature:', '  inputs:', `    - ${type}`);
const signatureOf = (text: string, ...args: Term[]) => unwrap(instantiateOp(defOf(text), args)).signature;

describe('types', () => {
  test('whatever is printed reads back as the same type', () => {
    const leaves = [
      std.qubitType(),
      std.usizeType(),
      std.floatType(),
      std.rotationType(),
      std.stringType(),
      boolType(),
    ];
    const { type } = fc.letrec<{ type: Term; row: Term[] }>((tie) => ({
      row: fc.array(tie('type'), { maxLength: 2 }),
      type: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(...leaves),
        fc.nat(6).map(std.intType),
        fc.integer({ min: 1, max: 64 }).map(bitsType),
        tie('type').map(std.listType),
        fc.tuple(fc.bigInt(0n, 2n ** 64n - 1n), tie('type')).map(([size, item]) => std.arrayType(nat(size), item)),
        fc.array(tie('row'), { maxLength: 3 }).map(sumOf),
        fc.record({ inputs: tie('row'), outputs: tie('row') }).map(functionOf),
      ),
    }));
    fc.assert(
      fc.property(type, (term) => {
        fc.pre(!printTerm(term).endsWith('…'));
        expect(signatureOf(`imports: [collections.list]\n${taking(printTerm(term))}`).inputs[0]).toBe(term);
      }),
      { numRuns: 300 },
    );
  });

  test.each([
    ['Int<6>', 'I64'],
    ['Function[r](USize->Bits<8>)', 'Function(USize -> Bits<8>)'],
    ['Opaque(collections.array.array, 2, prelude.qubit)', 'Array<2>(Q)'],
    ['Array((1 + 2) * 2, Q)', 'Array<6>(Q)'],
    ['Bits<1 << 3>', 'Bits<8>'],
    ['Bits<if 2 > 1 then max(3, 4) else 5>', 'Bits<4>'],
    ['Sum([], [])', 'B'],
    ['Either([Q, Q], B)', 'Sum([Q, Q], [B])'],
  ])('%s is %s', (written, printed) => expect(printTerm(signatureOf(taking(written)).inputs[0])).toBe(printed));

  test('a declared type takes arguments of every kind, and follows them in its bound', () => {
    const file = (type: string) => `extensions:
  - name: a
    types:
      - name: Odd box
        params: { t: Type, s: String, x: Float, b: Bytes, l: List(Below<3>), p: "Tuple(USize, Type)" }
        bound: [t]
    operations: [{ name: f, signature: { inputs: ['${type}'] } }]`;
    const written = 'Odd box(B, "a, \\"b\\"", -1.5e-7, 0x00ff, [0, 2], (1, Q))';
    const [type] = signatureOf(file(written)).inputs;
    expect([printTerm(type), type.copyable]).toEqual([written, true]);
    expect(signatureOf(file('Opaque("a.Odd box", Q, "", inf, 0x, [], (1, Q))')).inputs[0].copyable).toBe(false);
  });

  test('a declared name that reads as arithmetic is still a type', () => {
    const operations = '[{ name: f, signature: { inputs: [[x, my-type], my-ext.my-type] } }]';
    const text = `extensions: [{ name: my-ext, types: [{ name: my-type }], operations: ${operations} }]`;
    expect(printSignature(signatureOf(text))).toBe('my-type, my-type -> ()');
  });

  test.each([
    ['‹USise›', 'Did you mean "USize"?'],
    ['‹List›(Q)', 'Add collections.list to "imports"'],
    ['‹Array(Q)›', '2 arguments'],
    ['Array(‹Q›, Q)', 'of Array'],
    ['Array<‹n›>(Q)', '"n"'],
    ['Array<‹1 - 2›>(Q)', 'comes to -1'],
    ['Int<‹7›>', 'below 7'],
    ['‹Bits<0>›', '1 to 64'],
    ['‹B(Q)›', 'no arguments'],
    ['‹Either(Q)›', 'Either(A, B)'],
    ['Tuple(‹3›)', 'not a type'],
    ['Function(Q‹)›', '"->"'],
    ['Bits<‹8›', '">"'],
    [`${'Option('.repeat(65)}‹Q›${')'.repeat(65)}`, 'limit'],
    ['[Q, ‹4000000000›]', 'limit'],
    ['[x, Q, ‹lanes›]', '"lanes"'],
    ['‹[Q]›', 'Expected a port'],
    ['[pair, ‹Tuple(Q›, Q)]', 'quotes'],
    ['[f, Function‹[›r](Q -> Q)]', 'quotes'],
  ])('%s is at fault', (type, words) => expectFaults(taking(type), words));
});

describe('parameters', () => {
  const kinds = [
    'USize',
    'Below<5>',
    'Type',
    'Copyable',
    'String',
    'Float',
    'Bytes',
    'List(Type)',
    'Tuple(USize, String)',
    'F64',
  ];
  test.each(kinds)('the kind %s prints as it is written', (kind) => {
    expect(printTerm(defOf(operation(`params: { p: "${kind}" }`)).params[0].kind)).toBe(kind);
  });

  test.each(['{ b: USize, a: Type }', '[{ b: USize }, { a: Type }]', '[[b, USize], [a, Type]]'])('%s', (params) => {
    expect(defOf(operation(`params: ${params}`)).params.map(({ name }) => name)).toEqual(['b', 'a']);
  });

  test.each([
    ['USize', '18446744073709551615', '18446744073709551615'],
    ['String', 'a b', '"a b"'],
    ['Float', '2', '2.0'],
    ['Type', 'Bits<8>', 'Bits<8>'],
    ['List(USize)', '"[1, 2]"', '[1, 2]'],
  ])('a %s has the default %s', (kind, written, printed) => {
    const [param] = defOf(operation(`params: { p: { kind: ${kind}, default: ${written} } }`)).params;
    expect(param.default && printTerm(param.default)).toBe(printed);
  });

  test.each([
    ['{ n: ‹Strng› }', 'Did you mean "String"?'],
    ['{ n: ‹Below› }', 'Below<n>'],
    ['{ ‹a b›: USize }', 'cannot be named'],
    ['[[n, USize], [‹n›, Type]]', 'already'],
    ['{ n: { kind: Below<4>, default: ‹4› } }', 'below 4'],
    ['{ n: { kind: USize, ‹defualt›: 4 } }', 'Did you mean "default"?'],
    ['‹3›', 'Expected parameters'],
  ])('%s is at fault', (params, words) => expectFaults(operation(`params: ${params}`), words));
});

describe('signatures', () => {
  const params = '{ t: Type, n: USize }';

  test.each([
    ['Array<n>(t)', 'scheme', 'Array<3>(Q)'],
    ['[t, 2]', 'scheme', 'Q, Q'],
    ['[n, t]', 'scheme', 'Q'],
    ['[t, n]', 'computed', 'Q, Q, Q'],
    ['[B, n - 1]', 'computed', 'B, B'],
    ['Array<n + n>(t)', 'computed', 'Array<6>(Q)'],
    ['Int<n>', 'computed', 'I8'],
    ['Bits<n>', 'computed', 'Bits<3>'],
  ])('%s is %s', (port, kind, inputs) => {
    expect(defOf(taking(port, params)).signature.kind).toBe(kind);
    expect(printSignature(signatureOf(taking(port, params), std.qubitType(), nat(3)))).toBe(`${inputs} -> ()`);
  });

  test.each([
    ['Array<n + n>(t)', 'not a size'],
    ['[t, n]', 'limit'],
    ['Int<n>', 'below 7'],
    ['Bits<n>', '1 to 64'],
  ])('%s refuses a huge argument', (port, words) => {
    const made = instantiateOp(defOf(taking(port, params)), [std.qubitType(), nat(2n ** 63n)]);
    expect(made).toEqual({ ok: false, error: expect.stringContaining(words) });
  });

  test('a row parameter is spliced in', () => {
    const text = operation('params: { r: List(Type) }', 'signature: { inputs: ["Tuple(B, ...r)"], outputs: [...r] }');
    const row = list([std.qubitType(), std.usizeType()]);
    expect(printSignature(signatureOf(text, row))).toBe('Tuple(B, Q, USize) -> Q, USize');
  });

  test('ports are named, and numbered when repeated', () => {
    const def = defOf(
      operation('params: { n: USize }', 'signature: { inputs: [Q, [null, Q], [on, B, 1], [x, Q, n]] }'),
    );
    expect(def.portNames?.([nat(2)])).toEqual({ input: [undefined, undefined, 'on', 'x0', 'x1'], output: [] });
  });

  test('an operation without one takes it from each node', () => {
    expect(load(operation()).extensions[0].operations.get('f')?.signature).toEqual({ kind: 'per-node' });
  });
});
