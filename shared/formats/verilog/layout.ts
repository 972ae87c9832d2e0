/** Which nodes make up a module. */

import { type Element, elementOf } from '../../circuit/element.ts';
import type { NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import type { Registry } from '../../hugr/registry.ts';

export interface Layout {
  /** A region's children, and those of the regions that are merged into it. */
  readonly elements: ReadonlyMap<NodeId, Element>;
  /** The nested regions that cannot be modules of their own. */
  readonly merged: ReadonlySet<NodeId>;
}

/** A nested region is a module unless a wire crosses its border without passing through a port. */
export function layoutOf(hugr: Hugr, registry: Registry, region: NodeId, crossed: ReadonlySet<NodeId>): Layout {
  const elements = new Map<NodeId, Element>();
  const regions = new Set([region]);
  for (const parent of regions) {
    for (const node of hugr.children(parent)) {
      elements.set(node, elementOf(hugr, registry, node));
      if (crossed.has(node)) regions.add(node);
    }
  }
  regions.delete(region);
  return { elements, merged: regions };
}

/** The nested regions whose border such a wire crosses. */
export function crossedRegions(hugr: Hugr): Set<NodeId> {
  const crossed = new Set<NodeId>();
  const around = (node: NodeId): Set<NodeId> => {
    const regions = new Set<NodeId>();
    for (let at = hugr.parent(node); at !== undefined && hugr.op(at).kind === 'DFG'; at = hugr.parent(at)) {
      regions.add(at);
    }
    return regions;
  };
  for (const node of hugr.graph.nodes()) {
    const values = hugr.ports(node).input.values.length;
    for (const { from, to } of hugr.graph.linksInto(node)) {
      if (to.offset >= values || hugr.parent(from.node) === hugr.parent(node)) continue;
      const [source, target] = [around(from.node), around(node)];
      for (const region of [...source, ...target]) if (source.has(region) !== target.has(region)) crossed.add(region);
    }
  }
  return crossed;
}
