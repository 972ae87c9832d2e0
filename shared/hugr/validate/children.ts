/** The rules between a node and its children: which it may have, in what order, and with what types. */

import type { NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../hugr.ts';
import type { Op, OpOf } from '../op.ts';
import { innerSignature, isRegion } from '../ports.ts';
import { type Row, type Signature, samePolySignature, sameRow, sameSignature } from '../types.ts';
import type { Finding } from './fault.ts';

type Place = 'module' | 'dataflow' | 'cfg' | 'conditional';

const DATAFLOW: readonly Place[] = ['dataflow'];

const PLACES: Readonly<Record<Op['kind'], readonly Place[]>> = {
  Module: [],
  FuncDefn: ['module'],
  FuncDecl: ['module'],
  AliasDecl: ['module'],
  AliasDefn: ['module'],
  Const: ['module', 'dataflow', 'cfg'],
  Input: DATAFLOW,
  Output: DATAFLOW,
  Call: DATAFLOW,
  CallIndirect: DATAFLOW,
  LoadConstant: DATAFLOW,
  LoadFunction: DATAFLOW,
  DFG: DATAFLOW,
  Tag: DATAFLOW,
  Conditional: DATAFLOW,
  TailLoop: DATAFLOW,
  CFG: DATAFLOW,
  Extension: DATAFLOW,
  Case: ['conditional'],
  DataflowBlock: ['cfg'],
  ExitBlock: ['cfg'],
};

export function checkChildren(hugr: Hugr, node: NodeId, found: Finding[]): void {
  const op = hugr.op(node);
  const all = hugr.children(node);
  if (!isRegion(op)) {
    if (all.length > 0) found.push({ fault: { code: 'leaf-with-children' }, node, nodes: all });
    return;
  }
  if (all.length === 0 && op.kind !== 'Module') {
    found.push({ fault: { code: 'region-empty' }, node });
    return;
  }
  // A child that has no place here is reported once, and the other rules go on as if it were gone.
  const place = placeInside(op);
  const children: NodeId[] = [];
  for (const child of all) {
    const { kind } = hugr.op(child);
    // Most children are these, and past the first two places no rule here is about them.
    if (kind === 'Extension' && place === 'dataflow' && children.length >= 2) continue;
    if (PLACES[kind].includes(place)) children.push(child);
    else found.push({ fault: { code: 'child-not-allowed', parent: node }, node: child });
  }
  if (op.kind === 'Module') checkPublicNames(hugr, children, found);
  else if (op.kind === 'Conditional') checkCases(hugr, node, op, children, found);
  else checkBoundary(hugr, node, children, found);
}

function placeInside(op: Op): Place {
  if (op.kind === 'Module') return 'module';
  if (op.kind === 'CFG') return 'cfg';
  return op.kind === 'Conditional' ? 'conditional' : 'dataflow';
}

/** A dataflow region begins with its Input and Output, and a CFG with its entry and exit blocks. */
function checkBoundary(hugr: Hugr, parent: NodeId, children: readonly NodeId[], found: Finding[]): void {
  const op = hugr.op(parent);
  const signature = op.kind === 'CFG' ? op.signature : innerSignature(op);
  if (!signature) return;
  const kinds = op.kind === 'CFG' ? (['DataflowBlock', 'ExitBlock'] as const) : (['Input', 'Output'] as const);
  const ends = kinds.map((kind) => children.filter((child) => hugr.op(child).kind === kind));
  // With one end missing, the other cannot help being out of position.
  const complete = ends.every((nodes) => nodes.length > 0);
  let inPosition = true;
  for (const position of [0, 1] as const) {
    const kind = kinds[position];
    const [node, ...others] = ends[position];
    if (ends[position].length === 0) {
      found.push({ fault: { code: 'boundary-missing', kind, position }, node: parent });
      continue;
    }
    const misplaced = kind === 'DataflowBlock' ? [] : others;
    if (complete && inPosition && children[position] !== node) {
      misplaced.unshift(node);
      inPosition = false;
    }
    for (const stray of misplaced) found.push({ fault: { code: 'boundary-misplaced', parent }, node: stray });
    const [actual, expected] = [boundaryRow(hugr.op(node)), position === 0 ? signature.inputs : signature.outputs];
    if (!sameRow(actual, expected))
      found.push({ fault: { code: 'boundary-signature', parent, actual, expected }, node });
  }
}

/** The types that cross a boundary node, or that enter a block. */
export function boundaryRow(op: Op): Row {
  if (op.kind === 'Input' || op.kind === 'Output') return op.types;
  if (op.kind === 'DataflowBlock') return op.inputs;
  return op.kind === 'ExitBlock' ? op.outputs : [];
}

function checkCases(
  hugr: Hugr,
  node: NodeId,
  op: OpOf<'Conditional'>,
  cases: readonly NodeId[],
  found: Finding[],
): void {
  if (cases.length !== op.variants.length) {
    found.push({ fault: { code: 'case-count', actual: cases.length, expected: op.variants.length }, node });
    return;
  }
  for (const [tag, child] of cases.entries()) {
    const actual = innerSignature(hugr.op(child));
    const expected: Signature = { inputs: [...op.variants[tag], ...op.otherInputs], outputs: op.outputs };
    if (actual && !sameSignature(actual, expected)) {
      found.push({ fault: { code: 'case-signature', tag, actual, expected }, node: child });
    }
  }
}

/** Only declarations with one signature may share a public name. */
function checkPublicNames(hugr: Hugr, children: readonly NodeId[], found: Finding[]): void {
  const owners = new Map<string, { readonly node: NodeId; readonly op: OpOf<'FuncDefn' | 'FuncDecl'> }>();
  for (const node of children) {
    const op = hugr.op(node);
    if ((op.kind !== 'FuncDefn' && op.kind !== 'FuncDecl') || op.visibility !== 'public') continue;
    const owner = owners.get(op.name);
    if (!owner) owners.set(op.name, { node, op });
    else if (
      op.kind === 'FuncDefn' ||
      owner.op.kind === 'FuncDefn' ||
      !samePolySignature(op.signature, owner.op.signature)
    ) {
      found.push({ fault: { code: 'public-name-taken', name: op.name, by: owner.node }, node, nodes: [owner.node] });
    }
  }
}
