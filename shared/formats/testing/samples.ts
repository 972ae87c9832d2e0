/** One of each kind of term, constant and operation, for the formats to carry. */

import type { JsonText } from '../../base/json-text.ts';
import type { Op } from '../../hugr/op.ts';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { qubitType, stringType } from '../../hugr/std/types.ts';
import * as term from '../../hugr/term.ts';
import { boolType, sumOf, unitSum } from '../../hugr/types.ts';
import type { Value } from '../../hugr/value.ts';
import { Constants } from '../constants.ts';
import { Resolver } from '../resolver.ts';

export function sampleOps(): Op[] {
  const [qubit, bool] = [qubitType(), boolType()];
  const row = [
    qubit,
    bool,
    unitSum(300),
    term.aliasType('__proto__', 'copyable'),
    term.variable(0, term.typeKind('linear')),
  ];
  const signature = { inputs: row, outputs: [sumOf([[qubit], []])] };
  const scheme = { ...signature, params: sampleKinds() };
  const variants = [[], [qubit]];
  return [
    { kind: 'Module' },
    { kind: 'FuncDefn', name: 'f "\n<g>', signature: scheme, visibility: 'private' },
    { kind: 'FuncDecl', name: '', signature: scheme, visibility: 'public' },
    { kind: 'AliasDecl', name: 'a', bound: 'linear' },
    { kind: 'AliasDefn', name: 'b', definition: bool },
    { kind: 'Input', types: row },
    { kind: 'Output', types: [] },
    { kind: 'Call', callee: scheme, args: sampleArguments(), signature },
    { kind: 'LoadFunction', callee: scheme, args: [], signature },
    ...(['CallIndirect', 'DFG', 'Case', 'CFG'] as const).map((kind) => ({ kind, signature })),
    { kind: 'LoadConstant', type: bool },
    { kind: 'Tag', tag: 9, variants },
    { kind: 'Conditional', variants, otherInputs: [bool], outputs: row },
    { kind: 'TailLoop', justInputs: [bool], justOutputs: [qubit], rest: row },
    { kind: 'DataflowBlock', inputs: [bool], variants, otherOutputs: row },
    { kind: 'ExitBlock', outputs: row },
    { kind: 'Extension', extension: 'odd@one', version: undefined, name: 'Module', args: sampleArguments(), signature },
    { kind: 'Extension', extension: 'far.away', version: '1.2.3-rc.1', name: 'go', args: [], signature },
    ...sampleValues().map((value) => ({ kind: 'Const' as const, value })),
  ];
}

function sampleKinds(): term.Term[] {
  return [
    ...(['static-kind', 'string-kind', 'bytes-kind', 'float-kind'] as const).map(term.plainKind),
    term.natKind(),
    term.natKind(2n ** 63n),
    term.listKind(term.typeKind('copyable')),
    term.tupleKind(term.list([term.natKind()])),
    term.constKind(boolType()),
  ];
}

function sampleArguments(): term.Term[] {
  const rowVariable = term.variable(1, term.listKind(term.typeKind('linear')));
  const open = term.listConcat([rowVariable, term.list([qubitType()]), rowVariable]);
  return [
    term.nat(2n ** 64n - 1n),
    term.string('qubit'),
    term.bytes(Uint8Array.of(0, 255)),
    ...[2, -0, 1e21, 1e-7, Number.NaN, Number.NEGATIVE_INFINITY].map(term.float),
    term.tuple([term.nat(1), term.list([])]),
    term.tupleConcat([term.tuple([term.nat(1)]), term.variable(2, term.tupleKind(term.list([])))]),
    open,
    term.functionType(open, rowVariable),
    term.sumType([open]),
    // These two differ only in what their names leave out.
    ...(['copyable', 'linear'] as const).map((bound) => sumOf([[term.variable(0, term.typeKind(bound))]])),
  ];
}

function sampleValues(): Value[] {
  const constants = new Constants(new Resolver(standardRegistry()), undefined);
  const int = constants.int(6, 2n ** 64n - 1n);
  return [
    int,
    constants.float(-0),
    { kind: 'sum', type: sumOf([[], [int.type]]), tag: 1, values: [int] },
    ...(['ArrayValue', 'BArrayValue', 'ListValue'] as const).map((tag) =>
      constants.collection(tag, int.type, [int, int]),
    ),
    constants.collection('StaticArrayValue', int.type, [], 'table'),
    { kind: 'custom', type: stringType(), tag: 'ConstString', json: '"a\\nb"' as JsonText },
    { kind: 'custom', type: boolType(), tag: 'ConstOdd', json: '{"x":2.0}' as JsonText },
    { kind: 'custom', type: boolType(), tag: '', json: '[null]' as JsonText },
  ];
}
