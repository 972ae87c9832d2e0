import { expect, test } from 'vitest';
import { jsonText } from '../../base/json-text.ts';
import { link, type NodeId } from '../../graph/ids.ts';
import { CIRCUIT_KEY } from '../annotations.ts';
import type { Op } from '../op.ts';
import { bitsType } from '../std/bits.ts';
import { standardRegistry } from '../std/registry.ts';
import { arrayType, intType, listType, qubitType, staticArrayType } from '../std/types.ts';
import { extensionType, listKind, nat, type TypeReference, typeKind, variable } from '../term.ts';
import { declaration, drop, type Program, pass, soundProgram, testExtension } from '../testing/program.ts';
import { boolType, type Row, tupleType } from '../types.ts';
import type { Value } from '../value.ts';
import type { Fault } from './fault.ts';
import { Validator } from './validator.ts';

const [Q, B, Any] = [qubitType(), boolType(), typeKind('linear')];
const TRUE: Value = { kind: 'sum', type: B, tag: 1, values: [] };

function problemsOf({ hugr }: Program) {
  return new Validator(hugr, standardRegistry().with([testExtension()])).problems();
}

/** Breaks the program, and gives the node, and perhaps the port, that the problem belongs on. */
type Break = (p: Program) => NodeId | [NodeId, 'input' | 'output', number];

const atTop =
  (op: Op): Break =>
  ({ hugr }) =>
    hugr.addNode(hugr.root, op);
const declaring = (...row: Row) => atTop(declaration(row));
const holding = (value: Value) => atTop({ kind: 'Const', value });
const preludeType = (change: Partial<TypeReference>) =>
  extensionType({ extension: 'prelude', version: '0.2.2', name: 'qubit', args: [], bound: 'linear', ...change });
const replacing =
  (pick: (p: Program) => NodeId, change: object): Break =>
  (p) => {
    p.hugr.setOp(pick(p), { ...p.hugr.op(pick(p)), ...change });
    return pick(p);
  };
const rewiring =
  (pick: (p: Program) => [NodeId, number, NodeId, number]): Break =>
  (p) => {
    p.rewire(...pick(p));
    return [pick(p)[2], 'input', pick(p)[3]];
  };
const wiring =
  (pick: (p: Program) => [NodeId, number, NodeId, number]): Break =>
  (p) => {
    p.wire(...pick(p));
    return [pick(p)[2], 'input', pick(p)[3]];
  };

