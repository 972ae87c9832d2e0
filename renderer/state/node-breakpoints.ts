/** Breakpoints on a program's nodes. They outlast edits and reloads, but are no part of the document. */

import { create } from 'zustand';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { useEditor } from './editor.ts';
import { controlProgram } from './program.ts';
import { useView } from './view.ts';

/** For each node that has one, whether it is enabled. A removed node keeps its entry, in case that is undone. */
export type NodeBreakpoints = ReadonlyMap<NodeId, boolean>;

const NONE: NodeBreakpoints = new Map();
const byGraph = new WeakMap<Hugr, NodeBreakpoints>();
const useChanges = create(() => ({ count: 0 }));

/** Those of the module in view. */
function nodeBreakpoints(): NodeBreakpoints {
  return byGraph.get(useView.getState().hugr) ?? NONE;
}

/** Those of the module in view whose nodes are there. */
export function useNodeBreakpoints(): [NodeId, boolean][] {
  const hugr = useView((view) => view.hugr);
  useEditor(({ revision }) => revision);
  return [...useChanges(() => byGraph.get(hugr) ?? NONE)].filter(([node]) => hugr.has(node));
}

/** Without `isEnabled`, removes them. */
export function setBreakpoints(nodes: readonly NodeId[], isEnabled?: boolean): void {
  const next = new Map(nodeBreakpoints());
  for (const node of nodes) {
    if (isEnabled === undefined) next.delete(node);
    else next.set(node, isEnabled);
  }
  store(useView.getState().hugr, next);
}

export function toggleBreakpoints(nodes: readonly NodeId[]): void {
  setBreakpoints(nodes, nodes.every((node) => nodeBreakpoints().has(node)) ? undefined : true);
}

/** Gives a new version of a graph the breakpoints of the old. `again` finds nodes of the old in the new. */
export function carryBreakpoints(old: Hugr, hugr: Hugr, again: (nodes: NodeId[]) => NodeId[]): void {
  const carried = [...(byGraph.get(old) ?? [])].flatMap(([node, isOn]) =>
    again([node]).map((now) => [now, isOn] as const),
  );
  store(hugr, new Map(carried));
}

export function sendNodeBreakpoints(): void {
  for (const [module, { hugr }] of useEditor.getState().document.modules.entries()) {
    const nodes = [...(byGraph.get(hugr) ?? [])].flatMap(([node, isEnabled]) => (isEnabled ? [node] : []));
    if (byGraph.has(hugr)) controlProgram({ kind: 'breakpoints', module, nodes: new Set(nodes) });
  }
}

function store(hugr: Hugr, breakpoints: NodeBreakpoints): void {
  byGraph.set(hugr, breakpoints);
  useChanges.setState(({ count }) => ({ count: count + 1 }));
  sendNodeBreakpoints();
}
