/** The rows of the command table that reshape regions. */

import { boxOf } from '../../shared/diagram/box.ts';
import type { Rect } from '../../shared/diagram/geometry.ts';
import { boundsOf, freeSpot, GRID, minus, plus } from '../../shared/diagram/geometry.ts';
import { originOf } from '../../shared/diagram/hit.ts';
import { placeNodes } from '../../shared/diagram/placing.ts';
import { footprint } from '../../shared/diagram/scene.ts';
import { foldsIntoChips } from '../../shared/document/constants.ts';
import type { Point } from '../../shared/document/document.ts';
import { addChoice } from '../../shared/document/regions/choices.ts';
import { addBlock } from '../../shared/document/regions/create.ts';
import { group, ungroup } from '../../shared/document/regions/grouping.ts';
import { isMovable, reparent } from '../../shared/document/regions/reparent.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { isCircuit, isInCircuit } from '../../shared/hugr/annotations.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import type { Op } from '../../shared/hugr/op.ts';
import { innerSignature } from '../../shared/hugr/ports.ts';
import { editCanvas, withHidden } from '../canvas/editing.ts';
import { selectionIn } from '../canvas/moving.ts';
import { useScene } from '../canvas/scene-store.ts';
import { startOrderEdge } from '../canvas/wiring.ts';
import { edit } from '../state/editor.ts';
import { expand, onlySelected, reveal, select, useView } from '../state/view.ts';
import type { Command } from './command.ts';
import { hasSelection, on, selected } from './command.ts';

export const STRUCTURE_COMMANDS = {
  'structure.group': { title: 'Group', keys: ['Mod+G'], when: hasMovable, run: groupSelection },
  'structure.ungroup': {
    title: 'Ungroup',
    keys: ['Mod+Shift+G'],
    ...on(
      selected((node, hugr) => hugr.op(node).kind === 'DFG'),
      ungroupRegion,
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

function groupSelection(): void {
  const { scene } = useScene.getState();
  const { hugr } = useView.getState();
  if (!scene) return;
  const nodes = selectionIn(scene).filter(({ id }) => isMovable(hugr, id));
  const bounds = boundsOf(nodes.map(footprint));
  const region = hugr.freshNode;
  const done = editCanvas(
    'Group',
    nodes.map(({ id }) => id),
    (draft) => {
      group(draft, withHidden(nodes.map(({ id }) => id)));
      placeNodes(draft, scene, new Map([[region, { x: bounds.x, y: bounds.y }]]));
      const { x, y, width } = { ...bounds, ...minus(bounds, originOf(scene, nodes[0].parent)) };
      for (const [at, end] of hugr.children(region).slice(0, 2).entries()) {
        const { width: own } = boxOf(hugr, draft.document.registry, end, undefined);
        draft.move(end, { x: at === 0 ? x - own - 4 * GRID : x + width + 4 * GRID, y });
      }
    },
  );
  if (done) select([region]);
}

function ungroupRegion(region: NodeId): void {
  const { scene } = useScene.getState();
  let nodes: NodeId[] = [];
  const done = editCanvas('Ungroup', [region], (draft) => {
    const module = draft.document.modules[draft.module];
    const frame = scene?.nodes.get(region);
    const inner = draft.hugr.children(region).slice(2);
    const corner = boundsOf(inner.flatMap((node) => module.positions.get(node) ?? []));
    nodes = ungroup(draft, region).filter((node) => !foldsIntoChips(module, node));
    if (!scene || !frame) return;
    // Those on the canvas stay where they are. Those that were hidden start where the region was, in the clear.
    const hidden = nodes.flatMap((node): [NodeId, Rect][] => {
      const [saved, { width, height }] = [
        module.positions.get(node),
        boxOf(draft.hugr, draft.document.registry, node, undefined),
      ];
      return saved && !scene.nodes.has(node) ? [[node, { ...minus(saved, corner), width, height }]] : [];
    });
    const taken = [...scene.nodes.values()]
      .filter(({ id, parent }) => parent === frame.parent && id !== region)
      .map(footprint);
    const spot = freeSpot({ ...boundsOf(hidden.map(([, area]) => area)), x: frame.x, y: frame.y }, taken);
    const shown = nodes.flatMap((node) => scene.nodes.get(node) ?? []).map((node): [NodeId, Point] => [node.id, node]);
    placeNodes(
      draft,
      scene,
      new Map([...shown, ...hidden.map(([node, area]): [NodeId, Point] => [node, plus(spot, area)])]),
    );
  });
  if (done) select(nodes);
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
