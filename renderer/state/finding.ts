/** What was last looked for, so that the search opens on it again and F3 goes on with it. */

import { create } from 'zustand';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { showDialog } from './dialogs.ts';
import { reveal, useView } from './view.ts';

export const useFinding = create<{ readonly query: string; readonly callee: NodeId | undefined }>(() => ({
  query: '',
  callee: undefined,
}));

/** What was found, in the order in which it was listed. */
let found: { readonly hugr: Hugr; readonly nodes: readonly NodeId[]; at: number } | undefined;

/** With a function, the list is of its callers. */
export function startFind(callee?: NodeId): void {
  useFinding.setState({ callee });
  showDialog('find');
}

export function goToFound(nodes: readonly NodeId[], at: number): void {
  const { hugr } = useView.getState();
  found = { hugr, nodes, at };
  reveal(nodes[at]);
}

export function findAgain(by: 1 | -1): void {
  const { hugr } = useView.getState();
  const nodes = found?.hugr === hugr ? found.nodes.filter((node) => hugr.has(node)) : [];
  if (found && nodes.length > 0) goToFound(nodes, (found.at + by + nodes.length) % nodes.length);
  else startFind();
}
