/** Edits in which some nodes take the place of others on the canvas, and what lies beyond them moves on to make room. */

import { unwrap } from '../../shared/base/result.ts';
import { boxOf } from '../../shared/diagram/box.ts';
import { boundsOf, freeSpot, GRID, minus, overlaps, plus, type Rect, snap } from '../../shared/diagram/geometry.ts';
import { partOfPlan, placeNodes } from '../../shared/diagram/placing.ts';
import { type Plan, planDiagram } from '../../shared/diagram/plan.ts';
import { footprint, portId, type Scene, type SceneNode } from '../../shared/diagram/scene.ts';
import { foldsIntoChips } from '../../shared/document/constants.ts';
import type { Point } from '../../shared/document/document.ts';
import { type Draft, transact } from '../../shared/document/draft.ts';
import { applyAll } from '../../shared/document/edit.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Subgraph } from '../../shared/rewrite/subgraph.ts';
import { useEditor } from '../state/editor.ts';
import { select, useView } from '../state/view.ts';
import { compose } from './composing.ts';
import { editCanvas } from './editing.ts';
import { settledScene, useScene } from './scene-store.ts';

const WIRE_ROOM = 4 * GRID;

/** One undo step, in which the node that `build` gives lands where the subgraph was, and is selected. */
export function collapseInto(label: string, { nodes }: Subgraph, build: (draft: Draft) => NodeId): NodeId | undefined {
  const { scene } = useScene.getState();
  const old = nodes.flatMap((node) => scene?.nodes.get(node) ?? []);
  const made: NodeId[] = [];
  const isDone = editCanvas(label, nodes, (draft) => {
    const node = build(draft);
    made.push(node);
    if (!scene || old.length === 0) return;
    const { hugr, document } = draft;
    const { width, height, ports } = boxOf(hugr, document.registry, node, undefined);
    const bounds = boundsOf(old.map(({ x, y, box }) => ({ x, y, width: box.width, height: box.height })));
    // The first wire that came in stays level.
    const [level] = hugr.graph.linksInto(node).flatMap(({ from, to }) => {
      const wire = scene.wires.find(
        (one) =>
          one.from.node === from.node && one.from.port === portId('output', from.offset) && nodes.includes(one.to.node),
      );
      const [end, port] = [wire?.points.at(-1), ports.find(({ id }) => id === portId('input', to.offset))];
      return end && port ? [end.y - port.y] : [];
    });
    const x = bounds.x + Math.max(0, snap((bounds.width - width) / 2));
    land(draft, scene, old, new Map([[node, { x, y: level ?? bounds.y, width, height }]]));
  });
  if (!isDone) return undefined;
  select(made);
  return made[0];
}

/** One undo step, in which the nodes that `build` gives land where `node` was, arranged as they were before. */
export async function spreadOut(
  label: string,
  node: NodeId,
  build: (draft: Draft) => readonly NodeId[],
): Promise<void> {
  const { revision } = useEditor.getState();
  const { hugr } = useView.getState();
  const parent = hugr.parent(node) ?? node;
  const scene = await settledScene();
  const inside = hugr.staticSource(node) ?? node;
  const view = { ...useView.getState(), region: inside };
  const isOpen = hugr.children(node).some((child) => scene?.nodes.has(child));
  const body = isOpen ? scene : await compose(planDiagram(useEditor.getState().document, view));
  if (useEditor.getState().revision !== revision || useView.getState().hugr !== hugr) return;
  const originals = hugr.children(inside).slice(2);

  const shown: NodeId[] = [];
  const isDone = editCanvas(label, [node], (draft) => {
    const module = draft.document.modules[draft.module];
    // Copies are numbered in the order of their originals.
    const nodes = build(draft).toSorted((a, b) => a - b);
    const frame = scene?.nodes.get(node);
    const areas = nodes.flatMap((one, at): [NodeId, SceneNode][] => {
      const was = body?.nodes.get(inside === node ? one : originals[at]);
      return was && hugr.parent(one) === parent && !foldsIntoChips(module, one) ? [[one, was]] : [];
    });
    shown.push(...areas.map(([one]) => one));
    if (!scene || !frame || areas.length === 0) return;
    const bounds = boundsOf(areas.map(([, was]) => footprint(was)));
    const middle = { x: footprint(frame).x, y: frame.y + snap((frame.box.height - bounds.height) / 2) };
    // What was moved in from here still has its old coordinates, and goes back to them if they are free.
    const home = minus(frame, frame.local);
    const isHome =
      overlaps({ ...bounds, ...plus(bounds, home) }, footprint(frame)) &&
      [...scene.nodes.values()]
        .filter((other) => other.parent === parent && other !== frame)
        .every((other) =>
          areas.every(([, was]) => !overlaps(footprint({ ...was, ...plus(was, home) }), footprint(other))),
        );
    const shift = isOpen ? { x: 0, y: 0 } : isHome ? home : minus(middle, bounds);
    const places = areas.map(([one, was]): [NodeId, Rect] => [
      one,
      { ...plus(was, shift), width: was.box.width, height: was.box.height },
    ]);
    if (isHome && !isOpen) placeNodes(draft, scene, new Map(places.map(([one, { x, y }]) => [one, { x, y }])));
    else land(draft, scene, [frame], new Map(places));
  });
  if (isDone) select(shown);
}

/** Some siblings, and the nodes beside them that their wires reach, as they would be after `build`. */
export function planAround(
  parent: NodeId,
  build: (draft: Draft) => readonly NodeId[],
): { plan: Plan; nodes: readonly NodeId[] } | undefined {
  const { document } = useEditor.getState();
  const view = useView.getState();
  const planned: { plan: Plan; nodes: readonly NodeId[] }[] = [];
  const change = transact(document, view.module, (draft) => {
    const nodes = build(draft);
    const beside = nodes.flatMap((node) => draft.hugr.linksOf(node).flatMap(({ from, to }) => [from.node, to.node]));
    const whole = planDiagram(document, { ...view, region: parent, expanded: new Set(), withValues: false });
    planned.push({ plan: partOfPlan(whole, parent, new Set([...nodes, ...beside])), nodes });
  });
  if (change.ok) unwrap(applyAll(document, change.value.inverse));
  return planned[0];
}

function land(draft: Draft, scene: Scene, old: readonly SceneNode[], areas: ReadonlyMap<NodeId, Rect>): void {
  const gone = new Set(old.map(({ id }) => id));
  const others = [...scene.nodes.values()].filter(
    ({ id, parent }) => parent === old[0].parent && !gone.has(id) && draft.hugr.has(id),
  );
  const [before, wanted] = [boundsOf(old.map(footprint)), boundsOf([...areas.values()])];
  const beyond = others.filter(({ x }) => x >= before.x + before.width);
  const nearest = boundsOf(beyond.map(footprint)).x;
  const grows = wanted.x + wanted.width > before.x + before.width;
  const push = grows ? Math.max(0, snap(wanted.x + wanted.width + WIRE_ROOM - nearest)) : 0;
  const places = new Map<NodeId, Point>(push > 0 ? beyond.map(({ id, x, y }) => [id, { x: x + push, y }]) : []);
  const taken = others.map((other) => footprint({ ...other, ...places.get(other.id) }));
  const isTaken = [...areas.values()].some((area) => taken.some((other) => overlaps(area, other)));
  const shift = minus(isTaken ? freeSpot(wanted, taken) : wanted, wanted);
  for (const [node, area] of areas) places.set(node, plus(area, shift));
  placeNodes(draft, scene, places);
}
