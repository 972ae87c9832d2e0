/** Writes a module in HUGR's JSON, which holds any graph whose terms it can spell. */

import { comparePorts, type Direction, type NodeId, type Port } from '../../graph/ids.ts';
import type { Hugr, Metadata } from '../../hugr/hugr.ts';
import type { Op } from '../../hugr/op.ts';
import { Fault } from '../fault.ts';
import { Unwritable } from '../unwritable.ts';
import { printJson } from './json.ts';
import { metadataJson } from './metadata.ts';
import { opJson } from './ops.ts';

export function moduleJsonText(hugr: Hugr, metadataOf: (node: NodeId) => Metadata): string {
  const order = listingOrder(hugr);
  const places = new Int32Array(hugr.freshNode);
  for (const [place, node] of order.entries()) places[node] = place;

  const ops = new Map<Op, string>();
  const nodes = order.map((node) => {
    const op = hugr.op(node);
    const text = ops.get(op) ?? opText(op, node);
    ops.set(op, text);
    return `{"parent":${places[hugr.parent(node) ?? node]},${text.slice(1)}`;
  });
  // Only an order port goes without its offset: readers would take a branch's from the order of the edges.
  const end = ({ node, offset }: Port, direction: Direction): string =>
    `[${places[node]},${offset === hugr.ports(node)[direction].order ? null : offset}]`;
  const edges = order.flatMap((node) =>
    hugr.graph
      .linksOutOf(node)
      .sort((a, b) => comparePorts(a.from, b.from) || comparePorts(a.to, b.to))
      .map(({ from, to }) => `[${end(from, 'output')},${end(to, 'input')}]`),
  );
  const metadata = order.map(metadataOf).map((map) => (map.size === 0 ? 'null' : printJson(metadataJson(map))));
  const graph = `"nodes":[${nodes}],"edges":[${edges}],"metadata":[${metadata}]`;
  return `{"version":"live",${graph},"entrypoint":${places[hugr.entrypoint]}}`;
}

function opText(op: Op, node: NodeId): string {
  try {
    return printJson(opJson(op));
  } catch (error) {
    throw error instanceof Fault ? new Unwritable(error.message, node) : error;
  }
}

/** The list gives the order of siblings, and parents come first. Nodes keep their own order if it does both. */
function listingOrder(hugr: Hugr): NodeId[] {
  const nodes = [...hugr.graph.nodes()];
  const isInOrder = (node: NodeId): boolean =>
    (hugr.parent(node) ?? node) <= node && (hugr.hierarchy.nextSibling(node) ?? node) >= node;
  return nodes.every(isInOrder) ? nodes : hugr.hierarchy.descendants(hugr.root);
}
