/** A convex set of siblings, with the ports at which values enter and leave it: what one node could stand for. */

import { fail, ok, type Result } from '../base/result.ts';
import { isMovable } from '../document/regions/reparent.ts';
import { type Link, type NodeId, type Port, samePort } from '../graph/ids.ts';
import { isInCircuit } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import { innerSignature } from '../hugr/ports.ts';
import type { Signature } from '../hugr/types.ts';
import { detourOf } from './subgraph-convexity.ts';

export interface Boundary {
  /** For each value that enters, the inputs that read it. One inside a nested region reads it by a non-local edge. */
  readonly inputs: readonly (readonly Port[])[];
  /** The outputs whose values leave. Of an output that is listed twice, the first mention takes the wires. */
  readonly outputs: readonly Port[];
}

export interface Subgraph extends Boundary {
  readonly parent: NodeId;
  readonly nodes: readonly NodeId[];
  readonly signature: Signature;
}

export type SubgraphRefusal =
  | { readonly kind: 'empty' }
  | { readonly kind: 'no-such-node' | 'not-an-operation' | 'not-siblings'; readonly node: NodeId }
  /** The path starts and ends in the set, and every node between lies outside it. */
  | { readonly kind: 'not-convex'; readonly path: readonly NodeId[] }
  /** `why` is a clause. */
  | { readonly kind: 'wrong-boundary'; readonly why: string };

export interface SubgraphOptions {
  /** Skips the search for a path that leaves and returns, the one check that may look beyond the set's own wires. */
  readonly isConvex?: boolean;
}

/**
 * Without a `boundary`, every wire that crosses is on it, and every linear output that has no wire. A `Const` that is
 * also loaded elsewhere is left out of the set. In a circuit, where wires may run in circles, any set will do.
 */
export function subgraphOf(
  hugr: Hugr,
  chosen: Iterable<NodeId>,
  boundary?: Boundary,
  { isConvex = false }: SubgraphOptions = {},
): Result<Subgraph, SubgraphRefusal> {
  const all = [...new Set(chosen)];
  for (const node of all) {
    if (!hugr.has(node)) return fail({ kind: 'no-such-node', node });
    const home = hugr.parent(node) ?? node;
    if (!isMovable(hugr, node) || !innerSignature(hugr.op(home))) return fail({ kind: 'not-an-operation', node });
    if (home !== hugr.parent(all[0])) return fail({ kind: 'not-siblings', node });
  }
  const within = contentsOf(hugr, all);
  const isShared = (node: NodeId): boolean =>
    hugr.op(node).kind === 'Const' && hugr.graph.linksOutOf(node).some(({ to }) => !within.has(to.node));
  const nodes = all.filter((node) => !isShared(node));
  if (nodes.length === 0) return fail({ kind: 'empty' });
  const parent = hugr.parent(nodes[0]) ?? hugr.root;
  const path = isConvex || isInCircuit(hugr, parent) ? undefined : detourOf(hugr, parent, nodes, within);
  if (path) return fail({ kind: 'not-convex', path });

  const why = boundary && boundaryFault(hugr, nodes, within, boundary);
  if (why !== undefined) return fail({ kind: 'wrong-boundary', why });
  const { inputs, outputs } = boundary ?? boundaryOf(hugr, nodes, within);
  const signature = {
    inputs: inputs.map(([{ node, offset }]) => hugr.ports(node).input.values[offset]),
    outputs: outputs.map(({ node, offset }) => hugr.ports(node).output.values[offset]),
  };
  return ok({ parent, nodes, inputs, outputs, signature });
}

export function explainSubgraphRefusal(hugr: Hugr, refusal: SubgraphRefusal): string {
  switch (refusal.kind) {
    case 'empty':
      return 'Choose at least one operation.';
    case 'no-such-node':
      return `Node ${refusal.node} is no longer there.`;
    case 'not-an-operation':
      return `${nodeTitle(hugr, refusal.node)} is not an operation in a dataflow region, so it must stay where it is.`;
    case 'not-siblings':
      return `The nodes must lie in one region, and ${nodeTitle(hugr, refusal.node)} lies in another.`;
    case 'not-convex': {
      const titles = refusal.path.map((node) => nodeTitle(hugr, node));
      const shown = titles.length > 8 ? [...titles.slice(0, 4), '…', ...titles.slice(-3)] : titles;
      return `The nodes are not convex: the path ${shown.join(' → ')} leaves them and comes back. Take the nodes on it along too.`;
    }
    case 'wrong-boundary':
      return `The boundary does not fit the nodes: ${refusal.why}.`;
  }
}

/** The nodes and all inside them. */
export function contentsOf(hugr: Hugr, nodes: readonly NodeId[]): Set<NodeId> {
  return new Set(nodes.flatMap((node) => hugr.hierarchy.descendants(node)));
}

