/** Adding, moving and sizing comments. One carries the nodes that lie in it. */

import { boundsOf, GRID, minus, plus, snap, snapPoint } from '../../shared/diagram/geometry.ts';
import { frameAt, nodesIn, originOf } from '../../shared/diagram/hit.ts';
import { pin } from '../../shared/diagram/placing.ts';
import type { Scene, SceneComment, SceneNode } from '../../shared/diagram/scene.ts';
import { footprint } from '../../shared/diagram/scene.ts';
import type { CommentRef } from '../../shared/document/comments.ts';
import { commentsOf, setComment } from '../../shared/document/comments.ts';
import type { Point } from '../../shared/document/document.ts';
import type { Draft } from '../../shared/document/draft.ts';
import { edit } from '../state/editor.ts';
import { useView } from '../state/view.ts';
import { cursorSpot } from './camera.ts';
import { useTyping } from './editing.ts';
import type { Drag } from './gesture.ts';
import { showFeedback } from './gesture.ts';
import { moveBy, selectionIn } from './moving.ts';
import { useScene } from './scene-store.ts';

const LEAST = { width: 80, height: 30 };
const NOTE = { width: 200, height: 60 };

/** Round the selection, or else at the cursor. It joins the document once it has text. */
export function addComment(): void {
  const { scene } = useScene.getState();
  if (!scene) return;
  const [nodes, at] = [selectionIn(scene), cursorSpot()];
  const region = nodes.at(0)?.parent ?? frameAt(scene, at)?.id ?? scene.region;
  const { x, y, width, height } = boundsOf(nodes.map(footprint));
  const around = {
    x: x - 2 * GRID,
    y: y - 4 * GRID,
    width: Math.max(NOTE.width, width + 4 * GRID),
    height: height + 6 * GRID,
  };
  const index = commentsOf(useView.getState().hugr, region).length;
  editComment({ ...(nodes.length > 0 ? around : { ...snapPoint(at), ...NOTE }), text: '', region, index });
}

export function editComment(comment: SceneComment): void {
  useTyping.setState({ comment }, true);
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
  if (!scene) return;
  edit(label, (draft) => {
    if (comment.text !== '') pin(draft, scene, [comment.region]);
    store(draft, scene, comment);
  });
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
