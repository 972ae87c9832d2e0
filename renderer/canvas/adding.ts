/** Adding an item: dropped from the palette, or picked in the search on the canvas. */

import { create } from 'zustand';
import { boxOf } from '../../shared/diagram/box.ts';
import { GRID, minus, plus, snapPoint } from '../../shared/diagram/geometry.ts';
import { frameAt, wiresAt } from '../../shared/diagram/hit.ts';
import { FIRST_ROW, HEADER } from '../../shared/diagram/metrics.ts';
import { placeNodes, roomFor } from '../../shared/diagram/placing.ts';
import { previewOf } from '../../shared/diagram/preview.ts';
import type { SceneWire } from '../../shared/diagram/scene.ts';
import type { Point } from '../../shared/document/document.ts';
import type { Draft } from '../../shared/document/draft.ts';
import { canGrow, wireToNewPort } from '../../shared/document/growing.ts';
import { variantsIn } from '../../shared/document/refit.ts';
import { comprehensionAt } from '../../shared/document/regions/comprehension.ts';
import { opposite } from '../../shared/document/regions/rows.ts';
import { canSplice, carriesThrough, passesOn, portFor, splice } from '../../shared/document/splice.ts';
import { drawLink, typeAt } from '../../shared/document/wiring.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { isInCircuit } from '../../shared/hugr/annotations.ts';
import { plainValue } from '../../shared/hugr/plain-value.ts';
import { isRegion } from '../../shared/hugr/ports.ts';
import { showDialog } from '../state/dialogs.ts';
import { edit, useEditor } from '../state/editor.ts';
import type { Item } from '../state/items.ts';
import { itemsFor } from '../state/items.ts';
import { expand, focusOn, onlySelected, select, useView } from '../state/view.ts';
import { placeSpliced } from './moving.ts';
import { useScene } from './scene-store.ts';
import { canvasCentre } from './viewport.ts';
import type { Terminal } from './wiring.ts';

export const PALETTE_MIME = 'application/x-portloom-item';

/** Where an item is to go: at a point of the scene, and there perhaps on the end of a loose wire, or into a whole one. */
export interface Landing {
  readonly at: Point;
  readonly from?: Terminal;
  readonly wire?: SceneWire | undefined;
}

/** What the search on the canvas is for. */
export const useLanding = create<Landing>(() => ({ at: { x: 0, y: 0 } }));

/** The point of a new node that lands under the cursor: in its heading, however small it is. */
const GRIP = { x: 30, y: HEADER / 2 };
const WIRE_REACH = 14;

export function searchToAdd(landing: Landing): void {
  useLanding.setState(landing, true);
  showDialog('add');
}

export function itemsAt(landing: Landing): Item[] {
  const { document } = useEditor.getState();
  return itemsFor(document, useView.getState().hugr, parentAt(landing)).filter((item) => suits(item, landing));
}

/** The item that is being dragged from the palette. A page may not read a drag's data until it is dropped. */
export const useCarried = create<{ readonly item: Item | undefined }>(() => ({ item: undefined }));

export function carry(item: Item, transfer: DataTransfer): void {
  useCarried.setState({ item });
  transfer.setData(PALETTE_MIME, item.id);
  transfer.effectAllowed = 'copy';
}

export function landingOf(item: Item, at: Point): Landing {
  const { scene } = useScene.getState();
  const { hugr } = useView.getState();
  const isLocal = ({ link }: SceneWire): boolean =>
    hugr.hasLink(link) && hugr.parent(link.from.node) === hugr.parent(link.to.node);
  return {
    at,
    wire: scene && wiresAt(scene, at, WIRE_REACH).find((wire) => isLocal(wire) && suits(item, { at, wire })),
  };
}

/** Adds an item where there is room in view, in the selected region if that is open. */
export function addInView(item: Item): void {
  const { scene } = useScene.getState();
  const preview = item.def && previewOf(item.def, useEditor.getState().document.registry);
  const isRegionItem =
    item.kind !== undefined && ['DFG', 'Conditional', 'TailLoop', 'CFG', 'DataflowBlock'].includes(item.kind);
  const size = preview?.ok ? preview.value : isRegionItem ? { width: 420, height: 240 } : undefined;
  const selected = scene?.nodes.get(onlySelected() ?? scene.region);
  const isForCfg = item.kind === 'DataflowBlock' && selected && useView.getState().hugr.op(selected.id).kind === 'CFG';
  if (isForCfg) add(item, selected.id, undefined);
  else add(item, useView.getState().region, { at: plus(canvasCentre(size), GRIP) });
  focusOn([...useView.getState().selectedNodes], true);
}

