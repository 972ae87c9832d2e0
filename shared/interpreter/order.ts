import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { followersOf } from '../hugr/schedule.ts';

/**
 * The order in which a valid region's children run, without its Input and Output. It is their order in the file as far
 * as the edges allow, which for a compiler's output is that of the source. A node that waits for nothing, such as a
 * constant or a fresh qubit, is put off until it is needed.
 */
export function runningOrder(hugr: Hugr, region: NodeId): NodeId[] {
  const children = hugr
    .children(region)
    .slice(2)
    .filter((node) => hugr.ports(node).input.order !== undefined);
  const awaited = new Map(children.map((node): [NodeId, NodeId[]] => [node, []]));
  const needed = new Set<NodeId>();
  for (const node of children) {
    for (const follower of followersOf(hugr, node)) if (awaited.get(follower)?.push(node)) needed.add(node);
  }
  const isPutOff = (node: NodeId): boolean =>
    needed.has(node) && awaited.get(node)?.length === 0 && hugr.ports(node).input.values.length === 0;

  const order: NodeId[] = [];
  const seen = new Set<NodeId>();
  for (const start of children) {
    if (isPutOff(start) || seen.has(start)) continue;
    seen.add(start);
    const path = [{ node: start, next: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const earlier = awaited.get(top.node)?.[top.next++];
      if (earlier === undefined) {
        order.push(top.node);
        path.pop();
      } else if (!seen.has(earlier)) {
        seen.add(earlier);
        path.push({ node: earlier, next: 0 });
      }
    }
  }
  return order;
}
