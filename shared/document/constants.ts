/** Constants as the user sees them: one thing, though the graph has a node that holds the value and one that loads it. */

import { link, type NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import type { Value } from '../hugr/value.ts';
import type { Module, Point } from './document.ts';
import type { Draft } from './draft.ts';
import { usersOf } from './regions/rows.ts';

/** The `Const` node whose value this node loads. */
export function loadedConstant(hugr: Hugr, node: NodeId): NodeId | undefined {
  const source = hugr.op(node).kind === 'LoadConstant' ? hugr.staticSource(node) : undefined;
  return source !== undefined && hugr.op(source).kind === 'Const' ? source : undefined;
}

/** Whether chips say all that the node would. One that nothing uses, or that the user placed, stays a node. */
export function foldsIntoChips({ hugr, positions }: Module, node: NodeId): boolean {
  if (positions.has(node)) return false;
  if (hugr.op(node).kind !== 'Const' && loadedConstant(hugr, node) === undefined) return false;
  return hugr.graph.isLinked(hugr.graph.output(node, 0));
}

/** The nodes, and the constants that show only as chips on them. */
export function withConstants(module: Module, nodes: readonly NodeId[]): NodeId[] {
  const { hugr } = module;
  const all = new Set(nodes);
  for (const node of all) {
    for (const source of hugr.graph.neighbours(node, 'input')) {
      if (foldsIntoChips(module, source) && hugr.graph.linksOutOf(source, 0).every(({ to }) => all.has(to.node)))
        all.add(source);
    }
  }
  return [...all];
}

/** Gives the node that loads it. With no position, it shows as a chip once it is wired. */
export function addConstant(draft: Draft, parent: NodeId, value: Value, position?: Point): NodeId {
  const constant = draft.addNode(parent, { kind: 'Const', value });
  const load = draft.addNode(parent, { kind: 'LoadConstant', type: value.type }, { position });
  draft.connect(link(constant, 0, load, 0));
  return load;
}

/** Every load of the constant takes the value's type. */
export function setConstant(draft: Draft, constant: NodeId, value: Value): void {
  draft.setOp(constant, { kind: 'Const', value });
  for (const user of usersOf(draft.hugr, constant)) {
    const op = draft.hugr.op(user);
    if (op.kind === 'LoadConstant' && op.type !== value.type) draft.setOp(user, { ...op, type: value.type });
  }
}