export function addItem(item: Item, landing: Landing): void {
  add(item, parentAt(landing), landing);
}

function add(item: Item, parent: NodeId, landing: Landing | undefined): void {
  const { scene } = useScene.getState();
  const { hugr } = useView.getState();
  let added: NodeId | undefined;
  const done = edit(`Add ${item.name === 'New subcircuit' ? 'subcircuit' : item.name}`, (draft) => {
    if (parent !== hugr.root && isInCircuit(hugr, parent) !== isInCircuit(hugr, useView.getState().region))
      draft.decline('Go into that function to add to it.');
    const node = item.add(draft, parent);
    added = node;
    if (!scene || !landing) return;
    const { at, from, wire } = landing;
    const corner = snapPoint(minus(at, GRIP));
    if (wire) {
      splice(draft, node, wire.link);
      placeSpliced(draft, scene, wire, node, corner);
    } else {
      const place = from ? joinTo(draft, node, from, at) : corner;
      const { width, height } = boxOf(hugr, draft.document.registry, node, undefined);
      placeNodes(draft, scene, roomFor(scene, hugr, new Map([[node, { ...place, width, height }]])));
    }
  });
  if (!done || added === undefined) return;
  const opens = isRegion(hugr.op(added)) && parent !== hugr.root && !comprehensionAt(hugr, added);
  if (opens) expand([parent, ...hugr.hierarchy.descendants(added)]);
  select([added]);
}

/** Wires a new node to a loose wire, and gives the place that puts its port where the wire was dropped. */
function joinTo(draft: Draft, node: NodeId, from: Terminal, at: Point): Point {
  const { hugr, document } = draft;
  const direction = opposite(from.port.direction);
  const type = typeAt(hugr, from, from.port.direction);
  const other = { node: from.node, offset: from.offset };
  const fit = type && portFor(hugr.op(node), document.registry, direction, type);
  const onward =
    direction === 'input' && type && !type.copyable ? hugr.graph.linksOutOf(from.node, from.offset).at(0) : undefined;
  if (onward && canSplice(hugr, document.registry, node, onward)) splice(draft, node, onward);
  else {
    if (onward) draft.disconnect(onward);
    const chooses = hugr.op(node).kind === 'Conditional' && direction === 'input' && type && variantsIn(type);
    if (type && !fit && !chooses && canGrow(hugr, node, direction)) wireToNewPort(draft, other, node, direction);
    else {
      if (fit) draft.setOp(node, fit.op);
      const port = { node, offset: fit ? fit.offset : 0 };
      drawLink(draft, direction === 'input' ? { from: other, to: port } : { from: port, to: other });
    }
  }
  const box = boxOf(hugr, document.registry, node, undefined);
  const port = box.ports.find((one) => one.direction === direction && one.linked) ?? GRIP;
  // A new region is shown open, with its ports level with those of its Input.
  const y = port.y + (hugr.boundary(node) && direction === 'input' ? FIRST_ROW : 0);
  // A wire that was drawn nearly straight is made straight.
  return snapPoint({ x: at.x - port.x, y: (Math.abs(at.y - from.y) < 2 * GRID ? from.y : at.y) - y });
}

function suits({ op, kind }: Item, { from, wire }: Landing): boolean {
  const { hugr } = useView.getState();
  const { registry } = useEditor.getState().document;
  if (from?.port.stroke === 'flow') return kind === 'DataflowBlock';
  const type = wire ? typeAt(hugr, wire.link.from, 'output') : from && typeAt(hugr, from, from.port.direction);
  if (!type) return !from && !wire;
  const made = op?.();
  if (carriesThrough(kind)) return true;
  if (wire || !from) return made !== undefined && passesOn(made, registry, type);
  const direction = opposite(from.port.direction);
  if (kind === 'Const') return direction === 'output' && plainValue(type) !== undefined;
  if (kind === 'Tag') return direction === 'output' && variantsIn(type) !== undefined;
  return kind === 'CFG' || (made !== undefined && portFor(made, registry, direction, type) !== undefined);
}

function parentAt({ at, wire }: Landing): NodeId {
  const { scene } = useScene.getState();
  const { hugr, region } = useView.getState();
  const parent = wire ? hugr.parent(wire.link.to.node) : scene && frameAt(scene, at)?.id;
  return parent !== undefined && hugr.has(parent) ? parent : region;
}
