/** Folding away the nodes that only pack and unpack tuples, so that wires run from what makes a value to what uses it. */

import { foldsIntoChips } from '../document/constants.ts';
import type { Module } from '../document/document.ts';
import type { Direction, NodeId, Port } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { portKind } from '../hugr/ports.ts';

/** Whether wires can say all that the node would: each of its inputs comes from a node drawn beside it. */
export function foldsIntoWires(module: Module, node: NodeId): boolean {
  const { hugr } = module;
  if (!tupleRole(hugr, node)) return false;
  const parent = hugr.parent(node);
  const isFed = hugr.ports(node).input.values.every((_, offset) => {
    const source = hugr.sourceOf(node, offset)?.node;
    return source !== undefined && hugr.parent(source) === parent && !foldsIntoChips(module, source);
  });
  const staysHere = hugr.graph.linksOutOf(node).every(({ from, to }) => {
    return (
      hugr.parent(to.node) === parent &&
      (portKind(hugr.ports(node).output, from.offset) === 'value' || hugr.op(to.node).kind === 'Output')
    );
  });
  return isFed && staysHere;
}

/** The nodes, and the folded ones that lie on the wires between them. */
export function withTuples(module: Module, nodes: readonly NodeId[]): NodeId[] {
  const reached = (direction: Direction): Set<NodeId> => {
    const seen = new Set(nodes);
    for (const node of seen)
      for (const next of module.hugr.graph.neighbours(node, direction))
        if (foldsIntoWires(module, next)) seen.add(next);
    return seen;
  };
  const upstream = reached('input');
  return [...reached('output')].filter((node) => upstream.has(node));
}

/** An output, and which part of its value is meant, such as `.0.2`; nothing for all of it. */
export interface Origin extends Port {
  readonly part: string;
}

/** The outputs in sight that make up the value at an output of a folded node. An empty tuple has none. */
export function originsOf(hugr: Hugr, port: Port, folded: ReadonlySet<NodeId>): Origin[] {
  const origins: Origin[] = [];
  const seen = new Set<string>();
  // `fields` says which part of the value is wanted, the outermost last.
  const queue = [{ port, fields: [] as readonly number[] }];
  for (const { port: at, fields } of queue) {
    const key = `${at.node} ${at.offset}`;
    if (!folded.has(at.node)) {
      if (!seen.has(key)) origins.push({ ...at, part: fields.reduce((part, field) => `.${field}${part}`, '') });
      seen.add(key);
      continue;
    }
    // Only a cycle, which is invalid, unpacks more often than there are nodes.
    if (seen.has(`${key} ${fields}`) || fields.length > folded.size) continue;
    seen.add(`${key} ${fields}`);
    const unpacks = tupleRole(hugr, at.node) === 'UnpackTuple';
    const offsets = unpacks ? [0] : fields.length > 0 ? fields.slice(-1) : hugr.ports(at.node).input.values.keys();
    for (const offset of offsets) {
      const source = hugr.sourceOf(at.node, offset);
      if (source) queue.push({ port: source, fields: unpacks ? [...fields, at.offset] : fields.slice(0, -1) });
    }
  }
  return origins;
}

function tupleRole(hugr: Hugr, node: NodeId): string | undefined {
  const op = hugr.op(node);
  return op.kind === 'Extension' && op.extension === 'prelude' && /^(Make|Unpack)Tuple$/.test(op.name)
    ? op.name
    : undefined;
}
