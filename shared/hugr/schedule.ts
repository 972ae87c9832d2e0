/** What must come before what among the children of a region. */

import { ok, type Result } from '../base/result.ts';
import { type LinkId, NONE, type NodeId } from '../graph/ids.ts';
import { type Cycle, topologicalSort } from '../graph/topological-sort.ts';
import type { GraphView } from '../graph/view.ts';
import type { Hugr } from './hugr.ts';

/** A region's children with the links between them. A value read inside a child counts as an edge to that child. */
export function scheduleOf(hugr: Hugr, region: NodeId): GraphView<NodeId> {
  return { nodes: hugr.children(region), successors: (node) => followersOf(hugr, node) };
}

/** A region's children, each after all that it waits for, with the Input first and the Output last. */
export function topologicalOrder(hugr: Hugr, region: NodeId): Result<NodeId[], Cycle<NodeId>> {
  const order = topologicalSort(scheduleOf(hugr, region));
  const output = hugr.boundary(region)?.output;
  return order.ok && output !== undefined ? ok([...order.value.filter((node) => node !== output), output]) : order;
}

/** The siblings that wait for a node, in port order, repeats included. */
export function followersOf(hugr: Hugr, node: NodeId): NodeId[] {
  const { graph } = hugr;
  const followers: NodeId[] = [];
  for (let offset = 0, count = graph.outputCount(node); offset < count; offset++) {
    for (let link = graph.firstLink(graph.output(node, offset)); link !== NONE; link = graph.nextOutOf(link)) {
      const follower = followerAlong(hugr, link);
      if (follower !== undefined) followers.push(follower);
    }
  }
  return followers;
}

/** The sibling of a link's source that the link makes wait, if there is one. */
export function followerAlong(hugr: Hugr, link: LinkId): NodeId | undefined {
  const { graph } = hugr;
  const source = graph.source(link);
  const from = graph.owner(source);
  const region = hugr.parent(from);
  let at: NodeId | undefined = graph.owner(graph.target(link));
  if (hugr.parent(at) === region) return at;
  if (graph.offset(source) >= hugr.ports(from).output.values.length) return undefined;
  while (at !== undefined && hugr.parent(at) !== region) at = hugr.parent(at);
  return at;
}