/** What feeds each of the subgraph's inputs now. */
export function sourcesOf(hugr: Hugr, { inputs }: Boundary): (Port | undefined)[] {
  return inputs.map(([{ node, offset }]) => hugr.sourceOf(node, offset));
}

/** What each of the subgraph's outputs feeds now, outside it. */
export function targetsOf(hugr: Hugr, { nodes, outputs }: Subgraph): Port[][] {
  const within = contentsOf(hugr, nodes);
  const seen = new Set<string>();
  return outputs.map((port) => {
    if (seen.has(portKey(port))) return [];
    seen.add(portKey(port));
    return hugr.graph.linksOutOf(port.node, port.offset).flatMap(({ to }) => (within.has(to.node) ? [] : [to]));
  });
}

/** The order edges that enter the subgraph, and those that leave it. */
export function orderEdgesOf(hugr: Hugr, { nodes }: Subgraph): { entering: Link[]; leaving: Link[] } {
  const set = new Set(nodes);
  const [entering, leaving]: Link[][] = [[], []];
  for (const node of nodes) {
    const { input, output } = hugr.ports(node);
    if (input.order === undefined || output.order === undefined) continue;
    entering.push(...hugr.graph.linksInto(node, input.order).filter(({ from }) => !set.has(from.node)));
    leaving.push(...hugr.graph.linksOutOf(node, output.order).filter(({ to }) => !set.has(to.node)));
  }
  return { entering, leaving };
}

export function portKey({ node, offset }: Port): string {
  return `${node}:${offset}`;
}

/** Inputs come in the order in which a walk back from the outputs meets them, so that lines of qubits do not cross. */
function boundaryOf(hugr: Hugr, nodes: readonly NodeId[], within: ReadonlySet<NodeId>): Boundary {
  const outputs = nodes.flatMap((node) =>
    hugr.ports(node).output.values.flatMap(({ copyable }, offset) => {
      const links = hugr.graph.linksOutOf(node, offset);
      const leaves = links.length === 0 ? !copyable : links.some(({ to }) => !within.has(to.node));
      return leaves ? [{ node, offset }] : [];
    }),
  );
  const readers = new Map<string, Port[]>();
  const seen = new Set<NodeId>();
  const pending: (NodeId | Port)[] = [...outputs.map(({ node }) => node), ...within].reverse();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'number') {
      if (seen.has(next)) continue;
      seen.add(next);
      for (let offset = hugr.ports(next).input.values.length; offset-- > 0; ) pending.push({ node: next, offset });
      continue;
    }
    const source = hugr.sourceOf(next.node, next.offset);
    if (!source) continue;
    const known = readers.get(portKey(source));
    if (within.has(source.node)) pending.push(source.node);
    else if (known) known.push(next);
    else readers.set(portKey(source), [next]);
  }
  return { inputs: [...readers.values()], outputs };
}

function boundaryFault(
  hugr: Hugr,
  nodes: readonly NodeId[],
  within: ReadonlySet<NodeId>,
  { inputs, outputs }: Boundary,
): string | undefined {
  const named = (side: string, { node, offset }: Port): string => `${side} ${offset} of node ${node}`;
  const [tops, entries, exits] = [new Set(nodes), new Set<string>(), new Set(outputs.map(portKey))];
  for (const port of outputs) {
    if (!tops.has(port.node) || !hugr.ports(port.node).output.values[port.offset])
      return `${named('output', port)} is not one of their values`;
  }
  for (const [index, readers] of inputs.entries()) {
    if (readers.length === 0) return `nothing reads its input ${index}`;
    const [first] = readers;
    for (const port of readers) {
      const type = within.has(port.node) ? hugr.ports(port.node).input.values[port.offset] : undefined;
      if (!type) return `${named('input', port)} is not one of their values`;
      if (entries.has(portKey(port))) return `${named('input', port)} is listed twice`;
      entries.add(portKey(port));
      const [source, shared] = [hugr.sourceOf(port.node, port.offset), hugr.sourceOf(first.node, first.offset)];
      const isSame = source && shared ? samePort(source, shared) : source === shared;
      if (!isSame || type !== hugr.ports(first.node).input.values[first.offset])
        return `${named('input', port)} and ${named('input', first)} read different values`;
      // Only in a circuit may a wire leave and come straight back.
      if (source && within.has(source.node) && !(isInCircuit(hugr, port.node) && exits.has(portKey(source))))
        return `${named('input', port)} is fed from among them`;
    }
  }
  const whole = boundaryOf(hugr, nodes, within);
  const entry = whole.inputs.flat().find((port) => !entries.has(portKey(port)));
  const exit = whole.outputs.find((port) => !exits.has(portKey(port)));
  return entry ? `it leaves out ${named('input', entry)}` : exit && `it leaves out ${named('output', exit)}`;
}
