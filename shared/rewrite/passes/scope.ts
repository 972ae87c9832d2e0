/** What passes work on: the module's functions, without the two sides of each rule. */

import type { Draft } from '../../document/draft.ts';
import { deviceOf } from '../../extensions/device/device.ts';
import { isControl, isDisplay } from '../../extensions/device/face.ts';
import { stronglyConnectedComponents } from '../../graph/components.ts';
import type { NodeId } from '../../graph/ids.ts';
import { isRuleSide } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';

export function functionsOf(hugr: Hugr): NodeId[] {
  return hugr.children(hugr.root).filter((node) => hugr.op(node).kind === 'FuncDefn' && !isRuleSide(hugr, node));
}

export function callsIn(hugr: Hugr, region: NodeId): NodeId[] {
  return hugr.hierarchy.descendants(region).filter((node) => hugr.op(node).kind === 'Call');
}

/** The functions, each after those that it calls, and those of them that can come to call themselves. */
export function callOrder(hugr: Hugr): { readonly order: NodeId[]; readonly recursive: ReadonlySet<NodeId> } {
  const nodes = functionsOf(hugr);
  const known = new Set(nodes);
  const successors = (node: NodeId): NodeId[] =>
    callsIn(hugr, node)
      .flatMap((call) => hugr.staticSource(call) ?? [])
      .filter((callee) => known.has(callee));
  const groups = stronglyConnectedComponents({ nodes, successors }).reverse();
  const cycles = groups.filter((group) => group.length > 1 || successors(group[0]).includes(group[0]));
  return { order: groups.flat(), recursive: new Set(cycles.flat()) };
}

/** Whether a control or a display lies directly in the region. Inlined, it would become a port of the circuit. */
export function holdsPanel({ hugr, document }: Draft, region: NodeId): boolean {
  return hugr.children(region).some((node) => {
    const face = deviceOf(hugr.op(node), document.registry)?.face;
    return isControl(face) || isDisplay(face);
  });
}

/** The blocks that control can come to, each after those that dominate it. */
export function reachableBlocks(hugr: Hugr, cfg: NodeId): Set<NodeId> {
  const reached = new Set(hugr.children(cfg).slice(0, 1));
  for (const block of reached) for (const next of hugr.graph.neighbours(block, 'output')) reached.add(next);
  return reached;
}
