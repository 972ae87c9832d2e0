/** How a replacement meets its host: the ports that answer to each other, and the edges that would join the two. */

import { type NodeId, type Port, samePort } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { followersOf } from '../hugr/schedule.ts';
import type { Replacement, Source } from './replacement.ts';
import { orderEdgesOf, sourcesOf, targetsOf } from './subgraph.ts';

/** A port of a node that stays in the host, or of one in the replacement's body. */
export interface End extends Port {
  readonly side: 'host' | 'replacement';
}

export interface Edge {
  readonly kind: 'value' | 'order';
  readonly from: End;
  readonly to: End;
}

/** The source's children but for its Input and Output. */
export function bodyOf({ hugr, node }: Source): NodeId[] {
  return hugr.children(node).slice(2);
}

/** The inputs in the source that take the place of one on the subgraph's boundary. They may be its Output's. */
export function replacementInputs({ subgraph, source }: Replacement, port: Port): Port[] {
  return readersOf(
    source,
    subgraph.inputs.findIndex((ports) => ports.some((one) => samePort(one, port))),
  );
}

/** The output in the source that takes the place of one on the subgraph's boundary. It may be its Input's. */
export function replacementOutput({ subgraph, source }: Replacement, port: Port): Port | undefined {
  return writerOf(
    source,
    subgraph.outputs.findIndex((one) => samePort(one, port)),
  );
}

/** The inputs on the subgraph's boundary whose place an input in the source takes. */
export function hostInputs({ subgraph, source }: Replacement, { node, offset }: Port): readonly Port[] {
  const from = source.hugr.has(node) ? source.hugr.sourceOf(node, offset) : undefined;
  return (from && from.node === source.hugr.boundary(source.node)?.input && subgraph.inputs[from.offset]) || [];
}

/** The outputs on the subgraph's boundary whose place an output in the source takes. */
export function hostOutputs({ subgraph, source }: Replacement, port: Port): Port[] {
  return subgraph.outputs.filter((_, index) => {
    const writer = writerOf(source, index);
    return writer !== undefined && samePort(writer, port);
  });
}

/** Every edge that applying it would add with an end in the host, and in a circuit those that feed its body back. */
export function edgesOf(host: Hugr, replacement: Replacement): Edge[] {
  const { subgraph, source } = replacement;
  const ends = source.hugr.boundary(source.node);
  const sources = sourcesOf(host, subgraph);
  const entering = (index: number, hops = 0): End | undefined => {
    const from = sources[index];
    if (!from || hops > sources.length) return undefined;
    const fedBack = subgraph.outputs.findIndex((port) => samePort(port, from));
    return fedBack < 0 ? { side: 'host', ...from } : leaving(fedBack, hops + 1);
  };
  const leaving = (index: number, hops = 0): End | undefined => {
    const from = writerOf(source, index);
    return from && (from.node === ends?.input ? entering(from.offset, hops) : { side: 'replacement', ...from });
  };
  const wires = (from: End | undefined, side: End['side'], targets: readonly Port[]): Edge[] =>
    from ? targets.map((to) => ({ kind: 'value', from, to: { side, ...to } })) : [];
  const values = [
    ...sources.flatMap((_, index) =>
      wires(
        entering(index),
        'replacement',
        readersOf(source, index).filter(({ node }) => node !== ends?.output),
      ),
    ),
    ...targetsOf(host, subgraph).flatMap((targets, index) => wires(leaving(index), 'host', targets)),
  ];
  return [...values, ...orderEdges(host, replacement, values)];
}

/**
 * What was ordered before any of the old nodes comes before all the new ones and all that followed the old, and
 * likewise after. The subgraph is convex, so this makes no cycle.
 */
function orderEdges(host: Hugr, { subgraph, source }: Replacement, values: readonly Edge[]): Edge[] {
  const { hugr } = source;
  const { entering, leaving } = orderEdgesOf(host, subgraph);
  const [before, after] = [entering.map(({ from }) => from.node), leaving.map(({ to }) => to.node)];
  const [outer, inner] = [host.boundary(subgraph.parent), hugr.boundary(source.node)];
  const edges = new Map<string, Edge>();
  const order = (fromSide: End['side'], from: NodeId, toSide: End['side'], to: NodeId): void => {
    const output = (fromSide === 'host' ? host : hugr).ports(from).output.order;
    const input = (toSide === 'host' ? host : hugr).ports(to).input.order;
    if (output === undefined || input === undefined) return;
    const edge: Edge = {
      kind: 'order',
      from: { side: fromSide, node: from, offset: output },
      to: { side: toSide, node: to, offset: input },
    };
    if (fromSide === 'host' && toSide === 'host' && host.hasLink(edge)) return;
    edges.set(`${fromSide} ${from} ${toSide} ${to}`, edge);
  };

  // A load does nothing that could be ordered, and an edge would keep it from being drawn as a chip.
  const working = new Set(
    bodyOf(source).filter((node) => !['Const', 'LoadConstant', 'LoadFunction'].includes(hugr.op(node).kind)),
  );
  // The body's own order edges to its Input and Output mark effects, which must stay tied to the region's.
  for (const node of outer && inner ? working : []) {
    const { input, output } = hugr.ports(node);
    const isFirst = hugr.graph.linksInto(node, input.order).some(({ from }) => from.node === inner?.input);
    const isLast = hugr.graph.linksOutOf(node, output.order).some(({ to }) => to.node === inner?.output);
    if (outer && isFirst && before.length === 0) order('host', outer.input, 'replacement', node);
    if (outer && isLast && after.length === 0) order('replacement', node, 'host', outer.output);
  }
  if (before.length + after.length === 0) return [...edges.values()];

  const followed = new Set([...working].flatMap((node) => followersOf(hugr, node)));
  for (const node of working) {
    if (!followed.has(node)) for (const first of before) order('host', first, 'replacement', node);
    if (!followersOf(hugr, node).some((next) => working.has(next)))
      for (const last of after) order('replacement', node, 'host', last);
  }
  if (working.size === 0) {
    for (const first of before)
      for (const last of after) if (first !== outer?.input || last !== outer.output) order('host', first, 'host', last);
  }

  // Where a value no longer passes through any new node, the order that it carried needs an edge of its own.
  const sibling = (node: NodeId): NodeId | undefined =>
    [node, ...host.hierarchy.ancestors(node)].find((one) => host.parent(one) === subgraph.parent);
  const bridge = (from: NodeId | undefined, to: NodeId | undefined): void => {
    if (from !== undefined && to !== undefined && from !== outer?.input && to !== outer?.output)
      order('host', from, 'host', to);
  };
  for (const { from, to } of values) {
    if (to.side === 'host' && !(from.side === 'replacement' && working.has(from.node)))
      for (const first of before) bridge(first, sibling(to.node));
  }
  const read = new Set(values.flatMap(({ from, to }) => (to.side === 'replacement' ? [from.node] : [])));
  for (const from of sourcesOf(host, subgraph)) {
    if (from && !read.has(from.node) && host.parent(from.node) === subgraph.parent)
      for (const last of after) bridge(from.node, last);
  }
  return [...edges.values()];
}

function readersOf({ hugr, node }: Source, index: number): Port[] {
  const input = hugr.boundary(node)?.input;
  if (input === undefined || !hugr.ports(input).output.values[index]) return [];
  return hugr.graph.linksOutOf(input, index).map(({ to }) => to);
}

function writerOf({ hugr, node }: Source, index: number): Port | undefined {
  const output = hugr.boundary(node)?.output;
  return output === undefined || !hugr.ports(output).input.values[index] ? undefined : hugr.sourceOf(output, index);
}
