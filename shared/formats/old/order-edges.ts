import type { Link } from '../../graph/ids.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import type { Upgrades } from './upgrades.ts';

/**
 * Python's writer took the port after a node's last connected output for its order port. Where later outputs were
 * unused, the order edge was saved as leaving the first of them (https://github.com/Quantinuum/hugr/issues/1625).
 */
export function moveOrderEdges(hugr: Hugr, upgrades: Upgrades): void {
  const { graph } = hugr;
  for (const node of hugr.hierarchy.descendants(hugr.root)) {
    const { order } = hugr.ports(node).output;
    if (order === undefined) continue;
    const links = graph.linksOutOf(node);
    const isOrdering = ({ to }: Link): boolean => to.offset === hugr.ports(to.node).input.order;
    const used = links.reduce((count, link) => (isOrdering(link) ? count : Math.max(count, link.from.offset + 1)), 0);
    for (const link of links) {
      if (!isOrdering(link) || link.from.offset !== used || used === order) continue;
      graph.unlink(link);
      graph.linkPorts(graph.output(node, order), graph.input(link.to.node, link.to.offset));
      upgrades.record('order-edges');
    }
  }
}