const BREAKS: Record<Fault['code'], Break[]> = {
  'unknown-extension': [
    replacing((p) => p.outer, { extension: 'absent' }),
    declaring(preludeType({ extension: 'absent' })),
  ],
  'extension-version': [replacing((p) => p.outer, { version: '2.0.0' })],
  'unknown-operation': [replacing((p) => p.outer, { name: 'constructor' })],
  'unknown-type': [declaring(preludeType({ name: 'qbit' }))],
  'type-arguments': [intType(7), staticArrayType(Q), bitsType(0), preludeType({ args: [B] })].map((type) =>
    declaring(type),
  ),
  'not-a-type': [
    declaring(nat(1)),
    declaring(tupleType([nat(1)])),
    atTop(declaration([variable(0, listKind(Any))], [listKind(Any)])),
  ],
  'type-bound': [declaring(preludeType({ bound: 'copyable' }))],
  'variable-undeclared': [
    declaring(variable(0, Any)),
    (p) => p.hugr.addNode(p.main.node, { kind: 'Tag', tag: 0, variants: [[], [variable(0, typeKind('copyable'))]] }),
  ],
  'variable-kind': [atTop(declaration([variable(0, typeKind('copyable'))], [Any]))],
  'operation-arguments': [replacing((p) => p.outer, { args: [] }), replacing((p) => p.outer, { args: [nat(1)] })],
  'operation-signature': [replacing((p) => p.outer, { args: [Q] })],
  'call-arguments': [replacing((p) => p.call, { args: [Q, Q] })],
  'call-signature': [replacing((p) => p.call, { args: [B] })],
  'tag-out-of-range': [(p) => p.hugr.addNode(p.main.node, { kind: 'Tag', tag: 2, variants: [[], []] })],
  'constant-generic': [
    (p) =>
      p.hugr.addNode(p.identity.node, {
        kind: 'Const',
        value: {
          kind: 'collection',
          tag: 'ListValue',
          type: listType(variable(0, Any)),
          element: variable(0, Any),
          values: [],
        },
      }),
  ],
  'constant-tag': [holding({ ...TRUE, tag: 2 })],
  'constant-length': [
    holding({ ...TRUE, values: [TRUE] }),
    holding({ kind: 'collection', tag: 'ArrayValue', type: arrayType(2, B), element: B, values: [TRUE] }),
  ],
  'constant-element': [
    holding({ kind: 'sum', type: tupleType([intType(3)]), tag: 0, values: [TRUE] }),
    holding({ kind: 'collection', tag: 'ListValue', type: listType(intType(3)), element: intType(3), values: [TRUE] }),
  ],
  'constant-type': [holding({ ...TRUE, type: Q })],
  'constant-too-wide': [holding({ kind: 'int', type: intType(3), logWidth: 3, value: 256n })],
  'entrypoint-not-region': [
    ({ hugr, load }) => {
      hugr.entrypoint = load;
      return load;
    },
  ],
  'leaf-with-children': [
    (p) => {
      p.hugr.addNode(p.outer, { kind: 'Const', value: TRUE });
      return p.outer;
    },
  ],
  'region-empty': [(p) => p.hugr.addNode(p.main.node, { kind: 'DFG', signature: { inputs: [], outputs: [] } })],
  'child-not-allowed': [
    atTop({ kind: 'Tag', tag: 0, variants: [[]] }),
    (p) => p.hugr.addNode(p.main.node, declaration([]), p.main.input),
    (p) => p.hugr.addNode(p.conditional, { kind: 'Const', value: TRUE }),
  ],
  'boundary-missing': [
    (p) => {
      p.hugr.removeNode(p.join.input);
      return p.join.node;
    },
  ],
  'boundary-misplaced': [
    (p) => p.hugr.addNode(p.main.node, { kind: 'Output', types: [] }),
    (p) => p.hugr.addNode(p.cfg, { kind: 'ExitBlock', outputs: [B] }),
    (p) => {
      p.hugr.hierarchy.attach(p.main.output, p.main.node, p.main.input);
      return p.main.input;
    },
  ],
  'boundary-signature': [
    replacing((p) => p.main.input, { types: [Q, B, B] }),
    (p) => {
      p.hugr.setOp(p.cfg, { kind: 'CFG', signature: { inputs: [B], outputs: [B, B] } });
      return p.exit;
    },
  ],
  'case-count': [
    (p) => {
      p.hugr.removeNode(p.cases[0].node);
      return p.conditional;
    },
  ],
  'case-signature': [
    (p) => {
      p.hugr.setOp(p.cases[1].input, { kind: 'Input', types: [B, B] });
      return replacing(() => p.cases[1].node, { signature: { inputs: [B, B], outputs: [B] } })(p);
    },
  ],
  'public-name-taken': [
    atTop({ ...declaration([]), name: 'main' }),
    (p) => {
      declaring(B)(p);
      declaring(B)(p);
      return declaring(Q)(p);
    },
  ],
  cycle: [
    (p) => {
      p.wire(p.outer, 1, p.outer, 1);
      return p.outer;
    },
    (p) => {
      p.wire(p.dfg.node, 1, p.outer, 1);
      return p.dfg.node;
    },
  ],
  'input-unconnected': [(p) => [p.hugr.addNode(p.main.node, pass(B)), 'input', 0]],
  'static-input-unconnected': [
    (p) => {
      p.unwire(p.call, 1);
      return [p.call, 'input', 1];
    },
  ],
  'input-several-sources': [wiring((p) => [p.main.input, 1, p.outer, 0]), wiring((p) => [p.constant, 0, p.load, 0])],
  'callee-ambiguous': [wiring((p) => [p.identity.node, 0, p.call, 1])],
  'linear-port-unconnected': [
    (p) => [p.hugr.addNode(p.main.node, { kind: 'Tag', tag: 0, variants: [[], [Q]] }), 'output', 0],
  ],
  'linear-port-copied': [
    (p) => {
      p.wire(p.call, 0, p.hugr.addNode(p.main.node, drop(Q)), 0);
      return [p.call, 'output', 0];
    },
  ],
  'branch-unconnected': [
    (p) => {
      p.unwire(p.exit, 0);
      return [p.join.node, 'output', 0];
    },
  ],
  'branch-several-targets': [
    (p) => {
      p.wire(p.left.node, 0, p.exit, 0);
      return [p.left.node, 'output', 0];
    },
  ],
  'branch-signature': [
    (p) => {
      p.hugr.setOp(p.left.input, { kind: 'Input', types: [B, B] });
      replacing(() => p.left.node, { inputs: [B, B] })(p);
      return [p.left.node, 'input', 0];
    },
  ],
  'port-kind-mismatch': [wiring((p) => [p.load, 0, p.outer, 1]), rewiring((p) => [p.constant, 0, p.outer, 0])],
  'static-mismatch': [rewiring((p) => [p.main.node, 0, p.call, 1]), rewiring((p) => [p.constant, 0, p.call, 1])],
  'type-mismatch': [
    (p) => {
      p.rewire(p.hugr.addNode(p.main.node, { kind: 'Tag', tag: 0, variants: [[]] }), 0, p.outer, 0);
      return [p.outer, 'input', 0];
    },
  ],
  'nonlocal-linear': [
    (p) => {
      const maker = p.hugr.addNode(p.main.node, { kind: 'Tag', tag: 0, variants: [[], [Q]] });
      const type = p.hugr.ports(maker).output.values[0];
      const sink = p.hugr.addNode(p.dfg.node, drop(type));
      p.wire(maker, 0, sink, 0);
      return [sink, 'input', 0];
    },
  ],
  'nonlocal-control': [wiring((p) => [p.load, 1, p.inner, 1])],
  'nonlocal-out-of-scope': [
    rewiring((p) => [p.inner, 0, p.main.output, 1]),
    rewiring((p) => [p.cases[0].input, 0, p.cases[1].output, 0]),
  ],
  'nonlocal-not-dominated': [rewiring((p) => [p.left.input, 0, p.join.output, 1])],
};

