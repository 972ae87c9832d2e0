/** Putting nodes in a nested graph of their own, and taking them out again. */

import { type Link, link, type NodeId, type Port } from '../../graph/ids.ts';
import { nodeTitle } from '../../hugr/naming.ts';
import { portKind } from '../../hugr/ports.ts';
import { commentsOf, setComment } from '../comments.ts';
import type { Point } from '../document.ts';
import type { Draft } from '../draft.ts';
import { addRegion } from './create.ts';
import { isMovable, reparent } from './reparent.ts';

/** The nodes keep their places among themselves. An Input or Output among them stays where it is. */
export function group(draft: Draft, chosen: readonly NodeId[], position?: Point): NodeId {
  const { hugr } = draft;
  const nodes = chosen.filter((node) => isMovable(hugr, node));
  if (nodes.length === 0)
    draft.decline('Select the operations to group. Cases, blocks and functions cannot be grouped.');
  const parent = hugr.parent(nodes[0]) ?? hugr.root;
  if (nodes.some((node) => hugr.parent(node) !== parent)) draft.decline('The nodes to group must lie in one region.');
  const region = addRegion(draft, parent, 'DFG', position);
  for (const end of hugr.children(region)) draft.move(end, undefined);
  reparent(draft, nodes, region);
  return region;
}

/** Gives the nodes that were in it. They and its comments keep their coordinates. */
export function ungroup(draft: Draft, region: NodeId): NodeId[] {
  const { hugr, module } = draft;
  const [ends, parent] = [hugr.boundary(region), hugr.parent(region)];
  if (hugr.op(region).kind !== 'DFG' || !ends || parent === undefined)
    return draft.decline(`Only a nested graph can be ungrouped, and ${nodeTitle(hugr, region)} is not one.`);
  const isValue = ({ from }: Link): boolean => portKind(hugr.ports(from.node).output, from.offset) === 'value';
  // In a circuit a wire may leave the region and come straight back, any number of times.
  const origin = (port: Port): Port | undefined => {
    let at: Port | undefined = port;
    for (let hops = 0; at && (at.node === region || at.node === ends.input); hops++) {
      if (hops > hugr.graph.inputCount(region) + hugr.graph.outputCount(region)) return undefined;
      at = hugr.sourceOf(at.node === region ? ends.output : region, at.offset);
    }
    return at;
  };
  const joined = [...hugr.graph.linksOutOf(ends.input), ...hugr.graph.linksOutOf(region)]
    .filter((one) => isValue(one) && one.to.node !== ends.output && one.to.node !== region)
    .map(({ from, to }) => ({ from: origin(from), to }));
  const orders = hugr.linksOf(region).filter((one) => !isValue(one));
  const nodes = hugr.children(region).slice(2);
  for (const node of nodes) draft.apply({ kind: 'move-node', module, node, parent, before: region });
  for (const comment of commentsOf(hugr, region))
    setComment(draft, { region: parent, index: commentsOf(hugr, parent).length }, comment);
  draft.removeNodes([region]);
  for (const { from, to } of joined) if (from) draft.connect({ from, to });
  // What had to come before or after the region must come before or after each of its nodes.
  for (const node of nodes) {
    const { input, output } = hugr.ports(node);
    if (input.order === undefined || output.order === undefined) continue;
    for (const { from, to } of orders) {
      if (from.node === to.node) continue;
      draft.connect(
        to.node === region
          ? link(from.node, from.offset, node, input.order)
          : link(node, output.order, to.node, to.offset),
      );
    }
  }
  return nodes;
}
