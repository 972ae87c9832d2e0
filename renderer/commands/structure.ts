/** The rows of the command table that reshape regions. */

import { addChoice } from '../../shared/document/regions/choices.ts';
import { addBlock } from '../../shared/document/regions/create.ts';
import { isMovable, reparent } from '../../shared/document/regions/reparent.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { isCircuit, isInCircuit } from '../../shared/hugr/annotations.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import type { Op } from '../../shared/hugr/op.ts';
import { innerSignature } from '../../shared/hugr/ports.ts';
import { markAround } from '../../shared/rewrite/rules/rule.ts';
import { editCanvas, withHidden } from '../canvas/editing.ts';
import { startOrderEdge } from '../canvas/wiring.ts';
import { edit } from '../state/editor.ts';
import { expand, onlySelected, reveal, select, useView } from '../state/view.ts';
import type { Command } from './command.ts';
import { hasSelection, on, selected } from './command.ts';
import { groupSelection, inline } from './refactoring.ts';

export const STRUCTURE_COMMANDS = {
  'structure.group': { title: 'Group', keys: ['Mod+G'], when: hasMovable, run: groupSelection },
  'structure.ungroup': {
    title: 'Ungroup',
    keys: ['Mod+Shift+G'],
    ...on(
      selected((node, hugr) => hugr.op(node).kind === 'DFG'),
      (node) => inline('Ungroup', node),
    ),
  },
  'structure.lift': { title: 'Move out of its region', ...on(outerRegion, lift) },
  'structure.case': { title: 'Add a case', ...on(() => nearest('Conditional'), addCase) },
  'structure.block': { title: 'Add a block', ...on(() => nearest('CFG'), addBlockTo) },
  'structure.branch': {
    title: 'Add a branch',
    ...on(
      selected((node, hugr) => hugr.op(node).kind === 'DataflowBlock'),
      (node) => edit('Add branch', (draft) => addChoice(draft, node)),
    ),
  },
  'structure.order': {
    title: 'Draw an order edge',
    keys: ['O'],
    ...on(
      selected((node, hugr) => hugr.ports(node).output.order !== undefined && !isInCircuit(hugr, node)),
      startOrderEdge,
    ),
  },
  'structure.entrypoint': { title: 'Set as the entrypoint', ...on(entryCandidate, setEntrypoint) },
} satisfies Record<string, Command>;

export function addCase(node: NodeId): void {
  const { hugr, expanded } = useView.getState();
  const areOpen = hugr.children(node).some((body) => expanded.has(body));
  if (edit('Add case', (draft) => addChoice(draft, node)) && areOpen) expand(hugr.children(node).slice(-1));
}

export function addBlockTo(cfg: NodeId): void {
  const { hugr } = useView.getState();
  if (edit('Add block', (draft) => addBlock(draft, cfg))) expand([cfg, ...hugr.children(cfg).slice(-1)]);
}

export function mayBeEntrypoint(hugr: Hugr, node: NodeId): boolean {
  return (
    node !== hugr.entrypoint &&
    !markAround(hugr, node) &&
    ['Module', 'FuncDefn', 'DFG', 'CFG', 'Conditional', 'TailLoop'].includes(hugr.op(node).kind) &&
    (isCircuit(hugr, node) || !isInCircuit(hugr, node))
  );
}

export function setEntrypoint(node: NodeId): void {
  edit('Set the entrypoint', (draft) => draft.apply({ kind: 'set-entrypoint', module: draft.module, node }));
}

function entryCandidate(): NodeId | undefined {
  const { hugr, region } = useView.getState();
  const node = hasSelection() ? onlySelected() : region;
  return node !== undefined && mayBeEntrypoint(hugr, node) ? node : undefined;
}

/** The selected node, its parent or the region in view: whichever is first of the kind. */
function nearest(kind: Op['kind']): NodeId | undefined {
  const { hugr, region } = useView.getState();
  const node = onlySelected() ?? region;
  return [node, hugr.parent(node)].find((one) => one !== undefined && hugr.op(one).kind === kind);
}

function hasMovable(): boolean {
  const { hugr, selectedNodes } = useView.getState();
  return [...selectedNodes].some((node) => isMovable(hugr, node));
}

/** The dataflow region round the one that the selection lies in. */
function outerRegion(): NodeId | undefined {
  const { hugr, selectedNodes } = useView.getState();
  const [node] = selectedNodes;
  if (node === undefined || !isMovable(hugr, node)) return undefined;
  return hugr.hierarchy.ancestors(node).find((above, level) => level > 0 && innerSignature(hugr.op(above)));
}

function lift(parent: NodeId): void {
  const { hugr, selectedNodes } = useView.getState();
  const [first] = selectedNodes;
  const nodes = [...selectedNodes].filter((node) => hugr.parent(node) === hugr.parent(first) && isMovable(hugr, node));
  const done = editCanvas('Move out', nodes, (draft) => {
    reparent(draft, withHidden(nodes), parent);
    for (const node of nodes) draft.move(node, undefined);
  });
  if (!done) return;
  reveal(first);
  select(nodes);
}
