/** The rows of the command table that move nodes. */

import type { Anchor, Axis } from '../../shared/diagram/align.ts';
import { alignment, distribution } from '../../shared/diagram/align.ts';
import type { Rect } from '../../shared/diagram/geometry.ts';
import { boundsOf, freeSpot, GRID, minus, plus } from '../../shared/diagram/geometry.ts';
import { areaOf } from '../../shared/diagram/hit.ts';
import { placeNodes } from '../../shared/diagram/placing.ts';
import { footprint } from '../../shared/diagram/scene.ts';
import type { Point } from '../../shared/document/document.ts';
import type { Draft } from '../../shared/document/draft.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { moveComment, refitComments, selectedCommentIn } from '../canvas/commenting.ts';
import { forgetLayouts } from '../canvas/composing.ts';
import { moveBy, selectionIn } from '../canvas/moving.ts';
import { layOutApart, settledScene, useScene } from '../canvas/scene-store.ts';
import { edit, useEditor } from '../state/editor.ts';
import { focusOn, useView } from '../state/view.ts';
import type { Command } from './command.ts';
import { hasNodesOrComment, isOpen } from './command.ts';

const hasAtLeast = (count: number) => (): boolean => useView.getState().selectedNodes.size >= count;

const align = (title: string, axis: Axis, anchor: Anchor): Command => ({
  title: `Align ${title}`,
  when: hasAtLeast(2),
  run: () => shift('Align', axis, (areas, bounds) => alignment(areas, bounds, axis, anchor)),
});

const distribute = (title: string, axis: Axis): Command => ({
  title: `Distribute ${title}`,
  when: hasAtLeast(3),
  run: () => shift('Distribute', axis, (areas, bounds) => distribution(areas, bounds, axis)),
});

const nudge = (way: 'Left' | 'Right' | 'Up' | 'Down', far = false): Command => {
  const step = (way === 'Left' || way === 'Up' ? -GRID : GRID) * (far ? 5 : 1);
  return {
    title: `Nudge ${way.toLowerCase()}${far ? ', far' : ''}`,
    keys: [`${far ? 'Shift+' : ''}Arrow${way}`],
    when: hasNodesOrComment,
    run: () => nudgeBy(way === 'Left' || way === 'Right' ? { x: step, y: 0 } : { x: 0, y: step }),
  };
};

export const ARRANGING_COMMANDS = {
  'arrange.selection': { title: 'Lay out the selection', keys: ['Alt+L'], when: hasAtLeast(2), run: layOutSelection },
  'arrange.region': { title: 'Lay out the region', keys: ['L'], when: isOpen, run: layOutRegion },
  'arrange.all': { title: 'Lay out everything', keys: ['Shift+L'], when: isOpen, run: layOutAll },
  'arrange.left': align('left edges', 'x', 0),
  'arrange.centre': align('centres', 'x', 0.5),
  'arrange.right': align('right edges', 'x', 1),
  'arrange.top': align('tops', 'y', 0),
  'arrange.middle': align('middles', 'y', 0.5),
  'arrange.bottom': align('bottoms', 'y', 1),
  'arrange.across': distribute('across', 'x'),
  'arrange.down': distribute('down', 'y'),
  'nudge.left': nudge('Left'),
  'nudge.right': nudge('Right'),
  'nudge.up': nudge('Up'),
  'nudge.down': nudge('Down'),
  'nudge.farLeft': nudge('Left', true),
  'nudge.farRight': nudge('Right', true),
  'nudge.farUp': nudge('Up', true),
  'nudge.farDown': nudge('Down', true),
} satisfies Record<string, Command>;

/** Nudges less than this apart, as when a key is held, are one undo step. */
const RUN_MS = 500;
let run = { id: 0, at: -Infinity, selection: undefined as unknown };

function nudgeBy(by: Point): void {
  const { scene } = useScene.getState();
  const { selectedNodes, selectedComment } = useView.getState();
  const [at, selection] = [performance.now(), selectedComment ?? selectedNodes];
  run = { id: run.id + Number(at - run.at > RUN_MS || selection !== run.selection), at, selection };
  const [comment, merge] = [selectedCommentIn(scene), `nudge ${run.id}`];
  if (scene && comment) moveComment(scene, comment, by, merge);
  else if (scene) moveBy(scene, selectionIn(scene), by, { merge });
}

function shift(label: string, axis: Axis, shifts: (areas: Rect[], bounds: Rect) => number[]): void {
  const { scene } = useScene.getState();
  const nodes = scene ? selectionIn(scene) : [];
  if (!scene || nodes.length < 2) return;
  const by = shifts(nodes.map(areaOf), boundsOf(nodes.map(areaOf)));
  const places = nodes.map((node, at): [NodeId, Point] => [node.id, plus(node, { x: 0, y: 0, [axis]: by[at] })]);
  edit(label, (draft) => placeNodes(draft, scene, new Map(places)));
}

/** The selected region, or else the one that the selection lies in, or else the one in view. */
function layOutRegion(): void {
  const { hugr, region: inView, selectedNodes, expanded } = useView.getState();
  const [first] = selectedNodes;
  const isWhole = selectedNodes.size === 1 && expanded.has(first);
  const region = isWhole ? first : first === undefined ? inView : (hugr.parent(first) ?? inView);
  forgetPlaces('Lay out the region', hugr.children(region));
  if (region === inView) focusOn([]);
}

function layOutAll(): void {
  const { document } = useEditor.getState();
  forgetPlaces('Lay out everything', [...document.modules[useView.getState().module].positions.keys()]);
  focusOn([]);
}

/** A node with no saved place is laid out automatically. */
function forgetPlaces(label: string, nodes: readonly NodeId[]): void {
  forgetLayouts();
  useView.setState(({ layouts }) => ({ layouts: layouts + 1 }));
  layOut(label, (draft) => {
    for (const node of nodes) draft.move(node, undefined);
  });
}

function layOut(label: string, build: (draft: Draft) => void): void {
  const [{ scene }, merge] = [useScene.getState(), `layout ${useEditor.getState().revision}`];
  if (edit(label, build, { merge }) && scene?.comments) void refitComments(scene, merge);
}

async function layOutSelection(): Promise<void> {
  const scene = await settledScene();
  const chosen = scene ? selectionIn(scene) : [];
  if (!scene || chosen.length === 0) return;
  const { parent } = chosen[0];
  const nodes = new Set(chosen.flatMap((node) => (node.parent === parent ? [node.id] : [])));
  const apart = await layOutApart(parent, nodes);
  if (useScene.getState().scene !== scene || !useScene.getState().settled) return;
  const siblings = [...scene.nodes.values()].filter((node) => node.parent === parent);
  const { x, y } = boundsOf(siblings.filter(({ id }) => nodes.has(id)).map(footprint));
  const spot = freeSpot({ ...apart.bounds, x, y }, siblings.filter(({ id }) => !nodes.has(id)).map(footprint));
  const places = [...apart.nodes.values()].filter(({ id }) => nodes.has(id));
  layOut('Lay out the selection', (draft) =>
    placeNodes(draft, scene, new Map(places.map((node) => [node.id, plus(node, minus(spot, apart.bounds))]))),
  );
}
