/** What nodes and ports are called wherever a person reads them. */

import type { NodeId } from '../graph/ids.ts';
import { givenName, givenPortNames } from './annotations.ts';
import type { PortNames } from './extension.ts';
import type { Hugr } from './hugr.ts';
import type { Op } from './op.ts';
import type { Registry } from './registry.ts';

const UNNAMED: PortNames = { input: [], output: [] };

export function opTitle(op: Op): string {
  switch (op.kind) {
    case 'FuncDefn':
    case 'FuncDecl':
    case 'AliasDecl':
    case 'AliasDefn':
    case 'Extension':
      return op.name;
    case 'Tag':
      return `Tag ${op.tag}`;
    case 'DataflowBlock':
      return 'Block';
    case 'ExitBlock':
      return 'Exit';
    default:
      return op.kind;
  }
}

/** The user's name for the node; else its callee, its place among cases or blocks, or its operation. */
export function nodeTitle(hugr: Hugr, node: NodeId): string {
  const name = givenName(hugr, node);
  if (name !== undefined) return name;
  const op = hugr.op(node);
  if (op.kind === 'Call' || op.kind === 'LoadFunction') {
    const callee = hugr.staticSource(node);
    if (callee !== undefined) return opTitle(hugr.op(callee));
  }
  if (op.kind === 'Case') return `Case ${placeAmongItsKind(hugr, node)}`;
  if (op.kind === 'DataflowBlock') {
    const place = placeAmongItsKind(hugr, node);
    return place === 0 ? 'Entry' : `Block ${place}`;
  }
  return opTitle(op);
}

/** The names of a node's value ports: its operation's, or those of the region that it is or calls. */
export function portNamesOf(hugr: Hugr, registry: Registry, node: NodeId): PortNames {
  const op = hugr.op(node);
  switch (op.kind) {
    case 'Extension':
      return registry.operation(op)?.portNames?.(op.args) ?? UNNAMED;
    case 'Input':
      return { input: [], output: givenPortNames(hugr, node) };
    case 'Output':
      return { input: givenPortNames(hugr, node), output: [] };
    case 'DFG':
      return regionPortNames(hugr, node);
    case 'TailLoop': {
      const { input } = regionPortNames(hugr, node);
      return { input, output: [...op.justOutputs.map(() => undefined), ...input.slice(op.justInputs.length)] };
    }
    case 'Conditional': {
      const { input, output } = regionPortNames(hugr, hugr.hierarchy.firstChild(node));
      return { input: [undefined, ...input.slice(op.variants[0]?.length)], output };
    }
    case 'CFG':
      return { input: regionPortNames(hugr, hugr.hierarchy.firstChild(node)).input, output: [] };
    case 'Call':
      return regionPortNames(hugr, hugr.staticSource(node));
    default:
      return UNNAMED;
  }
}

function regionPortNames(hugr: Hugr, region: NodeId | undefined): PortNames {
  const boundary = region === undefined ? undefined : hugr.boundary(region);
  if (!boundary) return UNNAMED;
  return { input: givenPortNames(hugr, boundary.input), output: givenPortNames(hugr, boundary.output) };
}

function placeAmongItsKind(hugr: Hugr, node: NodeId): number {
  const { kind } = hugr.op(node);
  let place = 0;
  let at = hugr.hierarchy.firstChild(hugr.parent(node) ?? node);
  for (; at !== undefined && at !== node; at = hugr.hierarchy.nextSibling(at)) if (hugr.op(at).kind === kind) place++;
  return place;
}
