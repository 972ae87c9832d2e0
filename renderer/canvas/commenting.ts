/** Adding, moving and sizing comments. One carries the nodes that lie in it. */

import { headingHeight } from '../../shared/diagram/comments.ts';
import type { Rect } from '../../shared/diagram/geometry.ts';
import { boundsOf, GRID, minus, plus, samePoint, snap, snapPoint, snapUp } from '../../shared/diagram/geometry.ts';
import { frameAt, nodesIn, originOf } from '../../shared/diagram/hit.ts';
import { pin } from '../../shared/diagram/placing.ts';
import type { Scene, SceneComment, SceneNode } from '../../shared/diagram/scene.ts';
import { footprint } from '../../shared/diagram/scene.ts';
import type { CommentRef } from '../../shared/document/comments.ts';
import { commentsOf, setComment } from '../../shared/document/comments.ts';
import type { Point } from '../../shared/document/document.ts';
import type { Draft } from '../../shared/document/draft.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { edit, useEditor } from '../state/editor.ts';
import { useView } from '../state/view.ts';
import { cursorSpot } from './camera.ts';
import { useTyping } from './editing.ts';
import type { Drag } from './gesture.ts';
import { showFeedback } from './gesture.ts';
import { moveBy, selectionIn } from './moving.ts';
import { settledScene, useScene } from './scene-store.ts';

const LEAST = { width: 80, height: 30 };
const NOTE = { width: 200, height: 60 };

/** Round the selection, or else at the cursor. It joins the document once it has text. */
export function addComment(): void {
  const { scene } = useScene.getState();
  if (!scene) return;
  const [nodes, at] = [selectionIn(scene), cursorSpot()];
  const region = nodes.at(0)?.parent ?? frameAt(scene, at)?.id ?? scene.region;
  const index = commentsOf(useView.getState().hugr, region).length;
  editComment({ ...(nodes.length > 0 ? around(nodes, '') : { ...snapPoint(at), ...NOTE }), text: '', region, index });
}

export function editComment(comment: SceneComment): void {
  useTyping.setState({ comment }, true);
}

/** The heading grows upward, so that it covers none of the nodes. */
export function withText(comment: SceneComment, text: string): SceneComment {
  const growth = snapUp(headingHeight({ ...comment, text })) - snapUp(headingHeight(comment));
  return { ...comment, text, y: comment.y - growth, height: comment.height + growth };
}

export function selectedCommentIn(scene: Scene | undefined): SceneComment | undefined {
  const { selectedComment } = useView.getState();
  return scene?.comments?.find((one) => isSameComment(one, selectedComment));
}

export function isSameComment(a: CommentRef, b: CommentRef | undefined): boolean {
  return a.region === b?.region && a.index === b.index;
}

/** One with no text is removed. */
export function saveComment(label: string, comment: SceneComment): void {
  const { scene } = useScene.getState();
  if (scene) edit(label, (draft) => writeComment(draft, scene, comment));
}

export function writeComment(draft: Draft, scene: Scene, comment: SceneComment): void {
  if (comment.text !== '') pin(draft, scene, [comment.region]);
  store(draft, scene, comment);
}

export function moveComment(scene: Scene, comment: SceneComment, by: Point, merge?: string): void {
  const also = (draft: Draft): void => store(draft, scene, { ...comment, ...plus(comment, by) });
  moveBy(scene, carriedBy(scene, comment), by, { label: 'Move comment', merge, also });
  const comments = scene.comments?.map((one) => (one === comment ? { ...one, ...plus(one, by) } : one));
  useScene.setState((now) => ({ scene: now.scene && { ...now.scene, comments } }));
}

export function dragComment(comment: SceneComment, start: Point): Drag | undefined {
  const { scene } = useScene.getState();
  if (!scene) return undefined;
  const nodes = new Set(carriedBy(scene, comment).map(({ id }) => id));
  return {
    move: (at) => {
      const by = snapPoint(minus(at, start));
      showFeedback({ moving: { nodes, by }, comment: { ...comment, ...plus(comment, by) } });
    },
    end: (at) => moveComment(scene, comment, snapPoint(minus(at, start))),
  };
}

export function resizeComment(comment: SceneComment, start: Point): Drag {
  const sized = (at: Point): SceneComment => ({
    ...comment,
    width: Math.max(LEAST.width, snap(comment.width + at.x - start.x)),
    height: Math.max(LEAST.height, snap(comment.height + at.y - start.y)),
  });
  return { move: (at) => showFeedback({ comment: sized(at) }), end: (at) => saveComment('Resize comment', sized(at)) };
}

function carriedBy(scene: Scene, comment: SceneComment): SceneNode[] {
  return nodesIn(scene, comment)
    .flatMap((id) => scene.nodes.get(id) ?? [])
    .filter(({ parent }) => parent === comment.region);
}

function store(draft: Draft, scene: Scene, comment: SceneComment): void {
  setComment(
    draft,
    comment,
    comment.text === '' ? undefined : { ...comment, ...minus(comment, originOf(scene, comment.region)) },
  );
}

/** What a copy takes: a selected comment with its nodes, or the selected nodes with the comments round them. */
export function selectionWithComments(scene: Scene): { nodes: NodeId[]; comments: SceneComment[] } {
  const own = selectedCommentIn(scene);
  if (own) return { nodes: carriedBy(scene, own).map(({ id }) => id), comments: [own] };
  const { selectedNodes } = useView.getState();
  const comments = (scene.comments ?? []).filter((comment) => {
    const carried = carriedBy(scene, comment);
    const needed =
      carried.length > 0 ? carried : [...scene.nodes.values()].filter(({ parent }) => parent === comment.region);
    return needed.length > 0 && !selectedNodes.has(comment.region) && needed.every(({ id }) => selectedNodes.has(id));
  });
  return { nodes: [...selectedNodes], comments };
}

/** After a layout, puts each comment round the nodes that it had `before`, in the undo step that `merge` names. */
export async function refitComments(before: Scene, merge: string): Promise<void> {
  const { revision } = useEditor.getState();
  const scene = await settledScene();
  if (!scene?.comments || useEditor.getState().revision !== revision) return;
  const refitted = (before.comments ?? []).flatMap((comment) => {
    const old = carriedBy(before, comment);
    const nodes = old.flatMap(({ id }) => scene.nodes.get(id) ?? []);
    const hasMoved = old.some(({ id, local }) => !samePoint(scene.nodes.get(id)?.local ?? local, local));
    return hasMoved ? [{ ...comment, ...around(nodes, comment.text) }] : [];
  });
  const build = (draft: Draft): void => {
    pin(
      draft,
      scene,
      refitted.map(({ region }) => region),
    );
    for (const comment of refitted) store(draft, scene, comment);
  };
  edit(useEditor.getState().history.undoLabel ?? 'Lay out', build, { merge });
}

function around(nodes: readonly SceneNode[], text: string): Rect {
  const { x, y, width, height } = boundsOf(nodes.map(footprint));
  const box = { x: x - 2 * GRID, y, width: Math.max(NOTE.width, width + 4 * GRID), height };
  const heading = snapUp(headingHeight({ ...box, text })) + GRID;
  return { ...box, y: y - heading, height: height + heading + 2 * GRID };
}
