/**
 * Rows of ports. One row of a region shows in several places: on the region's node, on its Input or Output, in each
 * sibling case and at each call. This says where.
 */

import type { Direction, NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import type { Op } from '../../hugr/op.ts';
import { type Row, sameRow } from '../../hugr/types.ts';

/**
 * A loop's `carried` ports go in, round and out; its `inputs` and `outputs` are the others. A conditional's `inputs`
 * reach every case, and a case's own are what its variant holds. No row includes the port that makes a choice.
 */
export interface PortRow {
  readonly node: NodeId;
  readonly name: 'inputs' | 'outputs' | 'carried';
}

/** A place where a row shows: on one side of a node, from an offset on. */
export interface Span {
  readonly node: NodeId;
  readonly direction: Direction;
  readonly start: number;
}

export function rowsOf(hugr: Hugr, node: NodeId): PortRow[] {
  const rows = (...names: PortRow['name'][]): PortRow[] => names.map((name) => ({ node, name }));
  switch (hugr.op(node).kind) {
    case 'FuncDefn':
    case 'FuncDecl':
    case 'DFG':
    case 'CFG':
    case 'Conditional':
    case 'DataflowBlock':
      return rows('inputs', 'outputs');
    case 'TailLoop':
      return rows('carried', 'inputs', 'outputs');
    case 'Case':
    case 'ExitBlock':
      return rows('inputs');
    default:
      return [];
  }
}

export function typesOf(hugr: Hugr, { node, name }: PortRow): Row {
  const op = hugr.op(node);
  switch (op.kind) {
    case 'FuncDefn':
    case 'FuncDecl':
    case 'DFG':
    case 'CFG':
      return name === 'inputs' ? op.signature.inputs : op.signature.outputs;
    case 'Conditional':
      return name === 'inputs' ? op.otherInputs : op.outputs;
    case 'TailLoop':
      return { inputs: op.justInputs, outputs: op.justOutputs, carried: op.rest }[name];
    case 'DataflowBlock':
      return name === 'inputs' ? op.inputs : op.otherOutputs;
    case 'ExitBlock':
      return op.outputs;
    case 'Case': {
      const parent = hugr.parent(node) ?? node;
      const conditional = hugr.op(parent);
      return (conditional.kind === 'Conditional' && conditional.variants[hugr.children(parent).indexOf(node)]) || [];
    }
    default:
      return [];
  }
}

/** The node whose operation declares the row, and that operation with other types in it. */
export function withTypes(hugr: Hugr, { node, name }: PortRow, types: Row): [NodeId, Op] {
  const op = hugr.op(node);
  switch (op.kind) {
    case 'FuncDefn':
    case 'FuncDecl':
      return [node, { ...op, signature: { ...op.signature, [name]: types } }];
    case 'DFG':
    case 'CFG':
      return [node, { ...op, signature: { ...op.signature, [name]: types } }];
    case 'Conditional':
      return [node, { ...op, [name === 'inputs' ? 'otherInputs' : 'outputs']: types }];
    case 'TailLoop':
      return [node, { ...op, [{ inputs: 'justInputs', outputs: 'justOutputs', carried: 'rest' }[name]]: types }];
    case 'DataflowBlock':
      return [node, { ...op, [name === 'inputs' ? 'inputs' : 'otherOutputs']: types }];
    case 'ExitBlock':
      return [node, { ...op, outputs: types }];
    default: {
      const parent = hugr.parent(node) ?? node;
      const [conditional, tag] = [hugr.op(parent), hugr.children(parent).indexOf(node)];
      if (conditional.kind !== 'Conditional') return [node, op];
      return [parent, { ...conditional, variants: conditional.variants.map((row, at) => (at === tag ? types : row)) }];
    }
  }
}

/** The row and those that branches tie to it: what a block gives is what its successors take. */
export function tiedRows(hugr: Hugr, first: PortRow): PortRow[] {
  const types = typesOf(hugr, first);
  const found = new Map([[`${first.node} ${first.name}`, first]]);
  for (const row of found.values()) {
    for (const next of tiedOnce(hugr, row)) {
      const key = `${next.node} ${next.name}`;
      if (!found.has(key) && sameRow(typesOf(hugr, next), types)) found.set(key, next);
    }
  }
  return [...found.values()];
}

function tiedOnce(hugr: Hugr, { node, name }: PortRow): PortRow[] {
  const { kind } = hugr.op(node);
  if (kind === 'CFG') {
    const end = hugr.children(node).at(name === 'inputs' ? 0 : 1);
    return end === undefined ? [] : [{ node: end, name: 'inputs' }];
  }
  if (kind !== 'DataflowBlock' && kind !== 'ExitBlock') return [];
  // A branch that carries values of its own puts them first, so its two ends are different rows.
  const branches = (name === 'inputs' ? hugr.graph.linksInto(node) : hugr.graph.linksOutOf(node)).filter(({ from }) => {
    const source = hugr.op(from.node);
    return source.kind === 'DataflowBlock' && source.variants[from.offset].length === 0;
  });
  if (name !== 'inputs') return branches.map(({ to }) => ({ node: to.node, name: 'inputs' }));
  const tied = branches.map(({ from }): PortRow => ({ node: from.node, name: 'outputs' }));
  const cfg = hugr.parent(node) ?? node;
  if (kind === 'ExitBlock') tied.push({ node: cfg, name: 'outputs' });
  else if (hugr.hierarchy.firstChild(cfg) === node) tied.push({ node: cfg, name: 'inputs' });
  return tied;
}

/** Everywhere that the row shows, the rows tied to it included. */
export function spansOf(hugr: Hugr, row: PortRow): Span[] {
  return tiedRows(hugr, row).flatMap((tied) => ownSpans(hugr, tied));
}

function ownSpans(hugr: Hugr, { node, name }: PortRow): Span[] {
  const op = hugr.op(node);
  const side = name === 'inputs' ? 'input' : 'output';
  const outside = (direction: Direction, start = 0): Span[] => [{ node, direction, start }];
  const inside = (body: NodeId, end: Direction, start = 0): Span[] => {
    const boundary = hugr.boundary(body);
    return boundary ? [{ node: boundary[end], direction: opposite(end), start }] : [];
  };
  switch (op.kind) {
    case 'FuncDefn':
    case 'FuncDecl': {
      const calls = usersOf(hugr, node).filter((user) => hugr.op(user).kind === 'Call');
      return [...inside(node, side), ...calls.map((call): Span => ({ node: call, direction: side, start: 0 }))];
    }
    case 'DFG':
    case 'CFG':
      return [...inside(node, side), ...outside(side)];
    case 'Case':
      return inside(node, 'input');
    case 'DataflowBlock':
      return inside(node, side, side === 'input' ? 0 : 1);
    case 'Conditional': {
      const inCases = hugr
        .children(node)
        .flatMap((body, tag) => inside(body, side, side === 'input' ? (op.variants[tag]?.length ?? 0) : 0));
      return [...inCases, ...outside(side, side === 'input' ? 1 : 0)];
    }
    case 'TailLoop':
      if (name !== 'carried') return [...(side === 'input' ? inside(node, side) : []), ...outside(side)];
      return [
        ...inside(node, 'input', op.justInputs.length),
        ...inside(node, 'output', 1),
        ...outside('input', op.justInputs.length),
        ...outside('output', op.justOutputs.length),
      ];
    default:
      return [];
  }
}

/** The nodes that call or load a function, or load a constant, in the order of their numbers. */
export function usersOf(hugr: Hugr, node: NodeId): NodeId[] {
  if (hugr.ports(node).output.static === undefined) return [];
  return [...new Set(hugr.graph.neighbours(node, 'output'))].sort((a, b) => a - b);
}

export function opposite(side: Direction): Direction {
  return side === 'input' ? 'output' : 'input';
}
