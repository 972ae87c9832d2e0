/** New regions, each with the children that its kind must have. */

import { link, type NodeId } from '../../graph/ids.ts';
import { isCircuit, isInCircuit, PORT_NAMES_KEY } from '../../hugr/annotations.ts';
import { defaultArg } from '../../hugr/default-args.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { nodeTitle, opTitle } from '../../hugr/naming.ts';
import type { Op } from '../../hugr/op.ts';
import { innerSignature } from '../../hugr/ports.ts';
import type { Registry } from '../../hugr/registry.ts';
import { substituteSignature } from '../../hugr/substitute.ts';
import type { PolySignature } from '../../hugr/types.ts';
import type { Point } from '../document.ts';
import type { Draft } from '../draft.ts';

export type RegionKind = 'DFG' | 'Conditional' | 'TailLoop' | 'CFG';

const NO_PORTS = { inputs: [], outputs: [] };

/** Where a new region's Output lies: far enough from its Input to drop a node or two between them. */
const OUTPUT_AT = { x: 260, y: 0 };

export function addRegion(draft: Draft, parent: NodeId, kind: RegionKind, position?: Point): NodeId {
  const { hugr } = draft;
  checkHoldsDataflow(draft, parent, 'A region');
  if (kind !== 'DFG' && isInCircuit(hugr, parent)) draft.decline('A circuit has no control flow. Use a multiplexer.');
  if (kind === 'DFG') return addBody(draft, parent, { kind, signature: NO_PORTS }, position);
  if (kind === 'TailLoop') {
    const loop = addBody(draft, parent, { kind, justInputs: [], justOutputs: [], rest: [] }, position);
    draft.setValue(hugr.children(loop)[1], PORT_NAMES_KEY, ['stop']);
    return loop;
  }
  if (kind === 'Conditional') {
    const node = draft.addNode(parent, { kind, variants: [[], []], otherInputs: [], outputs: [] }, { position });
    for (const _ of [false, true]) addBody(draft, node, { kind: 'Case', signature: NO_PORTS });
    return node;
  }
  const cfg = draft.addNode(parent, { kind, signature: NO_PORTS }, { position });
  const entry = addBlock(draft, cfg);
  draft.connect(link(entry, 0, draft.addNode(cfg, { kind: 'ExitBlock', outputs: [] }), 0));
  return cfg;
}

/** It has one branch, which a tag inside it always takes. */
export function addBlock(draft: Draft, cfg: NodeId, position?: Point): NodeId {
  if (draft.hugr.op(cfg).kind !== 'CFG') draft.decline('A block goes directly in a CFG. Add a CFG, and drop it there.');
  const block = addBody(draft, cfg, { kind: 'DataflowBlock', inputs: [], variants: [[]], otherOutputs: [] }, position);
  const [, output] = draft.hugr.children(block);
  const tag = draft.addNode(block, { kind: 'Tag', tag: 0, variants: [[]] }, { position: { x: 170, y: -40 } });
  draft.setValue(output, PORT_NAMES_KEY, ['branch']);
  draft.connect(link(tag, 0, output, 0));
  return block;
}

/** A dataflow region with its Input and Output. */
export function addBody(draft: Draft, parent: NodeId, op: Op, position?: Point): NodeId {
  const { inputs, outputs } = innerSignature(op) ?? NO_PORTS;
  const body = draft.addNode(parent, op, { position });
  draft.addNode(body, { kind: 'Input', types: inputs }, { position: { x: 0, y: 0 } });
  draft.addNode(body, { kind: 'Output', types: outputs }, { position: OUTPUT_AT });
  return body;
}

export function addFunction(draft: Draft, stem: string, position?: Point): NodeId {
  const { hugr } = draft;
  const head = { name: freeName(hugr, stem), signature: { params: [], ...NO_PORTS }, visibility: 'public' } as const;
  return addBody(draft, hugr.root, { kind: 'FuncDefn', ...head }, position);
}

/** The stem with the first number after it that makes a name no function has. */
export function freeName(hugr: Hugr, stem: string): string {
  const taken = new Set(hugr.children(hugr.root).map((node) => opTitle(hugr.op(node))));
  let count = 1;
  while (taken.has(`${stem}${count}`)) count++;
  return `${stem}${count}`;
}

export function renameFunction(draft: Draft, node: NodeId, name: string): void {
  const { hugr } = draft;
  const op = hugr.op(node);
  if (name === '' || hugr.children(hugr.root).some((other) => other !== node && opTitle(hugr.op(other)) === name)) {
    draft.decline(`A ${isCircuit(hugr, node) ? 'circuit' : 'function'} needs a name that no other has.`);
  }
  if ((op.kind === 'FuncDefn' || op.kind === 'FuncDecl') && op.name !== name) draft.setOp(node, { ...op, name });
}

export function addCall(draft: Draft, parent: NodeId, callee: NodeId, position?: Point): NodeId {
  const { hugr } = draft;
  const op = hugr.has(callee) ? hugr.op(callee) : undefined;
  if (op?.kind !== 'FuncDefn' && op?.kind !== 'FuncDecl') return draft.decline('That function is no longer there.');
  checkHoldsDataflow(draft, parent, 'A call');
  const call = draft.addNode(parent, callOf(op.signature, draft.document.registry), { position });
  checkNoRecursion(draft, callee, parent);
  draft.connect(link(callee, 0, call, hugr.ports(call).input.values.length));
  return call;
}

/** A generic function starts with the plainest arguments. */
export function callOf(callee: PolySignature, registry?: Registry): Op {
  const args = callee.params.map((kind) => defaultArg({ name: '', kind }));
  return { kind: 'Call', callee, args, signature: substituteSignature(callee, args, registry) };
}

/** Declines if a circuit would come to use itself. */
export function checkNoRecursion(draft: Draft, callee: NodeId, parent: NodeId): void {
  const { hugr } = draft;
  if (!isInCircuit(hugr, parent)) return;
  const reached = new Set([callee]);
  for (const region of reached) {
    if (hugr.hierarchy.isWithin(parent, region))
      draft.decline(`${nodeTitle(hugr, callee)} would then contain itself, which a circuit cannot.`);
    for (const inner of hugr.hierarchy.descendants(region)) reached.add(hugr.staticSource(inner) ?? region);
  }
}

export function checkHoldsDataflow(draft: Draft, parent: NodeId, what: string): void {
  if (innerSignature(draft.hugr.op(parent))) return;
  const where = nodeTitle(draft.hugr, parent);
  draft.decline(`${what} cannot go directly in ${where}. Put it in a function, a case or a block.`);
}
