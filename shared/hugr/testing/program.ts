/** A small valid program with every kind of region and edge, for tests to break. */

import { unwrap } from '../../base/result.ts';
import { link, type NodeId } from '../../graph/ids.ts';
import type { Extension, OpDef } from '../extension.ts';
import { Hugr } from '../hugr.ts';
import type { Op, OpOf } from '../op.ts';
import { innerSignature } from '../ports.ts';
import { qubitType } from '../std/types.ts';
import { type Term, type Type, typeKind, variable } from '../term.ts';
import { boolType, functionOf, type Row } from '../types.ts';

export function testExtension(): Extension {
  const T = variable(0, typeKind('linear'));
  const pass: OpDef = {
    extension: 'demo',
    version: '1.0.0',
    name: 'pass',
    description: 'Gives back what it is given.',
    params: [{ name: 'T', kind: T.of }],
    signature: { kind: 'scheme', body: functionOf({ inputs: [T], outputs: [T] }) },
  };
  const drop: OpDef = { ...pass, name: 'drop', description: 'Consumes its input.', signature: { kind: 'per-node' } };
  const operations = new Map([pass, drop].map((def) => [def.name, def]));
  return { name: 'demo', version: '1.0.0', types: new Map(), operations };
}

export function pass(type: Type): OpOf<'Extension'> {
  const signature = { inputs: [type], outputs: [type] };
  return { kind: 'Extension', extension: 'demo', version: '1.0.0', name: 'pass', args: [type], signature };
}

export function drop(type: Type): OpOf<'Extension'> {
  return { ...pass(type), name: 'drop', signature: { inputs: [type], outputs: [] } };
}

export function declaration(inputs: Row, params: readonly Term[] = []): OpOf<'FuncDecl'> {
  return { kind: 'FuncDecl', name: 'outside', visibility: 'public', signature: { params, inputs, outputs: [] } };
}

export type Program = ReturnType<typeof soundProgram>;

/** `main` sends a qubit through a generic call and a DFG, and a boolean through a conditional, a loop and a CFG. */
export function soundProgram() {
  const hugr = new Hugr();
  const [Q, B, T] = [qubitType(), boolType(), variable(0, typeKind('linear'))];
  const wire = (from: NodeId, output: number, to: NodeId, input: number): void => {
    unwrap(hugr.graph.link(link(from, output, to, input)));
  };
  const region = (parent: NodeId, op: Op): Record<'node' | 'input' | 'output', NodeId> => {
    const node = hugr.addNode(parent, op);
    const input = hugr.addNode(node, { kind: 'Input', types: innerSignature(op)?.inputs ?? [] });
    return { node, input, output: hugr.addNode(node, { kind: 'Output', types: innerSignature(op)?.outputs ?? [] }) };
  };
  const [onQubit, onBool] = [pass(Q).signature, pass(B).signature];

  const callee = { params: [T.of], inputs: [T], outputs: [T] };
  const identity = region(hugr.root, { kind: 'FuncDefn', name: 'identity', visibility: 'private', signature: callee });
  wire(identity.input, 0, identity.output, 0);
  const constant = hugr.addNode(hugr.root, { kind: 'Const', value: { kind: 'sum', type: B, tag: 1, values: [] } });
  const signature = { params: [], inputs: [Q, B], outputs: [Q, B] };
  const main = region(hugr.root, { kind: 'FuncDefn', name: 'main', visibility: 'public', signature });

  const call = hugr.addNode(main.node, { kind: 'Call', callee, args: [Q], signature: onQubit });
  const dfg = region(main.node, { kind: 'DFG', signature: onQubit });
  const inner = hugr.addNode(dfg.node, pass(B));
  wire(main.input, 0, call, 0);
  wire(identity.node, 0, call, 1);
  wire(call, 0, dfg.node, 0);
  wire(dfg.input, 0, dfg.output, 0);
  wire(dfg.node, 0, main.output, 0);

  const load = hugr.addNode(main.node, { kind: 'LoadConstant', type: B });
  const outer = hugr.addNode(main.node, pass(B));
  wire(constant, 0, load, 0);
  wire(load, 0, outer, 0);
  wire(outer, 0, inner, 0);

  const conditional = hugr.addNode(main.node, {
    kind: 'Conditional',
    variants: [[], []],
    otherInputs: [B],
    outputs: [B],
  });
  const cases = [0, 1].map(() => region(conditional, { kind: 'Case', signature: onBool }));
  for (const { input, output } of cases) wire(input, 0, output, 0);
  for (const offset of [0, 1]) wire(main.input, 1, conditional, offset);

  const loop = region(main.node, { kind: 'TailLoop', justInputs: [], justOutputs: [], rest: [B] });
  for (const offset of [0, 1]) wire(loop.input, 0, loop.output, offset);
  wire(conditional, 0, loop.node, 0);

  // The entry branches to the block `left` or past it, to `join`, which reads a value of the entry's.
  const cfg = hugr.addNode(main.node, { kind: 'CFG', signature: onBool });
  const entry = region(cfg, { kind: 'DataflowBlock', inputs: [B], variants: [[], []], otherOutputs: [B] });
  const exit = hugr.addNode(cfg, { kind: 'ExitBlock', outputs: [B] });
  const [left, join] = [0, 1].map(() => {
    const block = region(cfg, { kind: 'DataflowBlock', inputs: [B], variants: [[]], otherOutputs: [B] });
    wire(hugr.addNode(block.node, { kind: 'Tag', tag: 0, variants: [[]] }), 0, block.output, 0);
    return block;
  });
  for (const offset of [0, 1]) wire(entry.input, 0, entry.output, offset);
  wire(left.input, 0, left.output, 1);
  wire(entry.input, 0, join.output, 1);
  wire(entry.node, 0, left.node, 0);
  wire(entry.node, 1, join.node, 0);
  wire(left.node, 0, join.node, 0);
  wire(join.node, 0, exit, 0);
  wire(loop.node, 0, cfg, 0);
  wire(cfg, 0, main.output, 1);

  const unwire = (node: NodeId, input: number): void => {
    for (const old of hugr.graph.linksInto(node, input)) hugr.graph.unlink(old);
  };
  const rewire = (from: NodeId, output: number, to: NodeId, input: number): void => {
    unwire(to, input);
    wire(from, output, to, input);
  };
  const nodes = {
    identity,
    constant,
    main,
    call,
    dfg,
    inner,
    load,
    outer,
    conditional,
    cases,
    loop,
    cfg,
    entry,
    exit,
    left,
    join,
  };
  return { hugr, wire, unwire, rewire, ...nodes };
}