test('the program that the other tests break is sound', () => {
  expect(problemsOf(soundProgram())).toEqual([]);
});

test.each(
  Object.entries(BREAKS).flatMap(([code, breaks]) => breaks.map((apply, index) => [code, index, apply] as const)),
)('%s (%i) is reported once, at its place', (code, _, apply) => {
  const program = soundProgram();
  const [node, direction, offset] = [apply(program)].flat();
  const found = problemsOf(program).map((problem) => [problem.code, problem.node, problem.port]);
  expect(found).toEqual([[code, node, direction && { direction, offset }]]);
});

test('faults that the reference implementation lets pass are warnings', () => {
  const program = soundProgram();
  holding({ kind: 'int', type: intType(3), logWidth: 3, value: 256n })(program);
  holding({ kind: 'sum', type: tupleType([B]), tag: 0, values: [{ ...TRUE, tag: 2 }] })(program);
  const element = intType(3);
  holding({ kind: 'collection', tag: 'StaticArrayValue', type: staticArrayType(element), element, values: [TRUE] })(
    program,
  );
  holding({ ...TRUE, tag: 2 })(program);
  expect(problemsOf(program).map(({ severity }) => severity)).toEqual(['warning', 'warning', 'warning', 'error']);
});

test('an unknown extension is one problem that lists its nodes', () => {
  const program = soundProgram();
  for (const node of [program.inner, program.outer]) replacing(() => node, { extension: 'absent' })(program);
  expect(problemsOf(program)).toMatchObject([{ code: 'unknown-extension', nodes: [program.inner, program.outer] }]);
});

test('a cycle lists its nodes and wires, one that enters a region included', () => {
  const program = soundProgram();
  const { dfg, outer, inner } = program;
  program.wire(dfg.node, 1, outer, 1);
  expect(problemsOf(program)).toMatchObject([
    { nodes: [dfg.node, outer], links: [link(dfg.node, 1, outer, 1), link(outer, 0, inner, 0)] },
  ]);
});

test('a circuit may have cycles and open inputs, and nothing else', () => {
  const program = soundProgram();
  program.hugr.setMetadata(program.main.node, CIRCUIT_KEY, jsonText(true));
  program.rewire(program.outer, 0, program.outer, 0);
  program.unwire(program.inner, 0);
  program.unwire(program.load, 0);
  expect(problemsOf(program).map(({ code }) => code)).toEqual(['static-input-unconnected']);
});

test('a message tells apart two types that print alike', () => {
  const program = soundProgram();
  program.hugr.setOp(program.main.input, { kind: 'Input', types: [preludeType({ version: '0.2.0' }), B] });
  expect(problemsOf(program)[0].message).toMatch(/version 0\.2\.0.*version 0\.2\.2/);
});

test('a misspelt name gets a suggestion', () => {
  const program = soundProgram();
  declaring(preludeType({ name: 'qbit' }))(program);
  expect(problemsOf(program)[0].message).toContain('Did you mean qubit?');
});
